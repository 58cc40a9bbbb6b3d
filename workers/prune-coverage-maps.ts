import { pruneMaps } from '../src/analysis/maps/prune-maps';
import type { Job } from '../src/platform/jobs/jobs';
import { LEGAL_TIME_ZONE } from '../src/regulation/calendar';

/** A lost run is never looked for: the next night's does its work. */
export const pruneCoverageMaps: Job = {
  queue: 'map-pruning',
  concurrency: 1,
  schedule: { pattern: '30 3 * * *', tz: LEGAL_TIME_ZONE },
  run: pruneMaps,
  findDue: () => Promise.resolve([]),
};
