import { runStationStudy } from '../src/analysis/studies/station-study.runner';
import { STATION_STUDIES } from '../src/analysis/studies/study-queue';
import type { Job } from '../src/platform/jobs/jobs';

export const studyStation: Job = {
  queue: STATION_STUDIES.name,
  run: runStationStudy,
  findDue: ({ manager }) => STATION_STUDIES.findPending(manager),
};
