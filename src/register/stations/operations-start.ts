import { type CalendarDate, earliestOf } from '../../regulation/calendar';
import type { StationFacts } from './station-facts';

/** Operations start when a licence's first station goes on air. Null until then, and while no station's date is known. */
export function operationsStartOf(stations: StationFacts[]): CalendarDate | null {
  return earliestOf(...stations.map(({ operationsStartedOn }) => operationsStartedOn));
}
