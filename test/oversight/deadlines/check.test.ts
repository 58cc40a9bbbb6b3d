import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { Queues } from '../../../src/platform/jobs/queues';
import { newOperator } from '../../support/filings';
import { describeWithRedis } from '../../support/needs';
import { run } from '../../support/processes';
import { newArea, newLicense, newStation, SANTA_CRUZ } from '../../support/records';
import { type TestRegistry, withRegistry } from '../../support/registry';
import { eventually, startRedis } from '../../support/servers';
import { startMailbox } from './mailbox';
import { checkOn, fileAndApprove, obligationOf, reportOf, scheduleOf } from './support';

/** The deadline events on the feed, in short. */
async function announced({ officer }: TestRegistry) {
  const types = 'OBLIGATION_MISSED MILESTONE_MISSED LICENSE_EXPIRED SWITCH_OFF_MISSED DEADLINE_APPROACHING';
  const { nodes } = await officer.get(`{ events(filter: { types: [${types}] }) { nodes { type data } } }`);
  return nodes.map(({ type, data }) => [type, data.kind, data.daysAhead].filter(Boolean).join(' '));
}

async function ewbsNoticesOn(registry: TestRegistry, day: string) {
  return (await checkOn(registry, day))
    .filter(({ obligationKind }) => obligationKind === 'EWBS')
    .map(({ daysAhead }) => daysAhead ?? 'missed');
}

const idle = { workers: false, now: '2026-01-05T14:00:00Z' };

test('day by day, there is a reminder 90, 30 and 7 days ahead, and one flag', () =>
  withRegistry(idle, async (registry) => {
    await newLicense(registry.officer, { grantedOn: '2024-06-10' });
    const noticed = {};
    for (let time = Date.parse('2026-03-08'); time < Date.parse('2026-06-20'); time += 86_400_000) {
      const day = new Date(time).toISOString().slice(0, 10);
      for (const notice of await ewbsNoticesOn(registry, day)) noticed[day] = notice;
    }
    expect(noticed).toEqual({ '2026-03-12': 90, '2026-05-11': 30, '2026-06-03': 7, '2026-06-11': 'missed' });
  }));

test('after a month of downtime only the nearest reminder goes out; a deadline that is extended and missed again is flagged again', () =>
  withRegistry(idle, async (registry) => {
    const licenseId = await newLicense(registry.officer, { grantedOn: '2024-06-10' });
    expect([
      await ewbsNoticesOn(registry, '2026-05-04'),
      await ewbsNoticesOn(registry, '2026-06-04'),
      await ewbsNoticesOn(registry, '2026-07-05'),
    ]).toEqual([[90], [7], ['missed']]);
    const flaggedAt = async () => (await obligationOf(registry.officer, licenseId, 'EWBS', 'flaggedAt')).flaggedAt;
    expect(await flaggedAt()).toBe('2026-07-05T04:01:00.000Z');
    await registry.officer.get(
      `mutation { extendObligations(filter: { kind: EWBS }, input: { resolution: "R", dueOn: "2026-09-01" }) }`,
    );
    expect(await flaggedAt()).toBeNull();
    expect([await ewbsNoticesOn(registry, '2026-09-02'), await ewbsNoticesOn(registry, '2026-09-03')]).toEqual([
      ['missed'],
      [],
    ]);
  }));

test('loading old records flags each kind of miss, and reminds of no date gone by', () =>
  withRegistry({ workers: false }, async (registry) => {
    const { officer } = registry;
    const serviceAreaId = await newArea(officer, {
      center: SANTA_CRUZ,
      coverageType: 'A',
      analogSwitchOffOn: '2026-05-30',
    });
    const analog = await newLicense(officer, { kind: 'ANALOG_BROADCASTING', serviceAreaId, grantedOn: '2005-01-10' });
    await newStation(officer, analog, { status: 'OPERATING' });
    await newStation(officer, analog, { role: 'REPEATER', status: 'CEASED' });
    const digital = await newLicense(officer, { grantedOn: '2023-07-03' });
    await fileAndApprove(officer, await reportOf(officer, digital, 'GINGA', '2025-07-03'));
    await fileAndApprove(officer, scheduleOf(digital, 'COVERAGE', ['2026-01-05', 50], ['2026-07-03', 100]));
    await checkDeadlines(registry.runtime);
    expect(await announced(registry)).toEqual([
      'LICENSE_EXPIRED',
      'OBLIGATION_MISSED EWBS',
      'MILESTONE_MISSED COVERAGE',
      'SWITCH_OFF_MISSED',
    ]);
    expect(await obligationOf(officer, digital, 'COVERAGE', 'flaggedAt milestones { flaggedAt }')).toEqual({
      flaggedAt: null,
      milestones: [{ flaggedAt: '2026-06-15T14:00:00.000Z' }, { flaggedAt: null }],
    });
    expect(await officer.get('{ lastDeadlineCheck { ranAt flagCount reminderCount } }')).toEqual({
      ranAt: '2026-06-15T14:00:00.000Z',
      flagCount: 4,
      reminderCount: 0,
    });
  }));

test('a check that dies half way leaves nothing, and several at once flag once', () =>
  withRegistry({ workers: false }, async (registry) => {
    await newLicense(registry.officer, { grantedOn: '2024-02-29' });
    await registry.sql(`CREATE FUNCTION die() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NULL; END $$;
      CREATE TRIGGER die BEFORE INSERT ON deadline_digests EXECUTE FUNCTION die()`);
    await expect(checkDeadlines(registry.runtime)).rejects.toThrow();
    expect([await announced(registry), await registry.officer.get('{ lastDeadlineCheck { ranAt } }')]).toEqual([
      [],
      null,
    ]);
    await registry.sql('DROP TRIGGER die ON deadline_digests');
    const runtimes = [registry.runtime, await registry.addWorker(), await registry.addWorker()];
    await Promise.all(runtimes.map(checkDeadlines));
    expect(await announced(registry)).toEqual(['OBLIGATION_MISSED EWBS', 'OBLIGATION_MISSED GINGA']);
  }));

async function expectScheduled(env: Record<string, string>) {
  await withRegistry({ workers: false, env }, async (registry) => {
    await checkDeadlines(registry.runtime);
    await newLicense(registry.officer, { grantedOn: '2024-02-29' });
    await registry.addWorker();
    await eventually(async () => (await announced(registry)).length === 2);
    const queues = await Queues.open(registry.runtime);
    const { next } = await eventually(() => queues.findSchedule('deadline-check')).finally(() => queues.close());
    expect(new Date(next!).toISOString()).toMatch(/T04:01:00.000Z$/);
    registry.clock.set('2027-03-02T00:11:00-04:00');
    await registry.idle();
    expect(await announced(registry)).toContain('OBLIGATION_MISSED COVERAGE');
  });
}

const SCHEDULED = 'workers check on start-up, schedule 00:01 in La Paz, and make up a run that was lost';
test(SCHEDULED, () => expectScheduled({}));
describeWithRedis('on Redis', () => {
  test(SCHEDULED, async () => {
    const redis = await startRedis();
    await expectScheduled({ REDIS_URL: redis.url }).finally(() => redis.stop());
  });
});

test('each licensee gets one digest in Spanish, also when the mail server first refuses it', async () => {
  const mailbox = await startMailbox();
  const { env, mails } = mailbox;
  mailbox.isRefusing = true;
  await withRegistry({ ...idle, env }, async (registry) => {
    const contacts = [{ name: 'A', email: 'a@uno.example' }, { name: 'B', email: 'b@uno.example' }, { name: 'C' }];
    const { licenseeId } = await newOperator(
      registry,
      { number: 'TV-1', grantedOn: '2024-02-29' },
      { name: 'Señal Uno\r\nBcc: x@y.example', contacts },
    );
    await newLicense(registry.officer, { licenseeId, number: 'TV-2', grantedOn: '2024-06-10' });
    await newOperator(
      registry,
      { number: 'OTRA', grantedOn: '2024-02-29' },
      { contacts: [{ name: 'D', email: 'd@dos.example' }] },
    );
    await newOperator(registry, { grantedOn: '2024-02-29' });
    await newOperator(registry, {}, { contacts: [{ name: 'Nothing due', email: 'e@tres.example' }] });
    registry.clock.set('2026-05-12T14:00:00Z');
    await Promise.all([registry.addWorker(), registry.addWorker()]);
    await registry.idle();
    expect(mails).toEqual([]);
    mailbox.isRefusing = false;
    registry.clock.advance(15 * 60_000);
    await checkDeadlines(registry.runtime);
    await registry.idle();
  }).finally(mailbox.stop);

  expect(mails.map(({ recipients }) => recipients).sort()).toEqual([
    ['a@uno.example', 'b@uno.example'],
    ['d@dos.example'],
  ]);
  const { subject, text, from } = mails.find(({ recipients }) => recipients.length === 2);
  expect([subject, from.value[0].address]).toEqual([
    'Plazos de televisión digital de Señal Uno Bcc: x@y.example',
    'plazos@att.example',
  ]);
  expect(text).toContain(
    'Plazos vencidos:\n- Licencia TV-1: Equipamiento de alerta temprana EWBS (Art. 20). Venció el 02/03/2026.',
  );
  expect(text).toMatch(/Plazos próximos a vencer:\n- Licencia TV-2: .* Vence el 10\/06\/2026/);
  expect(text).not.toContain('OTRA');
});

test('the command flags and prints, and with --as-of only reports', () =>
  withRegistry({ workers: false }, async (registry) => {
    await newLicense(registry.officer, { number: 'TV-9', grantedOn: '2020-03-10', expiresOn: '2190-01-01' });
    const check = (...args: string[]) => run(['deadlines', 'check', ...args], registry.env);
    expect((await check('--as-of', '2022-03-11')).stdout).toMatch(
      /TV-9: EWBS .* 2022-03-10\.\n.*Ginga.*\nMissed as of 2022-03-11: 2\./,
    );
    expect(await check('--as-of', '2022-02-30')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^--as-of: .* not a date/),
    });
    expect(await announced(registry)).toEqual([]);
    expect((await check()).stdout).toContain('Newly flagged: 3.');
    expect((await check()).stdout).toContain('Newly flagged: 0.');
  }));
