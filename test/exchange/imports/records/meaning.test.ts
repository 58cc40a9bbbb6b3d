// What headers, cells and rows mean, with no registry behind them.
import writeXlsxFile from 'write-excel-file/node';
import { ImportJob } from '../../../../src/exchange/imports/importer';
import { gatherRecords } from '../../../../src/exchange/imports/records/gather-records';
import { SYSTEM } from '../../../../src/platform/actor';
import { readReferenceSystem } from '../../../../src/radio/geo/datum';
import { saying } from './support';

async function read(file: string | Buffer, options = {}) {
  const request = {
    actor: SYSTEM,
    fileName: 'a.csv',
    bytes: Buffer.from(file),
    options,
    isDryRun: true,
    onProgress() {},
  };
  const job = new ImportJob(null as never, request);
  const gathered = await job.attempt({}, () => gatherRecords(job));
  const { problems, notices } = job.report('en');
  const valuesOf = (entries: Iterable<{ values: object }> = []) => [...entries].map(({ values }) => values);
  return {
    stations: valuesOf(gathered?.stations),
    licenses: valuesOf(gathered?.licenses.values()),
    licensees: valuesOf(gathered?.licensees.values()),
    problems: problems.map(({ message }) => message),
    notices: notices.map(({ message }) => message),
  };
}

/** Lines are parted by `|`. The last is a station's cells, and `#` marks the first line of its header. */
function sheet(text: string) {
  const lines = text.split('|');
  const start = Math.max(
    0,
    lines.findIndex((line) => line.startsWith('#')),
  );
  const prefixOf = (at: number) =>
    at < start ? '' : at === start ? 'Licencia;Estación;' : at === lines.length - 1 ? 'L-1;Cerro;' : ';;';
  return lines.map((line, at) => prefixOf(at) + line.replace(/^#/, '')).join('\n');
}

const near = (value: number) => expect.closeTo(value, 4);
const at = (latitude: number, longitude: number) => ({
  location: { latitude: near(latitude), longitude: near(longitude) },
});
const SITE = at(-17.7825, -63.175);
// The shifted points are gdaltransform's, with EPSG's shifts for Bolivia.
const [SHIFTED_UTM, SHIFTED] = [at(-17.785931, -63.176478), at(-18.203605, -69.551771)];

test.each<[string, object, object?]>([
  ['Potencias en kW|#PER|10', { erp: 10 }],
  ['Estaciones de más de 1 kW|#PER (W)|100', { erp: -10 }],
  ['PER en kW, potencia del transmisor en W|#PER;Potencia|10;500', { erp: 10, transmitterPower: 500 }],
  ['Potencia (kW);|Transmisor;PER|1;10', { erp: 10, transmitterPower: 1000 }],
  ['PER;Altura|kW;pies|10;100', { erp: 10, antennaHeightM: 30.48 }],
  ['Potencia;Unidad|2;kW', { transmitterPower: 2000 }],
  ['Potencia;U.|500;mW', { transmitterPower: 0.5 }],
  ['PER (MW)|0,1', { erp: 20 }],
  ['Potencia (miles de W)|2', { transmitterPower: 2000 }],
  ['PIRE (dBW)|42,15', { erp: near(10) }],
  ['Potencia (W);Eficiencia (%)|100;50', { losses: near(3.0103) }],
  ['Potencia (W);Eficiencia|100;0,5', { losses: near(3.0103) }],
  ['Pérdidas|50 %', { losses: near(3.0103) }],
  ['Ganancia (veces)|100', { antennaGain: 20 }],
  ['Ganancia (dB)|12,15', { antennaGain: 10 }, { map: 'Ganancia (dB)=Ganancia (dBi)' }],
  ['Altura (m.s.n.m.);Altura de torre|420;30', { declaredElevationM: 420, antennaHeightM: 30 }],
  ['Altura;Altura de torre|420 msnm;30', { declaredElevationM: 420, antennaHeightM: 30 }],
  ['Alturas en msnm|#Altura|420', { declaredElevationM: 420 }],
  ['Altura de antena (AMSL);Cota|450;420', { antennaHeightM: 30 }],
  ['Altura de antena sobre el suelo (m);HAAT (m)|30;200', { antennaHeightM: 30 }],
  ['Tipo de estación;Canal;Altura|-;-;ft|Principal;30;100', { antennaHeightM: 30.48 }],
  ['PER (kW);Altura|1.500;30.5', { erp: near(1.7609) }],
  ['Latitud;;;Longitud;;;Altura|17;46;57;63;10;30;9', SITE],
  ['Latitud;Min;Seg;N/S;Longitud;Min;Seg;E/O|17;46;57;S;63;10;30;O', SITE],
  ['Coordenadas;;;;;|Latitud Sur;;;Longitud Oeste;;|G;M;S;G;M;S|17;46;57;63;10;30', SITE],
  ['Coordenadas;;Altura|-17,7825;-63,175;9', SITE],
  ['Latitud;Longitud|-174657;-631030', SITE],
  ['Latitud;Longitud;Hemisferio|17,7825;63,175;S', SITE],
  ['X;Y|-63,175;-17,7825', SITE],
  ['Coordenadas UTM (PSAD-56), zona 20 Sur|#X;Y|481450;8033870', SHIFTED_UTM],
  ['Este;Norte;EPSG|481450;8033870;24880', SHIFTED_UTM],
  ['UTM PSAD56 zona 20;|Este;Norte|481450;8033870', SHIFTED_UTM],
  ['Latitud (La Canoa);Longitud|-18,2;-69,55', SHIFTED],
  ['Latitud;Longitud;Sist.|-18,2;-69,55;PSAD 56', SHIFTED],
  ['Coordenadas|18°12′ S 69°33′ O (PSAD56)', SHIFTED],
  ['Latitud;Longitud|-18,2;-69,55', SHIFTED, { datum: 'psad56' }],
  ['Latitud;Longitud;Datum|-17,7825;-63,175;SIRGAS 2000', SITE],
  ['Fecha de cese|04/03/2024', { ceasedOn: '2024-04-03' }, { dateOrder: 'mdy' }],
])('%s is read', async (text, values, options = {}) => {
  expect(await read(sheet(text), options)).toMatchObject({ problems: [], stations: [values] });
});

test.each([
  ['Potencias en kW|#PER (W)|10', 'says "w" and also "kw"'],
  ['PER (W)|(kW)|10', 'option map'],
  ['PER (W);Unidad|10;kW', 'could be in "kw" or in "w"'],
  ['PER (kW);Factor|10;1000', 'may change the meaning'],
  ['PER (hp)|10', '"(hp)" is not understood'],
  ['Altura efectiva|200', '"efectiva" is not understood'],
  ['HAAT (m)|200', 'option map'],
  ['Altura de antena (msnm)|450', 'above sea level'],
  ['Altura de antena|450 m s.n.m.', 'above sea level'],
  ['Ganancia (dB)|10', 'dBd, dBi'],
  ['Potencia|5 mw', 'mW, MW'],
  ['Potencia (W);Altura|1,000;30,5', 'option decimal'],
  ['PER (kW);Altura|1.250;30,5', 'option decimal'],
  ['Latitud;Longitud;Datum|-18,2;-69,55;Marte 2000', 'not a known datum'],
  ['Datum: NAD27|#Latitud;Longitud|-18,2;-69,55', 'not a known datum'],
  ['Datum WGS 84|#Latitud;Longitud;Datum|-18,2;-69,55;PSAD56', 'says both'],
  ['Hemisferio;Latitud;Longitud|N;-18,2;-69,55', 'contradicts its hemisphere'],
  ['Inicio de operaciones;Fecha de cese|04/03/2024;12/31/2030', '2024-03-04 or 2024-04-03'],
  ['NIT|1020304011 / 1020304044', 'more than one NIT'],
])('%s stops the import', async (text, cause) => {
  expect((await read(sheet(text))).problems[0]).toContain(cause);
});

test('a row with no datum does not pass for WGS 84 among others on PSAD56, and ídem is the one above', async () => {
  const file = (datum: string) => `Licencia;Estación;Lat;Lon;Datum\nL;A;-18,2;-69,55;PSAD56\nL;B;-18,2;-69,55;${datum}`;
  expect((await read(file(''))).problems).toContainEqual(saying('option datum'));
  expect((await read(file('ídem'))).stations).toMatchObject([SHIFTED, SHIFTED]);
});

test.each([
  ['SAD69', -18.200474, -69.550534],
  ['Campo Inchauspe', -18.199245, -69.550862],
])('%s is shifted as gdaltransform does', (name, latitude, longitude) => {
  expect({ location: readReferenceSystem(name).datum!.toWgs84({ latitude: -18.2, longitude: -69.55 }) }).toEqual(
    at(latitude, longitude),
  );
});

test.each(['ídem', 'id.', '"', 'S/D', 'N/A', '-', 'Pendiente', 'sin datos', 'por definir', '?', 'xxx'])(
  '%s is no value',
  async (word) => {
    const cell = `"${word.replace('"', '""')}"`;
    const { stations, problems } = await read(sheet(`Dirección del sitio;Altura;Fecha de cese|${cell};${cell};0`));
    expect([problems, stations]).toEqual([[], [{ licenseNumber: 'L-1', stationName: 'Cerro' }]]);
  },
);

test.each([
  'Licencia;Monto (Bs);Vencimiento\nL-1;500;05/03/2020',
  'Licencia;N° de factura;Importe;Estado\nL-1;77;500;Anulada',
  'MULTAS 2020\nLicencia;Vencimiento\nL-1;05/03/2020',
  'Licencia;Concepto;Vencimiento\nL-1;Uso de frecuencia;05/03/2020',
  'Licencia;Estación;Altura;Inspector\nL-1;Cerro;28;Ana',
])('%j changes no record without the option that it names', async (file) => {
  expect(await read(file)).toMatchObject({ licenses: [], problems: [saying('option subject')] });
  expect((await read(file, { subject: 'records' })).licenses).toHaveLength(1);
});

test('each table of a sheet is read under its own header, and the rows between them are passed over', async () => {
  const { stations, licenses, problems, notices } = await read(
    [
      'Licencia;Estación;PER (kW)\nLA PAZ\nL-1;A;10\nLicencia;Estación;PER (kW)\nL-1;B;1\nTotal de La Paz;;11\n',
      'Estación;PER (W);Licencia;Altura\nC;100;L-1;30\n',
      'Pagos\nLicencia;Monto;Vencimiento\nL-1;500;05/03/2020',
    ].join('\n'),
  );
  expect([problems, licenses]).toEqual([[], [{ licenseNumber: 'L-1' }]]);
  expect(stations).toMatchObject([{ erp: 10 }, { erp: 0 }, { stationName: 'C', erp: -10 }]);
  expect(notices).toEqual([saying('going by "Pagos"'), saying('a heading'), saying('a total')]);
});

test("a cell's format is part of its value", async () => {
  const rows = [
    ['N° RAR', 'NIT', 'Estación', 'PER', 'Pérdidas'],
    [
      { value: 58, format: '0000' },
      { value: 123456017, format: '0000000000' },
      'Cerro',
      { value: 10, format: '0 "kW"' },
      { value: 0.5, format: '0%' },
    ],
  ];
  expect(await read(await writeXlsxFile(rows as never).toBuffer())).toMatchObject({
    problems: [],
    stations: [{ licenseNumber: '0058', nit: '0123456017', erp: 10, losses: near(3.0103) }],
  });
});

test("a hidden column is left out, unless it gives another's unit", async () => {
  const [hide, cells] = [
    ' style="display:none"',
    (tag: string, texts: string[]) => texts.map((text, at) => `<${tag}${at > 2 ? hide : ''}>${text}</${tag}>`).join(''),
  ];
  const file = `<html><table><tr>${cells('th', ['Licencia', 'Estación', 'PER', 'Unidad', 'Altura'])}</tr><tr>${cells('td', ['L-1', 'Cerro', '10', 'kW', '99'])}</tr></table></html>`;
  const { stations, notices } = await read(file);
  expect([stations, notices]).toEqual([
    [{ licenseNumber: 'L-1', stationName: 'Cerro', erp: 10 }],
    [saying('option hidden')],
  ]);
});

test('drop-down lists are no licensees', async () => {
  expect((await read('Titular;Sector\nUno;Estatal\nDos;Comercial\nTres;')).licensees).toEqual([]);
});
