// Files that releases wrote must open in every later one. Add one for each new format, and never write one again.
import { verifyStudies } from '../../src/analysis/studies/verify';
import { verifyLicenses } from '../../src/oversight/compliance/license-study.runner';
import { restore, unseal } from '../platform/backup/support';
import { projectPath } from '../support/paths';
import { withRegistry } from '../support/registry';
import { newDatabase, sql } from '../support/servers';

/** Each table's rows, read from the file's text. The columns that the test compares need no unescaping. */
function tablesIn(file: string) {
  const [head, ...lines] = unseal(file).split('\n');
  const { takenAt, tables } = JSON.parse(head);
  const rowsOf = (columns: string[]) =>
    lines
      .splice(0, lines.indexOf('\\.') + 1)
      .slice(0, -1)
      .map((line) => Object.fromEntries(line.split('\t').map((value, index) => [columns[index], value])));
  const rows: Record<string, any[]> = Object.fromEntries(tables.map(({ name, columns }) => [name, rowsOf(columns)]));
  return { takenAt, rows };
}

test.each(['demo-0.1.0.backup'])('%s opens whole, and its studies are right once the workers rest', async (name) => {
  const file = projectPath('test/fixtures', name);
  const { takenAt, rows } = tablesIn(file);
  const DATABASE_URL = await newDatabase();
  await restore(file, DATABASE_URL);
  for (const table of ['licensees', 'licenses', 'stations', 'obligations', 'registrations', 'documents', 'history']) {
    expect(rows[table]).not.toEqual([]);
    expect(await sql(DATABASE_URL, `SELECT FROM ${table}`)).toHaveLength(rows[table].length);
  }

  await withRegistry({ now: takenAt, env: { DATABASE_URL } }, async (registry) => {
    await registry.idle();
    const { nodes } = await registry.officer.get('{ stations { nodes { id name erpDbk studyStatus } } }');
    const stations = rows.stations.toSorted((a, b) => a.id - b.id);
    expect(nodes).toEqual(
      stations.map(({ id, name, erp_dbk }) => ({ id, name, erpDbk: Number(erp_dbk), studyStatus: 'CURRENT' })),
    );
    expect((await verifyStudies(registry.runtime, verifyLicenses)).differences).toEqual([]);
  });
});
