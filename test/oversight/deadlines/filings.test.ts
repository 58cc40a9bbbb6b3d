import { newOperator, stepOf, submit, SUBMIT } from '../../support/filings';
import { newArea, newStation, read, SANTA_CRUZ, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { fileAndApprove, obligationOf, reportOf, scheduleOf } from './support';

const registry = useRegistry({ workers: false });
beforeEach(() => registry.clock.set('2026-01-15T14:00:00Z'));

/** EWBS and Ginga fall due on Saturday 2026-02-28, and coverage on Sunday 2027-02-28. */
const operator = (given = {}) => newOperator(registry, { grantedOn: '2024-02-29', ...given });

describe('schedules', () => {
  test('one that ends after the legal limit is refused, naming the article and the last date allowed', async () => {
    const { licenseId, portal } = await operator();
    expect(
      await portal.refusal(SUBMIT, { input: scheduleOf(licenseId, 'GINGA', '2026-01-01', '2026-03-03') }),
    ).toMatchObject({
      code: 'RULE_VIOLATION',
      problems: [
        {
          path: ['input', 'schedule', 'milestones', 1, 'dueOn'],
          article: 22,
          message: expect.stringMatching(/Art. 22.*2026-03-02/),
        },
      ],
    });
    const id = await submit(portal, scheduleOf(licenseId, 'GINGA', '2026-03-02'));
    await update(registry.officer, 'License', licenseId, { grantedOn: '2024-02-20' });
    expect((await registry.officer.refusal(stepOf('approve', id))).message).toContain(
      'last date allowed is 2026-02-20',
    );
  });

  test.each<[string, any[], string]>([
    ['EWBS', [], 'milestones'],
    ['EWBS', ['2025-06-01', '2025-05-01'], 'milestones.1.dueOn'],
    ['EWBS', ['2023-01-01'], 'milestones.0.dueOn'],
    ['EWBS', ['2025-02-30'], 'milestones.0.dueOn'],
    ['EWBS', [['2025-06-01', 50]], 'milestones.0.targetPercent'],
    ['COVERAGE', ['2025-06-01'], 'milestones.0.targetPercent'],
    ['COVERAGE', [['2025-06-01', 90]], 'milestones.0.targetPercent'],
    [
      'COVERAGE',
      [
        ['2025-06-01', 60],
        ['2025-07-01', 50],
        ['2025-08-01', 100],
      ],
      'milestones.1.targetPercent',
    ],
  ])('%s with %j is refused', async (kind, steps, path) => {
    const { licenseId, portal } = await operator();
    expect((await portal.refusal(SUBMIT, { input: scheduleOf(licenseId, kind, ...steps) })).paths).toEqual([
      `input.schedule.${path}`,
    ]);
  });

  test('a missing one is a warning, and a violation once the deadline is missed', async () => {
    const { licenseId, portal } = await operator();
    const findings = async () =>
      (await obligationOf(portal, licenseId, 'EWBS', 'findings { rule article severity }')).findings;
    const missing = async () =>
      (await portal.get('{ obligations(filter: { isScheduleMissing: true }) { totalCount } }')).totalCount;
    expect([await findings(), await missing()]).toEqual([
      [{ rule: 'MISSING_SCHEDULE', article: 20, severity: 'WARNING' }],
      3,
    ]);
    const id = await submit(portal, scheduleOf(licenseId, 'EWBS', '2026-02-01'));
    expect([await findings(), await missing()]).toEqual([[], 2]);
    await registry.officer.get(stepOf('reject', id, 'reason: "Vague"'));
    registry.clock.set('2026-03-03T14:00:00Z');
    expect(await findings()).toMatchObject([
      { rule: 'MISSED_DEADLINE', severity: 'VIOLATION' },
      { rule: 'MISSING_SCHEDULE', severity: 'VIOLATION' },
    ]);
  });

  test('a new one replaces the milestones, keeps one that it repeats, and leaves the old one on file', async () => {
    const { licenseId, portal } = await operator();
    await fileAndApprove(registry.officer, scheduleOf(licenseId, 'EWBS', '2025-10-01', '2025-12-01'));
    const [first] = (await obligationOf(portal, licenseId, 'EWBS', 'milestones { id }')).milestones;
    await fileAndApprove(registry.officer, await reportOf(portal, licenseId, 'EWBS', '2025-09-30', first.id));
    const state = async () => {
      const { status, milestones, schedules } = await obligationOf(
        portal,
        licenseId,
        'EWBS',
        'status milestones { status } schedules { milestones { dueOn } }',
      );
      return [status, milestones.map((each) => each.status), schedules.length];
    };
    expect(await state()).toEqual(['PENDING', ['FULFILLED', 'OVERDUE'], 1]);
    await fileAndApprove(registry.officer, scheduleOf(licenseId, 'EWBS', '2025-10-01', '2026-02-02'));
    expect(await state()).toEqual(['PENDING', ['FULFILLED', 'CANCELLED', 'PENDING'], 2]);
    await fileAndApprove(registry.officer, await reportOf(portal, licenseId, 'EWBS', '2026-01-10'));
    expect(await state()).toEqual(['FULFILLED', ['FULFILLED', 'CANCELLED', 'FULFILLED'], 2]);
  });

  test("One-Seg appears with its schedule's last date, which then only an approval moves", async () => {
    const { licenseId, portal } = await operator();
    const oneSeg = () => obligationOf(portal, licenseId, 'ONE_SEG', 'article dueOn lastDayOn status');
    expect(await oneSeg()).toBeUndefined();
    const withdrawn = await submit(portal, scheduleOf(licenseId, 'ONE_SEG', '2029-01-10', '2030-05-01'));
    expect(await oneSeg()).toEqual({ article: 21, dueOn: '2030-05-01', lastDayOn: '2030-05-02', status: 'PENDING' });
    await portal.get(stepOf('withdraw', withdrawn));
    expect((await oneSeg()).status).toBe('CANCELLED');
    await fileAndApprove(registry.officer, scheduleOf(licenseId, 'ONE_SEG', '2026-09-01'));
    const later = await submit(portal, scheduleOf(licenseId, 'ONE_SEG', '2027-09-01'));
    expect(await oneSeg()).toMatchObject({ dueOn: '2026-09-01', status: 'PENDING' });
    await registry.officer.get(stepOf('approve', later, 'justification: "Held at customs"'));
    expect((await oneSeg()).dueOn).toBe('2027-09-01');
  });
});

describe('fulfilment', () => {
  test.each([
    ['2026-03-02', 'FULFILLED'],
    ['2026-03-03', 'FULFILLED_LATE'],
  ])('on %s is %s, however much later it is confirmed', async (fulfilledOn, status) => {
    const { licenseId, portal } = await operator();
    registry.clock.set('2026-05-20T14:00:00Z');
    const report = await reportOf(portal, licenseId, 'EWBS', fulfilledOn);
    const [id, twin] = [await submit(portal, report), await submit(portal, report)];
    expect(await obligationOf(portal, licenseId, 'EWBS', 'status')).toEqual({ status: 'OVERDUE' });
    await registry.officer.get(stepOf('approve', id));
    expect(await obligationOf(portal, licenseId, 'EWBS', 'status fulfilledOn')).toEqual({ status, fulfilledOn });
    expect((await registry.officer.refusal(stepOf('approve', twin))).code).toBe('CONFLICT');
  });

  test('needs evidence, and a date that has come', async () => {
    const { licenseId, portal } = await operator();
    const { fulfillment } = await reportOf(portal, licenseId, 'EWBS', '2026-01-16');
    expect((await portal.refusal(SUBMIT, { input: { fulfillment } })).paths).toEqual([
      'input.fulfillment.fulfilledOn',
      'input.documentIds',
    ]);
  });

  test('of coverage counts operating stations only, and needs a justification under its target', async () => {
    const { officer } = registry;
    const { licenseId, portal } = await operator({
      serviceAreaId: await newArea(officer, { center: SANTA_CRUZ, coverageType: 'A' }),
    });
    // Type C's 9 km, by Art. 12, inside type A's 22 km.
    await newStation(officer, licenseId, {
      role: 'GAP_FILLER',
      status: 'OPERATING',
      antennaHeightM: 37.5,
      power: { erpDbk: -1.4 },
    });
    const main = await newStation(officer, licenseId);
    const covered = async () =>
      (await obligationOf(officer, licenseId, 'COVERAGE', 'coverage { coveredPercent }')).coverage.coveredPercent;
    expect(await covered()).toBeCloseTo(100 * (9 / 22) ** 2, 0);

    await fileAndApprove(officer, scheduleOf(licenseId, 'COVERAGE', ['2026-02-02', 15], ['2027-01-04', 100]));
    const [first] = (await obligationOf(portal, licenseId, 'COVERAGE', 'milestones { id }')).milestones;
    await fileAndApprove(officer, await reportOf(portal, licenseId, 'COVERAGE', '2026-01-15', first.id));
    const id = await submit(portal, await reportOf(portal, licenseId, 'COVERAGE', '2026-01-15'));
    expect(await officer.refusal(stepOf('approve', id))).toMatchObject({
      code: 'RULE_VIOLATION',
      problems: [{ path: ['justification'], article: 10 }],
    });

    await update(officer, 'Station', main, { status: 'OPERATING' });
    await officer.get(stepOf('approve', id));
    expect(
      await read(officer, 'registration', id, 'confirmedCoverage { coveredPercent } obligation { status }'),
    ).toEqual({
      confirmedCoverage: { coveredPercent: 100 },
      obligation: { status: 'FULFILLED' },
    });
  });
});
