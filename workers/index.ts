import type { Job } from '../src/platform/jobs';
import { deliverWebhook } from './deliver-webhook';
import { expireLapsedLicenses } from './expire-licenses';
import { studyRegistration } from './study-registration';
import { studyStation } from './study-station';

export const JOBS: Job[] = [studyStation, expireLapsedLicenses, studyRegistration, deliverWebhook];
