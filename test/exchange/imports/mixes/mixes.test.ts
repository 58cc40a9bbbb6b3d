import fs from 'node:fs';
import fc from 'fast-check';
import { useRegistry } from '../../../support/registry';
import { runs } from '../fuzz/support';
import { importFile, mustImport, saying } from '../records/support';
import { save } from './formats';
import { draw, layouts, stationsOf } from './layouts';

const registry = useRegistry({ workers: false });

const storedSince = (id: number) =>
  registry.sql(`SELECT e.nit, e.name AS holder, l.number, l.channel, l.granted_on::text AS "grantedOn", a.name AS area, s.name,
      s.antenna_height_m AS "heightM", round((10 ^ (s.erp_dbk / 10))::numeric, 6)::float8 AS "erpKw", s.site_address AS address, s.latitude, s.longitude, s.role = 'MAIN' AS "isMain"
    FROM stations s JOIN licenses l ON l.id = s.license_id JOIN licensees e ON e.id = l.licensee_id
      JOIN service_areas a ON a.id = l.service_area_id WHERE s.id > ${id} ORDER BY s.id`);
const lastId = async () => (await registry.sql('SELECT coalesce(max(id), 0) AS id FROM stations'))[0].id;

test('a registry in any mix of layouts and formats is read back the same, or refused with the cause', async () => {
  let [mixCount, readCount] = [0, 0];
  await fc.assert(
    fc.asyncProperty(layouts, async (layout) => {
      const stations = stationsOf(++mixCount);
      const before = await lastId();
      const { problems } = await importFile(registry, save(draw(stations, layout), layout));
      const stored = await storedSince(before);
      if (problems.length > 0) {
        // A refusal must name the column, and the option that settles it.
        expect(problems).toEqual(
          problems.map(() => expect.objectContaining({ column: expect.any(String), message: saying('option') })),
        );
        expect(stored).toEqual([]);
        return;
      }
      readCount++;
      expect(stored).toEqual(
        stations.map(({ site: { latitude, longitude }, kind, ...facts }) => ({
          ...facts,
          isMain: kind === 'Principal',
          latitude: expect.closeTo(latitude, 5),
          longitude: expect.closeTo(longitude, 5),
        })),
      );
    }),
    { ...runs(20), endOnFailure: true },
  );
  expect(readCount / mixCount).toBeGreaterThanOrEqual(0.9);
});

describe("an office's file", () => {
  const officeFile = (name: string) => fs.readFileSync(`test/fixtures/office-files/${name}`);

  test.each([
    ['01a-1904-grant.xlsx', []],
    ['10a-hidden-sheet.xlsx', [saying('"Bajas 2015" was left out')]],
    ['10b-hidden-row.xlsx', [saying('rows were left out: 3')]],
    ['20a-chart-sheet.xlsx', []],
    ['40b-html-table.xls', []],
  ])('%s gives its one station', async (name, expected) => {
    const before = await lastId();
    const { notices } = await mustImport(registry, officeFile(name));
    const site = { latitude: -17.7825, longitude: -63.175, heightM: 30, erpKw: 2, grantedOn: '2024-03-04' };
    expect(await storedSince(before)).toMatchObject([site]);
    expect(notices.map(({ message }) => message)).toEqual(expect.arrayContaining(expected));
  });

  test.each(['10a-hidden-sheet.xlsx', '10b-hidden-row.xlsx'])(
    '%s gives its hidden station when asked',
    async (name) => {
      const { counts } = await mustImport(registry, officeFile(name), {
        options: { hidden: 'include' },
        isDryRun: true,
      });
      expect(counts.station).toEqual({ unchanged: 1, created: 1 });
    },
  );

  test('in ODS gives its station', async () => {
    await mustImport(registry, officeFile('14-seed.csv'));
    const before = await lastId();
    await mustImport(registry, officeFile('40f-libro.ods'));
    expect(await storedSince(before)).toMatchObject([
      { latitude: -17.7825, longitude: -63.175, heightM: 30, erpKw: 1.5 },
    ]);
  });

  test('from MS-DOS keeps its accents', async () => {
    await mustImport(registry, officeFile('12a-csv-msdos.csv'));
    expect(await registry.sql(`SELECT name FROM licensees WHERE nit = '7000009001'`)).toEqual([
      { name: 'Televisión Cañada Ficticia' },
    ]);
  });

  test('that is our export, saved again, gains no apostrophe and names the digits that were lost', async () => {
    await mustImport(registry, officeFile('14-seed.csv'));
    for (const name of ['14a-export-resaved-as-xlsx.xlsx', '14b-export-resaved-as-csv.csv']) {
      const { changes, problems } = await importFile(registry, officeFile(name), { isDryRun: true });
      // The CSV also has an address, 3/4, that became a date.
      const isCsv = name.endsWith('csv');
      expect(changes.map(({ fields }) => fields)).toEqual(isCsv ? [['address']] : []);
      expect(problems.some(({ message }) => message.includes('looks like "3/4" turned into a date'))).toBe(isCsv);
      expect(problems.map(({ message }) => message)).toContainEqual(
        expect.stringMatching(/has lost digits|without its last digits/),
      );
    }
  });
});
