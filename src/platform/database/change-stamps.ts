// When each record last changed, as a sync needs it. A record's updatedAt is read from the clock when its write begins,
// and a long import commits much later: a client that read in between would never ask for that time again. So triggers
// note each change in record_changes as unstamped, which counts as changed since any time, and it is stamped only
// after its commit. If the process dies first, the next write of any process stamps it.
import type { EntityManager } from 'typeorm';

/** How far apart the clocks of the registry's machines may be. */
export const CLOCK_SKEW_MS = 5 * 60_000;

/** Under the write lock, and so every change up to this one is committed once the caller's transaction is. */
export async function findLastUnstamped(manager: EntityManager): Promise<number | null> {
  const [{ serial }] = await manager.query<{ serial: number | null }[]>(
    'SELECT max(unstamped_serial) AS serial FROM record_changes WHERE unstamped_serial IS NOT NULL',
  );
  return serial;
}

/**
 * `now` must be read after the commit. A stamp is not earlier than the one before it, which a process with a faster
 * clock may have given. A locked row is being changed again, and is left to that write. A stamp that is lost only causes a
 * repeat, so it does not wait for the disk.
 */
export async function stampChanges(manager: EntityManager, lastSerial: number, now: Date): Promise<void> {
  await manager.query(
    `UPDATE record_changes SET unstamped_serial = NULL,
       changed_at = GREATEST(changed_at, $2, (SELECT max(changed_at) FROM record_changes WHERE changed_at <= $3))
     WHERE (SELECT set_config('synchronous_commit', 'off', true)) = 'off'
       AND ctid = ANY(ARRAY(SELECT ctid FROM record_changes WHERE unstamped_serial <= $1 FOR UPDATE SKIP LOCKED))`,
    [lastSerial, now, new Date(now.getTime() + CLOCK_SKEW_MS)],
  );
}

/** SQL for the ids of a table's records that were written at the instant ? or later. */
export const idsWrittenSince = (table: string): string =>
  `SELECT record_id FROM record_changes WHERE record_table = '${table}' AND (changed_at >= ? OR unstamped_serial IS NOT NULL)`;

/** SQL for whether one of these days has begun in Bolivia, at the instant ? or later. */
export const hasDayBegunSince = (...daysSql: string[]): string =>
  daysSql
    .map((day) => `${day} <= :today AND CAST(${day} AS timestamp) AT TIME ZONE 'America/La_Paz' >= ?`)
    .join(' OR ');
