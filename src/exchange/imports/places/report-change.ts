// Tells the report what saving did to a record, value by value.
import { type Field, valueAt } from '../../../language/field';
import { isSameValue } from '../../../platform/records/save';
import type { Change, ChangedValue, ImportJob, Place } from '../importer';
import { SHOWN_FIELDS, type ShownFields } from '../preview/shown-fields';
import { shortened, valueText } from '../preview/value-text';

const BOOKKEEPING = /^(revision|updatedAt|study.*)$/;
const INTERNAL = /^(id|createdAt|folded.*|licenseeId|baseRevision)$/;

/** Where the file gives a value, and its text there. */
export type Source = Place & { cell?: string };

export interface Saved extends Place {
  record: string;
  label: string;
  /** Null for a new record. */
  before: object | null | undefined;
  after: object;
  /** For a new filing, whose `before` is the station that it would change. */
  isNew?: boolean;
  /** For a kind of record that SHOWN_FIELDS lacks. */
  shown?: ShownFields;
  /** By the record's field. For a group's member, both names are given. */
  sourceOf?: (field: string, member?: string) => Source | undefined;
  /** The name of the record that a field such as `serviceAreaId` refers to. */
  nameOf?: (field: string, id: number) => string | undefined;
}

export function changedFields(before: object, after: object): string[] {
  return Object.entries(after)
    .filter(([field, value]) => !BOOKKEEPING.test(field) && !isSameValue(value, before[field as keyof object]))
    .map(([field]) => field);
}

function valuesOf({ record, before, after, shown = SHOWN_FIELDS[record], sourceOf, nameOf }: Saved): ChangedValue[] {
  const values: ChangedValue[] = [];
  const add = (field: Field, name: string, member?: string, label = field.label): void => {
    const path = member ? `${name}.${member}` : name;
    const [old, now] = [before && valueAt(before, path), valueAt(after, path)];
    if (before ? isSameValue(old, now) : now === null) return;
    const [from, to] = [old, now].map((value) =>
      valueText(field, name.endsWith('Id') && typeof value === 'number' ? nameOf?.(name, value) : value),
    );
    if (!from && !to) return;
    const source = sourceOf?.(name, member);
    // A new record's zero that no cell gave is only a default.
    if (!before && !source && now === 0) return;
    values.push({
      ...source,
      cell: source?.cell && shortened(source.cell),
      field: path,
      label,
      before: from,
      after: to,
    });
  };
  for (const [name, field] of Object.entries(shown ?? {})) {
    if (field.kind !== 'group') add(field, name);
    else {
      for (const [key, member] of Object.entries(field.members)) {
        const label = { es: `${field.label.es}: ${member.label.es}`, en: `${field.label.en}: ${member.label.en}` };
        add(member, name, key, name === 'transmitter' ? member.label : label);
      }
    }
  }
  return values;
}

function outcomeOf(before: Saved['before'], after: object): Pick<Change, 'action' | 'fields'> {
  if (!before) return { action: 'created' };
  const changed = before === after ? [] : changedFields(before, after);
  if (changed.length === 0) return { action: 'unchanged' };
  const fields = changed
    .filter((field) => !INTERNAL.test(field))
    .map((field) => (field === 'isStartUnknown' ? 'operationsStartedOn' : field));
  return { action: 'changed', fields: [...new Set(fields)] };
}

export function reportChange(job: ImportJob, saved: Saved): void {
  const { before, after, isNew, shown, sourceOf, nameOf, ...change } = saved;
  job.change({ ...change, ...outcomeOf(isNew ? null : before, after), values: () => valuesOf(saved) });
}
