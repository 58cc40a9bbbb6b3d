import type { Job } from '../src/platform/jobs';
import { REGISTRATION_STUDIES, runRegistrationStudy } from '../src/registrations/study-registration';

export const studyRegistration: Job = {
  queue: REGISTRATION_STUDIES.name,
  run: runRegistrationStudy,
  findDue: ({ manager }) => REGISTRATION_STUDIES.findPending(manager),
};
