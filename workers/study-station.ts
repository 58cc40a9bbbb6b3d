import type { Job } from '../src/platform/jobs';
import { STATION_STUDIES } from '../src/studies/request-studies';
import { runStudy } from '../src/studies/run-study';

export const studyStation: Job = {
  queue: STATION_STUDIES.name,
  run: runStudy,
  findDue: ({ manager }) => STATION_STUDIES.findPending(manager),
};
