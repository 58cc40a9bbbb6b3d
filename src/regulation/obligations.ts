// Art. 10 and 20 to 23: what a digital broadcasting licence must do, and by when.
import type { Text } from '../language/text';
import { addMonths, type CalendarDate, earliestOf, latestOf } from './calendar';

export enum ObligationKind {
  COVERAGE = 'COVERAGE',
  EWBS = 'EWBS',
  GINGA = 'GINGA',
  EPG = 'EPG',
  ONE_SEG = 'ONE_SEG',
}

export enum ObligationStatus {
  PENDING = 'PENDING',
  OVERDUE = 'OVERDUE',
  FULFILLED = 'FULFILLED',
  FULFILLED_LATE = 'FULFILLED_LATE',
  CANCELLED = 'CANCELLED',
  NOT_STARTED = 'NOT_STARTED',
}

/** Where an obligation's date comes from. */
export enum DueFrom {
  GRANT = 'GRANT',
  OPERATIONS = 'OPERATIONS',
  SCHEDULE = 'SCHEDULE',
}

type Duty = {
  article: number;
  name: Text;
  /** For the schema. */
  description: string;
  /** Its milestones have targets, and the officer who confirms it is shown what the stations cover. */
  isMeasuredByCoverage?: true;
} & ({ dueFrom: DueFrom.GRANT; months: number } | { dueFrom: DueFrom.OPERATIONS | DueFrom.SCHEDULE; months?: never });

/** All that the registry knows of each kind. One that is added here reaches the licences already granted on the next start. */
export const DUTIES: Record<ObligationKind, Duty> = {
  COVERAGE: {
    article: 10,
    dueFrom: DueFrom.GRANT,
    months: 36,
    isMeasuredByCoverage: true,
    name: { es: 'Cobertura total del área de servicio', en: 'Coverage of the whole service area' },
    description: 'Cover the whole service area, within 3 years of the grant (Art. 10).',
  },
  EWBS: {
    article: 20,
    dueFrom: DueFrom.GRANT,
    months: 24,
    name: { es: 'Equipamiento de alerta temprana EWBS', en: 'EWBS early warning equipment' },
    description: 'Acquire the early warning equipment, within 24 months of the grant (Art. 20).',
  },
  GINGA: {
    article: 22,
    dueFrom: DueFrom.GRANT,
    months: 24,
    name: { es: 'Equipamiento de interactividad Ginga', en: 'Ginga interactivity equipment' },
    description: 'Have the interactivity equipment working, within 24 months of the grant (Art. 22).',
  },
  EPG: {
    article: 23,
    dueFrom: DueFrom.OPERATIONS,
    name: { es: 'Guía electrónica de programas', en: 'Electronic programme guide' },
    description: 'Offer the programme guide from the day that operations start (Art. 23).',
  },
  ONE_SEG: {
    article: 21,
    dueFrom: DueFrom.SCHEDULE,
    name: { es: 'Señal móvil One-Seg', en: 'One-Seg mobile signal' },
    description: 'Offer the mobile signal by the end of the schedule that the operator chose to file (Art. 21).',
  },
};

export const kindsDueFrom = (...origins: DueFrom[]): ObligationKind[] =>
  Object.values(ObligationKind).filter((kind) => origins.includes(DUTIES[kind].dueFrom));

/** These are also the ones for which a schedule must be filed. */
export const KINDS_DUE_FROM_GRANT = kindsDueFrom(DueFrom.GRANT);

/** The date that the regulation gives. One that runs from operations has none until they start, and never precedes the grant. */
export function regulationDueOn(
  kind: ObligationKind,
  grantedOn: CalendarDate,
  operationsStartedOn: CalendarDate | null,
): CalendarDate | null {
  const duty = DUTIES[kind];
  return duty.dueFrom === DueFrom.GRANT
    ? addMonths(grantedOn, duty.months)
    : operationsStartedOn && latestOf(operationsStartedOn, grantedOn);
}

export interface Term {
  /** The licence's grant. */
  bindsFromOn: CalendarDate;
  lastDayOn: CalendarDate | null;
  fulfilledOn: CalendarDate | null;
  cancelledOn: CalendarDate | null;
  /** The first day on which the licence no longer binds, which is usually still ahead. */
  licenseEndsOn: CalendarDate;
}

/** The state on a day, by the present dates. The date of fulfilment decides whether it was late, whenever it was confirmed. */
export function termStatus(term: Term, asOf: CalendarDate): ObligationStatus {
  const { bindsFromOn, lastDayOn, fulfilledOn } = term;
  const endsOn = earliestOf(term.cancelledOn, term.licenseEndsOn)!;
  const isPast = (day: CalendarDate): boolean => lastDayOn !== null && day > lastDayOn;
  if (asOf < bindsFromOn) return ObligationStatus.NOT_STARTED;
  // A term that ended with its last day still ahead cannot be met late.
  if (fulfilledOn !== null && fulfilledOn <= asOf)
    return isPast(fulfilledOn) && isPast(endsOn) ? ObligationStatus.FULFILLED_LATE : ObligationStatus.FULFILLED;
  if (endsOn <= asOf) return ObligationStatus.CANCELLED;
  return isPast(asOf) ? ObligationStatus.OVERDUE : ObligationStatus.PENDING;
}
