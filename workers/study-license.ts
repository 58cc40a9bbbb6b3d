import { LICENSE_STUDIES } from '../src/compliance/license-study';
import { runLicenseStudy } from '../src/compliance/run-license-study';
import type { Job } from '../src/platform/jobs';

export const studyLicense: Job = {
  queue: LICENSE_STUDIES.name,
  run: runLicenseStudy,
  findDue: ({ manager }) => LICENSE_STUDIES.findPending(manager),
};
