// Stored audiences, with whether they still hold.
import { Any, type EntityManager } from 'typeorm';
import { License, LIVE_STATUSES, STATUS_TODAY } from '../../register/licenses/license.entity';
import { STANDING_STATUSES } from '../../register/stations/station-facts';
import { StudyStatus } from '../../register/stations/station.entity';
import type { CalendarDate } from '../../regulation/calendar';
import { relatedChannels } from '../../regulation/channels';
import { NO_FIGURES, StoredAudience, type Audience } from './audience.entity';

/** The licences near, in channel, to an expiry, revocation or cessation whose day has come before the daily check. */
export async function findOvertaken(manager: EntityManager, ids: number[], today: CalendarDate): Promise<Set<number>> {
  const due = await manager.query<{ channel: number }[]>(
    `SELECT channel FROM licenses license
     WHERE channel IS NOT NULL AND (status = ANY($2)) <> (${STATUS_TODAY.replaceAll(':today', '$1::date')} = ANY($2))
     UNION SELECT channel FROM stations WHERE ceased_on <= $1 AND status = ANY($3)`,
    [today, LIVE_STATUSES, STANDING_STATUSES],
  );
  if (due.length === 0) return new Set();
  const where = { id: Any(ids), channel: Any(due.flatMap(({ channel }) => relatedChannels(channel))) };
  return new Set((await manager.find(License, { select: { id: true }, where })).map(({ id }) => id));
}

/** By the licences' ids, in their order. Null until a first computation has ended, well or badly. */
export async function readAudiences(
  manager: EntityManager,
  ids: readonly number[],
  today: CalendarDate,
): Promise<(Audience | null)[]> {
  // First, because a daily check between the two reads then leaves the audience pending.
  const overtaken = await findOvertaken(manager, [...ids], today);
  const rows = new Map((await manager.findBy(StoredAudience, { id: Any([...ids]) })).map((row) => [row.id, row]));
  return ids.map((id) => {
    const row = rows.get(id);
    if (!row || (!row.figures && !row.studyFailure)) return null;
    const figures = row.figures ?? NO_FIGURES;
    const isOvertaken = figures.pointCount > 0 && overtaken.has(id);
    const isCurrent = row.studyStatus === StudyStatus.CURRENT && !isOvertaken;
    return { ...figures, isCurrent, failure: row.studyFailure, computedAt: row.computedAt };
  });
}
