import fs from 'node:fs';
import * as sheetJs from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import writeXlsxFile from 'write-excel-file/node';
import { writeCsv } from '../../../../src/exchange/exports/csv';
import { writeXlsx } from '../../../../src/exchange/exports/xlsx';
import { ImportJob } from '../../../../src/exchange/imports/importer';
import { holdsSheets } from '../../../../src/exchange/imports/tables/file-kind';
import { readSheets } from '../../../../src/exchange/imports/tables/read-sheets';
import { Amount } from '../../../../src/exchange/imports/tables/sheet';
import { UNCOMPUTED } from '../../../../src/exchange/imports/tables/workbooks/grid';
import { EPOCH_1900_MS, showNumber } from '../../../../src/exchange/imports/tables/workbooks/number-format';
import { readExcelXml } from '../../../../src/exchange/imports/tables/workbooks/read-excel';
import { readHtml } from '../../../../src/exchange/imports/tables/workbooks/read-html';
import { readOds } from '../../../../src/exchange/imports/tables/workbooks/read-ods';
import { bytesOf, saying } from '../records/support';

async function read(file: string | Uint8Array, options = {}) {
  const job = new ImportJob(null as any, { bytes: Buffer.from(file), fileName: 'a.csv', options } as any);
  const sheets = await readSheets(job);
  return { sheets, notices: job.report('en').notices.map(({ message }) => message) };
}
const rowsOf = async (file: string | Uint8Array, options = {}) => (await read(file, options)).sheets[0].rows;
const fixture = (name: string) => fs.readFileSync(`test/fixtures/${name}`);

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
  const [{ name, rows }] = (await read(await workbook())).sheets;
  expect([name, rows[2]]).toEqual(['Uno', ['a', 1.5, new Date('2017-07-19'), true]]);
});

test('an error, CDATA, rich text, an ISO date and a formula with no value are not empty cells', async () => {
  const cells = [
    't="e"><f>1/0</f><v>#DIV/0!</v>',
    't="inlineStr"><is><r><t><![CDATA[A & <Ñ>]]></t></r><r><rPr><b/></rPr><t>u</t></r></is>',
    't="d"><v>2024-03-04T23:00:00-04:00</v>',
    '><f>1+1</f><v></v>',
    't="str"><f>""</f><v></v>',
    '><f>1-1</f><v>0</v>',
  ];
  const row = `<row r="4">${cells.map((cell, at) => `<c r="${'ABCDEF'[at]}4" ${cell}</c>`).join('')}</row>`;
  const { sheets, notices } = await read(await workbook((xml) => xml.replace('</sheetData>', `${row}$&`)));
  expect(sheets[0].rows[3]).toEqual(['#DIV/0!', 'A & <Ñ>u', '2024-03-04', '#N/A', null, 0]);
  expect(notices).toEqual([saying('no stored value were read as #N/A in rows: 4')]);
});

test('a merge hides what is under it, shows though its own row has no height, and may be of any size', async () => {
  const merge = '</sheetData><mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>';
  const edit = (xml: string) => xml.replace('<row r="1"', '$& ht="0"').replace('</sheetData>', merge);
  const [sheet] = (await read(await workbook(edit))).sheets;
  expect([sheet.seenAt(0, 0), sheet.seenAt(2, 1), sheet.rows[2]]).toEqual([null, 'Título', [null, null, null, null]]);
});

describe('one workbook, as LibreOffice saves it', () => {
  const VALUES = {
    Fecha: new Date('2024-03-04'),
    Porcentaje: new Amount(7, '%'),
    Potencia: new Amount(2.5, 'kW'),
    Vatios: new Amount(500, 'W'),
    Miles: new Amount(1.5, 'kW'),
    Condición: new Amount(800, 'W'),
    Azimut: new Amount(45, '°'),
    Canal: new Amount(30, 'Canal'),
    Ceros: 58,
    Científico: 1020304011,
    Código: '012/2017',
    Error: '#N/A',
    Suma: 3,
    Texto: expect.stringMatching(/^Cañada +“Ficticia” & <1>$/),
  };
  const converted = (bookType: sheetJs.BookType) =>
    sheetJs.write(sheetJs.read(fixture('workbooks/formats.xlsx'), { cellStyles: true, cellFormula: false }), {
      bookType,
      type: 'buffer',
    });

  test.each(['xlsx', 'xls', 'ods', 'html', 'xlsb', 'xlml'] as const)('reads the same from %s', async (format) => {
    const bytes = format === 'xlsb' || format === 'xlml' ? converted(format) : fixture(`workbooks/formats.${format}`);
    const { sheets, notices } = await read(bytes);
    const [sheet] = sheets;
    const values = Object.fromEntries(sheet.rows);
    expect(values).toMatchObject(VALUES);
    expect([holdsSheets(bytes), sheets.length, values.Oculta]).toEqual([true, 1, undefined]);
    expect([sheet.textAt(9, 1), sheet.seenAt(sheet.rows.length - 1, 0)]).toEqual(['0058', 'Unida']);
    if (format === 'html') return;
    expect([...sheet.hiddenColumns]).toEqual([2]);
    const struck =
      format === 'xlsx' || format === 'ods' ? [saying('Struck-through text was read like any other in rows: 17')] : [];
    expect(notices).toEqual([
      saying('rows were left out: 16. The option hidden=include'),
      ...struck,
      saying('"Bajas"'),
    ]);
  });

  test('gives its hidden parts when asked', async () => {
    const { sheets } = await read(fixture('workbooks/formats.xls'), { hidden: 'include' });
    expect([sheets[0].rows[15][0], sheets[0].hiddenColumns.size, sheets[1].rows]).toEqual(['Oculta', 0, [['vieja']]]);
    await expect(read('a', { hidden: 'maybe' })).rejects.toThrow('include or skip');
  });
});

test.each([
  [0.255, '0.0 %', { value: 25.5, unit: '%' }],
  [25, '0"%"', { value: 25, unit: '%' }],
  [-3, '0 "dB";[Red]\\-0 "dB"', { value: -3, unit: 'dB' }],
  [2, 'General" kW"', { value: 2, unit: 'kW' }],
  [30, '0 "msnm"', { value: 30, unit: 'msnm' }],
  [17.7825, '\\-0.00', -17.7825],
  [1500, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', 1500],
  [0, '#,##0;(#,##0);"-"', 0],
  [63.175 / 24, '[h]°mm\\\'ss\\"" O"', { value: -63.175, unit: '°' }],
  [17.7825 / 24, '[h]:mm:ss', '17:46:57'],
  [174657, '00"°"00"\'"00', "17°46'57"],
  [1, '"Sí";;"No"', 'Sí'],
  [45355, '[$-400A]d" de "mmmm" de "yyyy;@', { epochMs: Date.UTC(2024, 2, 4) }],
])('%d in the format %s is %j', (value, format, cell) => {
  expect(showNumber(value, format, EPOCH_1900_MS).cell).toEqual(cell);
});

describe('an HTML table', () => {
  test('is text in its declared charset, with its spans, titles and hidden parts', async () => {
    const html = `<html><meta charset="macintosh"><style>.old { display: none }</style><h1>A&ntilde;o</h1><table>
      <tr><td rowspan=2>Cañada<td>1.500<td>03/04/2024<td class=old>9
      <tr><td colspan=2>007<span class=old>x</span><td class=old>9<tr class=old><td>vieja</table>`;
    const {
      sheets: [sheet],
      notices,
    } = await read(iconv.encode(html, 'macintosh'));
    expect(sheet.rows.map((cells) => cells.join('|'))).toEqual([
      'Año|||',
      'Cañada|1.500|03/04/2024|9',
      '|007||9',
      '|||',
    ]);
    expect([sheet.seenAt(2, 0), sheet.seenAt(2, 2), [...sheet.hiddenColumns]]).toEqual(['Cañada', '007', [3]]);
    expect(notices).toEqual([saying('left out: 4')]);
  });

  test('from Excel keeps the values and the order of dates that it states', () => {
    const html = String.raw`<style><!-- .d {mso-number-format:"m\/d\/yyyy";} .k {mso-number-format:"0\.0\\ \0022kW\0022";} --></style>
      <table><tr><td x:num="-17.7825">-17.78<td class=d x:num="45355">3/4/2024<td class=d>3/4/2024<td class=k x:num="2.54">2.5 kW</table>`;
    expect(() => readHtml(html.slice(0, -12), 'a')).toThrow('damaged');
    expect(readHtml(html, 'a')[0].rows).toEqual([
      [-17.7825, { epochMs: Date.UTC(2024, 2, 4) }, '4/3/2024', { value: 2.54, unit: 'kW' }],
    ]);
  });
});

test('in the XML of Excel 2003, an empty number is not 0, text is kept whole, and a merge has a limit', () => {
  const rowOf = (cells: string) =>
    readExcelXml(
      `<?xml version="1.0"?><Workbook><Worksheet ss:Name="a"><Table><Row>${cells}</Row></Table></Worksheet></Workbook>`,
    )[0].rows[0];
  const cells = [
    ['String', '<![CDATA[“Ñ” <b>]]>'],
    ['Number', ''],
    ['Number', '1,5'],
    ['Number', '1.5'],
  ];
  const xml = cells.map(([type, text]) => `<Cell><Data ss:Type="${type}">${text}</Data></Cell>`).join('');
  expect(rowOf(`${xml}<Cell ss:Formula="=1+1"/>`)).toEqual(['“Ñ” <b>', undefined, '1,5', 1.5, UNCOMPUTED]);
  expect(() => rowOf('<Cell ss:MergeAcross="16383" ss:MergeDown="1048575"></Cell>')).toThrow('cells');
});

test('in ODS, empty cells may be repeated without end, and full ones only within the limits', () => {
  const repeated = (cell: string) =>
    readOds(`<office:document><office:spreadsheet><table:table><table:table-row table:number-rows-repeated="1048576">
      <table:table-cell table:number-columns-repeated="16384">${cell}</table:table-cell></table:table-row></table:table></office:spreadsheet></office:document>`);
  expect(repeated('')[0].rows).toEqual([]);
  expect(() => repeated('<text:p>a</text:p>')).toThrow('cells');
});

describe('accents', () => {
  const LINES = [
    'Televisión Cañada',
    'Potosí',
    'ÁREA;ESTACIÓN;ÑUFLO',
    "Ubicación;17°46'",
    'Andrés Ibáñez',
    'São João;Guajará',
  ];

  test.each(['windows-1252', 'cp850', 'macintosh'])(
    'in %s are told by the Spanish that they give',
    async (encoding) => {
      for (const line of LINES) {
        const { sheets, notices } = await read(iconv.encode(line, encoding));
        expect(sheets[0].rows[0].join(';')).toBe(line);
        expect(notices).toEqual(encoding === 'windows-1252' ? [] : [saying(`read as ${encoding}`)]);
      }
    },
  );

  test.each(['O’Connor', 'La Paz–El Alto', 'Canal\u00a030', '“Uno”', '¡Hola!', 'norte–sur', 'Müller'])(
    'are not seen in %s',
    async (line) => {
      expect(await rowsOf(iconv.encode(line, 'windows-1252'))).toEqual([[line]]);
    },
  );

  test('that were encoded twice are mended, and the option overrules every guess', async () => {
    const { sheets, notices } = await read('TelevisiÃ³n CaÃ±ada SÃO');
    expect([sheets[0].rows, notices]).toEqual([[['Televisión Cañada SÃO']], [saying('encoded twice')]]);
    expect(await rowsOf('CaÃ±ada', { encoding: 'utf-8' })).toEqual([['CaÃ±ada']]);
    expect(await rowsOf(iconv.encode('Cañada', 'cp850'), { encoding: 'windows-1252' })).toEqual([['Ca¤ada']]);
    await expect(rowsOf('a', { encoding: 'español' })).rejects.toThrow('must be an encoding');
  });
});

test('a zip of one table is opened, and one of several names them', async () => {
  const table = strToU8('a;b');
  expect(await rowsOf(zipSync({ 'x/a.csv': table, 'léame.txt': table, '__MACOSX/._a.csv': table }))).toEqual([
    ['a', 'b'],
  ]);
  expect((await rowsOf(zipSync({ 'a.xlsx': await workbook() }, { level: 0 })))[0][0]).toBe('Título');
  await expect(rowsOf(zipSync({ 'a.csv': table, 'b.csv': table }))).rejects.toThrow('a.csv, b.csv');
});

test.each([
  ['password', Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from('EncryptedPackage\0', 'utf16le')])],
  ['GeoPackage', 'SQLite format 3\0Ã³\xff'],
  ['PDF', '%PDF-1.7'],
  ['Word', zipSync({ 'word/document.xml': strToU8('<a/>') })],
  ['RAR', 'Rar!\x1a\x07'],
  ['image', Buffer.from('ffd8ffe0', 'hex')],
  ['Parquet', 'PAR1\x15'],
  ['no table', '<!DOCTYPE html><p>Sesión vencida'],
])('a file that cannot be read is told by name: %s', async (name, file) => {
  await expect(rowsOf(file)).rejects.toThrow(name);
});

test('exported text is guarded only where it would be a formula, and comes back as it was', async () => {
  const texts = [
    '=1+1',
    "'=1",
    '0123456017',
    '12345678901234567',
    '3/4',
    '12/2017',
    '12E3',
    '1.500',
    "'007",
    "'a",
    '584/2017',
  ];
  const table = { name: 'a', headers: texts.map(() => 'h'), rows: [texts] } as any;
  const csv = await bytesOf(writeCsv(table));
  expect(String(csv)).toContain("'=1+1;''=1;0123456017;12345678901234567;3/4;12/2017;12E3;1.500;'007;'a;584/2017");
  for (const file of [csv, await bytesOf(writeXlsx([table]))]) expect((await rowsOf(file))[1]).toEqual(texts);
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
