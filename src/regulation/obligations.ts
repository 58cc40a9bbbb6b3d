// Art. 10 and 20 to 23: what a digital broadcasting licence must do, and by when.
import type { Text } from '../language/text';
import { addMonths, type CalendarDate } from './calendar';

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
}

interface Duty {
  article: number;
  name: Text;
  /** Set for the terms that run from the grant, which are also those for which a schedule must be filed. */
  monthsFromGrant: number | null;
}

export const DUTIES: Record<ObligationKind, Duty> = {
  COVERAGE: {
    article: 10,
    monthsFromGrant: 36,
    name: { es: 'Cobertura total del área de servicio', en: 'Coverage of the whole service area' },
  },
  EWBS: {
    article: 20,
    monthsFromGrant: 24,
    name: { es: 'Equipamiento de alerta temprana EWBS', en: 'EWBS early warning equipment' },
  },
  GINGA: {
    article: 22,
    monthsFromGrant: 24,
    name: { es: 'Equipamiento de interactividad Ginga', en: 'Ginga interactivity equipment' },
  },
  EPG: {
    article: 23,
    monthsFromGrant: null,
    name: { es: 'Guía electrónica de programas', en: 'Electronic programme guide' },
  },
  ONE_SEG: { article: 21, monthsFromGrant: null, name: { es: 'Señal móvil One-Seg', en: 'One-Seg mobile signal' } },
};

export const KINDS_DUE_FROM_GRANT = Object.values(ObligationKind).filter(
  (kind) => DUTIES[kind].monthsFromGrant !== null,
);

export function dueFromGrant(kind: ObligationKind, grantedOn: CalendarDate): CalendarDate {
  return addMonths(grantedOn, DUTIES[kind].monthsFromGrant!);
}

export interface Term {
  lastDayOn: CalendarDate | null;
  fulfilledOn: CalendarDate | null;
  cancelledOn: CalendarDate | null;
}

/** The date of fulfilment decides whether it was late, whenever it was confirmed. */
export function termStatus({ lastDayOn, fulfilledOn, cancelledOn }: Term, asOf: CalendarDate): ObligationStatus {
  const isPast = (day: CalendarDate): boolean => lastDayOn !== null && day > lastDayOn;
  if (fulfilledOn !== null && fulfilledOn <= asOf)
    return isPast(fulfilledOn) ? ObligationStatus.FULFILLED_LATE : ObligationStatus.FULFILLED;
  if (cancelledOn !== null && cancelledOn <= asOf) return ObligationStatus.CANCELLED;
  return isPast(asOf) ? ObligationStatus.OVERDUE : ObligationStatus.PENDING;
}
