import { LICENSE_STUDIES } from '../src/oversight/compliance/license-study.entity';
import { runLicenseStudy } from '../src/oversight/compliance/license-study.runner';
import type { Job } from '../src/platform/jobs/jobs';

export const studyLicense: Job = {
  queue: LICENSE_STUDIES.name,
  run: runLicenseStudy,
  findDue: ({ manager }) => LICENSE_STUDIES.findPending(manager),
};
