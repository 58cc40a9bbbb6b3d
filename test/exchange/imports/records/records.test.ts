import fs from 'node:fs';
import writeXlsxFile from 'write-excel-file/node';
import { projectPath } from '../../../support/paths';
import { useRegistry } from '../../../support/registry';
import { historyCount, importFile, mustImport, operator, problemsOf, saying } from './support';

const FLAT = fs.readFileSync(projectPath('test/fixtures/flat.csv'), 'utf8');
const registry = useRegistry({ workers: false });
const station = async (name: string) => (await registry.sql('SELECT * FROM stations WHERE name = $1', [name]))[0];

test('a dry run says what would change, and keeps nothing', async () => {
  const report = await mustImport(registry, FLAT, { isDryRun: true });
  expect(report.counts).toEqual({
    licensee: { created: 2 },
    'service area': { created: 1 },
    license: { created: 2 },
    station: { created: 3 },
  });
  expect(await registry.sql('SELECT id FROM licensees')).toEqual([]);
});

test('a flat sheet makes its records, and a second run changes nothing', async () => {
  await mustImport(registry, FLAT);
  expect(await station('Cerro Chico')).toMatchObject({
    channel: 30,
    role: 'MAIN',
    latitude: -19.6025,
    antenna_height_m: 37.5,
    erp_dbk: 10,
  });
  expect(await registry.sql('SELECT granted_on::text FROM licenses ORDER BY id')).toEqual([
    { granted_on: '2017-07-19' },
    { granted_on: '2018-02-03' },
  ]);
  const before = await historyCount(registry);
  expect((await mustImport(registry, FLAT)).changes).toEqual([]);
  expect(await historyCount(registry)).toBe(before);
});

test('the same data in other words, units and sheets is no change', async () => {
  const grant = { value: new Date('2017-07-19'), format: 'dd/mm/yyyy' };
  const sheets = {
    Stations: [
      ['LIST OF STATIONS'],
      [],
      ['Licence', 'Name', 'Latitude', null, null, 'Longitude', null, null, 'ERP', 'antenna_height_m'],
      [null, null, 'Deg', 'Min', 'Sec', 'Deg', 'Min', 'Sec'],
      ['att-1/2017', 'Cerro Chico', 19, 36, 9, 65, 45, 9, '10000 W', '37,5'],
      [],
      ['Source: ATT'],
    ],
    Notes: [['Nothing here']],
    Licences: [
      ['NUMERO', 'Tipo', 'Otorgamiento', 'NIT'],
      ['ATT-1/2017', 'TDT', grant, 1020304050],
    ],
  };
  const file = await writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data })) as any).toBuffer();
  const { counts, notices } = await mustImport(registry, file);
  expect(counts).toEqual({ licensee: { unchanged: 1 }, license: { unchanged: 1 }, station: { unchanged: 1 } });
  expect(notices.filter(({ sheet }) => sheet).map(({ sheet, row }) => [sheet, row])).toEqual([
    ['Notes', undefined],
    ['Stations', 7],
  ]);
});

test('a mapping names other headers, and an empty cell leaves its field', async () => {
  const file = 'Res.;Sitio;Tx;G;Pérdidas;Altura;Obs\nATT-1/2017;San Cristóbal;1.000;12,15;3;;nada';
  const map = 'Res.=Licencia; Sitio=Estación; Tx=Potencia (W); G=Ganancia (dBi); Obs=-';
  const { changes, notices } = await mustImport(registry, file, { options: { map } });
  expect([changes[0].fields!.sort(), notices.filter(({ sheet }) => sheet)]).toEqual([['erpDbk', 'transmitter'], []]);
  expect(await station('San Cristóbal')).toMatchObject({ erp_dbk: 7, antenna_height_m: 20 });
});

test('UTM columns are read with their zone', async () => {
  const file = 'Licencia,Estación,Tipo,Este,Norte,Altura,PER (W)\nATT-1/2017,UTM,Gap filler,500000,8009814,10,5';
  expect(problemsOf(await importFile(registry, file))).toEqual([[2, 'Zona UTM', saying('column is missing')]]);
  await mustImport(registry, file, { options: { utmZone: '20' } });
  expect(await station('UTM')).toMatchObject({ latitude: expect.closeTo(-18, 2), longitude: -63 });
});

test("every problem is listed once, at the file's own header, and nothing is written", async () => {
  const before = await historyCount(registry);
  const licence = 'Digital;31;1/2/2020;Potosí';
  const file = `NIT;Titular;Sector;Licencia;Servicio;Canal;Otorgamiento;Área;Estación;Tipo;Lat;Long;ALTURA;Pot. radiada
    5555;Uno;Mixto;N-1;${licence};A;Principal;-19.6;-65.7;30;500
    5555;Uno;;N-1;${licence};B;Repetidora;-19.6;-65.7;5000;1 kW
    6666;Dos;Estatal;N-2;${licence};C;Principal;-19.6;-65.7;30;1.500 W
    6666;Otro;Estatal;N-2;${licence};D;Repetidora;-65.7;-19.6;30;1 kW
    6666;Dos;Estatal;N-2;${licence};D;Repetidora;-19.6;-65.7;30;1 kW
    6666;Dos;Estatal;N-3;Digital;99;31/2/2020;Uyuni;E;Principal;-19.6;norte;30;1 kW
    6666;Dos;Estatal;N-2;${licence};F;Repetidora;-19.6;-65.7;30;1 kW`;
  const report = await importFile(registry, file, { options: { map: 'Pot. radiada=PER' } });
  expect(problemsOf(report).sort()).toEqual([
    [2, 'Pot. radiada', saying('has no unit')],
    [2, 'Sector', saying('is not one of')],
    [3, 'ALTURA', saying('from 1 to 1000')],
    [4, 'Pot. radiada', saying('could be 1500 or 1.5')],
    [5, 'Lat, Long', saying('swapped')],
    [5, 'Titular', saying('contradicts row 4')],
    [6, 'Estación', saying('repeats the station of row 5')],
    [7, 'Canal', saying('from 2 to 69')],
    [7, 'Long', saying('not a longitude')],
    [7, 'Otorgamiento', saying('not a date')],
    [7, 'Área', saying('no area "Uyuni"')],
  ]);
  expect(await historyCount(registry)).toBe(before);
});

test.each([
  ['Licencia,Estación,Altura\nATT-1/2017,Cerro Chico,37,5', 'more cells than the header'],
  ['Licencia,Estado\nATT-1/2017,Revocada', 'column is missing'],
  ['Licencia,NIT\nATT-1/2017,6070809010', 'transferLicense'],
  ['Licencia,Estación,PER (kW),PER (dBk)\nATT-1/2017,Cerro Chico,10,13', 'different values'],
  ['Licencia,Estación,PER (kW),Potencia (W)\nATT-1/2017,San Cristóbal,50,1000', 'power, gain and losses give 7 dBk'],
  ['Licencia;Estación;Monitoreo\nATT-1/2017;Cerro Chico;{"bre":true}', 'see bre'],
  ['Licencia,Estación,Altura\nNADA,X,20', 'no licence "NADA"'],
  ['a,b\n1,2', 'No sheet has headers'],
])('%j is refused', async (file, cause) => {
  expect((await importFile(registry, file)).problems.map(({ message }) => message)).toEqual([saying(cause)]);
});

describe("an operator's import", () => {
  const HEADER = 'Licencia;Canal;Estación;Tipo;Coordenadas;Altura;PER (kW);Estado\n';
  const file = (heightM: number) => `${HEADER}ATT-1/2017;44;Nueva;Repetidora;19.5 65.7;${heightM};0,1;En operación
    ATT-1/2017;;Cerro Chico;;;${heightM};;
    ATT-1/2017;;UTM;;;;;Cesada
    ATT-1/2017;;San Cristóbal;;;20;;`;
  const asOperator = async () => ({ actor: operator((await station('Cerro Chico')).licensee_id) });
  const drafts = () =>
    registry.sql(`SELECT kind, status, proposed_station -> 'antennaHeightM' AS height FROM registrations ORDER BY id`);

  test('writes drafts and nothing else, once, and corrects them later', async () => {
    const before = await historyCount(registry);
    await mustImport(registry, file(50), await asOperator());
    expect(await historyCount(registry)).toBe(before + 3);
    registry.clock.advance(86_400_000);
    expect((await mustImport(registry, file(50), await asOperator())).changes).toEqual([]);
    expect(await historyCount(registry)).toBe(before + 3);
    await mustImport(registry, file(60), await asOperator());
    expect(await drafts()).toEqual([
      { kind: 'NEW_STATION', status: 'DRAFT', height: 60 },
      { kind: 'STATION_CHANGE', status: 'DRAFT', height: 60 },
      { kind: 'STATION_CESSATION', status: 'DRAFT', height: 10 },
    ]);
  });

  test("cannot tell another's licence, station or NIT from one that does not exist", async () => {
    const tried = async (row: string) =>
      importFile(registry, `NIT,Licencia,Estación,Altura\n${row}`, await asOperator());
    const report = await tried('6070809010,ATT-2/2018,Cantumarca,40');
    expect(problemsOf(report)).toEqual([[2, 'Licencia', 'is not one of your licences']]);
    expect(await tried('999999,ATT-9/2018,Nada,40')).toEqual(report);
  });
});

test('parseLocation reads coordinates as an import does', async () => {
  const ask = (text: string) => registry.officer.get(`{ parseLocation(text: "${text}") { latitude longitude } }`);
  expect(await ask('17°30′ S 63°15′ O')).toEqual({ latitude: -17.5, longitude: -63.25 });
  await expect(ask('Sucre')).rejects.toThrow(/Sucre/);
});
