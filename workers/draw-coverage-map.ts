import { drawMap } from '../src/maps/draw-map';
import { findUnfinishedMaps, MAP_QUEUE } from '../src/maps/map.service';
import type { Job } from '../src/platform/jobs';

/** Each map keeps one task in the threads at a time, so studies pass between its blocks. */
export const drawCoverageMap: Job = { queue: MAP_QUEUE, run: drawMap, findDue: findUnfinishedMaps };
