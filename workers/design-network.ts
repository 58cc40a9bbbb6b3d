import { designJob } from '../src/analysis/designs/design-study';
import { STATION_STUDIES } from '../src/analysis/studies/study-queue';
import { LICENSE_STUDIES } from '../src/oversight/compliance/license-study.entity';
import { REGISTRATION_STUDIES } from '../src/oversight/registrations/study/registration-study';
import type { Job } from '../src/platform/jobs/jobs';

export const designNetwork: Job = designJob([STATION_STUDIES, LICENSE_STUDIES, REGISTRATION_STUDIES]);
