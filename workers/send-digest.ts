import { findDueDigests, sendDigest } from '../src/deadlines/digest';
import type { Job } from '../src/platform/jobs';

export const sendDeadlineDigest: Job = {
  queue: 'deadline-digest',
  concurrency: 2,
  run: sendDigest,
  findDue: findDueDigests,
};
