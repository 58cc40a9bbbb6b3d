import { setImmediate } from 'node:timers/promises';
import type { Transaction } from '../../../platform/runtime';
import type { ImportJob } from '../importer';

const FIRST_ANALYSIS = 250;
const STEPS_PER_TURN = 100;
/** Larger batches gain little, and keep the process from its other requests for longer. */
const BATCH_SIZE = 500;

/** Counts the records of an import as they are written. */
export class Progress {
  private done = 0;
  private nextAnalysis = FIRST_ANALYSIS;

  constructor(
    private readonly job: ImportJob,
    private readonly tx: Transaction,
    private readonly total: number,
  ) {}

  /** Counts each batch when the next is asked for. */
  async *batchesOf<T>(items: readonly T[]): AsyncGenerator<T[]> {
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      const batch = items.slice(start, start + BATCH_SIZE);
      yield batch;
      await this.step(batch.length);
    }
  }

  async step(count = 1): Promise<void> {
    this.done += count;
    this.job.request.onProgress(this.done, this.total);
    if (this.done % STEPS_PER_TURN < count) await setImmediate();
    if (this.done < this.nextAnalysis) return;
    this.nextAnalysis = this.done * 2;
    // Nothing else sees these rows before the commit, and a planner that takes the tables for small ones scans them.
    await this.tx.manager.query(
      'ANALYZE (SKIP_LOCKED) licensees, licenses, license_studies, audiences, obligations, stations, registrations',
    );
  }
}
