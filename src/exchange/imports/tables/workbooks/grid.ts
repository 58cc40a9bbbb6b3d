// A sheet as its file has it, hidden parts and all. It is plain data, so that it can leave the thread that read it.
import { FileError } from '../../importer';
import { requireWithinLimits } from '../limits';
import type { Merge } from '../sheet';

export type GridCell = string | number | boolean | { value: number; unit: string } | { epochMs: number } | null;

export interface Shown {
  cell: GridCell;
  /** Where it is not just the value written out. */
  text?: string;
}

/** Both ends are included. */
export type Span = [first: number, last: number];

/** Stands for a formula that no spreadsheet has computed, which is not the same as an empty cell. */
export const UNCOMPUTED = '#UNCOMPUTED!';

export class Grid {
  isHidden = false;
  width = 0;
  /** Both have holes. */
  readonly rows: (GridCell[] | undefined)[] = [];
  readonly texts: (string[] | undefined)[] = [];
  readonly merges: Merge[] = [];
  readonly hiddenRows: Span[] = [];
  readonly hiddenColumns: Span[] = [];
  /** Rows with a value that is struck through. */
  readonly struckRows = new Set<number>();

  constructor(public name: string) {}

  put(row: number, column: number, { cell, text }: Shown): void {
    const value = typeof cell === 'string' ? cell.trim() || null : cell;
    if (value === null) return;
    this.width = Math.max(this.width, column + 1);
    const height = Math.max(this.rows.length, row + 1);
    requireWithinLimits(height, height * this.width);
    (this.rows[row] ??= [])[column] = value;
    if (text && typeof value !== 'string') (this.texts[row] ??= [])[column] = text;
  }
}

export const damagedWorkbook = (sheet?: string): FileError =>
  new FileError(
    {
      es: 'El archivo está dañado o no es un libro de cálculo; ábralo y guárdelo como XLSX o CSV.',
      en: 'The file is damaged, or is no workbook; open it and save it as XLSX or CSV.',
    },
    sheet === undefined ? {} : { sheet },
  );
