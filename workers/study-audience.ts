import { audienceJob } from '../src/analysis/reception/audience-study';
import { STATION_STUDIES } from '../src/analysis/studies/study-queue';
import { LICENSE_STUDIES } from '../src/oversight/compliance/license-study.entity';
import { REGISTRATION_STUDIES } from '../src/oversight/registrations/study/registration-study';
import type { Job } from '../src/platform/jobs/jobs';

export const studyAudience: Job = audienceJob([STATION_STUDIES, LICENSE_STUDIES, REGISTRATION_STUDIES]);
