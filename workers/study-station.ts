import { studyJob } from '../src/analysis/studies/run-study';
import { STATION_STUDY } from '../src/analysis/studies/station-study';
import type { Job } from '../src/platform/jobs/jobs';

export const studyStation: Job = studyJob(STATION_STUDY);
