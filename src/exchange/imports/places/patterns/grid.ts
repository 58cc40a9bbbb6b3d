// A sheet's cells as numbers and words, turned if need be so that its angles run down a column.
import { fold } from '../../../../language/typed-text';
import { FileError } from '../../importer';
import { Amount, type Cell, type Sheet } from '../../tables/sheet';
import { roleOf } from './labels';
import { MAX_LINES, TOO_LARGE } from './lines';
import { decimalOf } from './pattern';

const MAX_CELLS = 200_000;
const UNIT_AT_END = /(°|º|%|db[a-zµμ/()]{0,7}|k?w|m?v\/m)$/i;

export interface Entry {
  text: string;
  /** Its row in the sheet, from 1. */
  row: number;
  /** Null for words. */
  value: number | null;
  unit: string;
  isTyped: boolean;
}

/** Undefined is an empty cell. */
export type Grid = (Entry | undefined)[][];

export const isNumber = (entry: Entry | undefined): entry is Entry & { value: number } =>
  typeof entry?.value === 'number';

function entryOf(cell: Cell, text: string, row: number): Entry | undefined {
  if (cell === null) return undefined;
  if (typeof cell === 'number') return { text, row, value: cell, unit: '', isTyped: false };
  if (cell instanceof Amount) return { text, row, value: cell.value, unit: fold(cell.unit), isTyped: false };
  const unit = UNIT_AT_END.exec(text)?.[0] ?? '';
  const value = typeof cell === 'string' ? decimalOf(text.slice(0, text.length - unit.length)) : null;
  return { text, row, value, unit: fold(unit), isTyped: true };
}

export function isInOrder(values: number[]): boolean {
  const sign = Math.sign(values[1] - values[0]);
  return sign !== 0 && values.every((value, at) => at === 0 || Math.sign(value - values[at - 1]) === sign);
}

function runsAlongRows(grid: Grid): boolean {
  const numbered = grid.filter((row) => row.some(isNumber));
  return numbered.some((row, at) => {
    const angles = row.filter(isNumber).map(({ value }) => value);
    if (angles.length < 4 || angles.some((angleDeg) => Math.abs(angleDeg) > 360)) return false;
    const first = row.findIndex(Boolean);
    if (isNumber(row[first])) return at === 0 && numbered.length === 2 && isInOrder(angles);
    return roleOf([row[first]!.text]) === 'angle' && !isNumber(numbered[at + 1]?.[first]);
  });
}

/** Once turned, the rows of words alone go on top, each in a row of its own, where titles are looked for. */
function turned(grid: Grid, width: number): Grid {
  const columns = Array.from({ length: width }, (_, column) =>
    grid.map((row) => (row.some(isNumber) ? row[column] : undefined)),
  );
  const titles = grid.flatMap((row, at) => {
    const title = row.some(isNumber) ? undefined : row.find(Boolean);
    const below = grid.findIndex((other, index) => index > at && other.some(isNumber));
    return title && below > 0
      ? [Array.from({ length: below + 1 }, (_, column) => (column === below ? title : undefined))]
      : [];
  });
  return [...titles, ...columns];
}

export function gridOf(sheet: Sheet): Grid {
  const rows = sheet.rows.slice(0, sheet.rows.findLastIndex((row) => row.some((cell) => cell !== null)) + 1);
  const width = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex((cell) => cell !== null) + 1), 0);
  if (rows.length > MAX_LINES || rows.length * width > MAX_CELLS) throw new FileError(TOO_LARGE);
  const grid = rows.map((_, row) =>
    Array.from({ length: width }, (_, column) =>
      entryOf(sheet.seenAt(row, column), sheet.textAt(row, column), row + 1),
    ),
  );
  if (!runsAlongRows(grid)) return grid;
  if (rows.length ** 2 > MAX_CELLS) throw new FileError(TOO_LARGE);
  return turned(grid, width);
}
