import { studyJob } from '../src/analysis/studies/run-study';
import { LICENSE_STUDY } from '../src/oversight/compliance/license-study';
import type { Job } from '../src/platform/jobs/jobs';

export const studyLicense: Job = studyJob(LICENSE_STUDY);
