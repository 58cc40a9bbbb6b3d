// The cases of docs/deadlines.md in which a licence is old, or a mistake is put right. Today is 2026-06-15.
import { newOperator, stepOf, submit } from '../../support/filings';
import { actOnLicense, newLicense, newStation, read, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { correctObligation, extend, fileAndApprove, obligationOf, reportOf, scheduleOf } from '../deadlines/support';

const registry = useRegistry({ workers: false });
beforeEach(() => registry.clock.set('2026-06-15T14:00:00Z'));

const ewbs = (licenseId: string, selection: string) => obligationOf(registry.officer, licenseId, 'EWBS', selection);
const approve = (id: string, more = '') => registry.officer.get(stepOf('approve', id, more));
const objectionsTo = async (id: string) => (await registry.officer.refusal(stepOf('approve', id))).problems;

async function totalsOn(asOf: string, licenseId: string) {
  const filter = `{ licenseId: ${licenseId}, asOf: "${asOf}" }`;
  return (
    await registry.officer.get(
      `{ obligationTotals(groupBy: [], filter: ${filter}) { total pending overdue cancelled } }`,
    )
  )[0];
}

test('terms end with the licence, and a renewal brings them back', async () => {
  const id = await newLicense(registry.officer, { grantedOn: '2020-01-10', expiresOn: '2021-01-10' });
  expect(await totalsOn('2020-01-09', id)).toMatchObject({ total: 0 });
  expect(await totalsOn('2021-01-10', id)).toMatchObject({ pending: 4 });
  expect(await totalsOn('2026-06-15', id)).toMatchObject({ cancelled: 4 });
  expect(await ewbs(id, 'cancelledOn status(asOf: "2020-01-09")')).toEqual({
    cancelledOn: '2021-01-11',
    status: 'NOT_STARTED',
  });
  await actOnLicense(registry.officer, 'renew', id);
  expect(await totalsOn('2026-06-15', id)).toMatchObject({ overdue: 3, pending: 1 });
  expect(await ewbs(id, 'cancelledOn')).toEqual({ cancelledOn: null });
});

test('a licence revoked in 2026 was still overdue in 2025; annulling that brings back only what it cancelled', async () => {
  const { officer } = registry;
  registry.clock.set('2023-01-10T14:00:00Z');
  const id = await newLicense(registry.officer, { grantedOn: '2022-03-10' });
  await fileAndApprove(registry.officer, scheduleOf(id, 'EWBS', '2023-06-01'));
  await fileAndApprove(registry.officer, scheduleOf(id, 'EWBS', '2023-09-01'));
  registry.clock.set('2026-06-15T14:00:00Z');
  await actOnLicense(officer, 'revoke', id, 'effectiveOn: "2026-02-02"');
  expect(await totalsOn('2025-06-01', id)).toMatchObject({ overdue: 3 });
  expect(await totalsOn('2026-02-02', id)).toMatchObject({ cancelled: 4 });
  await officer.get(`mutation { annulRevocation(id: ${id}, expectedRevision: 2, reason: "Appeal") { id } }`);
  expect(await ewbs(id, 'status milestones { status cancelledOn }')).toEqual({
    status: 'OVERDUE',
    milestones: [
      { status: 'CANCELLED', cancelledOn: '2023-01-10' },
      { status: 'OVERDUE', cancelledOn: null },
    ],
  });
});

test('the programme guide is due on the later of the grant and the first day on air', async () => {
  const id = await newLicense(registry.officer, { grantedOn: '2018-03-01' });
  await newStation(registry.officer, id, { status: 'OPERATING', operationsStartedOn: '2017-05-01' });
  expect(await obligationOf(registry.officer, id, 'EPG', 'dueOn')).toEqual({ dueOn: '2018-03-01' });
  await update(registry.officer, 'License', id, { grantedOn: '2017-03-01' });
  expect(await obligationOf(registry.officer, id, 'EPG', 'dueOn')).toEqual({ dueOn: '2017-05-01' });
});

test('meeting an obligation gives no date to an earlier milestone that was never reported; annulling reopens it', async () => {
  const { officer } = registry;
  const id = await newLicense(officer);
  await fileAndApprove(officer, scheduleOf(id, 'EWBS', '2026-02-02', '2026-03-02', '2026-12-01'));
  const [first] = (await ewbs(id, 'milestones { id }')).milestones;
  await fileAndApprove(officer, await reportOf(officer, id, 'EWBS', '2026-02-01', first.id));
  const milestones = async () => (await ewbs(id, 'milestones { status fulfilledOn }')).milestones.map(Object.values);

  await correctObligation(officer, 'recordFulfillment', id, 'EWBS', 'fulfilledOn: "2026-06-01"');
  expect(await milestones()).toEqual([
    ['FULFILLED', '2026-02-01'],
    ['CANCELLED', null],
    ['FULFILLED', '2026-06-01'],
  ]);
  expect((await correctObligation(officer, 'annulFulfillment', id, 'EWBS')).status).toBe('PENDING');
  expect(await milestones()).toEqual([
    ['FULFILLED', '2026-02-01'],
    ['OVERDUE', null],
    ['PENDING', null],
  ]);
});

test('a correction that has nothing to correct, or an impossible date, is refused by its field', async () => {
  const { officer } = registry;
  const id = await newLicense(officer);
  const correct = (mutation: string, more = '') => correctObligation(officer, mutation, id, 'EWBS', more);
  await expect(correct('annulFulfillment')).rejects.toThrow('obligationId: it is not recorded as fulfilled');
  await expect(correct('annulExtension')).rejects.toThrow('obligationId: it has no extension');
  await expect(correct('recordFulfillment', 'fulfilledOn: "2026-06-16"')).rejects.toThrow(
    'fulfilledOn: cannot be after today',
  );
  await expect(correct('recordFulfillment', 'fulfilledOn: "2025-03-09"')).rejects.toThrow(
    'fulfilledOn: cannot be before the grant',
  );
  await correct('recordFulfillment', 'fulfilledOn: "2025-03-10"');
  await expect(correct('recordFulfillment', 'fulfilledOn: "2025-03-11"')).rejects.toThrow(
    'annul that fulfilment first',
  );
});

test('extensions are taken back one at a time, latest first', async () => {
  const id = await newLicense(registry.officer, { grantedOn: '2024-01-15' });
  for (const dueOn of ['2026-05-15', '2026-09-15']) await extend(registry.officer, id, 'EWBS', dueOn);
  const annul = () => correctObligation(registry.officer, 'annulExtension', id, 'EWBS');
  expect([await annul(), await annul()]).toEqual([
    { status: 'OVERDUE', dueOn: '2026-05-15' },
    { status: 'OVERDUE', dueOn: '2026-01-15' },
  ]);
});

describe('a schedule for an overdue obligation', () => {
  const overdue = () => newOperator(registry, { grantedOn: '2024-01-15' });

  test('with past dates counts only once approved, with a justification', async () => {
    const { licenseId, portal } = await overdue();
    const id = await submit(portal, scheduleOf(licenseId, 'EWBS', '2025-12-01'));
    expect(await ewbs(licenseId, 'isScheduleFiled')).toEqual({ isScheduleFiled: false });
    expect(await objectionsTo(id)).toMatchObject([{ article: 20 }]);
    await approve(id, 'justification: "It was filed on paper in time"');
    expect(await ewbs(licenseId, 'isScheduleFiled')).toEqual({ isScheduleFiled: true });
  });

  test('with future dates is a catch-up, which leaves the due date and the miss', async () => {
    const { licenseId, portal } = await overdue();
    await expect(submit(portal, scheduleOf(licenseId, 'EWBS', '2026-06-14'))).rejects.toThrow(
      'must end on 2026-06-15 or later',
    );
    const id = await submit(portal, scheduleOf(licenseId, 'EWBS', '2026-06-16'));
    registry.clock.set('2026-06-17T14:00:00Z');
    await approve(id);
    expect(await ewbs(licenseId, 'dueOn status milestones { status }')).toEqual({
      dueOn: '2026-01-15',
      status: 'OVERDUE',
      milestones: [{ status: 'OVERDUE' }],
    });
  });

  test('counts while pending once an extension puts it in time', async () => {
    const { licenseId, portal } = await overdue();
    await submit(portal, scheduleOf(licenseId, 'EWBS', '2026-09-01'));
    await extend(registry.officer, licenseId, 'EWBS', '2026-12-01');
    expect(await ewbs(licenseId, 'isScheduleFiled')).toEqual({ isScheduleFiled: true });
  });
});

describe('a filing that moves a due date needs a justification, and leaves the original', () => {
  const DATES = 'originalDueOn dueOn status';

  test('a later start of operations', async () => {
    const { licenseId, portal } = await newOperator(registry, { channel: 44 });
    const stationId = await newStation(registry.officer, licenseId, {
      status: 'OPERATING',
      operationsStartedOn: '2025-06-02',
    });
    const id = await submit(portal, { change: { stationId, changes: { operationsStartedOn: '2026-06-15' } } });
    expect(await objectionsTo(id)).toMatchObject([
      { article: 23, message: expect.stringContaining('2025-06-02 would move to 2026-06-15') },
    ]);
    await approve(id, 'justification: "The first date was a test signal"');
    const epg = () => obligationOf(registry.officer, licenseId, 'EPG', DATES);
    expect(await epg()).toEqual({ originalDueOn: '2025-06-02', dueOn: '2026-06-15', status: 'PENDING' });
    await update(registry.officer, 'Station', stationId, { operationsStartedOn: '2025-07-01' });
    expect(await epg()).toEqual({ originalDueOn: '2025-07-01', dueOn: '2025-07-01', status: 'OVERDUE' });
  });

  test('a new One-Seg schedule, and withdrawing the missed one does not clear it', async () => {
    const { licenseId, licenseeId, portal } = await newOperator(registry);
    const first = await submit(portal, scheduleOf(licenseId, 'ONE_SEG', '2026-07-01'));
    registry.clock.set('2026-07-02T14:00:00Z');
    const later = registry.as('operator', licenseeId);
    await later.get(stepOf('withdraw', first));
    const id = await submit(later, scheduleOf(licenseId, 'ONE_SEG', '2027-07-01'));
    const oneSeg = () => obligationOf(later, licenseId, 'ONE_SEG', DATES);
    expect(await oneSeg()).toEqual({ originalDueOn: '2026-07-01', dueOn: '2026-07-01', status: 'OVERDUE' });
    expect(await objectionsTo(id)).toMatchObject([{ article: 21 }]);
    await approve(id, 'justification: "Held at customs"');
    expect(await oneSeg()).toEqual({ originalDueOn: '2026-07-01', dueOn: '2027-07-01', status: 'PENDING' });
  });
});

test("2025's decreed holidays reach a registry that already holds the year, but for a day that was edited", async () => {
  const id = await newLicense(registry.officer, { grantedOn: '2023-11-03' });
  expect(await ewbs(id, 'lastDayOn')).toEqual({ lastDayOn: '2025-11-04' });
  // As the first release held them: without 7 August and 3 November, and with 26 December set and removed again.
  await registry.sql(`SET session_replication_role = replica; DELETE FROM holidays WHERE falls_on IN ('2025-08-07', '2025-11-03');
    UPDATE holidays SET is_observed = false WHERE falls_on = '2025-12-26';
    UPDATE obligations SET last_day_on = due_on WHERE due_on = '2025-11-03'`);
  await registry.addApi();
  const days = (await registry.officer.get('{ holidays(year: 2025) { fallsOn } }')).map(({ fallsOn }) => fallsOn);
  expect(['2025-08-07', '2025-11-03', '2025-12-26'].map((day) => days.includes(day))).toEqual([true, true, false]);
  expect(await ewbs(id, 'lastDayOn')).toEqual({ lastDayOn: '2025-11-04' });
});

test('an obligation met with no schedule does not turn compliant when its licence ends', async () => {
  const id = await newLicense(registry.officer);
  await correctObligation(registry.officer, 'recordFulfillment', id, 'EWBS', 'fulfilledOn: "2026-06-01"');
  await actOnLicense(registry.officer, 'revoke', id);
  const { compliance } = await read(registry.officer, 'license', id, 'compliance { articles { verdict } }');
  expect([20, 22].map((article) => compliance.articles[article - 1].verdict)).toEqual(['WARNING', 'NOT_APPLICABLE']);
  const missing = await registry.officer.get(
    `{ obligations(filter: { licenseId: ${id}, isScheduleMissing: true }) { nodes { kind } } }`,
  );
  expect(missing.nodes).toEqual([{ kind: 'EWBS' }]);
});
