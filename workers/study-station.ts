import type { Job } from '../src/platform/jobs/jobs';
import { STATION_STUDIES } from '../src/analysis/studies/study-queue';
import { runStudy } from '../src/analysis/studies/station-study.runner';

export const studyStation: Job = {
  queue: STATION_STUDIES.name,
  run: runStudy,
  findDue: ({ manager }) => STATION_STUDIES.findPending(manager),
};
