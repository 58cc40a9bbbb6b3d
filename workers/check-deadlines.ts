import { checkDeadlines, isCheckLate } from '../src/oversight/deadlines/daily-check';
import { type Job, NO_TARGET } from '../src/platform/jobs/jobs';
import { LEGAL_TIME_ZONE } from '../src/regulation/calendar';

export const checkDeadlinesDaily: Job = {
  queue: 'deadline-check',
  concurrency: 1,
  schedule: { pattern: '1 0 * * *', tz: LEGAL_TIME_ZONE },
  run: async (runtime) => void (await checkDeadlines(runtime)),
  findDue: async (runtime) => ((await isCheckLate(runtime)) ? [NO_TARGET] : []),
};
