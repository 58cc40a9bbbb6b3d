import { findDueWithdrawals, sendWithdrawals } from '../src/oversight/deadlines/withdrawal-mail';
import type { Job } from '../src/platform/jobs/jobs';

export const sendFlagWithdrawal: Job = {
  queue: 'flag-withdrawal',
  concurrency: 1,
  run: sendWithdrawals,
  findDue: findDueWithdrawals,
};
