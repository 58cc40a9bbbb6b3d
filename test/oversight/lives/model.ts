// A plain model of licences and their terms, written from the method. It keeps what was declared and derives the rest.
// It shares no code with the registry.
import { type Day, earliest, latest, plusDays, plusMonths, workingDayFrom } from './calendar';

export const LICENSE_STATUSES = ['NOT_YET_IN_FORCE', 'IN_FORCE', 'SUSPENDED', 'EXPIRED', 'REVOKED', 'VOIDED'] as const;
export const TERM_STATUSES = ['NOT_STARTED', 'PENDING', 'OVERDUE', 'FULFILLED', 'FULFILLED_LATE', 'CANCELLED'] as const;
export type LicenseStatus = (typeof LICENSE_STATUSES)[number];
export type TermStatus = (typeof TERM_STATUSES)[number];

export const ARTICLES = { COVERAGE: 10, EWBS: 20, ONE_SEG: 21, GINGA: 22, EPG: 23 };
export type Kind = keyof typeof ARTICLES;
export const MONTHS_FROM_GRANT: Partial<Record<Kind, number>> = { COVERAGE: 36, EWBS: 24, GINGA: 24 };
export const LICENSE_MONTHS = 15 * 12;

export interface Milestone {
  description: string;
  dueOn: Day;
  reportedOn: Day | null;
  /** When a later schedule replaced it. */
  droppedOn: Day | null;
}

/** A report of fulfilment that awaits the officer. */
export interface Report {
  id: string;
  filedOn: Day;
  fulfilledOn: Day;
  milestone: Milestone | null;
}

export interface Obligation {
  kind: Kind;
  extendedTo: Day[];
  fulfilledOn: Day | null;
  /** The last date of each approved schedule. */
  scheduledTo: Day[];
  milestones: Milestone[];
  reports: Report[];
}

export interface License {
  id: string;
  number: string;
  holderId: string;
  grantedOn: Day;
  ownExpiresOn: Day | null;
  suspension: { fromOn: Day; liftedOn: Day | null } | null;
  revokedOn: Day | null;
  isVoided: boolean;
  station: { id: string; isOnAir: boolean; startedOn: Day | null } | null;
  obligations: Obligation[];
}

export interface Flag {
  name: string;
  dueOn: Day;
  lastDayOn: Day;
}

export interface World {
  today: Day;
  holidays: Set<Day>;
  licenses: License[];
  /** Those that stand. They are kept, since they depend on the days on which the check ran. */
  flags: Flag[];
}

/** An obligation or one of its milestones, with its dates worked out. */
export interface Term {
  name: string;
  license: License;
  obligation: Obligation;
  milestone: Milestone | null;
  dueOn: Day | null;
  lastDayOn: Day | null;
  fulfilledOn: Day | null;
  /** The first day on which it no longer binds. */
  endsOn: Day;
}

export const newObligation = (kind: Kind): Obligation => ({
  kind,
  extendedTo: [],
  fulfilledOn: null,
  scheduledTo: [],
  milestones: [],
  reports: [],
});

export const expiryOf = ({ grantedOn, ownExpiresOn }: License): Day =>
  ownExpiresOn ?? plusMonths(grantedOn, LICENSE_MONTHS);

const endOf = (license: License): Day => earliest(plusDays(expiryOf(license), 1), license.revokedOn);

export function licenseStatus(license: License, day: Day): LicenseStatus {
  const { suspension, revokedOn } = license;
  if (license.isVoided) return 'VOIDED';
  if (day < license.grantedOn) return 'NOT_YET_IN_FORCE';
  if (revokedOn && revokedOn <= day) return 'REVOKED';
  if (day > expiryOf(license)) return 'EXPIRED';
  const isSuspended = suspension && suspension.fromOn <= day && (!suspension.liftedOn || day < suspension.liftedOn);
  return isSuspended ? 'SUSPENDED' : 'IN_FORCE';
}

function unextendedDueOn({ grantedOn, station }: License, { kind, scheduledTo }: Obligation): Day | null {
  if (kind === 'ONE_SEG') return scheduledTo.at(-1)!;
  if (kind === 'EPG') return station?.startedOn ? latest(station.startedOn, grantedOn) : null;
  return plusMonths(grantedOn, MONTHS_FROM_GRANT[kind]!);
}

export const originalDueOn = (license: License, obligation: Obligation): Day | null =>
  obligation.kind === 'ONE_SEG' ? obligation.scheduledTo[0] : unextendedDueOn(license, obligation);

export function obligationTerm({ holidays }: World, license: License, obligation: Obligation): Term {
  const unextended = unextendedDueOn(license, obligation);
  const dueOn = unextended && latest(unextended, ...obligation.extendedTo);
  // The first day on air is an event. A date that a resolution gives in its place is a term like any other.
  const isEvent = obligation.kind === 'EPG' && dueOn === unextended;
  return {
    name: `${license.number} ${obligation.kind}`,
    license,
    obligation,
    milestone: null,
    dueOn,
    lastDayOn: dueOn && !isEvent ? workingDayFrom(dueOn, holidays) : dueOn,
    fulfilledOn: obligation.fulfilledOn,
    endsOn: endOf(license),
  };
}

/** Meeting the obligation meets a milestone that still had time, and closes an earlier one with no date. */
function milestoneTerm({ holidays }: World, whole: Term, milestone: Milestone): Term {
  const { dueOn, reportedOn, droppedOn } = milestone;
  const lastDayOn = workingDayFrom(dueOn, holidays);
  const closedOn = reportedOn ? null : whole.fulfilledOn;
  const isMetWithIt = closedOn !== null && closedOn <= lastDayOn && (!droppedOn || closedOn < droppedOn);
  return {
    ...whole,
    name: `${whole.name} ${milestone.description}`,
    milestone,
    dueOn,
    lastDayOn,
    fulfilledOn: isMetWithIt ? closedOn : reportedOn,
    endsOn: earliest(whole.endsOn, droppedOn, isMetWithIt ? null : closedOn),
  };
}

export const recordedLicenses = ({ licenses }: World): License[] => licenses.filter(({ isVoided }) => !isVoided);

export function termsOf(world: World, licenses = recordedLicenses(world)): Term[] {
  return licenses.flatMap((license) =>
    license.obligations.flatMap((obligation) => {
      const whole = obligationTerm(world, license, obligation);
      return [whole, ...obligation.milestones.map((milestone) => milestoneTerm(world, whole, milestone))];
    }),
  );
}

export const obligationsOf = (world: World, licenses?: License[]): Term[] =>
  termsOf(world, licenses).filter(({ milestone }) => !milestone);

export function termStatus({ license, lastDayOn, fulfilledOn, endsOn }: Term, day: Day): TermStatus {
  if (day < license.grantedOn) return 'NOT_STARTED';
  if (fulfilledOn && fulfilledOn <= day) {
    const isLate = lastDayOn && lastDayOn < fulfilledOn && lastDayOn < endsOn;
    return isLate ? 'FULFILLED_LATE' : 'FULFILLED';
  }
  if (endsOn <= day) return 'CANCELLED';
  return lastDayOn && lastDayOn < day ? 'OVERDUE' : 'PENDING';
}

/** Undecided reports are closed when the registry records that they can no longer be approved. */
export function closeReports({ obligations }: License): void {
  for (const obligation of obligations) obligation.reports = [];
}

/** The days on which something changes, or last does not. */
export function notableDays(world: World): Day[] {
  const ofLicenses = recordedLicenses(world).flatMap((license) => [
    license.grantedOn,
    expiryOf(license),
    license.revokedOn,
    license.suspension?.fromOn,
    license.suspension?.liftedOn,
  ]);
  const ofTerms = termsOf(world).flatMap(({ dueOn, lastDayOn, fulfilledOn }) => [dueOn, lastDayOn, fulfilledOn]);
  const days = [...ofLicenses, ...ofTerms].flatMap((day) => (day ? [plusDays(day, -1), day, plusDays(day, 1)] : []));
  return [...new Set(days)].sort();
}
