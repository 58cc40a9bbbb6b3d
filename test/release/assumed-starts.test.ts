// The first release dated a station on air with no start to the day of its record or filing: here 2026-06-15 at 23:30 in
// La Paz, which is the 16th in UTC. It then flagged every EPG. Each licence has one station, and both have one name.
import { writeCsv } from '../../src/exchange/exports/csv';
import { stationsTable } from '../../src/exchange/exports/record-tables';
import { SYSTEM } from '../../src/platform/actor';
import { bytesOf, historyCount, mustImport } from '../exchange/imports/records/support';
import { restore } from '../platform/backup/support';
import { stepOf } from '../support/filings';
import { projectPath } from '../support/paths';
import { update } from '../support/records';
import { useRegistry } from '../support/registry';
import { newDatabase } from '../support/servers';

const registry = useRegistry(async () => {
  const DATABASE_URL = await newDatabase();
  await restore(projectPath('test/fixtures/undated-0.1.0.backup'), DATABASE_URL);
  return { now: '2026-06-18T15:00:00Z', workers: false, env: { DATABASE_URL } };
});

/** By name: the stored start, whether it is unknown, the EPG's due date, and whether each of its flags stands. */
async function starts() {
  const rows = await registry.sql(`
    SELECT name, operations_started_on::text AS start, is_start_unknown, due_on::text,
      ARRAY(SELECT withdrawn_at IS NULL FROM deadline_notices WHERE obligation_id = epg.id AND days_ahead IS NULL) AS flags
    FROM stations JOIN obligations epg USING (license_id) WHERE epg.kind = 'EPG'`);
  return Object.fromEntries(rows.map(({ name, ...row }) => [name, Object.values(row)]));
}

const ASSUMED = ['2026-06-15', true, null, [false]];

test('a day that was assumed is kept but counts for nothing, and a stated one stands with its flag', async () => {
  expect(await starts()).toEqual({
    Undated: ASSUMED,
    Filed: ASSUMED,
    Changing: ASSUMED,
    Stated: ['2026-01-12', false, '2026-01-12', [true]],
    'Went on air': ['2026-06-15', false, '2026-06-15', [true]],
    Corrected: ['2026-06-15', false, '2026-06-15', [true]],
  });
});

test("approving the release's pending filings confirms no such day", async () => {
  for (const { id } of await registry.sql(`SELECT id FROM registrations WHERE status = 'SUBMITTED'`))
    await registry.officer.get(stepOf('approve', id, 'justification: "RAR 2"'));
  expect(await starts()).toMatchObject({ Changing: ASSUMED, Pending: ['2026-06-15', true, null, []] });
});

test("neither an export nor the release's own sheet confirms it, but an officer who states it does", async () => {
  const { manager, today } = registry.runtime;
  const count = await historyCount(registry);
  const exported = await bytesOf(writeCsv(stationsTable({ manager, today, actor: SYSTEM })));
  expect(/^Undated.*$/m.exec(exported.toString())![0]).not.toContain('2026');
  await mustImport(registry, exported);
  await mustImport(registry, 'Licencia,Estación,Inicio de operaciones\nUndated,Undated,2026-06-15');
  expect(await historyCount(registry)).toBe(count);

  const [{ id }] = await registry.sql(`SELECT id FROM stations WHERE name = 'Undated'`);
  await update(registry.officer, 'Station', id, { antennaHeightM: 50 });
  expect((await starts()).Undated).toEqual(ASSUMED);
  await update(registry.officer, 'Station', id, { operationsStartedOn: '2026-06-15' });
  expect((await starts()).Undated.slice(0, 3)).toEqual(['2026-06-15', false, '2026-06-15']);
});
