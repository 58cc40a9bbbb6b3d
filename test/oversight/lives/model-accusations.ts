// What the model holds against a licence: misses, flags and findings.
import { type Day, latest } from './calendar';
import {
  ARTICLES,
  expiryOf,
  type Flag,
  type License,
  licenseStatus,
  MONTHS_FROM_GRANT,
  obligationsOf,
  obligationTerm,
  recordedLicenses,
  type Term,
  termsOf,
  termStatus,
  type World,
} from './model';

export const flagLine = ({ name, dueOn, lastDayOn }: Flag): string => `${name}, due ${dueOn}, last day ${lastDayOn}`;

const flagOfTerm = ({ name, dueOn, lastDayOn }: Term): Flag => ({ name, dueOn: dueOn!, lastDayOn: lastDayOn! });

const flagOfExpiry = (license: License): Flag => ({
  name: license.number,
  dueOn: expiryOf(license),
  lastDayOn: expiryOf(license),
});

const isMissed = (term: Term, day: Day): boolean => ['OVERDUE', 'FULFILLED_LATE'].includes(termStatus(term, day));

export function missesOn(world: World, day: Day, terms = termsOf(world)): Flag[] {
  return [
    ...terms.filter((term) => isMissed(term, day)).map(flagOfTerm),
    ...world.licenses.filter((license) => licenseStatus(license, day) === 'EXPIRED').map(flagOfExpiry),
  ];
}

/** Whether meeting the whole obligation on a day clears an unreported milestone: in its time, or in the obligation's. */
function clearsMilestone(world: World, { license, obligation, milestone, lastDayOn }: Term, metOn: Day): boolean {
  const whole = obligationTerm(world, license, obligation);
  return milestone?.reportedOn === null && metOn <= latest(lastDayOn!, whole.lastDayOn);
}

function hasGround(world: World, term: Term): boolean {
  const { lastDayOn, fulfilledOn, endsOn, obligation } = term;
  if (!lastDayOn || endsOn <= lastDayOn || (fulfilledOn && fulfilledOn <= lastDayOn)) return false;
  return !obligation.fulfilledOn || !clearsMilestone(world, term, obligation.fulfilledOn);
}

/** A report is undecided that, if approved, would take the ground away. */
function isWaiting(world: World, term: Term): boolean {
  return term.obligation.reports.some(({ milestone, fulfilledOn }) =>
    milestone === term.milestone
      ? fulfilledOn <= term.lastDayOn!
      : !milestone && clearsMilestone(world, term, fulfilledOn),
  );
}

export const unflaggedMisses = (world: World): Flag[] =>
  missesOn(world, world.today).filter((miss) => !world.flags.some(({ name }) => name === miss.name));

/** The daily check. */
export function raiseFlags(world: World): void {
  const standing = new Set(world.flags.map(flagLine));
  const ready = termsOf(world).filter((term) => !isWaiting(world, term));
  world.flags.push(...missesOn(world, world.today, ready).filter((flag) => !standing.has(flagLine(flag))));
}

/** After every act. A flag that was withdrawn does not come back, though a later check may raise another. */
export function withdrawFlags(world: World): void {
  const ranToExpiry = (license: License): boolean => !license.revokedOn || license.revokedOn > expiryOf(license);
  const grounded = [
    ...termsOf(world)
      .filter((term) => hasGround(world, term))
      .map(flagOfTerm),
    ...recordedLicenses(world).filter(ranToExpiry).map(flagOfExpiry),
  ].map(flagLine);
  world.flags = world.flags.filter((flag) => grounded.includes(flagLine(flag)));
}

export interface Finding {
  rule: string;
  article: number | null;
  severity: 'VIOLATION' | 'WARNING' | 'NOT_ASSESSED';
}

export const TERM_RULES = ['MISSED_DEADLINE', 'MISSING_SCHEDULE', 'EXTENSION_PAST_LICENSE'];
export const MODELLED_RULES = [...TERM_RULES, 'UNLICENSED_OPERATION'];

function findingsOfTerm(term: Term, today: Day): Finding[] {
  const { kind, scheduledTo, extendedTo, reports } = term.obligation;
  const [article, status] = [ARTICLES[kind], termStatus(term, today)];
  // A report that came after the last day clears a violation only once it is approved, as a back-dated schedule does.
  const isExcused = reports.some(({ milestone, filedOn }) => !milestone && filedOn <= term.lastDayOn!);
  const isViolated = status === 'OVERDUE' && !isExcused;
  const severityOf = (rule: string): Finding['severity'] => {
    if (isViolated) return 'VIOLATION';
    return rule === 'MISSED_DEADLINE' && status === 'OVERDUE' ? 'NOT_ASSESSED' : 'WARNING';
  };
  const hasEnded = term.endsOn <= today;
  const isMet = status.startsWith('FULFILLED');
  const holds = {
    MISSED_DEADLINE: isMissed(term, today),
    MISSING_SCHEDULE:
      kind in MONTHS_FROM_GRANT && scheduledTo.length === 0 && status !== 'NOT_STARTED' && status !== 'CANCELLED',
    EXTENSION_PAST_LICENSE: extendedTo.some((day) => day >= term.endsOn) && !isMet && !hasEnded,
  };
  return TERM_RULES.filter((rule) => holds[rule]).map((rule) => ({ rule, article, severity: severityOf(rule) }));
}

export function findingsOf(world: World, license: License): Finding[] {
  const findings = obligationsOf(world, [license]).flatMap((term) => findingsOfTerm(term, world.today));
  if (license.station?.isOnAir && licenseStatus(license, world.today) !== 'IN_FORCE')
    findings.push({ rule: 'UNLICENSED_OPERATION', article: null, severity: 'VIOLATION' });
  return findings;
}
