import { verifyStudies } from '../../../src/analysis/studies/verify';
import { verifyLicenses } from '../../../src/oversight/compliance/license-study';
import { newOperator, stepOf, submit, SUBMIT, upload } from '../../support/filings';
import {
  CREATE_STATION,
  eastOf,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  read,
  SANTA_CRUZ,
  stationInput,
  update,
} from '../../support/records';
import { TestRegistry } from '../../support/registry';

let registry: TestRegistry;
beforeEach(async () => (registry = await new TestRegistry().start()));
afterEach(() => registry.stop());

const transmission = {
  mode: 3,
  guardInterval: 'G1_8',
  layers: [
    { segments: 1, modulation: 'QPSK', codeRate: 'R2_3' },
    { segments: 12, modulation: 'QAM64', codeRate: 'R3_4' },
  ],
};

/** Type A at 11 dBk: over 60 dBµV/m at 22 km, where Art. 12 needs 9.8, and under 63. */
const DECLARED = {
  status: 'OPERATING',
  operationsStartedOn: '2026-06-15',
  power: { transmitter: { powerW: 1000, antennaGainDbd: 12, lossesDb: 1 } },
  tiltDeg: 0.5,
  transmission,
  sfnDelayUs: 0,
  frequencyDeviationHz: 0.1,
  coding: { video: 'H264', audio: 'AAC', data: 'GINGA' },
  emissionMask: 'CRITICAL',
  auxiliaryTransmitter: { isInstalled: true, powerW: 500 },
  facilities: {
    hasEquipmentRoom: true,
    hasBackupPower: true,
    isEarthedToStandard: true,
    hasSeparateRoomEarth: true,
    hasSeparateTowerEarth: true,
  },
  monitoring: { hasBitRateMonitor: true, hasResolutionMonitor: true, hasBerMonitor: true, hasMerMonitor: true },
  multiplexer: { planningModels: [5, 4, 3, 2, 1], hasRoomForProviders: true },
  isTechnicalStudyOnFile: true,
};

const typeA = async () =>
  newOperator(registry, { serviceAreaId: await newArea(registry.officer, { center: SANTA_CRUZ, coverageType: 'A' }) });

async function findingsOf(filter: string, selection = 'severity value limit') {
  await registry.idle();
  return (await registry.officer.get(`{ findings(filter: { ${filter} }) { nodes { ${selection} } } }`)).nodes;
}

/** The articles under each verdict. */
async function verdictsOf(licenseId: string) {
  await registry.idle();
  const { compliance } = await read(
    registry.officer,
    'license',
    licenseId,
    'compliance { isCurrent articles { article verdict } }',
  );
  expect(compliance.isCurrent).toBe(true);
  const verdicts: Record<string, string> = {};
  for (const { article, verdict } of compliance.articles)
    verdicts[verdict] = `${verdicts[verdict] ?? ''} ${article}`.trim();
  return verdicts;
}

const setMultiplex = (input: object, revision = 0) =>
  registry.officer.get(
    'mutation ($input: MultiplexInput!, $revision: Int!) { setMultiplex(expectedRevision: $revision, input: $input) { id } }',
    { input, revision },
  );

test('the report passes nothing that was not declared, and everything that is in order once it is filed', async () => {
  const { licenseId, portal } = await typeA();
  expect(await verdictsOf(licenseId)).toEqual({
    NOT_APPLICABLE: '1 2 3 4 7 9 12 14 15 19 21',
    NOT_ASSESSED: '5 6 8 11 13 16 17 18 24 25 26 27 28 29 30 31 32 33 34',
    WARNING: '10 20 22',
    NOT_YET_DUE: '23',
  });

  const unsupported = await submit(portal, { station: stationInput(licenseId, DECLARED) });
  expect((await registry.officer.refusal(stepOf('approve', unsupported))).problems).toMatchObject([{ article: 6 }]);
  const study = await upload(portal, { licenseId, fileName: 'Estudio.pdf', kind: 'TECHNICAL_STUDY' }, 'study');
  await registry.officer.get(
    stepOf('approve', await submit(portal, { station: stationInput(licenseId, DECLARED), documentIds: [study.id] })),
  );
  const multiplex = {
    licenseId,
    planningModel: 3,
    services: [{ name: 'Uno', format: 'HD', bitRateMbps: 8, layer: 'B' }],
  };
  await registry.officer.get(stepOf('approve', await submit(portal, { multiplex })));
  expect(await verdictsOf(licenseId)).toEqual({
    NOT_APPLICABLE: '1 2 3 4 7 9 12 14 15 19 21',
    COMPLIANT: '5 6 8 11 13 16 17 18 24 25 26 27 28 29 30 31 32 33 34',
    WARNING: '10 20 22',
    NOT_YET_DUE: '23',
  });
  expect((await findingsOf(`licenseId: ${licenseId}, article: 10`, 'rule')).map(({ rule }) => rule)).toEqual([
    'MISSING_SCHEDULE',
  ]);

  const location = eastOf(SANTA_CRUZ, 60);
  const serviceAreaId = await newArea(registry.officer, { center: location, coverageType: 'A' });
  await newStation(registry.officer, await newLicense(registry.officer, { serviceAreaId }), { location });
  expect((await verdictsOf(licenseId)).INTERFERENCE).toBe('16');
});

test.each([
  [{ ...transmission, mode: 4 }, 'mode'],
  [{ ...transmission, layers: [transmission.layers[1]] }, 'layers'],
  [{ ...transmission, layers: [4, 3, 3, 3].map((segments) => ({ ...transmission.layers[0], segments })) }, 'layers'],
  [{ ...transmission, layers: [14, -1].map((segments) => ({ ...transmission.layers[0], segments })) }, 'layers'],
])('transmission %# is outside Table 1, and is refused', async (given, field) => {
  const input = stationInput(await newLicense(registry.officer), { transmission: given });
  expect((await registry.officer.refusal(CREATE_STATION, { input })).problems).toMatchObject([
    { path: ['input', 'transmission', field], article: 5 },
  ]);
});

test('coverage that falls short is a warning through its last day, and a violation from the next', async () => {
  const { licenseId } = await typeA();
  // Type C's 9 km, by Art. 12.
  await newStation(registry.officer, licenseId, { status: 'OPERATING', antennaHeightM: 37.5, power: { erpDbk: -1.4 } });
  const coverage = () => findingsOf('rule: "SERVICE_AREA_COVERAGE"');
  const figures = { value: expect.closeTo(100 * (9 / 22) ** 2, 0), limit: 100 };
  registry.clock.set('2028-03-10T23:59:00-04:00');
  expect(await coverage()).toEqual([{ severity: 'WARNING', ...figures }]);
  registry.clock.set('2028-03-11T00:11:00-04:00');
  await registry.idle();
  expect(await coverage()).toEqual([{ severity: 'VIOLATION', ...figures }]);
  expect(await findingsOf('article: 11')).toMatchObject([{ severity: 'WARNING', limit: 57 }]);
});

test('a waiver outlasts other changes, and lapses for good when its facts change', async () => {
  const { licenseId, portal } = await typeA();
  const id = await newStation(registry.officer, licenseId, { ...DECLARED, frequencyDeviationHz: 5 });
  const deviation = () => findingsOf(`stationId: ${id}, article: 5, severity: VIOLATION`, 'id waiver { reason }');
  const [finding] = await deviation();
  const waive = (reason: string) => `mutation { waiveFinding(id: ${finding.id}, reason: "${reason}") { id } }`;
  expect([(await portal.refusal(waive('x'))).code, (await registry.officer.refusal(waive(' '))).code]).toEqual([
    'FORBIDDEN',
    'BAD_USER_INPUT',
  ]);
  await registry.officer.get(waive('Replacement ordered'));
  expect((await registry.officer.refusal(waive('Again'))).code).toBe('CONFLICT');

  await update(registry.officer, 'Station', id, { name: 'Renamed' });
  expect(await deviation()).toEqual([{ id: finding.id, waiver: { reason: 'Replacement ordered' } }]);
  expect((await verdictsOf(licenseId)).WAIVED).toBe('5');
  for (const frequencyDeviationHz of [6, 5]) {
    await update(registry.officer, 'Station', id, { frequencyDeviationHz });
    expect(await deviation()).toMatchObject([{ waiver: null }]);
  }
  expect((await read(portal, 'license', licenseId, 'waivers { rule endedAt findingMessage }')).waivers).toEqual([
    {
      rule: 'FREQUENCY_DEVIATION',
      endedAt: '2026-06-15T14:00:00.000Z',
      findingMessage: expect.stringContaining('±5 Hz'),
    },
  ]);
  const told = await portal.get('{ events(filter: { types: [WAIVER_CHANGED] }) { nodes { station { id } } } }');
  expect(told.nodes).toEqual([{ station: { id } }, { station: { id } }]);
});

describe('timing in a single-frequency network', () => {
  async function pairAt(distanceKm: number, sfnDelayUs: number) {
    const { licenseId } = await newOperator(registry);
    await newStation(registry.officer, licenseId, { transmission, sfnDelayUs: 0 });
    await newStation(registry.officer, licenseId, {
      role: 'REPEATER',
      location: eastOf(SANTA_CRUZ, distanceKm),
      transmission,
      sfnDelayUs,
    });
    await registry.idle();
    const selection =
      'study { timingConflicts { differenceUs guardIntervalUs areaKm2 worstPoint { longitude } } } findings { rule severity }';
    const { study, findings } = await read(registry.officer, 'license', licenseId, selection);
    expect(findings.filter(({ rule }) => rule === 'SFN_TIMING')).toEqual(
      study.timingConflicts.map(() => ({ rule: 'SFN_TIMING', severity: 'WARNING' })),
    );
    return study.timingConflicts;
  }

  test('at one site, a delay equal to the guard interval passes, and a longer one fails over the whole contour', async () => {
    expect(await pairAt(0, 126)).toEqual([]);
    expect(await pairAt(0, 126.1)).toMatchObject([
      { differenceUs: 126.1, guardIntervalUs: 126, areaKm2: expect.closeTo(Math.PI * 25.53 ** 2, -1.5) },
    ]);
  });

  test("40 km apart, only the overlap of the contours counts, and the worst is at its end on the earlier station's side", async () => {
    expect(await pairAt(40, 0)).toEqual([]);
    // There the repeater is 25.53 km away and the main station 14.47, and light takes 3.336 µs a kilometre.
    const [conflict] = await pairAt(40, 100);
    expect(conflict.differenceUs).toBeCloseTo(100 + (25.53 - 14.47) * 3.336, 0);
    expect(conflict.worstPoint.longitude).toBeCloseTo(eastOf(SANTA_CRUZ, 14.47).longitude, 2);
  });

  test('a filed gap-filler with other parameters than its network needs a justification', async () => {
    const { licenseId, portal } = await newOperator(registry);
    await newStation(registry.officer, licenseId, { transmission });
    const id = await submit(portal, {
      station: stationInput(licenseId, { role: 'GAP_FILLER', transmission: { ...transmission, mode: 2 } }),
    });
    expect((await registry.officer.refusal(stepOf('approve', id))).problems).toMatchObject([{ article: 14 }]);
  });
});

test('a provider takes a slot, sees only its own service, and answers for its delivery; ATT sees what is free', async () => {
  const serviceAreaId = await newArea(registry.officer);
  const { licenseId, portal } = await newOperator(registry, { serviceAreaId });
  await newStation(registry.officer, licenseId, { transmission });
  const providerId = await newLicensee(registry.officer);
  const provider = await newLicense(registry.officer, {
    licenseeId: providerId,
    kind: 'VALUE_ADDED',
    channel: null,
    hostLicenseId: licenseId,
  });
  const delivery = { interface: 'ASI', isMpeg2TransportStream: true, packetBytes: 204 };
  const services = [
    { name: 'Propio', format: 'HD', bitRateMbps: 9, layer: 'B' },
    { name: 'Invitado', format: 'SD', bitRateMbps: 4, layer: 'B', providerLicenseId: provider, delivery },
    { name: 'Móvil', format: 'ONE_SEG', bitRateMbps: 0.35, layer: 'A' },
  ];
  const filing = await submit(portal, { multiplex: { licenseId, planningModel: 4, services } });
  expect((await registry.officer.refusal(stepOf('approve', filing))).problems).toMatchObject([{ article: 19 }]);
  await setMultiplex({ licenseId, planningModel: 4, services });
  expect((await registry.officer.refusal(stepOf('approve', filing, 'justification: "x"'))).code).toBe('CONFLICT');
  await expect(setMultiplex({ licenseId, planningModel: 4, services })).rejects.toThrow('CONFLICT');

  expect(
    (await read(portal, 'license', licenseId, 'multiplex { freeSlots layers { layer capacityMbps usedMbps } }'))
      .multiplex,
  ).toEqual({
    freeSlots: ['SD'],
    layers: [
      { layer: 'A', capacityMbps: 0.416, usedMbps: 0.35 },
      { layer: 'B', capacityMbps: 16.851, usedMbps: 13 },
    ],
  });
  await setMultiplex({
    licenseId: await newLicense(registry.officer, { serviceAreaId }),
    planningModel: 1,
    services: [],
  });
  expect(
    await registry.officer.get(`{ freeSlots(serviceAreaId: ${serviceAreaId}) { format license { id } } }`),
  ).toEqual([{ format: 'SD', license: { id: licenseId } }]);

  await registry.idle();
  expect(
    await read(
      registry.as('operator', providerId),
      'license',
      provider,
      'hostedServices { name } findings { article value }',
    ),
  ).toEqual({
    hostedServices: [{ name: 'Invitado' }],
    findings: [{ article: 19, value: 204 }],
  });
  const stranger = await newOperator(registry);
  const refusal = await stranger.portal.refusal(SUBMIT, {
    input: { multiplex: { licenseId: stranger.licenseId, planningModel: 6, services } },
  });
  expect(refusal.paths).toEqual(['input.multiplex.planningModel', 'input.multiplex.services.1.providerLicenseId']);
});

test("an admin's change makes a version and redoes the studies that it affects; old studies keep theirs", async () => {
  const { licenseId } = await newOperator(registry);
  const id = await newStation(registry.officer, licenseId);
  await newStation(registry.officer, await newLicense(registry.officer), { location: eastOf(SANTA_CRUZ, 90) });
  await setMultiplex({ licenseId, planningModel: 5, services: [{ name: 'Uno', format: 'SD', bitRateMbps: 5 }] });
  const change = (version: number, key: string, value: number | null) =>
    `mutation { changeParameters(expectedRevision: ${version}, changes: [{ key: "${key}", value: ${value} }], reason: "RAR 5/2026") { version } }`;
  const state = async () => {
    const rates = await findingsOf('rule: "SERVICE_BIT_RATE"');
    const { study, interference } = await read(
      registry.officer,
      'station',
      id,
      'study { parameterVersion } interference { marginDb }',
    );
    return [study.parameterVersion, interference[0].marginDb.toFixed(1), rates.length];
  };
  expect(await state()).toEqual([1, '-0.2', 1]);

  const admin = registry.as('admin');
  registry.clock.advance(60_000);
  await admin.get(change(1, 'bitRatesMbps.SD.max', 5));
  expect(await state()).toEqual([1, '-0.2', 0]);
  expect((await verifyStudies(registry.runtime, verifyLicenses)).differences).toEqual([]);
  const RATIO = 'protectionRatiosDb.digitalIntoDigital.CO_CHANNEL';
  await admin.get(change(2, RATIO, 17));
  expect(await state()).toEqual([3, '1.8', 0]);
  const { study } = await registry.officer.get(
    `{ stationAt(id: ${id}, at: "2026-06-15T14:00:00Z") { study { parameterVersion parameters } } }`,
  );
  expect([study.parameterVersion, study.parameters.protectionRatiosDb.digitalIntoDigital.CO_CHANNEL]).toEqual([1, 19]);

  const figureIn = async (version: number) =>
    (
      await registry
        .as('reader')
        .get(`{ parameters(version: ${version}) { figures { key value sourceValue source isAssumed } } }`)
    ).figures.find(({ key }) => key === RATIO);
  expect(await figureIn(3)).toEqual({
    key: RATIO,
    value: 17,
    sourceValue: 19,
    source: 'RAR 584/2017, Table 4',
    isAssumed: false,
  });
  expect((await figureIn(2)).value).toBe(19);

  expect((await registry.officer.refusal(change(3, RATIO, 18))).code).toBe('FORBIDDEN');
  expect((await admin.refusal(change(2, RATIO, 18))).code).toBe('CONFLICT');
  for (const [key, value] of [
    [RATIO, 500],
    ['termMonths.EWBS', 30],
    ['__proto__', 1],
    ['bitRatesMbps.SD.min', 6],
  ] as const) {
    expect((await admin.refusal(change(3, key, value))).code).toBe('BAD_USER_INPUT');
  }
});

test("verify notices a licence's finding that is missing", async () => {
  await typeA();
  await registry.idle();
  await registry.sql(`DELETE FROM findings WHERE rule = 'PLANNING_MODEL'`);
  expect((await verifyStudies(registry.runtime, verifyLicenses)).differences).toEqual([
    expect.stringMatching(/^Licence 1 .* computed but not stored: PLANNING_MODEL/),
  ]);
});
