// Findings that rest on more than one record, and follow a change to any of them.
import { verifyStudies } from '../../../src/analysis/studies/verify';
import { verifyLicenses } from '../../../src/oversight/compliance/license-study';
import { newOperator, stepOf, submit } from '../../support/filings';
import {
  actOnLicense,
  eastOf,
  EL_ALTO,
  newArea,
  newLicense,
  newStation,
  read,
  SANTA_CRUZ,
  square,
  stationInput,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';
import { judgedBy } from './support';

const registry = useRegistry();
const { findings, settled, severities, verdict, waive } = judgedBy(registry);

const TARIJA = { latitude: -21.53, longitude: -64.73 };
const areaAt = (center: typeof TARIJA) => newArea(registry.officer, { boundary: square(center, 0.2) });

test('a mast outside its service area violates Art. 8, and is offered no power', async () => {
  const { officer } = registry;
  const { licenseId, portal } = await newOperator(registry, { channel: 14, serviceAreaId: await areaAt(EL_ALTO) });
  const input = stationInput(licenseId, { location: TARIJA, power: { erpDbk: 20 } });
  const filing = await submit(portal, { station: input });
  expect((await officer.refusal(stepOf('approve', filing))).problems).toContainEqual(
    expect.objectContaining({ article: 8 }),
  );
  const highest = 'query ($input: StationInput!) { highestErp(input: $input) { erpDbk limitedBy { kind article } } }';
  expect(await portal.get(highest, { input })).toEqual({
    erpDbk: null,
    limitedBy: { kind: 'OUTSIDE_SERVICE_AREA', article: 8 },
  });
  const ranking = await portal.get(
    'query ($input: ChannelRankingInput!) { channelRanking(input: $input) { isInServiceArea channels { erpDbk isBoundaryFieldKept } } }',
    { input: { licenseId, location: TARIJA, antennaHeightM: 75 } },
  );
  expect(ranking).toEqual({
    isInServiceArea: false,
    channels: Array(37).fill({ erpDbk: -60, isBoundaryFieldKept: false }),
  });

  await newStation(officer, licenseId, input);
  expect(await verdict(licenseId, 8)).toBe('VIOLATION');
  await waive((await findings(licenseId, 'MAST_OUTSIDE_AREA', 'id'))[0].id);
  expect(await verdict(licenseId, 8)).toBe('WAIVED');
  await update(officer, 'License', licenseId, { serviceAreaId: await areaAt(TARIJA) });
  expect(await severities(licenseId, 'MAST_OUTSIDE_AREA')).toEqual([]);
});

test('two live licences on one channel in overlapping areas violate Art. 16 for as long as they are', async () => {
  const { officer } = registry;
  const first = await newOperator(registry, { channel: 17, serviceAreaId: await areaAt(EL_ALTO) });
  const otherArea = await newArea(officer, { name: 'Private name', boundary: square(eastOf(EL_ALTO, 10), 0.2) });
  await registry.idle();
  const second = await newLicense(officer, {
    number: 'B-1',
    channel: 17,
    serviceAreaId: otherArea,
    grantedOn: '2026-09-01',
  });
  const both = async () => [await verdict(first.licenseId, 16), await verdict(second, 16)];
  const [violated, clear] = [Array(2).fill('VIOLATION'), Array(2).fill('NOT_ASSESSED')];
  expect(await both()).toEqual(violated);

  await update(officer, 'License', second, { number: 'B-2' });
  await registry.idle();
  const seen = await first.portal.get('{ findings(filter: { article: 16 }) { nodes { message } } }');
  expect(seen.nodes).toEqual([
    { message: "Channel 17 is also assigned, in an area that overlaps this licence's, to: B-2." },
  ]);

  // The squares are 0.4° wide, so 0.002° in common is 0.5 % of each: a sliver.
  const shiftedBy = (degrees: number) => ({
    boundary: square({ ...EL_ALTO, longitude: EL_ALTO.longitude + degrees }, 0.2),
  });
  for (const [degrees, expected] of [
    [0.398, clear],
    [0.39, violated],
    [3, clear],
    [0, violated],
  ] as const) {
    await update(officer, 'ServiceArea', otherArea, shiftedBy(degrees));
    expect(await both()).toEqual(expected);
  }
  await update(officer, 'License', second, { channel: 18 });
  expect(await both()).toEqual(clear);
  await update(officer, 'License', second, { channel: 17 });
  expect(await both()).toEqual(violated);
  await actOnLicense(officer, 'void', second);
  expect(await both()).toEqual(['NOT_ASSESSED', 'NOT_APPLICABLE']);
});

test("one licensee's two are a violation as well, and two analog licences a warning", async () => {
  const shared = { channel: 20, serviceAreaId: await areaAt(EL_ALTO) };
  const analog = { ...shared, kind: 'ANALOG_BROADCASTING' };
  const { licenseId, licenseeId } = await newOperator(registry, analog);
  await newLicense(registry.officer, analog);
  expect(await severities(licenseId, 'SHARED_CHANNEL')).toEqual(['WARNING']);
  const digital = await newLicense(registry.officer, { ...shared, licenseeId });
  expect([await verdict(licenseId, 16), await verdict(digital, 16)]).toEqual(['VIOLATION', 'VIOLATION']);
});

test('a digital licence on channel 37 has the warning with no station', async () => {
  const { compliance } = await settled(
    'license',
    await newLicense(registry.officer, { channel: 37 }),
    'compliance { otherFindings { rule severity legalBasis } }',
  );
  expect(compliance.otherFindings).toEqual([{ rule: 'DIGITAL_CHANNEL', severity: 'WARNING', legalBasis: null }]);
});

test('Art. 16 is not assessed while a neighbour within reach has no study', async () => {
  const { officer } = registry;
  const stationOn = async (channel: number, location: typeof TARIJA) => {
    const licenseId = await newLicense(officer, { channel, serviceAreaId: await areaAt(location) });
    return { licenseId, id: await newStation(officer, licenseId, { location, power: { erpDbk: -20 } }) };
  };
  const own = await stationOn(23, SANTA_CRUZ);
  const neighbors = [
    await stationOn(23, { latitude: -11.03, longitude: -68.77 }),
    await stationOn(25, SANTA_CRUZ),
    await stationOn(23, eastOf(SANTA_CRUZ, 50)),
  ];
  await registry.idle();
  const verdicts: string[] = [];
  for (const { id } of neighbors) {
    await registry.sql(`UPDATE stations SET study_status = 'FAILED', study_failure = 'No terrain' WHERE id = ${id}`);
    verdicts.push(await verdict(own.licenseId, 16));
  }
  await officer.get('mutation { retryFailedStudies }');
  expect([...verdicts, await verdict(own.licenseId, 16)]).toEqual([
    'COMPLIANT',
    'COMPLIANT',
    'NOT_ASSESSED',
    'COMPLIANT',
  ]);
});

describe('a provider and its host', () => {
  const delivery = { interface: 'ASI', isMpeg2TransportStream: true, packetBytes: 188 };
  const OWN = { name: 'Propio', format: 'HD', bitRateMbps: 8 };
  const setServices = (licenseId: string, revision: number, services: object[]) =>
    registry.officer.get(
      `mutation ($input: MultiplexInput!) { setMultiplex(expectedRevision: ${revision}, input: $input) { id } }`,
      {
        input: { licenseId, planningModel: 3, services },
      },
    );

  async function hosted(channel: number) {
    const serviceAreaId = await areaAt(TARIJA);
    const host = await newOperator(registry, { channel, serviceAreaId });
    const provider = await newOperator(registry, {
      kind: 'VALUE_ADDED',
      channel: null,
      serviceAreaId,
      hostLicenseId: host.licenseId,
    });
    await setServices(host.licenseId, 0, [
      OWN,
      { ...OWN, name: 'Invitado', providerLicenseId: provider.licenseId, delivery },
    ]);
    return { serviceAreaId, host, provider };
  }

  test('one that moves or ends is a violation for the host, and frees its slot', async () => {
    const { officer } = registry;
    const { serviceAreaId, host, provider } = await hosted(40);
    const state = async () => [
      await verdict(host.licenseId, 33),
      (await read(host.portal, 'license', host.licenseId, 'multiplex { freeSlots }')).multiplex.freeSlots,
      (await officer.get(`{ freeSlots(serviceAreaId: ${serviceAreaId}) { format } }`)).length,
    ];
    const [carried, lapsed] = [
      ['COMPLIANT', [], 0],
      ['VIOLATION', ['HD'], 1],
    ];
    expect(await state()).toEqual(carried);
    await update(officer, 'License', provider.licenseId, {
      hostLicenseId: await newLicense(officer, { channel: 42, serviceAreaId }),
    });
    expect(await state()).toEqual(lapsed);
    await update(officer, 'License', provider.licenseId, { hostLicenseId: host.licenseId });
    expect(await state()).toEqual(carried);
    await actOnLicense(officer, 'revoke', provider.licenseId);
    expect(await state()).toEqual(lapsed);
  });

  test('a host that serves another area, or ends, is a violation for the provider, which can read its status', async () => {
    const { officer } = registry;
    const { serviceAreaId, host, provider } = await hosted(44);
    const hostArea = await areaAt(TARIJA);
    await update(officer, 'License', host.licenseId, { serviceAreaId: hostArea });
    expect(await verdict(provider.licenseId, 19)).toBe('COMPLIANT');
    await update(officer, 'ServiceArea', hostArea, { boundary: square(EL_ALTO, 0.2) });
    expect(await verdict(provider.licenseId, 19)).toBe('VIOLATION');
    await update(officer, 'License', host.licenseId, { serviceAreaId });
    expect(await verdict(provider.licenseId, 19)).toBe('COMPLIANT');
    await actOnLicense(officer, 'revoke', host.licenseId);
    expect(await verdict(provider.licenseId, 19)).toBe('VIOLATION');

    expect(await read(provider.portal, 'license', provider.licenseId, 'hostLicense { status }')).toEqual({
      hostLicense: { status: 'REVOKED' },
    });
    expect(
      (await provider.portal.refusal(`{ license(id: ${provider.licenseId}) { hostLicense { revokedOn } } }`)).code,
    ).toBe('FORBIDDEN');
  });

  test('it is told when it is dropped and sees the free slots of its area; an empty multiplex is not assessed', async () => {
    const { serviceAreaId, host, provider } = await hosted(46);
    const told = async () =>
      (
        await provider.portal.get(
          '{ events(filter: { types: [HOSTED_SERVICE_DROPPED] }) { nodes { license { id } } } }',
        )
      ).nodes;
    await setServices(host.licenseId, 1, [{ ...OWN, name: 'Renamed', providerLicenseId: provider.licenseId }]);
    expect(await told()).toEqual([]);
    await setServices(host.licenseId, 2, []);
    expect(await told()).toEqual([{ license: { id: provider.licenseId } }]);
    expect([await verdict(host.licenseId, 33), await verdict(host.licenseId, 34)]).toEqual([
      'NOT_ASSESSED',
      'NOT_ASSESSED',
    ]);

    const slotsIn = (id: string) => `{ freeSlots(serviceAreaId: ${id}) { format license { channel } } }`;
    expect(await provider.portal.get(slotsIn(serviceAreaId))).toEqual(
      Array(2).fill({ format: 'HD', license: { channel: 46 } }),
    );
    for (const [{ portal }, id] of [
      [host, serviceAreaId],
      [provider, '1'],
      [provider, '9999'],
    ] as const)
      expect((await portal.refusal(slotsIn(id))).code).toBe('FORBIDDEN');
  });
});

test('all that is stored equals a computation from scratch', async () => {
  await registry.idle();
  expect((await verifyStudies(registry.runtime, verifyLicenses)).differences).toEqual([]);
});
