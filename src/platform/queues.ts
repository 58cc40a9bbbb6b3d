// BullMQ, on Redis when REDIS_URL is set and on PostgreSQL otherwise. Nothing above this file knows which.
import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  DEFAULT_SCHEMA,
  runMigrations,
  type IQueueBackend,
  type JobProgress,
  Queue,
  Worker,
} from 'bullmq';
import { Redis } from 'ioredis';
import pg from 'pg';
import { messageOf } from './errors';
import type { JobRequest } from './outbox';
import type { Runtime } from './runtime';
import { readState } from './state';

type AnyQueue = Queue<JobRequest, void, string, JobRequest, void, string, IQueueBackend, unknown>;
type AnyWorker = Worker<JobRequest, void, string, IQueueBackend, JobProgress, unknown>;

export interface Schedule {
  pattern: string;
  tz: string;
}

/** Short, so that a killed worker's job is soon taken up. Jobs never block the event loop that renews the lock. */
const LOCK_MS = 10_000;
const STALLED_CHECK_MS = 3000;
const ANSWER_LIMIT_MS = 5000;
const BULK_PRIORITY = 10;
const SHARED_CONNECTIONS = 5;

/** PostgreSQL holds the outcome, and a job that stayed would keep its id from being used again. */
const JOB_OPTIONS = {
  removeOnComplete: true,
  removeOnFail: true,
  attempts: 3,
  backoff: { type: 'exponential', delay: 1000 },
};

/** BullMQ waits without end for a Redis that is down. */
async function answered<T>(request: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('the job queue does not answer')), ANSWER_LIMIT_MS);
  });
  return Promise.race([request, silence]).finally(() => clearTimeout(timer));
}

export class Queues {
  private readonly queues = new Map<string, AnyQueue>();
  private readonly workers: AnyWorker[] = [];
  private readonly redis?: Redis;
  private readonly pool?: pg.Pool;
  private readonly backend: BackendFactory<IQueueBackend, unknown>;
  private readonly options: { connection: unknown; prefix?: string };
  private lastError?: string;

  private constructor(
    private readonly runtime: Runtime,
    registryId: string,
  ) {
    const { REDIS_URL } = runtime.config;
    if (REDIS_URL) {
      this.redis = new Redis(REDIS_URL, { maxRetriesPerRequest: null }).on('error', this.report);
      // Two registries on one Redis must not take each other's jobs.
      this.options = { connection: this.redis, prefix: `tdt-${registryId}` };
    } else {
      // One pool for all queues: with one each, a few processes would use up a server's connections.
      const settings = {
        connectionString: runtime.database.url,
        options: `-c search_path=${DEFAULT_SCHEMA}`,
        keepAlive: true,
      };
      this.pool = new pg.Pool({ ...settings, max: SHARED_CONNECTIONS }).setMaxListeners(0).on('error', this.report);
      this.options = { connection: this.pool };
    }
    this.backend = (REDIS_URL ? createRedisBackend : createPostgresBackend) as BackendFactory<IQueueBackend, unknown>;
  }

  static async open(runtime: Runtime): Promise<Queues> {
    const queues = new Queues(runtime, (await readState<string>(runtime.manager, 'registryId'))!);
    const client = await queues.pool?.connect();
    if (client) await runMigrations(client).finally(() => client.release());
    return queues;
  }

  async add(name: string, requests: readonly (JobRequest & { isBulk: boolean })[]): Promise<void> {
    if (requests.length === 0) return;
    const jobs = requests.map(({ targetId, serial, isBulk }) => ({
      name,
      data: { targetId, serial },
      opts: { ...JOB_OPTIONS, jobId: `${targetId}-${serial}`, priority: isBulk ? BULK_PRIORITY : 0 },
    }));
    await answered(this.queue(name).addBulk(jobs));
  }

  /** Sets the schedule where it is missing or differs. Setting it anew each time could skip a run that is just due. */
  async keepSchedule(name: string, schedule: Schedule, data: JobRequest): Promise<void> {
    const kept = await this.findSchedule(name);
    if (kept?.pattern === schedule.pattern && kept.tz === schedule.tz) return;
    await answered(this.queue(name).upsertJobScheduler(name, schedule, { name, data, opts: JOB_OPTIONS }));
  }

  findSchedule(name: string): Promise<(Partial<Schedule> & { next?: number }) | undefined> {
    return answered(this.queue(name).getJobScheduler(name));
  }

  countWaiting(name: string): Promise<number> {
    return answered(this.queue(name).getJobCountByTypes('waiting', 'prioritized'));
  }

  work(name: string, concurrency: number, run: (request: JobRequest) => Promise<void>): void {
    // Each worker keeps one connection to listen on.
    if (this.pool) this.pool.options.max++;
    const options = { ...this.options, concurrency, lockDuration: LOCK_MS, stalledInterval: STALLED_CHECK_MS };
    const worker: AnyWorker = new Worker(name, (job) => run(job.data), options, this.backend);
    worker.on('error', this.report);
    worker.on('failed', (job, err) => this.runtime.log.error({ err, queue: name, job: job?.id }, 'A job failed'));
    this.workers.push(worker);
  }

  /** Lets running jobs finish, for a while. One that is cut off is taken up again later. */
  async close(): Promise<void> {
    const closeAll = (parts: { close(): Promise<void> }[]): Promise<unknown> =>
      answered(Promise.all(parts.map((part) => part.close()))).catch(this.report);
    await closeAll(this.workers);
    await closeAll([...this.queues.values()]);
    this.redis?.disconnect();
    if (this.pool) await answered(this.pool.end()).catch(this.report);
  }

  queue(name: string): AnyQueue {
    let queue = this.queues.get(name);
    if (!queue) {
      queue = new Queue(name, this.options, this.backend);
      queue.on('error', this.report);
      // A queue that could not start never tries again, so it is replaced.
      queue.waitUntilReady().catch(() => this.queues.delete(name));
      this.queues.set(name, queue);
    }
    return queue;
  }

  private readonly report = (error: unknown): void => {
    if (messageOf(error) !== this.lastError) this.runtime.log.warn(`The job queue has a problem: ${messageOf(error)}`);
    this.lastError = messageOf(error);
  };
}
