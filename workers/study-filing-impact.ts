import { backgroundStudyJob } from '../src/analysis/reception/background-study';
import { STATION_STUDIES } from '../src/analysis/studies/study-queue';
import { LICENSE_STUDIES } from '../src/oversight/compliance/license-study.entity';
import { FILING_IMPACTS, filingImpactStudy } from '../src/oversight/registrations/study/filing-impact';
import { REGISTRATION_STUDIES } from '../src/oversight/registrations/study/registration-study';
import type { Job } from '../src/platform/jobs/jobs';

export const studyFilingImpact: Job = backgroundStudyJob(FILING_IMPACTS, filingImpactStudy, [
  STATION_STUDIES,
  LICENSE_STUDIES,
  REGISTRATION_STUDIES,
]);
