import type { Transaction } from '../../../../platform/runtime';
import type { ImportJob } from '../../importer';
import type { Gathered } from '../gather-records';

export const PAST_OPTIONS = {};

/** Runs after the licences and stations are saved. `licenseIds` is by folded number. */
export async function savePast(
  _job: ImportJob,
  _tx: Transaction,
  _gathered: Gathered,
  _licenseIds: Map<string, number>,
): Promise<void> {}
