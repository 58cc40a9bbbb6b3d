// The files of an office, each with the value that a person reads in it.
import fs from 'node:fs';
import { projectPath } from '../../../support/paths';
import { useRegistry } from '../../../support/registry';
import { historyCount, importFile, mustImport, saying } from './support';

const registry = useRegistry({ workers: false });
const FOLDER = projectPath('test/fixtures/office-files');

const nameOf = (code: string) => fs.readdirSync(FOLDER).find((name) => name.startsWith(`${code}-`))!;
const fileOf = (code: string) => fs.readFileSync(`${FOLDER}/${nameOf(code)}`);
const kindOf = (code: string) => (code.startsWith('s') ? 'foreign-stations' : 'records');
const at = (latitude: number, longitude: number, digits = 4) => ({
  latitude: expect.closeTo(latitude, digits),
  longitude: expect.closeTo(longitude, digits),
});
const USUAL = { ...at(-17.7825, -63.175), antenna_height_m: 30, erp_dbk: expect.closeTo(3.0103, 4), channel: 30 };

/** The stations that a file adds, with their licences. */
async function load(code: string, options = {}) {
  const [{ last }] = await registry.sql('SELECT coalesce(max(id), 0) AS last FROM stations');
  const { notices, columns } = await mustImport(registry, fileOf(code), {
    kind: kindOf(code),
    fileName: nameOf(code),
    options,
  });
  const stations = await registry.sql(
    `SELECT s.*, l.number, l.kind, l.revoked_on::text, h.sector FROM stations s LEFT JOIN licenses l ON l.id = s.license_id
    LEFT JOIN licensees h ON h.id = l.licensee_id WHERE s.id > $1 ORDER BY s.id`,
    [last],
  );
  return { stations, columns, notices: notices.map(({ message }) => message) };
}

beforeAll(() => load('00'));

test.each<[string, object[], string?]>([
  ['05a', Array(2).fill({ ...USUAL, revoked_on: '2025-01-10' })],
  ['06a', [USUAL]],
  ['08b', [{ erp_dbk: expect.closeTo(9.0309, 4) }]],
  ['09a', [at(-17.78593, -63.17648)], 'EPSG:1202'],
  // GDAL takes another of EPSG's shifts here, 17 m from Bolivia's.
  ['s1a', [at(-18.203502, -69.551893, 3.5)], 'EPSG:1202'],
  ['s2a', [at(-18.208333, -69.5625)]],
  ['30a', Array(2).fill({ ...USUAL, number: 'F-024/2024' })],
  ['31a', [USUAL]],
  ['31b', [USUAL]],
  ['31d', [USUAL]],
  ['31e', [USUAL]],
  ['32a', [USUAL], 'a heading'],
  ['32b', [USUAL], 'a signature'],
  ['32e', [USUAL], 'hidden'],
  ['33a', [USUAL, USUAL]],
  ['33c', [{ erp_dbk: 9 }]],
  ['33d', [{ sector: 'COMMERCIAL' }, { sector: 'COMMUNITY' }, { kind: 'DIGITAL_BROADCASTING' }, USUAL]],
  ['40a', [USUAL]],
])('%s is read as a person reads it', async (code, expected, notice = '') => {
  const { stations, notices } = await load(code);
  expect(stations).toMatchObject(expected);
  expect(notices).toEqual(expect.arrayContaining(notice ? [saying(notice)] : []));
});

test.each([
  ['03a', 'PER', /could be 1000 or 1;.*option decimal/],
  ['04a', 'Altura de antena (m)', /column is missing/],
  ['40d', 'NIT', /scientific notation/],
])('%s is refused, with its cause', async (code, column, cause) => {
  expect((await importFile(registry, fileOf(code), { fileName: nameOf(code) })).problems).toMatchObject([
    { column, message: expect.stringMatching(cause) },
  ]);
});

test('the option that a refusal names settles it, and the report says how each column was taken', async () => {
  const { stations, columns } = await load('03a', { decimal: 'comma' });
  expect(stations).toMatchObject([{ erp_dbk: 0, antenna_height_m: 30.5 }]);
  expect(columns).toHaveLength(16);
  expect(columns.at(-1)).toMatchObject({ column: 'PER', takenAs: 'ERP', how: 'W; decimal comma' });
});

test('placeholders leave a name and an address as they are', async () => {
  const before = await historyCount(registry);
  expect((await load('11a')).notices).toEqual([saying('"ídem" is no value'), saying('"s/d" is no value')]);
  expect(await historyCount(registry)).toBe(before);
});

test('a sheet of deadlines leaves the expiry, which a sheet of updates changes', async () => {
  const expiry = async () =>
    (await registry.sql(`SELECT expires_on::text FROM licenses WHERE number = 'BASE-1/2018'`))[0].expires_on;
  await importFile(registry, fileOf('02a'));
  expect(await expiry()).toBe('2033-03-05');
  await mustImport(registry, 'Licencia;Fecha de vencimiento\nBASE-1/2018;05/03/2032');
  expect(await expiry()).toBe('2032-03-05');
});

test('plain columns give a contact, and later complete it without dropping another', async () => {
  const contacts = async () =>
    (await registry.sql(`SELECT contacts FROM licensees WHERE nit = '7000009003'`))[0].contacts;
  const ana = { name: 'Ana Ficticia', position: 'Representante legal', email: 'ana@example.org', phone: '2-2123456' };
  await load('33f');
  expect(await contacts()).toEqual([ana]);
  await mustImport(registry, 'NIT;Contacto;Celular\n7000009003;Eva Ficticia;70000000');
  await mustImport(registry, 'NIT;Contacto;Teléfono\n7000009003;Ana Ficticia;2-2000000');
  expect(await contacts()).toEqual([
    { ...ana, phone: '2-2000000' },
    { name: 'Eva Ficticia', position: null, email: null, phone: '70000000' },
  ]);
});
