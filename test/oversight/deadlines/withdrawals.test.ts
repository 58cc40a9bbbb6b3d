import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { findMisses } from '../../../src/oversight/deadlines/watched-deadlines';
import { newOperator, stepOf, submit } from '../../support/filings';
import { actOnLicense, newArea, newLicense, newStation, read, SANTA_CRUZ, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import {
  checkOn,
  correctObligation,
  extend,
  fileAndApprove,
  flagsOf,
  obligationOf,
  reportOf,
  scheduleOf,
} from './support';

const registry = useRegistry({ workers: false });
beforeEach(() => registry.clock.set('2026-06-15T14:00:00Z'));

const check = () => checkDeadlines(registry.runtime);
const flags = (licenseId: string) => flagsOf(registry.officer, licenseId);

/** Its EWBS and Ginga fell due on Wednesday 2026-06-10. */
async function flaggedLicense(given = {}) {
  const licenseId = await newLicense(registry.officer, { grantedOn: '2024-06-10', ...given });
  await check();
  return licenseId;
}

describe("an obligation's flag", () => {
  const timely = 'fulfilledOn: "2026-06-10"';
  test.each<[string, string | null, (id: string) => Promise<unknown>]>([
    ['an extension', 'DUE_DATE_CHANGED', (id) => extend(registry.officer, id, 'EWBS', '2026-12-01')],
    [
      'a corrected grant',
      'DUE_DATE_CHANGED',
      (id) => update(registry.officer, 'License', id, { grantedOn: '2025-01-10' }),
    ],
    [
      'a timely fulfilment',
      'MET_IN_TIME',
      (id) => correctObligation(registry.officer, 'recordFulfillment', id, 'EWBS', timely),
    ],
    [
      'a late one',
      null,
      (id) => correctObligation(registry.officer, 'recordFulfillment', id, 'EWBS', 'fulfilledOn: "2026-06-11"'),
    ],
    ['voiding', 'VOIDED', (id) => actOnLicense(registry.officer, 'void', id)],
    [
      'a revocation on the last day',
      'NO_LONGER_BINDING',
      (id) => actOnLicense(registry.officer, 'revoke', id, 'effectiveOn: "2026-06-10"'),
    ],
    ['a later revocation', null, (id) => actOnLicense(registry.officer, 'revoke', id, 'effectiveOn: "2026-06-11"')],
  ])('after %s has the cause %s, at once and after the next check', async (_change, cause, change) => {
    const licenseId = await flaggedLicense();
    await change(licenseId);
    const expected = [`EWBS 2026-06-10 ${cause ?? 'stands'}`];
    const ewbs = async () => (await flags(licenseId)).filter((flag) => flag.startsWith('EWBS'));
    expect(await ewbs()).toEqual(expected);
    await check();
    expect(await ewbs()).toEqual(expected);
  });

  test('says why it was withdrawn, tells the feed, and comes anew if the miss does', async () => {
    const { licenseId, portal } = await newOperator(registry, { grantedOn: '2024-06-10' });
    await check();
    await correctObligation(registry.officer, 'recordFulfillment', licenseId, 'EWBS', timely);
    const { nodes } = await portal.get(`{
      deadlineNotices(filter: { isStanding: false }) { nodes { id withdrawnAt withdrawalReason obligation { flaggedAt } } }
    }`);
    expect(nodes).toMatchObject([
      {
        withdrawnAt: '2026-06-15T14:00:00.000Z',
        withdrawalReason: expect.stringMatching(/(dentro del plazo|in time)\. \w+: Resolution 2$/),
        obligation: { flaggedAt: null },
      },
    ]);
    const told = await portal.get(
      '{ events(filter: { types: [OBLIGATION_MISSED, FLAG_WITHDRAWN] }) { nodes { data } } }',
    );
    expect(told.nodes.filter(({ data }) => data.kind === 'EWBS')).toMatchObject([
      { data: { noticeId: nodes[0].id } },
      { data: { noticeId: nodes[0].id, cause: 'MET_IN_TIME' } },
    ]);
    await correctObligation(registry.officer, 'annulFulfillment', licenseId, 'EWBS');
    await check();
    expect(await flags(licenseId)).toEqual([
      'EWBS 2026-06-10 MET_IN_TIME',
      'GINGA 2026-06-10 stands',
      'EWBS 2026-06-10 stands',
    ]);
  });

  test('is withdrawn by a holiday on its last day, and the next day is flagged instead', async () => {
    const licenseId = await flaggedLicense({ grantedOn: '2024-06-12' });
    await registry.as('admin').get('mutation { setHoliday(fallsOn: "2026-06-12", name: "Decreto") { name } }');
    await check();
    expect(await flags(licenseId)).toEqual(['EWBS 2026-06-12 LAST_DAY_MOVED', 'GINGA 2026-06-12 LAST_DAY_MOVED']);
    await checkOn(registry, '2026-06-16');
    expect((await flags(licenseId)).slice(2)).toEqual(['EWBS 2026-06-15 stands', 'GINGA 2026-06-15 stands']);
  });

  test('waits for the decision on a report that was submitted with a date in time', async () => {
    const { officer } = registry;
    const licenseId = await newLicense(officer, { grantedOn: '2024-06-10' });
    await fileAndApprove(officer, scheduleOf(licenseId, 'COVERAGE', ['2026-05-05', 50], ['2027-06-10', 100]));
    const reports = [
      await submit(officer, await reportOf(officer, licenseId, 'EWBS', '2026-06-10')),
      await submit(officer, await reportOf(officer, licenseId, 'COVERAGE', '2026-06-01')),
    ];
    await submit(officer, await reportOf(officer, licenseId, 'GINGA', '2026-06-11'));
    await officer.get(stepOf('observe', reports[0], 'observations: "Unreadable"'));
    await check();
    expect(await flags(licenseId)).toEqual(['GINGA 2026-06-10 stands']);
    for (const id of reports) await officer.get(stepOf('reject', id, 'reason: "No proof"'));
    await check();
    expect((await flags(licenseId)).slice(1)).toEqual(['MILESTONE 2026-05-05 stands', 'EWBS 2026-06-10 stands']);
  });
});

test("an unreported milestone's flag goes once its obligation was met in time", async () => {
  const { officer } = registry;
  registry.clock.set('2026-01-05T14:00:00Z');
  const licenseId = await newLicense(officer, { grantedOn: '2024-06-10' });
  await fileAndApprove(registry.officer, scheduleOf(licenseId, 'EWBS', '2026-02-03'));
  await checkOn(registry, '2026-06-15');
  await correctObligation(registry.officer, 'recordFulfillment', licenseId, 'EWBS', 'fulfilledOn: "2026-06-12"');
  expect((await flags(licenseId))[0]).toBe('MILESTONE 2026-02-03 stands');
  await extend(registry.officer, licenseId, 'EWBS', '2026-06-12');
  await check();
  expect(await flags(licenseId)).toEqual([
    'MILESTONE 2026-02-03 OBLIGATION_MET',
    'EWBS 2026-06-10 DUE_DATE_CHANGED',
    'GINGA 2026-06-10 stands',
  ]);
});

test('terms end with their licence, and a renewal takes its flag back and brings theirs', async () => {
  const licenseId = await flaggedLicense({ grantedOn: '2020-01-10', expiresOn: '2021-01-10' });
  expect(await flags(licenseId)).toEqual(['LICENSE_TERM 2021-01-10 stands']);
  await actOnLicense(registry.officer, 'renew', licenseId);
  await check();
  expect(await flags(licenseId)).toEqual([
    'LICENSE_TERM 2021-01-10 DUE_DATE_CHANGED',
    'EWBS 2022-01-10 stands',
    'GINGA 2022-01-10 stands',
    'COVERAGE 2023-01-10 stands',
  ]);
});

describe("a switch-off's flag", () => {
  async function analogStation(given: object = { operationsStartedOn: '2020-03-02' }) {
    const { officer } = registry;
    const area = await newArea(officer, { center: SANTA_CRUZ, coverageType: 'A', analogSwitchOffOn: '2026-05-30' });
    const license = await newLicense(officer, {
      kind: 'ANALOG_BROADCASTING',
      serviceAreaId: area,
      grantedOn: '2020-01-10',
    });
    const station = await newStation(officer, license, { status: 'OPERATING', ...given });
    await check();
    return { area, license, station };
  }

  test.each([
    [{ status: 'CEASED', ceasedOn: '2026-05-31' }, 'stands'],
    [{ status: 'CEASED', ceasedOn: '2026-05-30' }, 'OFF_AIR'],
    [{ status: 'AUTHORIZED' }, 'OFF_AIR'],
  ])('after %j: %s', async (changes, outcome) => {
    const { license, station } = await analogStation();
    await update(registry.officer, 'Station', station, changes);
    expect(await flags(license)).toEqual([`ANALOG_SWITCH_OFF 2026-05-30 ${outcome}`]);
  });

  test('is not raised for a station that ceased on an unknown day', async () => {
    const { license } = await analogStation({ status: 'CEASED', operationsStartedOn: '2020-03-02' });
    expect(await flags(license)).toEqual([]);
  });

  test('goes with a voided station', async () => {
    const { license, station } = await analogStation();
    await registry.officer.get(
      `mutation { voidStation(id: ${station}, expectedRevision: 1, reason: "A twin") { id } }`,
    );
    await check();
    expect(await flags(license)).toEqual(['ANALOG_SWITCH_OFF 2026-05-30 VOIDED']);
  });

  test('stands when a station whose start is unknown ceases later, and goes with a postponement', async () => {
    const { area, license, station } = await analogStation({});
    await update(registry.officer, 'Station', station, { status: 'CEASED' });
    await check();
    expect(await flags(license)).toEqual(['ANALOG_SWITCH_OFF 2026-05-30 stands']);
    await update(registry.officer, 'ServiceArea', area, { analogSwitchOffOn: '2027-05-30' });
    expect(await flags(license)).toEqual(['ANALOG_SWITCH_OFF 2026-05-30 DUE_DATE_CHANGED']);
  });

  test('is listed for the days on which the station was on air', async () => {
    const { license, station } = await analogStation();
    await update(registry.officer, 'Station', station, { status: 'CEASED', ceasedOn: '2026-06-08' });
    const days = ['2026-05-30', '2026-05-31', '2026-06-07', '2026-06-08'];
    expect(await Promise.all(days.map(async (day) => (await missesOn(day, license)).length))).toEqual([0, 1, 1, 0]);
  });
});

async function missesOn(day: string, licenseId: string) {
  const misses = (await findMisses(registry.runtime.manager, day)).filter(
    (miss) => String(miss.licenseId) === licenseId,
  );
  return misses.map(({ subject, obligationKind }) => obligationKind ?? subject);
}

test('a licence revoked in 2026 was overdue in 2025, for the command as for the API', async () => {
  const licenseId = await newLicense(registry.officer, { grantedOn: '2023-03-10' });
  await actOnLicense(registry.officer, 'revoke', licenseId, 'effectiveOn: "2026-02-02"');
  const expected = { '2023-01-01': [], '2025-03-10': [], '2025-03-11': ['EWBS', 'GINGA'], '2026-02-02': [] };
  for (const [day, kinds] of Object.entries(expected)) {
    const { obligations } = await read(
      registry.officer,
      'license',
      licenseId,
      `obligations { kind status(asOf: "${day}") }`,
    );
    const overdue = obligations.filter(({ status }) => status === 'OVERDUE').map(({ kind }) => kind);
    expect([await missesOn(day, licenseId), overdue]).toEqual([kinds, kinds]);
  }
});

test.each([
  ['nothing', [], ['2026-09-10', '2026-09-10', '2026-10-30']],
  ['a revocation ahead of its expiry', ['revoke', 'effectiveOn: "2026-09-11"'], ['2026-09-10', '2026-09-10']],
  ['a revocation ahead of its terms', ['revoke', 'effectiveOn: "2026-09-10"'], []],
  ['voiding', ['void'], []],
])(
  'after %s, reminders and the calendar have only what the licence will live to see',
  async (_act, [act, more], days) => {
    const { licenseId, licenseeId } = await newOperator(registry, { grantedOn: '2024-09-10', expiresOn: '2026-10-30' });
    if (act) await actOnLicense(registry.officer, act, licenseId, more);
    const reminders = (await checkOn(registry, '2026-09-04')).filter(
      (notice) => String(notice.licenseId) === licenseId,
    );
    const calendar = await (await registry.officer.fetch(`/licensees/${licenseeId}/deadlines.ics`)).text();
    const entries = [...calendar.matchAll(/DTSTART\S*:(\d{4})(\d\d)(\d\d)/g)].map((match) => match.slice(1).join('-'));
    expect([reminders.map(({ lastDayOn }) => lastDayOn), entries]).toEqual([days, days]);
  },
);

test('the database allows a withdrawal once, and no other change', async () => {
  const licenseId = await flaggedLicense();
  await extend(registry.officer, licenseId, 'EWBS', '2026-12-01');
  expect((await obligationOf(registry.officer, licenseId, 'GINGA', 'flaggedAt')).flaggedAt).not.toBeNull();
  const of = (kind: string) => `WHERE license_id = ${licenseId} AND obligation_kind = '${kind}'`;
  for (const statement of [
    `UPDATE deadline_notices SET withdrawn_at = NULL, withdrawal_cause = NULL ${of('EWBS')}`,
    `UPDATE deadline_notices SET withdrawal_note = 'Another' ${of('EWBS')}`,
    `UPDATE deadline_notices SET label = 'Another' ${of('GINGA')}`,
    `UPDATE deadline_notices SET withdrawn_at = now(), withdrawal_cause = 'VOIDED', due_on = '2020-01-01' ${of('GINGA')}`,
    `DELETE FROM deadline_notices ${of('EWBS')}`,
    'TRUNCATE deadline_notices CASCADE',
  ])
    await expect(registry.sql(statement)).rejects.toThrow('keeps these rows for good');
});

test.each([
  ['2026-06-01', 'FULFILLED', 'MET_IN_TIME'],
  ['2026-06-15', 'CANCELLED', 'OBLIGATION_MET'],
])('a flagged milestone that a later schedule dropped follows a fulfilment on %s', async (metOn, status, cause) => {
  const { officer } = registry;
  const id = await newLicense(officer);
  await fileAndApprove(officer, scheduleOf(id, 'EWBS', '2026-06-01'));
  await check();
  await fileAndApprove(officer, scheduleOf(id, 'EWBS', '2026-12-01'));
  expect(await flags(id)).toEqual(['MILESTONE 2026-06-01 stands']);
  await correctObligation(officer, 'recordFulfillment', id, 'EWBS', `fulfilledOn: "${metOn}"`);
  expect(await flags(id)).toEqual([`MILESTONE 2026-06-01 ${cause}`]);
  expect((await obligationOf(officer, id, 'EWBS', 'milestones { status }')).milestones[0]).toEqual({ status });
});
