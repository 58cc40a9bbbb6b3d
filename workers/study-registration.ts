import {
  REGISTRATION_STUDIES,
  runRegistrationStudy,
} from '../src/oversight/registrations/study/registration-study.runner';
import type { Job } from '../src/platform/jobs/jobs';

export const studyRegistration: Job = {
  queue: REGISTRATION_STUDIES.name,
  run: runRegistrationStudy,
  findDue: ({ manager }) => REGISTRATION_STUDIES.findPending(manager),
};
