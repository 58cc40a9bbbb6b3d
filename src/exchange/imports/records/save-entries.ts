import type { RegistryRecord } from '../../../platform/records/record';
import { type RecordService, saveAll, unlessRefused } from '../../../platform/records/record-service';
import type { Transaction } from '../../../platform/runtime';
import type { Entry, Renames } from './entry';

/** Gives a batch of rows to a service, and returns those that it saved. Its refusals are reported at their cells. */
export async function saveEntries<T extends RegistryRecord, Request extends { before: T | null }>(
  tx: Transaction,
  service: RecordService<T, Request>,
  renames: Renames,
  requests: readonly NoInfer<Request & { entry: Entry }>[],
): Promise<{ entry: Entry; before: T | null; after: T }[]> {
  const outcomes = await saveAll(tx, service, requests);
  const saved = [];
  for (const [index, { entry, before }] of requests.entries()) {
    const after = await entry.attempt(renames, () => unlessRefused(outcomes[index]));
    if (after) saved.push({ entry, before, after });
  }
  return saved;
}
