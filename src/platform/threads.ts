import Piscina from 'piscina';
import type { Outcome, Tasks, ThreadSettings } from '../engine/thread';
import type { Config } from './config';
import { builtModule } from './package';

/** A computation that cannot succeed with its inputs, as when a terrain file is unreadable. */
export class ComputationError extends Error {}

/** For a `catch`: the reason why a computation failed. Any other error is thrown on. */
export function reasonOf(error: unknown): string {
  if (error instanceof ComputationError) return error.message;
  throw error;
}

/** Runs the engine off the event loop. Threads start on first use. */
export class Threads {
  private pool?: Piscina;
  private isClosed = false;

  constructor(private readonly config: Config) {}

  async run<Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    // A job that outlives the shutdown would start the threads again.
    if (this.isClosed) throw new Error('The threads have stopped.');
    const { TERRAIN_DIR, TERRAIN_CACHE_MB, WORKER_THREADS } = this.config;
    this.pool ??= new Piscina({
      filename: builtModule('engine/thread'),
      workerData: { terrainDir: TERRAIN_DIR, terrainCacheBytes: TERRAIN_CACHE_MB * 2 ** 20 } satisfies ThreadSettings,
      // Idle threads stay, and so do their caches.
      minThreads: WORKER_THREADS,
      maxThreads: WORKER_THREADS,
      recordTiming: false,
    });
    const outcome = (await this.pool.run({ task, args })) as Outcome;
    if ('failure' in outcome) throw new ComputationError(outcome.failure);
    return outcome.value as Awaited<ReturnType<Tasks[Task]>>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.pool?.destroy();
  }
}
