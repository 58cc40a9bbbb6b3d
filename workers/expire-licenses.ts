import { expireLicenses, findLapsedLicenses } from '../src/licenses/license-lifecycle';
import { SYSTEM } from '../src/platform/actor';
import type { Job } from '../src/platform/jobs';

export const expireLapsedLicenses: Job = {
  queue: 'license-expiry',
  concurrency: 1,
  run: (runtime) => runtime.write(SYSTEM, expireLicenses),
  findDue: async (runtime) => ((await findLapsedLicenses(runtime)).length > 0 ? [{ targetId: 0, serial: 0 }] : []),
};
