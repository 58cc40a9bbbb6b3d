import type { Job } from '../src/platform/jobs';
import { expireLapsedLicenses } from './expire-licenses';
import { studyStation } from './study-station';

export const JOBS: Job[] = [studyStation, expireLapsedLicenses];
