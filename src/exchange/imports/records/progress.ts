import { setImmediate } from 'node:timers/promises';
import type { Transaction } from '../../../platform/runtime';
import type { ImportJob } from '../importer';

const FIRST_ANALYSIS = 250;
const STEPS_PER_TURN = 100;

/** Counts the records of an import as they are written. */
export class Progress {
  private done = 0;
  private nextAnalysis = FIRST_ANALYSIS;

  constructor(
    private readonly job: ImportJob,
    private readonly tx: Transaction,
    private readonly total: number,
  ) {}

  async step(): Promise<void> {
    this.job.request.onProgress(++this.done, this.total);
    if (this.done % STEPS_PER_TURN === 0) await setImmediate();
    if (this.done < this.nextAnalysis) return;
    this.nextAnalysis *= 2;
    // Nothing else sees these rows before the commit, and a planner that takes the tables for small ones scans them.
    await this.tx.manager.query(
      'ANALYZE (SKIP_LOCKED) licensees, licenses, license_studies, obligations, stations, registrations',
    );
  }
}
