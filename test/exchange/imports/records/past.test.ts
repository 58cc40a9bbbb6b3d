import fs from 'node:fs';
import { findExport } from '../../../../src/exchange/exports/exports';
import { readExtended, readStanding } from '../../../../src/exchange/imports/records/past/deadline-cells';
import { readObligationKind } from '../../../../src/exchange/imports/records/past/obligation-names';
import { checkDeadlines } from '../../../../src/oversight/deadlines/daily-check';
import { findDueDigests, sendDigest } from '../../../../src/oversight/deadlines/digest';
import { findDueWithdrawals } from '../../../../src/oversight/deadlines/withdrawal-mail';
import { SYSTEM } from '../../../../src/platform/actor';
import { startMailbox } from '../../../oversight/deadlines/mailbox';
import { checkOn, flagsOf } from '../../../oversight/deadlines/support';
import { type TestRegistry, useRegistry, withRegistry } from '../../../support/registry';
import { bytesOf, historyCount, importFile, mustImport, operator, problemsOf, saying } from './support';

let mailbox: Awaited<ReturnType<typeof startMailbox>>;
const registry = useRegistry(async () => ({ workers: false, env: (mailbox = await startMailbox()).env }));
afterAll(() => mailbox.stop());

const fixture = (name: string) => fs.readFileSync(`test/fixtures/office-files/${name}`);
const lines = (...rows: string[]) => rows.join('\n');
const HEADER =
  'NIT;Titular;Sector;Contactos;Licencia;Tipo de licencia;Canal;Fecha de otorgamiento;Área de servicio;Centro del área;Tipo de cobertura';
const CONTACTS = '"[{""name"":""Ficticia"",""email"":""a@example.org""}]"';
let channel = 35;
/** Granted on Monday 2018-03-05, so EWBS and Ginga are due on 2020-03-05, and coverage on 2021-03-05. */
const rowOf = (number: string) =>
  `555001;Pasada;Comercial;${CONTACTS};${number};Digital;${channel++};05/03/2018;Valle Pasado;-17.78, -63.18;B`;
const idOf = async (number: string) => (await registry.sql(`SELECT id FROM licenses WHERE number = '${number}'`))[0].id;
const messagesOf = ({ notices }: { notices: { message: string }[] }) => notices.map(({ message }) => message);

async function termsOf(number: string) {
  const { nodes } = await registry.officer.get(
    `{ obligations(filter: { licenseId: ${await idOf(number)} }) { nodes { kind status dueOn fulfilledOn extensions { resolution } } } }`,
  );
  return Object.fromEntries(
    nodes.map(({ kind, status, dueOn, fulfilledOn, extensions }) => [
      kind,
      [status, dueOn, fulfilledOn, ...extensions.map(({ resolution }) => resolution)].filter(Boolean).join(' '),
    ]),
  );
}

async function importTwice(file: string | Buffer) {
  const report = await mustImport(registry, file);
  const count = await historyCount(registry);
  expect((await mustImport(registry, file)).changes).toEqual([]);
  expect(await historyCount(registry)).toBe(count);
  return report;
}

beforeAll(() => mustImport(registry, fixture('00-base.csv')));

describe('cells', () => {
  test.each([
    ['Cumplido el 10/02/2021', { state: 'MET', metOn: '2021-02-10' }],
    ['Sí (10 de febrero de 2021)', { state: 'MET', metOn: '2021-02-10' }],
    ['Cumplido fuera de plazo', { state: 'MET' }],
    ['No cumplido', { state: 'UNMET' }],
    ['Pendiente 10/02/2021', { state: 'UNMET' }],
    ['Previsto 10/02/2021', { state: 'UNKNOWN' }],
  ])('%s', (cell, standing) => expect(readStanding(cell)).toEqual(standing));

  test("a resolution's own date is not the new deadline, and months are no date", () => {
    expect(readExtended('RAR 12/2020 del 03/02/2020')).toEqual({
      dueOns: [],
      resolution: 'RAR 12/2020 del 03/02/2020',
    });
    expect(readExtended('RAR 12/2020 hasta el 05/03/2021')).toEqual({
      dueOns: ['2021-03-05'],
      resolution: 'RAR 12/2020',
    });
    expect(() => readExtended('6 meses')).toThrow('does not give the new date');
  });

  test('an obligation is named by a label, a synonym or an article, and a part of one is refused', () => {
    const names = ['Alerta temprana', 'Art. 22', 23, 'one seg', 'Cobertura 100 %', 'Implementación del EWBS (Art. 20)'];
    expect(names.map(readObligationKind)).toEqual(['EWBS', 'GINGA', 'EPG', 'ONE_SEG', 'COVERAGE', 'EWBS']);
    for (const name of ['Cronograma EWBS', 'Cobertura 50%', 'EWBS y Ginga', 'EWBS (Art. 22)', 'Pago'])
      expect(() => readObligationKind(name)).toThrow(name);
  });
});

describe('deadlines', () => {
  test('02a: a sheet of deadlines records a late fulfilment, and leaves the licence alone', async () => {
    const { changes } = await importTwice(fixture('02a-deadline-sheet.csv'));
    expect(changes[0].values).toContainEqual(
      expect.objectContaining({ before: null, after: '2021-02-10', cell: '10/02/2021' }),
    );
    expect((await termsOf('BASE-1/2018')).EWBS).toBe('FULFILLED_LATE 2020-03-05 2021-02-10');
    expect(await registry.sql('SELECT expires_on::text FROM licenses')).toEqual([{ expires_on: '2033-03-05' }]);
    expect(await registry.sql(`SELECT reason FROM history WHERE record_type = 'OBLIGATION' AND revision > 1`)).toEqual([
      { reason: 'Importación de a.csv' },
    ]);
  });

  test('14-seed: EWBS is recorded as met', async () => {
    await mustImport(registry, fixture('14-seed.csv'));
    expect((await termsOf('ATT-DJ-RAR-TL LP 101/2018')).EWBS).toBe('FULFILLED_LATE 2020-03-05 2021-02-10');
  });

  test('columns beside a licence extend first, and give no date to what has none', async () => {
    const report = await importTwice(
      lines(
        `${HEADER};EWBS cumplido el;Prórroga EWBS;Resolución de prórroga EWBS;Ginga;EPG;Fecha de cumplimiento cobertura;One-Seg`,
        `${rowOf('P-1')};10/02/2021;05/03/2021;RAR 7/2020;01/02/2020;Cumplido;01/03/2021;No`,
      ),
    );
    expect(await termsOf('P-1')).toEqual({
      COVERAGE: 'FULFILLED 2021-03-05 2021-03-01',
      EWBS: 'FULFILLED 2021-03-05 2021-02-10 RAR 7/2020',
      GINGA: 'FULFILLED 2020-03-05 2020-02-01',
      EPG: 'PENDING',
    });
    expect(messagesOf(report)).toContainEqual(saying('Put the date in "Fecha de cumplimiento EPG"'));
    expect(report.missedDeadlineCount).toBe(0);
  });

  test('their own sheet takes several extensions in any order, and One-Seg', async () => {
    await mustImport(registry, lines(HEADER, rowOf('P-2')));
    await importTwice(
      lines(
        'Licencia;Obligación;Vencimiento;Nuevo plazo;Resolución;Cumplida el',
        'P-2;Interactividad;;07/03/2022;R 2;',
        'P-2;Art. 22;05/03/2020;05/03/2021;R 1;',
        'P-2;Señal móvil;03/06/2019;;;02/05/2019',
      ),
    );
    expect(await termsOf('P-2')).toMatchObject({
      GINGA: 'OVERDUE 2022-03-07 R 1 R 2',
      ONE_SEG: 'FULFILLED 2019-06-03 2019-05-02',
    });
  });

  test.each([
    ['Obligación;Vencimiento;Cumplida el', 'P-2;EWBS;05/03/2021;10/02/2021', /2021-03-05.*2020-03-05.*"Nuevo plazo"/],
    ['Obligación;Cumplida el', 'P-1;EWBS;11/02/2021', /already recorded as fulfilled on 2021-02-10/],
    ['Obligación;Estado;Cumplida el', 'P-2;EWBS;Pendiente;11/02/2021', /says that it was not met/],
    ['Obligación;Cumplida el', 'P-2;EWBS;11/02/2017', /before the grant/],
    ['Obligación;Cumplida el', 'P-9;EWBS;11/02/2021', /no licence "P-9"/],
    ['Vencimiento;Cumplida el', 'P-2;05/03/2020;11/02/2021', /column is missing/],
    ['EWBS', 'P-2;05/03/2020', /or just its due date/],
    ['Prórroga EWBS', 'P-2;RAR 5/2020', /put it in "Nuevo plazo EWBS"/],
  ])('%s: %s is a problem', async (header, row, message) => {
    const { problems } = await importFile(registry, lines(`Licencia;${header}`, row));
    expect(problems.map((each) => each.message)).toEqual([expect.stringMatching(message)]);
  });

  test('nothing is undone, and a harmless difference of dates is pointed out', async () => {
    const report = await mustImport(
      registry,
      lines('Licencia;Obligación;Estado;Vencimiento', 'P-1;EWBS;Pendiente;01/01/2020'),
    );
    expect(report.changes).toEqual([]);
    expect(messagesOf(report)).toEqual(
      expect.arrayContaining([saying('takes no fulfilment back'), saying('2020-01-01')]),
    );
  });
});

const MULTIPLEX = lines(
  'Licencia;Modelo;Servicio;Formato;Tasa de bits (kbit/s);Capa',
  'BASE-1/2018;4;Uno;HD;8125;B',
  'BASE-1/2018;;Dos;SD;3 Mbit/s;B',
  'BASE-1/2018;;Móvil;One-Seg;416;A',
);
const MEASUREMENTS = lines(
  'Licencia;Estación;Fecha;Hora;Latitud;Longitud;Campo (mV/m);MER (dB);BER;Resolución;Altura de antena (m)',
  'BASE-1/2018;Cerro Base;10/02/2021;22:30;-17.7;-63.1;10;28.5;2e-7;1920x1080;10',
  'BASE-1/2018;;11/02/2021 2:05 pm;;-17.7;-63.1;61.125 dBµV/m;;;;10',
);

test('a multiplex is a row for each service', async () => {
  await importTwice(MULTIPLEX);
  const [{ planning_model, services }] = await registry.sql('SELECT * FROM multiplexes');
  expect([
    planning_model,
    ...services.map(({ name, format, bitRateMbps, layer }) => `${name} ${format} ${bitRateMbps} ${layer}`),
  ]).toEqual([4, 'Uno HD 8.125 B', 'Dos SD 3 B', 'Móvil ONE_SEG 0.416 A']);
  expect(problemsOf(await importFile(registry, MULTIPLEX.replace('3 Mbit/s', '300 Mbit/s')))).toEqual([
    [3, 'Tasa de bits (kbit/s)', saying('100')],
  ]);
  const shorter = await mustImport(registry, MULTIPLEX.replace(/\n.*$/, ''), { isDryRun: true });
  expect(messagesOf(shorter)).toContainEqual(saying('"Móvil" leaves the multiplex'));
});

test("measurements are in Bolivia's time, and move no station", async () => {
  expect(Object.keys((await importTwice(MEASUREMENTS)).counts)).toEqual(['measurement']);
  const rows = await registry.sql('SELECT to_jsonb(m) AS row, measured_at FROM measurements m ORDER BY id');
  expect(rows.map(({ measured_at }) => measured_at.toISOString())).toEqual([
    '2021-02-11T02:30:00.000Z',
    '2021-02-11T18:05:00.000Z',
  ]);
  // 10 mV/m is 10,000 µV/m.
  expect(Object.values(rows[0].row)).toEqual(
    expect.arrayContaining([80, 28.5, 2e-7, { widthPx: 1920, heightPx: 1080 }]),
  );
  expect(problemsOf(await importFile(registry, MEASUREMENTS.replace('28.5', '29.5')))).toEqual([
    [2, 'Fecha', saying('void it first')],
  ]);
});

test("readings at two heights are two measurements, and a plain antenna height is not the receiver's", async () => {
  await importTwice(
    lines(
      'Licencia;Fecha;Hora;Latitud;Longitud;Campo (dBµV/m);Altura de la antena receptora (m)',
      'BASE-1/2018;12/02/2021;10:00;-17.7;-63.1;60;3',
      'BASE-1/2018;12/02/2021;10:00;-17.7;-63.1;66;9',
    ),
  );
  const rows = await registry.sql('SELECT receiver_height_m FROM measurements ORDER BY id');
  expect(rows.map(({ receiver_height_m }) => receiver_height_m)).toEqual([null, null, 3, 9]);
});

test("an operator's import of the past changes nothing, and says so", async () => {
  for (const file of [MULTIPLEX.replace('Uno', 'Tres'), 'Licencia;Ginga\nBASE-1/2018;01/01/2020']) {
    const report = await mustImport(registry, file, { actor: operator(1), options: { holdFlags: 'true' } });
    expect([report.changes, messagesOf(report)]).toEqual([
      [],
      expect.arrayContaining([saying('only ATT imports them')]),
    ]);
  }
});

test('the exports import back unchanged, and into an empty registry', async () => {
  const exportOf = ({ runtime: { manager, today } }: TestRegistry, name: string) =>
    bytesOf(findExport(name).write({ manager, today, actor: SYSTEM }, {}));
  const names = ['deadlines', 'multiplexes', 'measurements'];
  for (const name of [...names.flatMap((each) => [`${each}.csv`, `${each}.xlsx`]), 'template.xlsx']) {
    const { changes, notices } = await mustImport(registry, await exportOf(registry, name));
    expect([name, changes, notices.filter(({ isImplausible }) => isImplausible)]).toEqual([name, [], []]);
  }
  await withRegistry({ workers: false }, async (empty) => {
    const sorted = async (from: TestRegistry, name: string) =>
      (await exportOf(from, `${name}.csv`)).toString().split('\n').sort();
    for (const name of ['records', ...names]) await mustImport(empty, await exportOf(registry, `${name}.xlsx`));
    for (const name of names) expect(await sorted(empty, name)).toEqual(await sorted(registry, name));
  });
});

describe('holds', () => {
  const change = (mutation: string, args: string) =>
    registry.officer.get(`mutation { ${mutation}(${args}, reason: "Revisado") }`);
  async function mailed() {
    for (const job of await findDueDigests(registry.runtime)) await sendDigest(registry.runtime, job);
    return mailbox.mails
      .splice(0)
      .map(({ text }) => text)
      .join();
  }

  test('a dry run counts what the check then flags', async () => {
    const file = lines(`${HEADER};Ginga`, `${rowOf('H-1')};01/02/2020`);
    const report = await mustImport(registry, file, { isDryRun: true });
    expect([report.missedDeadlineCount, messagesOf(report)]).toEqual([
      2,
      expect.arrayContaining([saying('holdFlags')]),
    ]);
    await mustImport(registry, file);
    await checkDeadlines(registry.runtime);
    expect(await flagsOf(registry.officer, await idOf('H-1'))).toEqual([
      'EWBS 2020-03-05 stands',
      'COVERAGE 2021-03-05 stands',
    ]);
  });

  test('mail that was queued waits for the release, however long, and so does a withdrawal', async () => {
    const ids = `licenseIds: [${await idOf('H-1')}]`;
    expect(await change('holdFlags', ids)).toBe(1);
    const text = await mailed();
    expect([text.includes('P-2'), text.includes('H-1'), await findDueDigests(registry.runtime)]).toEqual([
      true,
      false,
      [],
    ]);
    registry.clock.set(new Date(registry.clock.now().getTime() + 10 * 86_400_000).toISOString());
    await change('releaseFlags', ids);
    expect(await mailed()).toContain('H-1');

    await mustImport(registry, 'Licencia;EWBS\nH-1;01/02/2020', { options: { holdFlags: 'true' } });
    expect(await findDueWithdrawals(registry.runtime)).toEqual([]);
    await change('releaseFlags', ids);
    expect(await findDueWithdrawals(registry.runtime)).toHaveLength(1);
  });

  test('a hold beats racing checks, hides nothing, and its release flags only what is still missed', async () => {
    let isDone = false;
    const importing = mustImport(registry, lines(HEADER, rowOf('H-2')), { options: { holdFlags: 'true' } }).finally(
      () => (isDone = true),
    );
    while (!isDone) await checkDeadlines(registry.runtime);
    const [report, id] = [await importing, await idOf('H-2')];
    await checkDeadlines(registry.runtime);
    expect([report.missedDeadlineCount, await flagsOf(registry.officer, id)]).toEqual([0, []]);
    expect(messagesOf(report)).toContainEqual(expect.stringMatching(/flags are held.*: 3/));
    expect((await termsOf('H-2')).EWBS).toBe('OVERDUE 2020-03-05');
    expect(
      (await registry.officer.get('{ licenses(filter: { hasFlagsHeld: true }) { nodes { number flagHoldReason } } }'))
        .nodes,
    ).toEqual([{ number: 'H-2', flagHoldReason: 'Importación de a.csv' }]);

    await mustImport(registry, 'Licencia;EWBS;Ginga\nH-2;01/02/2020;01/02/2020');
    expect(await change('releaseFlags', 'isForAll: true')).toBe(1);
    await checkDeadlines(registry.runtime);
    expect(await flagsOf(registry.officer, id)).toEqual(['COVERAGE 2021-03-05 stands']);
  });

  test('reminders are held too', async () => {
    await change('holdFlags', `licenseIds: [${await idOf('H-2')}]`);
    const numbers = (await checkOn(registry, '2033-03-04')).map(({ licenseNumber }) => licenseNumber);
    expect([numbers.includes('H-1'), numbers.includes('H-2')]).toEqual([true, false]);
  });
});
