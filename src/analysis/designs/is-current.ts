import type { EntityManager } from 'typeorm';
import type { CalendarDate } from '../../regulation/calendar';

/** No worker finishes designs yet, so none is current. */
export function areDesignsCurrent(
  _manager: EntityManager,
  ids: readonly number[],
  _today: CalendarDate,
): Promise<boolean[]> {
  return Promise.resolve(ids.map(() => false));
}
