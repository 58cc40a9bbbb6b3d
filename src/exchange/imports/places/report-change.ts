import type { RegistryRecord } from '../../../platform/records/record';
import { isSameValue } from '../../../platform/records/save';
import type { Change } from '../importer';

/** What saving did to a record. */
export function changeOf<T extends RegistryRecord>(before: T | null, after: T): Pick<Change, 'action' | 'fields'> {
  if (!before) return { action: 'created' };
  if (before.revision === after.revision) return { action: 'unchanged' };
  const fields = (Object.keys(after) as (keyof T & string)[]).filter(
    (field) => field !== 'revision' && field !== 'updatedAt' && !isSameValue(before[field], after[field]),
  );
  return { action: 'changed', fields };
}
