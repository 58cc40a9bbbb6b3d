import { drawMap } from '../src/analysis/maps/draw-map';
import { findUnfinishedMaps, MAP_QUEUE } from '../src/analysis/maps/map.service';
import type { Job } from '../src/platform/jobs/jobs';

/** Each map keeps one task in the threads at a time, so studies pass between its blocks. */
export const drawCoverageMap: Job = { queue: MAP_QUEUE, run: drawMap, findDue: findUnfinishedMaps };
