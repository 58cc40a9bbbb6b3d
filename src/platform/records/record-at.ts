import { type EntityManager, LessThanOrEqual } from 'typeorm';
import { HistoryEntry } from './history-entry.entity';
import type { RecordKind, RegistryRecord } from './record';
import { readSnapshot } from './stored-snapshot';

/** The record as a change left it, with the fields that its kind has gained since. */
export function recordAfter<T extends RegistryRecord>(kind: RecordKind<T>, { after }: Pick<HistoryEntry, 'after'>): T {
  return readSnapshot(kind.entity, after, kind.derived);
}

/** A record's values as they stood at an instant; null before it was recorded. */
export async function recordAt<T extends RegistryRecord>(
  manager: EntityManager,
  kind: RecordKind<T>,
  id: number,
  at: Date,
): Promise<T | null> {
  const entry = await manager.findOne(HistoryEntry, {
    where: { recordType: kind.type, recordId: id, changedAt: LessThanOrEqual(at) },
    order: { revision: 'DESC' },
  });
  return entry && recordAfter(kind, entry);
}
