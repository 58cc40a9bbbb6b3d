import ICAL from 'ical.js';
import { newOperator } from '../../support/filings';
import {
  actOnLicense,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  read,
  SANTA_CRUZ,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';
import { fileAndApprove, obligationOf, reportOf, scheduleOf } from '../deadlines/support';

const registry = useRegistry({ workers: false });
const grant = (grantedOn: string, given = {}) => newLicense(registry.officer, { grantedOn, ...given });
const datesOf = async (licenseId: string, kind: string) =>
  Object.values(await obligationOf(registry.officer, licenseId, kind, 'dueOn lastDayOn status'));

test('a digital licence gets four obligations, which follow a corrected grant date; other licences get none', async () => {
  const id = await grant('2025-03-10');
  expect((await read(registry.officer, 'license', id, 'obligations { kind article dueOn }')).obligations).toEqual([
    { kind: 'COVERAGE', article: 10, dueOn: '2028-03-10' },
    { kind: 'EWBS', article: 20, dueOn: '2027-03-10' },
    { kind: 'GINGA', article: 22, dueOn: '2027-03-10' },
    { kind: 'EPG', article: 23, dueOn: null },
  ]);
  await update(registry.officer, 'License', id, { grantedOn: '2024-03-10' });
  expect(await datesOf(id, 'GINGA')).toEqual(['2026-03-10', '2026-03-10', 'OVERDUE']);
  const analog = await grant('2025-03-10', { kind: 'ANALOG_BROADCASTING' });
  await newStation(registry.officer, analog, { status: 'OPERATING' });
  expect(await read(registry.officer, 'license', analog, 'obligations { id }')).toEqual({ obligations: [] });
});

test("EPG is due the day that the first station goes on air, even a Sunday, and follows that day's correction", async () => {
  const id = await grant('2025-03-10');
  const main = await newStation(registry.officer, id);
  expect(await datesOf(id, 'EPG')).toEqual([null, null, 'PENDING']);
  await update(registry.officer, 'Station', main, { status: 'OPERATING' });
  expect(await datesOf(id, 'EPG')).toEqual(['2026-06-15', '2026-06-15', 'PENDING']);
  const repeater = await newStation(registry.officer, id, {
    role: 'REPEATER',
    status: 'OPERATING',
    operationsStartedOn: '2026-06-14',
  });
  expect(await datesOf(id, 'EPG')).toEqual(['2026-06-14', '2026-06-14', 'OVERDUE']);
  for (const station of [main, repeater]) await update(registry.officer, 'Station', station, { status: 'AUTHORIZED' });
  expect(await datesOf(id, 'EPG')).toEqual([null, null, 'PENDING']);
});

test('asOf gives any day, on the field and in the filter alike, and a revocation cancels what is not fulfilled', async () => {
  const id = await grant('2024-02-29');
  await fileAndApprove(registry.officer, await reportOf(registry.officer, id, 'GINGA', '2026-04-01'));
  await actOnLicense(registry.officer, 'revoke', id, 'effectiveOn: "2026-05-01"');
  const expected = {
    '2026-03-02': ['PENDING', 'PENDING'],
    '2026-03-03': ['OVERDUE', 'OVERDUE'],
    '2026-04-01': ['OVERDUE', 'FULFILLED_LATE'],
    '2026-05-01': ['CANCELLED', 'FULFILLED_LATE'],
    '2040-01-01': ['CANCELLED', 'FULFILLED_LATE'],
  };
  for (const [asOf, statuses] of Object.entries(expected)) {
    for (const [index, kind] of ['EWBS', 'GINGA'].entries()) {
      const filter = `licenseId: ${id}, kind: ${kind}, asOf: "${asOf}", status: ${statuses[index]}`;
      const { nodes } = await registry.officer.get(
        `{ obligations(filter: { ${filter} }) { nodes { status(asOf: "${asOf}") } } }`,
      );
      expect([asOf, nodes]).toEqual([asOf, [{ status: statuses[index] }]]);
    }
  }
  await expect(obligationOf(registry.officer, id, 'EWBS', 'status(asOf: "2026-02-30")')).rejects.toThrow(
    'BAD_USER_INPUT',
  );
});

test("the calendar has 2026's decrees, and editing it moves last days both ways", async () => {
  const holidays = async () =>
    (await registry.officer.get('{ holidays(year: 2026) { fallsOn } }'))
      .map(({ fallsOn }) => fallsOn.slice(5))
      .join(' ');
  expect(await holidays()).toBe(
    '01-01 01-02 01-23 02-16 02-17 04-03 05-01 06-04 06-05 06-21 06-22 08-06 08-07 11-02 12-25',
  );
  const id = await grant('2024-10-09');
  await fileAndApprove(registry.officer, scheduleOf(id, 'EWBS', '2026-10-09'));
  const lastDays = async () => {
    const { lastDayOn, milestones } = await obligationOf(
      registry.officer,
      id,
      'EWBS',
      'lastDayOn milestones { lastDayOn }',
    );
    return [lastDayOn, milestones[0].lastDayOn];
  };
  for (const day of ['09', '12'])
    await registry.officer.get(`mutation { setHoliday(fallsOn: "2026-10-${day}", name: "Decreto") { name } }`);
  expect(await lastDays()).toEqual(['2026-10-13', '2026-10-13']);
  await registry.officer.get('mutation { removeHoliday(fallsOn: "2026-10-09") { name } }');
  expect(await lastDays()).toEqual(['2026-10-09', '2026-10-09']);
  expect(await holidays()).toContain('08-07 10-12 11-02');
  expect((await registry.officer.refusal('mutation { removeHoliday(fallsOn: "2026-10-09") { name } }')).code).toBe(
    'NOT_FOUND',
  );
});

describe('extensions', () => {
  const extendAll = (filter: string, input: string) =>
    `mutation { extendObligations(filter: { ${filter} }, input: { resolution: "RAR 9/2026", ${input} }) }`;

  test('one obligation gets a later date, and keeps the original', async () => {
    const licenseId = await grant('2024-02-29');
    const { id } = await obligationOf(registry.officer, licenseId, 'EWBS');
    const extend = (dueOn: string) =>
      `mutation { extendObligation(id: ${id}, expectedRevision: 1, input: { resolution: "RAR 1/2026", dueOn: "${dueOn}" }) {
        originalDueOn dueOn lastDayOn status extensions { resolution } } }`;
    expect((await registry.officer.refusal(extend('2026-01-01'))).message).toContain(
      'must be after the present one, 2026-02-28',
    );
    expect(await registry.officer.get(extend('2026-08-06'))).toEqual({
      originalDueOn: '2026-02-28',
      dueOn: '2026-08-06',
      lastDayOn: '2026-08-10',
      status: 'PENDING',
      extensions: [{ resolution: 'RAR 1/2026' }],
    });
    await update(registry.officer, 'License', licenseId, { grantedOn: '2024-09-01' });
    expect(await datesOf(licenseId, 'EWBS')).toEqual(['2026-09-01', '2026-09-01', 'PENDING']);
  });

  test('all that match are extended once, apart from those met in time or undated', async () => {
    const licenseeId = await newLicensee(registry.officer);
    const [first, second] = [await grant('2024-08-31', { licenseeId }), await grant('2025-01-15', { licenseeId })];
    await fileAndApprove(registry.officer, await reportOf(registry.officer, second, 'GINGA', '2026-01-01'));
    expect(await registry.officer.get(extendAll(`licenseeId: ${licenseeId}`, 'months: 6'))).toBe(5);
    expect(await registry.officer.get(extendAll(`licenseeId: ${licenseeId}`, 'months: 6'))).toBe(0);
    expect(await datesOf(first, 'GINGA')).toEqual(['2027-02-28', '2027-03-01', 'PENDING']);
    expect(await datesOf(second, 'GINGA')).toEqual(['2027-01-15', '2027-01-15', 'FULFILLED']);
    expect((await registry.officer.refusal(extendAll('', ''))).paths).toEqual(['filter', 'input']);
  });
});

test('ATT lists what is overdue or near, by last day, and totals it', async () => {
  const serviceAreaId = await newArea(registry.officer, { center: SANTA_CRUZ, coverageType: 'A', department: 'PANDO' });
  const licenseeId = await newLicensee(registry.officer);
  for (const grantedOn of ['2024-07-16', '2024-07-15', '2024-05-04'])
    await grant(grantedOn, { serviceAreaId, licenseeId });
  const page = (after: string | null) =>
    registry.officer.get(
      `query ($after: String) { obligations(filter: { department: PANDO, dueWithinDays: 30 }, first: 3, after: $after) {
        nodes { lastDayOn } pageInfo { endCursor } } }`,
      { after },
    );
  const first = await page(null);
  const nodes = [...first.nodes, ...(await page(first.pageInfo.endCursor)).nodes];
  expect(nodes.map(({ lastDayOn }) => lastDayOn)).toEqual(['2026-05-04', '2026-05-04', '2026-07-15', '2026-07-15']);

  const totals = (groupBy: string) =>
    registry.officer.get(
      `{ obligationTotals(groupBy: [${groupBy}], filter: { department: PANDO }) { kind department licensee { id } total pending overdue } }`,
    );
  expect(await totals('DEPARTMENT, LICENSEE')).toEqual([
    { kind: null, department: 'PANDO', licensee: { id: licenseeId }, total: 12, pending: 10, overdue: 2 },
  ]);
  expect((await totals('KIND')).map(({ kind, overdue }) => `${kind} ${overdue}`)).toEqual([
    'COVERAGE 0',
    'EPG 0',
    'EWBS 1',
    'GINGA 1',
  ]);
});

test("a licensee's open deadlines are an iCalendar file, in which its text stays text", async () => {
  const { licenseeId, licenseId, portal } = await newOperator(
    registry,
    { grantedOn: '2025-03-10', number: 'TV;1,Ñ' },
    { name: 'A\r\nBEGIN:VEVENT' },
  );
  await fileAndApprove(registry.officer, await reportOf(portal, licenseId, 'GINGA', '2026-01-01'));
  const route = `/licensees/${licenseeId}/deadlines.ics`;
  const response = await portal.speaking(null).fetch(route);
  expect(response.headers.get('content-type')).toBe('text/calendar; charset=utf-8');
  const events = new ICAL.Component(ICAL.parse(await response.text())).getAllSubcomponents('vevent');
  expect(
    events.map((event) => `${event.getFirstPropertyValue('dtstart')} ${event.getFirstPropertyValue('summary')}`),
  ).toEqual([
    '2027-03-10 Licencia TV;1,Ñ: Equipamiento de alerta temprana EWBS (Art. 20)',
    '2028-03-10 Licencia TV;1,Ñ: Cobertura total del área de servicio (Art. 10)',
    '2040-03-10 Licencia TV;1,Ñ: Vigencia',
  ]);
  expect((await (await newOperator(registry)).portal.fetch(route)).status).toBe(404);
});
