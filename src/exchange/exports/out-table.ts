import type { OutCell } from '../cells';

export interface OutTable {
  /** A sheet's name: at most 31 characters. */
  name: string;
  headers: string[];
  rows: AsyncIterable<OutCell[]> | Iterable<OutCell[]>;
}

export const yesOrNo = (value: boolean): string => (value ? 'Sí' : 'No');
