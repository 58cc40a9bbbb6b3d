import { studyJob } from '../src/analysis/studies/run-study';
import { REGISTRATION_STUDY } from '../src/oversight/registrations/study/registration-study';
import type { Job } from '../src/platform/jobs/jobs';

export const studyRegistration: Job = studyJob(REGISTRATION_STUDY);
