import { findDueDigests, sendDigest } from '../src/oversight/deadlines/digest';
import type { Job } from '../src/platform/jobs/jobs';

export const sendDeadlineDigest: Job = {
  queue: 'deadline-digest',
  concurrency: 2,
  run: sendDigest,
  findDue: findDueDigests,
};
