// Drives licences through random lives, and holds the registry's answers against a plain model on every day visited.
import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { JOBS } from '../../../workers';
import { newLicensee } from '../../support/records';
import { type TestRegistry, withRegistry } from '../../support/registry';
import { type Day, plusDays } from './calendar';
import { disagreements, type Questions } from './compare';
import { GRANTS, LICENSE_STEPS } from './license-steps';
import { Life } from './life';
import {
  closeReports,
  LICENSE_STATUSES,
  licenseStatus,
  notableDays,
  recordedLicenses,
  TERM_STATUSES,
  termsOf,
  termStatus,
} from './model';
import {
  findingsOf,
  MODELLED_RULES,
  raiseFlags,
  TERM_RULES,
  unflaggedMisses,
  withdrawFlags,
} from './model-accusations';
import { TERM_STEPS } from './term-steps';

const SEEDS = process.env.LIFE_SEEDS?.split(',').map(Number) ?? [584];
const FIRST_DAY = '2026-01-12';
const DAYS_VISITED = 40;
const STEPS_A_DAY = 4;
const DAYS_BETWEEN_GRANTS = 7;
const STEPS = { ...LICENSE_STEPS, ...TERM_STEPS };

const seen = new Set<string>();

/** The calendar is a fact that ATT declares, so the model starts from the registry's. */
async function readHolidays({ officer }: TestRegistry): Promise<Set<Day>> {
  const holidays = new Set<Day>();
  for (let year = 2022; year <= 2034; year++)
    for (const { fallsOn } of await officer.get(`{ holidays(year: ${year}) { fallsOn } }`)) holidays.add(fallsOn);
  return holidays;
}

/** Does the workers' work in turn, which is quicker than waiting for the queues and the same for one seed. */
async function runStudies({ runtime }: TestRegistry): Promise<void> {
  for (const job of JOBS.filter(({ queue }) => queue.includes('study')))
    for (const request of await job.findDue(runtime)) await job.run(runtime, request);
}

function settleFlags({ world, seen }: Life): void {
  const flagCount = world.flags.length;
  withdrawFlags(world);
  if (world.flags.length < flagCount) seen.add('a withdrawn flag');
}

/** Of the steps that are possible, mostly one that has been taken least, so that those that are seldom possible get their turn. */
async function takeStep(life: Life, steps: typeof STEPS): Promise<void> {
  const possible = Object.entries(steps)
    .map(([name, step]) => ({ name, ways: step(life) }))
    .filter(({ ways }) => ways.length > 0);
  if (possible.length === 0) return;
  const timesOf = ({ name }): number => life.timesTaken.get(name) ?? 0;
  const fewest = Math.min(...possible.map(timesOf));
  const { name, ways } = life.pick(life.chance(0.8) ? possible.filter((each) => timesOf(each) === fewest) : possible);
  life.timesTaken.set(name, timesOf({ name }) + 1);
  life.seen.add(name);
  await life.pick(ways)();
  settleFlags(life);
}

/** To one of the next days that matter, at its first or its last minute in La Paz. */
function moveClock(life: Life): void {
  const { world } = life;
  const ahead = notableDays(world).filter((day) => day > world.today && day < plusDays(world.today, 60));
  world.today = life.pick([...ahead, plusDays(world.today, 30)].slice(0, 4));
  const instant = `${world.today}T${life.pick(['00:01', '23:59'])}:00-04:00`;
  life.registry.clock.set(instant);
  life.log.push(instant);
}

async function runDailyCheck(life: Life): Promise<void> {
  life.log.push('  the daily check');
  await checkDeadlines(life.registry.runtime);
  life.world.licenses.filter((each) => licenseStatus(each, life.world.today) === 'REVOKED').forEach(closeReports);
  raiseFlags(life.world);
  if (unflaggedMisses(life.world).length > 0) life.seen.add('a flag that waits');
}

function noteStates({ world, seen }: Life, { asOf, hasFindings }: Questions): void {
  for (const license of world.licenses) seen.add(`licence ${licenseStatus(license, world.today)}`);
  for (const term of termsOf(world)) {
    const what = term.milestone ? 'milestone' : 'obligation';
    for (const day of [world.today, asOf]) seen.add(`${what} ${termStatus(term, day)}`);
    if (world.flags.some(({ name }) => name === term.name)) seen.add(`${what} flagged`);
  }
  for (const license of recordedLicenses(world)) {
    if (world.flags.some(({ name }) => name === license.number)) seen.add('licence flagged');
    for (const { rule } of findingsOf(world, license)) if (hasFindings || TERM_RULES.includes(rule)) seen.add(rule);
  }
}

async function visitDay(life: Life, index: number, isDown: boolean): Promise<void> {
  moveClock(life);
  if (isDown) life.seen.add('downtime');
  else await runDailyCheck(life);
  const grantCount = index === 0 ? Object.keys(GRANTS).length : Number(index % DAYS_BETWEEN_GRANTS === 0);
  for (let count = 0; count < grantCount; count++) await takeStep(life, GRANTS);
  for (let count = 0; count < STEPS_A_DAY; count++) await takeStep(life, STEPS);
  if (!isDown) await runStudies(life.registry);

  const questions = {
    asOf: life.pick(notableDays(life.world)),
    termStatus: life.pick(TERM_STATUSES),
    licenseStatus: life.pick(LICENSE_STATUSES),
    hasFindings: !isDown,
  };
  noteStates(life, questions);
  const found = await disagreements(life, questions);
  if (found.length > 0) throw new Error(`Asked ${JSON.stringify(questions)}\n${found.join('\n')}`);
}

test.each(SEEDS)(
  'the registry agrees with the model on every day visited, seed %d',
  (seed) =>
    withRegistry({ workers: false, now: `${FIRST_DAY}T12:00:00-04:00` }, async (registry) => {
      const world = { today: FIRST_DAY, holidays: await readHolidays(registry), licenses: [], flags: [] };
      const holderIds = [await newLicensee(registry.officer), await newLicensee(registry.officer)];
      const life = new Life(seed, registry, world, holderIds, seen);
      try {
        for (let index = 0, isDown = false; index < DAYS_VISITED; index++) {
          await visitDay(life, index, isDown);
          isDown = life.chance(isDown ? 0.6 : 0.15);
        }
      } catch (error) {
        throw new Error(`LIFE_SEEDS=${seed}, after:\n${life.log.join('\n')}\n\n${(error as Error).message}`, {
          cause: error,
        });
      }
    }),
  300_000,
);

test('those lives held every kind of step, status, flag and finding', () => {
  const wanted = [
    ...Object.keys({ ...GRANTS, ...STEPS }),
    ...LICENSE_STATUSES.map((status) => `licence ${status}`),
    ...TERM_STATUSES.flatMap((status) => [`obligation ${status}`, `milestone ${status}`]),
    ...['licence', 'obligation', 'milestone'].map((what) => `${what} flagged`),
    ...MODELLED_RULES,
    'a flag that waits',
    'a withdrawn flag',
    'downtime',
  ];
  expect(wanted.filter((each) => !seen.has(each))).toEqual([]);
});
