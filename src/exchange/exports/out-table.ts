import type { OutCell } from '../cells';
import { type FieldName, FIELDS } from '../imports/records/fields';

export interface OutTable {
  /** A sheet's name: at most 31 characters. */
  name: string;
  headers: string[];
  rows: AsyncIterable<OutCell[]> | Iterable<OutCell[]>;
}

export const yesOrNo = (value: boolean): string => (value ? 'Sí' : 'No');

type Row = Partial<Record<FieldName, unknown>>;

function cellOf(field: FieldName, value: unknown): OutCell {
  return value === null || value === undefined ? null : (FIELDS[field].write?.(value) ?? (value as OutCell));
}

/** A table with an import's own columns. */
export function fieldTable(name: string, fields: FieldName[], rows: AsyncIterable<Row> | Row[]): OutTable {
  async function* cells(): AsyncGenerator<OutCell[]> {
    for await (const row of rows) yield fields.map((field) => cellOf(field, row[field]));
  }
  return { name, headers: fields.map((field) => FIELDS[field].header), rows: cells() };
}
