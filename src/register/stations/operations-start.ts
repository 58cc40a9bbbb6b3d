import { type CalendarDate, earliestOf } from '../../regulation/calendar';
import { type StationFacts, StationStatus } from './station-facts';

type Start = Pick<StationFacts, 'status' | 'operationsStartedOn' | 'isStartUnknown'>;

const existing = (stations: Start[]): Start[] => stations.filter(({ status }) => status !== StationStatus.VOIDED);

/** Null too for a day that was only assumed. */
export function statedStartOf({ operationsStartedOn, isStartUnknown }: Start): CalendarDate | null {
  return isStartUnknown ? null : operationsStartedOn;
}

/** Operations start when a licence's first station goes on air. Null until then, and while no station's date is known. */
export function operationsStartOf(stations: Start[]): CalendarDate | null {
  return earliestOf(...existing(stations).map(statedStartOf));
}

/** Whether one went on air on a day that nobody has stated, which may be before `operationsStartOf`. */
export function hasUnknownStart(stations: Start[]): boolean {
  return existing(stations).some(({ isStartUnknown }) => isStartUnknown);
}
