import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import writeXlsxFile from 'write-excel-file/node';
import { readSheets as readOfJob } from '../../../../src/exchange/imports/tables/read-sheets';

const readSheets = (bytes: Buffer, fileName: string) => readOfJob({ request: { bytes, fileName, options: {} } } as any);
const rowsOf = async (text: string | Buffer) => (await readSheets(Buffer.from(text), 'a.csv'))[0].rows;

async function workbook(edit = (xml: string) => xml) {
  const date = { value: new Date('2017-07-19'), format: 'dd/mm/yyyy' };
  const data = [['Título'], [], ['a', 1.5, date, true]];
  const parts = unzipSync(await writeXlsxFile([{ sheet: 'Uno', data }] as any).toBuffer());
  const path = 'xl/worksheets/sheet1.xml';
  return Buffer.from(zipSync({ ...parts, [path]: strToU8(edit(Buffer.from(parts[path]).toString())) }));
}

describe.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16le', false],
  ['utf-16be', true],
  ['windows-1252', false],
])('text in %s, with a mark: %s', (encoding, addBOM) => {
  test.each([',', ';', '\t'])('is cut at %j, and keeps its row numbers', async (delimiter) => {
    const text = 'Estaciones, año 2026\r\n\r\nNombre|Altura|Nota\r\n“Ñuflo” – 1|"1,5"|\r\nPotosí||17°47\'3"\r\n';
    expect(await rowsOf(iconv.encode(text.replaceAll('|', delimiter), encoding, { addBOM }))).toEqual([
      delimiter === ',' ? ['Estaciones', 'año 2026'] : ['Estaciones, año 2026'],
      [null],
      ['Nombre', 'Altura', 'Nota'],
      ['“Ñuflo” – 1', '1,5', null],
      ['Potosí', null, '17°47\'3"'],
    ]);
  });
});

test.each([';', '\t'])('decimal commas are not taken for the delimiter %j', async (delimiter) => {
  const rows = await rowsOf(`lat|lon|n\n${'-17,5|-63,5|1,5\n'.repeat(30)}`.replaceAll('|', delimiter));
  expect(rows[1]).toEqual(['-17,5', '-63,5', '1,5']);
});

test('an empty cell between tabs keeps its place', async () => {
  expect((await rowsOf('a\tb\tc\n\t\t3'))[1]).toEqual([null, null, '3']);
});

test('a workbook is known by its content, and keeps its types and row numbers', async () => {
  const [{ name, rows }] = await readSheets(await workbook(), 'misnamed.csv');
  expect([name, rows[2]]).toEqual(['Uno', ['a', 1.5, new Date('2017-07-19'), true]]);
});

test("a formula's error is not an empty cell", async () => {
  const bytes = await workbook((xml) => xml.replace(/<c r="B3".*?<\/c>/, '<c r="B3" t="e"><v>#N/A</v></c>'));
  expect((await rowsOf(bytes))[2][1]).toBe('#N/A');
});

test('what is too large, damaged or of another kind is refused with the cause', async () => {
  const far = '<row r="200000"><c r="XFD200000"><v>1</v></c></row></sheetData>';
  await expect(rowsOf(await workbook((xml) => xml.replace('</sheetData>', far)))).rejects.toThrow(/cells/);
  // The archive's directory is what states the unzipped size.
  const swollen = Buffer.from(zipSync({ 'a.xml': new Uint8Array(1000) }));
  swollen.writeUInt32LE(200e6, swollen.lastIndexOf('a.xml') - 22);
  await expect(rowsOf(swollen)).rejects.toThrow(/150 MB/);
  await expect(rowsOf('a\n'.repeat(250_001))).rejects.toThrow(/250000 rows/);
  await expect(rowsOf((await workbook()).subarray(0, 500))).rejects.toThrow(/damaged/);
  await expect(rowsOf(Buffer.from('d0cf11e0a1b11ae10000', 'hex'))).rejects.toThrow(/damaged/);
  await expect(rowsOf('a,b\n1,2\n"3,4\n')).rejects.toMatchObject({ place: { row: 3 } });
});
