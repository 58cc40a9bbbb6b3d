// Unknown starts, and cessations that are dated ahead. The clock starts on 2026-06-15.
import { writeCsv } from '../../../src/exchange/exports/csv';
import { stationsTable } from '../../../src/exchange/exports/record-tables';
import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { SYSTEM } from '../../../src/platform/actor';
import { bytesOf, historyCount, mustImport } from '../../exchange/imports/records/support';
import { obligationOf } from '../../oversight/deadlines/support';
import { stepOf, submit } from '../../support/filings';
import { actOnLicense, newLicense, newStation, read, stationInput, update } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
beforeEach(() => registry.clock.set('2026-06-15T14:00:00Z'));

const ON_AIR = { status: 'OPERATING', operationsStartedOn: '2026-01-12' };
let channel = 13;
const newChannel = (given = {}) => newLicense(registry.officer, { channel: (channel += 3), ...given });
const change = (id: string, changes: object) => update(registry.officer, 'Station', id, changes);
const lifeOf = async (id: string) =>
  Object.values(await read(registry.officer, 'station', id, 'status operationsStartedOn isStartUnknown ceasedOn'));
const epgOf = async (licenseId: string) => (await obligationOf(registry.officer, licenseId, 'EPG', 'dueOn')).dueOn;

function checkOn(day: string) {
  registry.clock.set(`${day}T00:00:30-04:00`);
  return checkDeadlines(registry.runtime);
}

test('a start that nobody gave stays unknown through edits, until an officer gives it', async () => {
  const licenseId = await newChannel();
  const id = await newStation(registry.officer, licenseId, { status: 'OPERATING' });
  await change(id, { status: 'OPERATING', antennaHeightM: 80 });
  expect([await lifeOf(id), await epgOf(licenseId)]).toEqual([['OPERATING', null, true, null], null]);
  await change(id, { operationsStartedOn: '2026-01-12' });
  expect([await lifeOf(id), await epgOf(licenseId)]).toEqual([['OPERATING', '2026-01-12', false, null], '2026-01-12']);
  await change(id, { operationsStartedOn: null });
  await change(id, { status: 'CEASED' });
  expect([await lifeOf(id), await epgOf(licenseId)]).toEqual([['CEASED', null, true, '2026-06-15'], null]);
  await change(id, { status: 'OPERATING' });
  expect(await lifeOf(id)).toEqual(['OPERATING', null, true, null]);
});

test('no start is made up for a station that is filed, imported, foreign, or recorded as ceased', async () => {
  const licenseId = await newChannel({ number: 'UNDATED' });
  const filingId = await submit(registry.officer, { station: stationInput(licenseId, { status: 'OPERATING' }) });
  await registry.officer.get(stepOf('approve', filingId, 'justification: "RAR 4"'));
  const header = 'Licencia,Estación,Tipo de estación,Latitud,Longitud,Altura de antena,PER (dBk),Estado de la estación';
  await mustImport(registry, `${header}\nUNDATED,Norte,Repetidora,-17.7,-63.1,30,0,En operación`);
  const { stations } = await read(registry.officer, 'license', licenseId, 'stations { id }');
  const foreign = await registry.officer.get(`mutation { createForeignStation(input: {
    country: PY, name: "Asunción", channel: 50, technology: DIGITAL, status: OPERATING, antennaHeightM: 50,
    location: { latitude: -25.3, longitude: -57.6 }, power: { erpDbk: 0 } }) { id } }`);
  const lives = await Promise.all([...stations, foreign].map(({ id }) => lifeOf(id)));
  expect(lives).toEqual(Array(3).fill(['OPERATING', null, true, null]));

  const ceased = await newStation(registry.officer, licenseId, { status: 'CEASED' });
  await change(ceased, { name: 'Antigua' });
  expect(await lifeOf(ceased)).toEqual(['CEASED', null, true, '2026-06-15']);
});

test('a cessation dated ahead can be corrected or called off, and takes effect on its day', async () => {
  const licenseId = await newChannel();
  const id = await newStation(registry.officer, licenseId, ON_AIR);
  await change(id, { status: 'CEASED', ceasedOn: '2026-07-01' });
  expect(await lifeOf(id)).toEqual(['OPERATING', '2026-01-12', false, '2026-07-01']);
  await expect(newStation(registry.officer, licenseId)).rejects.toThrow('already has a main station');
  await change(id, { ceasedOn: null });
  expect(await lifeOf(id)).toEqual(['OPERATING', '2026-01-12', false, null]);
  await change(id, { ceasedOn: '2026-07-10' });
  await change(id, { antennaHeightM: 80 });

  const active = async () =>
    (await registry.officer.get(`{ stations(filter: { licenseId: ${licenseId}, isActive: true }) { nodes { id } } }`))
      .nodes;
  await checkOn('2026-07-09');
  expect(await active()).toEqual([{ id }]);
  await checkOn('2026-07-10');
  expect([await active(), await lifeOf(id)]).toEqual([[], ['CEASED', '2026-01-12', false, '2026-07-10']]);
  const told = await registry.sql(`SELECT FROM events WHERE data @> $1`, [{ stationId: id, status: 'CEASED' }]);
  expect(told).toHaveLength(1);

  await change(id, { ceasedOn: '2026-08-01' });
  expect(await lifeOf(id)).toEqual(['OPERATING', '2026-01-12', false, '2026-08-01']);
  await change(id, { ceasedOn: '2026-07-05' });
  expect(await lifeOf(id)).toEqual(['CEASED', '2026-01-12', false, '2026-07-05']);
});

test('a sheet carries a cessation that is dated ahead, both ways', async () => {
  const licenseId = await newChannel({ number: 'AHEAD' });
  const id = await newStation(registry.officer, licenseId, { name: 'Centro' });
  await mustImport(registry, 'Licencia,Estación,Fecha de cese\nAHEAD,Centro,2026-09-01');
  expect(await lifeOf(id)).toEqual(['AUTHORIZED', null, false, '2026-09-01']);
  const { manager, today } = registry.runtime;
  const count = await historyCount(registry);
  await mustImport(registry, await bytesOf(writeCsv(stationsTable({ manager, today, actor: SYSTEM }, { licenseId }))));
  expect(await historyCount(registry)).toBe(count);
});

test.each([
  ['2026-06-20', 'OPERATING'],
  ['2026-07-02', 'CEASED'],
])('a cessation filed for 1 July outlasts a revocation, and approved on %s leaves it %s', async (day, status) => {
  const licenseId = await newChannel();
  const stationId = await newStation(registry.officer, licenseId, ON_AIR);
  const id = await submit(registry.officer, { cessation: { stationId, ceasedOn: '2026-07-01' } });
  await actOnLicense(registry.officer, 'revoke', licenseId);
  registry.clock.set(`${day}T14:00:00Z`);
  await registry.officer.get(stepOf('approve', id));
  expect(await lifeOf(stationId)).toEqual([status, '2026-01-12', false, '2026-07-01']);
  const { study } = await read(registry.officer, 'registration', id, 'study { coverageAfter { stationCount } }');
  expect(study.coverageAfter.stationCount).toBe(0);
});

test("an officer's reason goes into the history", async () => {
  const id = await newStation(registry.officer, await newChannel());
  await registry.officer.get(
    `mutation { updateStation(id: ${id}, expectedRevision: 1, changes: { name: "Sur" }, reason: "RAR 9") { id } }`,
  );
  const { nodes } = await registry.officer.get(
    `{ history(filter: { recordType: STATION, recordId: ${id} }) { nodes { reason } } }`,
  );
  expect(nodes).toEqual([{ reason: null }, { reason: 'RAR 9' }]);
});
