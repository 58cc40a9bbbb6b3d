import { SYSTEM } from '../actor';
import type { Runtime } from '../runtime';
import { type JobRequest, relayOutbox, requestJobs } from './outbox';
import { Queues, type Schedule } from './queues';
import { Routine } from './routine';

export interface Job {
  queue: string;
  /** WORKER_THREADS unless given. */
  concurrency?: number;
  /** A cron pattern and its time zone. Such a job also runs on start-up. */
  schedule?: Schedule;
  /** A long job should end when `stopping` is aborted. */
  run(runtime: Runtime, request: JobRequest, stopping?: AbortSignal): Promise<void>;
  /** The work that PostgreSQL shows as still to do, which is how the queue's contents can be lost without harm. */
  findDue(runtime: Runtime): Promise<JobRequest[]>;
}

export interface Service {
  stop(): Promise<void>;
}

/** The request of a job that is about no one row. */
export const NO_TARGET: JobRequest = { targetId: 0, serial: 0 };

const RELAY_POLL_MS = 1000;
const RECONCILE_MS = 3000;
const SCHEDULE_CHECK_MS = 60_000;

/** Starts a worker for each job, the relay that feeds them from the outbox, and the sweep that finds lost work. */
export async function startJobs(runtime: Runtime, jobs: readonly Job[]): Promise<Service> {
  const { config, log, notifications } = runtime;
  const scheduled = jobs.filter(({ schedule }) => schedule);
  await runtime.write(SYSTEM, async (tx) => {
    for (const { queue } of scheduled) await requestJobs(tx, queue, [NO_TARGET]);
  });

  const queues = await Queues.open(runtime);
  const stopping = new AbortController();
  for (const job of jobs) {
    queues.work(job.queue, job.concurrency ?? config.WORKER_THREADS, (request) =>
      job.run(runtime, request, stopping.signal),
    );
  }

  const scheduler = new Routine('Scheduling jobs', SCHEDULE_CHECK_MS, log, async () => {
    for (const { queue, schedule } of scheduled) await queues.keepSchedule(queue, schedule!, NO_TARGET);
  });

  const relay = new Routine('The outbox relay', RELAY_POLL_MS, log, () =>
    relayOutbox(runtime, async (rows) => {
      for (const queue of new Set(rows.map((row) => row.queue))) {
        await queues.add(
          queue,
          rows.filter((row) => row.queue === queue),
        );
      }
    }),
  );
  const stopListening = notifications.on('outbox', () => relay.wake());

  const reconciler = new Routine('The search for lost jobs', RECONCILE_MS, log, async () => {
    for (const job of jobs) {
      const due = await job.findDue(runtime);
      if (due.length === 0 || (await queues.countWaiting(job.queue)) > 0) continue;
      await queues.add(
        job.queue,
        due.map((request) => ({ ...request, isBulk: true })),
      );
    }
  });

  return {
    async stop() {
      stopping.abort();
      stopListening();
      await Promise.all([relay.stop(), reconciler.stop(), scheduler.stop()]);
      await queues.close();
    },
  };
}
