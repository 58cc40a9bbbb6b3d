import fs from 'node:fs';
import path from 'node:path';
import { IMPORT_KINDS } from '../../../../src/console/records/import-kinds';
import {
  ImportJob,
  type ImportReport,
  type ImportRequest,
  MAX_IMPORT_BYTES,
  runImport,
} from '../../../../src/exchange/imports/importer';
import { IMPORTERS } from '../../../../src/exchange/imports/importers';
import { isAlikeName } from '../../../../src/exchange/imports/preview/look-alikes';
import { Originals } from '../../../../src/exchange/imports/preview/spreadsheet-damage';
import { SYSTEM } from '../../../../src/platform/actor';
import { projectPath } from '../../../support/paths';
import { run } from '../../../support/processes';
import { useRegistry } from '../../../support/registry';

import { newFolder } from '../../../support/servers';
import { collection, feature, ring } from '../places/support';
import { importFile, mustImport, operator, problemsOf, saying } from './support';

const registry = useRegistry({ workers: false });
const office = (name: string) => fs.readFileSync(projectPath(`test/fixtures/office-files/${name}`));
const tried = (file: string | Buffer, more = {}) => importFile(registry, file, { isDryRun: true, ...more });
const doubtsOf = ({ notices }: ImportReport) =>
  notices.filter(({ isImplausible }) => isImplausible).map(({ column, message }) => [column, message]);
const rowNotices = ({ notices }: ImportReport) => notices.filter(({ row }) => row).map(({ message }) => message);
const valuesOf = ({ changes }: ImportReport, record: string) =>
  changes
    .find((each) => each.record === record)!
    .values!.map(({ label, before, after, cell }) => [label, before, after, cell]);

const GRANT = 'Licencia;Tipo de licencia;Canal;Fecha de otorgamiento;Área de servicio';
const grant = (number: string, day = '04/03/2024') => `${number};Digital;40;${day};Valle Ficticio`;
const baseStation = (headers: string, cells: string) => `Licencia;Estación;${headers}\nBASE-1/2018;Cerro Base;${cells}`;
const NEW_STATION = 'Licencia;Estación;Tipo de estación;Latitud;Longitud;Altura de antena (m);PER (kW)';
const repeater = (license: string, name: string) => `${license};${name};Repetidora;-17.8;-63.2;30;2`;

beforeAll(async () => {
  await mustImport(registry, office('00-base.csv'));
  const rows = [
    `0123456017;Red Menos S.R.L.;Estatal;${grant('0058')}`,
    `12345678901234567;Televisora Larga;Comercial;${grant('12/2017')}`,
    `1020304011;Canal Redondo;Comercial;${grant('ATT-DJ-RAR-TL LP 584/2017')}`,
  ];
  await mustImport(registry, [`NIT;Titular;Sector;${GRANT}`, ...rows].join('\n'));
  await mustImport(registry, [NEW_STATION, repeater('0058', '007'), repeater('0058', '9 de abril')].join('\n'));
});

describe('values', () => {
  test('of a change stand before and after, beside their cells', async () => {
    const report = await tried(baseStation('PER;Altura de antena (m);Polarización', '1500 W;45,5;H'));
    // 10 log 2 = 3.01, and 10 log 1.5 = 1.76.
    expect(valuesOf(report, 'station')).toEqual([
      ['Antenna height', '30 m', '45.5 m', '45,5'],
      ['ERP', '2 kW (3.01 dBk)', '1.5 kW (1.76 dBk)', '1500 W'],
      ['Polarization', null, 'Horizontal', 'H'],
    ]);
    expect(report.changes[0].fields!.sort()).toEqual(['antennaHeightM', 'erpDbk', 'polarization']);
    expect(doubtsOf(report)).toEqual([]);
  });

  test('of a new record have names for ids, and nothing internal', async () => {
    const report = await tried(`NIT;${GRANT}\n7000009991;${grant('N-1')}`);
    expect(valuesOf(report, 'license')).toEqual([
      ['Number', null, 'N-1', 'N-1'],
      ['Licensee', null, 'Base Ficticia', '7000009991'],
      ['Kind of licence', null, 'Digital terrestrial television broadcasting', 'Digital'],
      ['Service area', null, 'Valle Ficticio', 'Valle Ficticio'],
      ['Channel', null, '40', '40'],
      ['Date of grant', null, '2024-03-04', '04/03/2024'],
      ['Date of expiry', null, saying('2039-03-0'), undefined],
      ['Status', null, 'In force', undefined],
    ]);
  });

  test("of a map's feature stand beside its properties", async () => {
    const map = collection(feature({ NOMBRE: 'Valle Ficticio', dpto: '07' }, ring(-63.3, -17.9, -63.1, -17.7)));
    const request = { actor: SYSTEM, fileName: 'a.json', options: {}, isDryRun: true, onProgress() {} };
    const importer = IMPORTERS.find(({ kind }) => kind === 'service-areas')!;
    const report = await runImport(
      registry.runtime,
      importer,
      { ...request, bytes: Buffer.from(JSON.stringify(map)) },
      'es',
    );
    expect(valuesOf(report, 'service area')).toEqual(
      expect.arrayContaining([
        ['Departamento', null, 'Santa Cruz', '07'],
        ['Límite', expect.any(String), '4 vértices', undefined],
      ]),
    );
  });

  test('are not made past the limit, and the report counts what it leaves out', () => {
    const job = new ImportJob(registry.runtime, { isDryRun: true } as ImportRequest);
    const text = { es: 'sí', en: 'yes' };
    const values = jest.fn(() => Array(10).fill({ field: 'name', label: text, before: null, after: text }));
    for (let count = 0; count < 6000; count++) {
      job.change({ action: 'created', record: 'station', label: 'A', values });
      job.notice(text);
    }
    job.implausible(text);
    const { unlisted, changes, notices } = job.report('es');
    expect(values).toHaveBeenCalledTimes(2000);
    expect(unlisted).toEqual({ changes: 1000, values: 3000, notices: 1000, implausible: 0, columns: 0 });
    expect([changes[0].values![0].after, notices.at(-1)!.isImplausible]).toEqual(['sí', true]);
  });
});

describe('the implausible', () => {
  test.each([
    [baseStation('PER (W)', '2'), 'PER (W)', 'from 2 kW to 2 W'],
    [baseStation('PER (kW)', '180'), 'PER (kW)', '180 kW is very high'],
    [baseStation('Potencia (W);Ganancia (dBd);Pérdidas (dB)', '10;25;1'), 'Ganancia (dBd)', '25 dBd'],
    [baseStation('Altura de antena (m)', '420'), 'Altura de antena (m)', 'mast of 420 m'],
    [baseStation('Cota (m)', '30'), 'Cota (m)', 'elevation of 30 m'],
    // A tenth of a degree of latitude is 11 km.
    [baseStation('Latitud;Longitud', '-17.8825;-63.175'), 'Latitud, Longitud', 'moves 11 km'],
    [baseStation('Inicio de operaciones', '01/02/2017'), 'Inicio de operaciones', "before the licence's grant"],
    [`${NEW_STATION}\n12/2017;Alto;Principal;-17.8;-63.2;30;0.0010`, 'PER (kW)', '1 W is very little'],
    [`${NEW_STATION}\n12/2017;Lejos;Principal;-16.5;-68.1;30;2`, 'Latitud, Longitud', 'from its service area'],
    [`${NEW_STATION}\n${repeater('BASE-1/2018', 'Cero Base')}`, 'Estación', 'looks like "Cerro Base"'],
    ['Licencia;Canal;Fecha de vencimiento\nBASE-1/2018;30;05/03/2020', 'Fecha de vencimiento', 'is expired'],
    ['Licencia;Fecha de revocatoria\nBASE-1/2018;05/03/2020', 'Fecha de revocatoria', 'is revoked'],
    [office('13-grant-in-2071.csv'), 'Fecha de otorgamiento', '2071-07-19'],
    [`NIT;${GRANT}\n7000009991;${grant('ATT DJ RAR TL LP 0584/2017')}`, 'Licencia', 'LP 584/2017" only by zeros'],
    [`NIT;${GRANT}\n7000009991;${grant('A-1')}\n7000009991;${grant('A.01')}`, 'Licencia', '"A-1" only by zeros'],
    ['NIT;Titular;Sector\n70000099910;Otra;Estatal', 'NIT', 'from 7000009991 only by zeros'],
    ['NIT;Titular;Sector\n5555;BASE FICTISIA S.A.;Estatal', 'Titular', 'looks like "Base Ficticia"'],
    ['NIT;Titular\n7000009991;Radio Distinta', 'Titular', 'renamed from "Base Ficticia"'],
    ['Licencia;Titular;Canal\nBASE-1/2018;Radio Distinta;30', 'Titular', 'holder is "Base Ficticia"'],
  ])('case %# is pointed out, and stops nothing', async (file, column, words) => {
    const report = await tried(file);
    expect([report.problems, doubtsOf(report)]).toEqual([[], [[column, saying(words)]]]);
  });

  test('in a foreign station is pointed out in a real import, and not again', async () => {
    const file =
      'País;Estación;Canal;Tecnología;Latitud;Longitud;Altura (m);PER (W)\nPerú;Puno;30;Digital;-15.8;-70;420;1';
    const run = async () => doubtsOf(await mustImport(registry, file, { kind: 'foreign-stations' }));
    expect((await run()).map(([column]) => column)).toEqual(['PER (W)', 'Altura (m)']);
    expect(await run()).toEqual([]);
  });

  test("tells an operator of its own draft, and nothing of others' records", async () => {
    const [{ id }] = await registry.sql("SELECT id FROM licensees WHERE nit = '7000009991'");
    const own = await tried(baseStation('Altura de antena (m)', '420'), { actor: operator(id) });
    expect(doubtsOf(own)).toEqual([['Altura de antena (m)', saying('420 m')]]);
    expect(valuesOf(own, 'registration')).toEqual([['Antenna height', '30 m', '420 m', '420']]);
    const probe = (holder: string, number: string) =>
      tried(`NIT;Titular;${NEW_STATION}\n${holder};${repeater(number, '7')}`, { actor: operator(id) });
    expect(await probe('123456017;Red Menos', '58')).toEqual(await probe('999456017;Red Nada', '59'));
  });

  test.each([
    ['Red Uno S.R.L.', 'RED UNO', true],
    ['Repetidora 01', 'Repetidora 1', true],
    ['Repetidora 2', 'Repetidora 3', false],
    ['Cerro Grande A', 'Cerro Grande B', false],
    ['Cerro Grande II', 'Cerro Grande III', false],
    ['ATB', 'RTB', false],
  ])('%s and %s are alike: %s', (a, b, expected) => expect(isAlikeName(a, b)).toBe(expected));
});

describe('which record a row is about', () => {
  test('a NIT and a licence without their zeros are the recorded ones', async () => {
    const report = await tried(`NIT;Titular;${NEW_STATION}\n123456017;Red Menos S.R.L.;${repeater('58', '007')}`);
    expect(report.counts).toEqual({ licensee: { unchanged: 1 }, license: { unchanged: 1 }, station: { unchanged: 1 } });
    expect(rowNotices(report)).toEqual([saying('as "0123456017"'), saying('as "0058"')]);
  });

  test.each([
    ['NIT;Titular;Sector\n123456017;Otra Red;Estatal', 'NIT', 'leading zeros (0)'],
    ['NIT;Titular;Sector\n12345678901234600;Televisora Larga;Comercial', 'NIT', 'last digits (67)'],
    ['NIT;Titular;Sector\n12345678901234500;Televisora Larga;Comercial', 'NIT', 'last digits (67)'],
    ['NIT;Titular;Sector\n1020300000;Canal Redondo;Comercial', 'NIT', 'last digits (04011)'],
    [`NIT;${GRANT}\n0123456017;${grant('58', '01/02/2020')}`, 'Licencia', 'leading zeros (00)'],
    [`NIT;${GRANT}\n12345678901234567;${grant('dic-17')}`, 'Licencia', '"12/2017" turned into a date'],
    [`${NEW_STATION}\n${repeater('0058', '7')}`, 'Estación', '"007" without its leading zeros'],
    [`${NEW_STATION}\n${repeater('0058', '09-abr')}`, 'Estación', '"9 de abril" turned into a date'],
    ['Licencia;Titular;Canal\nBASE-1/2018;Canal Redondo;30', 'Titular', 'transferLicense'],
    [office('33g-no-nit-no-sector.csv'), 'Titular', 'give its NIT in a column NIT'],
    ['NIT;Titular\n5555;Nueva', 'Sector', 'option sector'],
  ])('case %# is refused with its cause', async (file, column, words) => {
    expect(problemsOf(await tried(file))).toEqual([[2, column, saying(words)]]);
  });

  test.each(['01/12/2017', '2017-12-01', '12/1/17', 'Dec-17', 'dic.-2017'])('%s may be 12/2017', (given) => {
    expect(new Originals(['12/2017', '11/2017', '12/2018']).of(given)).toEqual([{ original: '12/2017', lost: 'date' }]);
  });

  test('with no NIT, a licensee is found by its name', async () => {
    const report = await tried(`Titular;${GRANT}\nRED MENOS;${grant('N-2')}`);
    expect(valuesOf(report, 'license')).toContainEqual(['Licensee', null, 'Red Menos S.R.L.', 'RED MENOS']);
    const moved = await tried('Titular;Domicilio\nbase ficticia;Calle Dos');
    expect(valuesOf(moved, 'licensee')).toEqual([['Legal address', 'Av. Real 100', 'Calle Dos', 'Calle Dos']]);
  });

  test("the option gives a new licensee's sector, and leaves a recorded one's", async () => {
    const report = await tried('NIT;Titular\n5555;Nueva\n7000009991;Base Ficticia', { options: { sector: 'estatal' } });
    expect(report.counts).toEqual({ licensee: { created: 1, unchanged: 1 } });
    expect(valuesOf(report, 'licensee')).toContainEqual(['Sector', null, 'State', undefined]);
  });

  test('a start with no status is operating, unless it is ahead', async () => {
    const file = office('33e-start-date-no-status.csv').toString();
    expect(valuesOf(await tried(file), 'station')).toContainEqual(['Status', null, 'Operating', undefined]);
    const ahead = await tried(file.replace('01/09/2024', '01/09/2094'));
    expect(valuesOf(ahead, 'station')).toContainEqual(['Status', null, 'Authorized', undefined]);
    expect(rowNotices(ahead)).toEqual([saying('2094-09-01 is still ahead')]);
  });

  test("a foreign station's reference without its zeros makes no second one", async () => {
    const file = (reference: string) =>
      `País;Referencia;Estación;Canal;Tecnología;Latitud;Longitud;Altura (m);PER (kW)\nPerú;${reference};Juli;31;Digital;-16.2;-69.5;30;1`;
    await mustImport(registry, file('0071'), { kind: 'foreign-stations' });
    expect(problemsOf(await tried(file('71'), { kind: 'foreign-stations' }))).toEqual([
      [2, 'Referencia', saying('leading zeros')],
    ]);
  });

  test('a station that is on two sheets names the other', async () => {
    const { problems } = await tried(office('40c-sheet-per-year.xlsx'));
    expect(problems).toEqual([expect.objectContaining({ sheet: '2024', message: saying('of the sheet "Hoja1"') })]);
  });
});

test('the console offers every importer, with all its options and its limit', () => {
  const offered = Object.entries(IMPORT_KINDS).map(([kind, { options, maxMb }]) => [
    kind,
    [Object.keys(options).sort(), maxMb ? maxMb * 1e6 : MAX_IMPORT_BYTES],
  ]);
  const taken = IMPORTERS.map(({ kind, options, maxBytes = MAX_IMPORT_BYTES }) => [
    kind,
    [Object.keys(options).sort(), maxBytes],
  ]);
  expect(Object.fromEntries(offered)).toEqual(Object.fromEntries(taken));
});

test('the command prints a dry run for a reader, or as JSON', async () => {
  const file = path.join(newFolder(), 'torre.csv');
  fs.writeFileSync(file, baseStation('Altura de antena (m)', '420,0'));
  const command = (...flags: string[]) => run(['import', 'records', file, '--dry-run', ...flags], registry.env);
  const [lines, json] = [await command(), await command('--hidden', '--json')];
  expect(lines.stdout).toContain('  Antenna height: 30 m -> 420 m  [column Altura de antena (m): "420,0"]\n');
  expect(lines.stdout).toMatch(/^Column \(.*\): Altura de antena \(m\) -> /m);
  expect(lines.stdout).toMatch(/^Implausible \(.*row 2.*\): A mast of 420 m/m);
  expect(valuesOf(JSON.parse(json.stdout), 'station')).toEqual([['Antenna height', '30 m', '420 m', '420,0']]);
});
