import { verifyStudies } from '../../../src/analysis/studies/verify';
import { verifyLicenses } from '../../../src/oversight/compliance/license-study';
import { mustImport } from '../../exchange/imports/records/support';
import { download } from '../../exchange/reports/support';
import { obligationOf } from '../../oversight/deadlines/support';
import { newOperator, SUBMIT, upload } from '../../support/filings';
import * as make from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry();
const SMALL = { power: { erpDbk: -10 }, antennaHeightM: 30 };
const voidOf = (id: string, reason = 'Duplicada') =>
  `mutation { voidStation(id: ${id}, expectedRevision: 1, reason: "${reason}") { status ceasedOn voidedAt } }`;
const measurementOf = (id: string) => `mutation { recordMeasurement(input: { stationId: ${id}, fieldDbuVm: 60,
  measuredAt: "2026-06-01T12:00:00Z", location: { latitude: -17.8, longitude: -63.2 } }) { id } }`;
const mapOf = (subject: string) =>
  `mutation { requestCoverageMap(input: { ${subject}, radiusKm: 2, cellArcsec: 30 }) { id } }`;
const countOf = async (list: string, filter: string) =>
  (await registry.officer.get(`{ ${list}(filter: { ${filter} }) { totalCount } }`)).totalCount;

test('a voided station stays readable by id, and leaves everything else', async () => {
  const { officer } = registry;
  const { licenseId, portal } = await newOperator(registry, { number: 'VOID-1' });
  const rival = await newOperator(registry);
  const onAir = { ...SMALL, name: 'Centro', status: 'OPERATING', operationsStartedOn: '2026-01-12' };
  const id = await make.newStation(officer, licenseId, onAir);
  const rivalId = await make.newStation(officer, rival.licenseId, SMALL);
  await officer.get(measurementOf(id));
  const map = await officer.get(mapOf(`stationId: ${id}`));
  await registry.idle();
  const traces = async () => ({
    stations: await countOf('stations', `licenseId: ${licenseId}`),
    ofLicense: (await make.read(officer, 'license', licenseId, 'stations { id }')).stations.length,
    measurements: await countOf('measurements', `licenseId: ${licenseId}`),
    maps: await countOf('coverageMaps', `licenseId: ${licenseId}`),
    isMapCurrent: (await make.read(officer, 'coverageMap', map.id, 'isCurrent')).isCurrent,
    hasFindings: (await countOf('findings', `stationId: ${id}`)) > 0,
    rivalsChecks: (await make.read(officer, 'station', rivalId, 'interference { marginDb }')).interference.length,
    epg: (await obligationOf(officer, licenseId, 'EPG', 'dueOn')).dueOn,
    isSeenByRival: (await make.read(rival.portal, 'station', id, 'id')) !== null,
  });
  expect(Object.values(await traces())).toEqual([1, 1, 1, 1, true, true, 2, '2026-01-12', true]);

  expect((await officer.refusal(voidOf(id, ' '))).paths).toEqual(['reason']);
  expect((await portal.refusal(voidOf(id))).code).toBe('FORBIDDEN');
  expect(await officer.get(voidOf(id))).toEqual({ status: 'VOIDED', ceasedOn: null, voidedAt: expect.any(String) });
  expect(Object.values(await traces())).toEqual([0, 0, 0, 0, false, false, 0, null, false]);
  expect(await make.read(portal, 'station', id, 'status')).toEqual({ status: 'VOIDED' });
  expect(await countOf('stations', `licenseId: ${licenseId}, status: VOIDED`)).toBe(1);
  const cleared = await rival.portal.get('{ events(filter: { types: [INTERFERENCE_CLEARED] }) { nodes { id } } }');
  expect(cleared.nodes).toHaveLength(2);

  for (const [query, variables] of [
    [make.updateOf('Station'), { id, revision: 2, changes: { status: 'OPERATING' } }],
    [SUBMIT, { input: { cessation: { stationId: id } } }],
    [measurementOf(id)],
    [mapOf(`stationId: ${id}`)],
  ] as [string, object?][]) {
    const refusal = await officer.refusal(query, variables);
    expect(refusal).toMatchObject({ code: 'CONFLICT', message: expect.stringContaining('the station is voided') });
  }
  expect((await download(officer, 'station', id)).text).toContain('the station is voided');

  // Its name and its place as the main station are free again.
  const header = 'Licencia,Estación,Tipo de estación,Latitud,Longitud,Altura de antena,PER (dBk)';
  await mustImport(registry, `${header}\nVOID-1,Centro,Principal,-17.7,-63.1,30,-10`);
  await make.update(officer, 'License', licenseId, { channel: 33 });
  await registry.idle();
  expect(await verifyStudies(registry.runtime, verifyLicenses)).toMatchObject({ stationCount: 2, differences: [] });
});

test("a foreign station's reference can be used again, and only voidStation voids", async () => {
  const creation = (status: string) => `mutation { createForeignStation(input: {
    country: PY, foreignReference: "A-1", name: "Asunción", channel: 50, technology: DIGITAL, antennaHeightM: 30,
    status: ${status}, location: { latitude: -25.3, longitude: -57.6 }, power: { erpDbk: -10 } }) { id } }`;
  expect((await registry.officer.refusal(creation('VOIDED'))).paths).toEqual(['input.status']);
  const { id } = await registry.officer.get(creation('OPERATING'));
  await registry.officer.get(voidOf(id));
  const again = await registry.officer.get(creation('OPERATING'));
  expect((await registry.officer.get('{ stations(filter: { country: PY }) { nodes { id } } }')).nodes).toEqual([again]);
});

test('a voided licence takes its stations with it, and nothing more is recorded under it', async () => {
  const { officer } = registry;
  const licenseId = await make.newLicense(officer, { channel: 40 });
  const id = await make.newStation(officer, licenseId, { ...SMALL, status: 'CEASED', ceasedOn: '2026-02-01' });
  await make.actOnLicense(officer, 'void', licenseId);
  expect(await make.read(officer, 'station', id, 'status ceasedOn')).toEqual({
    status: 'VOIDED',
    ceasedOn: '2026-02-01',
  });
  const { nodes } = await officer.get(
    `{ history(filter: { recordType: STATION, recordId: ${id} }) { nodes { reason } } }`,
  );
  expect(nodes.at(-1).reason).toBe('Resolution 1');

  const provider = await make.licenseInput(officer, { kind: 'VALUE_ADDED', channel: null, hostLicenseId: licenseId });
  const multiplex = `{ licenseId: ${licenseId}, planningModel: 1, services: [] }`;
  for (const [query, variables] of [
    [make.CREATE_STATION, { input: make.stationInput(licenseId) }],
    [SUBMIT, { input: { station: make.stationInput(licenseId) } }],
    [make.GRANT_LICENSE, { input: provider }],
    [`mutation { setMultiplex(expectedRevision: 0, input: ${multiplex}) { id } }`],
    [mapOf(`licenseId: ${licenseId}`)],
  ] as [string, object?][])
    expect((await officer.refusal(query, variables)).message).toContain('the licence is voided');
  expect((await upload(officer, { licenseId, fileName: 'a.pdf' }, 'a')).status).toBe(409);
  expect((await download(officer, 'license', licenseId)).text).toContain('the licence is voided');
});
