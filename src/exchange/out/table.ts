/** A calendar date, which a spreadsheet should treat as one. */
export interface DateCell {
  date: string;
}

export type OutCell = string | number | boolean | DateCell | null;

export interface OutTable {
  /** A sheet's name: at most 31 characters. */
  name: string;
  headers: string[];
  rows: AsyncIterable<OutCell[]> | Iterable<OutCell[]>;
}

export const yesOrNo = (value: boolean): string => (value ? 'Sí' : 'No');
