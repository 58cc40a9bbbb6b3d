import { SYSTEM } from '../../platform/actor';
import type { Runtime } from '../../platform/runtime';
import { areMapsCurrent } from './is-current';

const DAY_MS = 86_400_000;

/** Other writes wait for only this many maps at a time. */
const MAPS_A_WRITE = 20;

/**
 * Deletes the maps that ended over MAP_RETENTION_DAYS ago and are not current, failed ones among them. Their events
 * and idempotency keys stay, so a late retry draws nothing.
 */
export async function pruneMaps(runtime: Runtime): Promise<void> {
  const days = runtime.config.MAP_RETENTION_DAYS;
  if (days === undefined) return;
  const old = await runtime.manager.query<{ id: number }[]>(
    'SELECT id FROM coverage_maps WHERE finished_at < $1 ORDER BY id',
    [new Date(runtime.clock.now().getTime() - days * DAY_MS)],
  );
  let prunedCount = 0;
  for (let start = 0; start < old.length; start += MAPS_A_WRITE) {
    const ids = old.slice(start, start + MAPS_A_WRITE).map(({ id }) => id);
    const areCurrent = await runtime.database.snapshot((manager) => areMapsCurrent(manager, ids));
    const outdatedIds = ids.filter((_, index) => !areCurrent[index]);
    if (outdatedIds.length === 0) continue;
    await runtime.write(SYSTEM, async ({ manager }) => {
      await manager.query('DELETE FROM shadow_zones WHERE map_id = ANY($1)', [outdatedIds]);
      await manager.query('DELETE FROM coverage_map_files WHERE map_id = ANY($1)', [outdatedIds]);
      await manager.query('DELETE FROM coverage_maps WHERE id = ANY($1)', [outdatedIds]);
    });
    prunedCount += outdatedIds.length;
  }
  if (prunedCount > 0) runtime.log.info({ prunedCount }, 'Old coverage maps that were not current were deleted.');
}
