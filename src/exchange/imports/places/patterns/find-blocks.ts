// Finds a sheet's blocks: a column of angles with its columns of values. They may stand side by side or one below another.
import { FileError } from '../../importer';
import { type Entry, type Grid, isInOrder, isNumber } from './grid';
import { roleOf } from './labels';
import { TOO_LARGE } from './lines';

const MAX_HEADER_ROWS = 3;
const MAX_BLOCKS = 200;

export interface Column {
  at: number;
  /** The words over it, nearest first. */
  labels: string[];
}

export interface Block {
  angles: Column;
  values: Column[];
  /** Indexes of the rows that have an angle. */
  rows: number[];
  /** The rows of words above it, each as one text, nearest first. */
  titles: string[];
  /** Whether a header names its angles. */
  isHeaded: boolean;
  /** The block above, when only a heading parts them. */
  above?: Block;
}

/** The numbers of a column, parted wherever words come between. */
function runsIn(grid: Grid, at: number): number[][] {
  const runs: number[][] = [[]];
  for (const [row, entries] of grid.entries()) {
    const entry = entries[at];
    if (isNumber(entry)) runs.at(-1)!.push(row);
    else if (entry && runs.at(-1)!.length > 0) runs.push([]);
  }
  return runs.filter(({ length }) => length > 0);
}

/** A row such as `polarisation: Horizontal` is no header. */
function labelsOver(grid: Grid, top: number, at: number): string[] {
  const labels: string[] = [];
  for (let row = top - 1; row >= 0 && labels.length < MAX_HEADER_ROWS; row--) {
    const entry = grid[row][at];
    const isKeyed = grid[row][at - 1]?.text.endsWith(':') === true || entry?.text.includes(':') === true;
    if (isNumber(entry) && row === top - 1) labels.push(entry.text);
    else if (isNumber(entry) || (isKeyed && row < top - 1)) break;
    else if (entry) labels.push(entry.text);
  }
  return labels;
}

const numbersAt = (grid: Grid, rows: number[], at: number): number[] =>
  rows.flatMap((row) => grid[row][at]?.value ?? []);

function headedBlocks(grid: Grid, isAngle: (column: Column, rows: number[]) => boolean, isHeaded: boolean): Block[] {
  const blocks: Block[] = [];
  const width = grid.reduce((widest, { length }) => Math.max(widest, length), 0);
  for (let at = 0; at < width; at++) {
    let above: Block | undefined;
    for (const rows of runsIn(grid, at)) {
      const angles = { at, labels: labelsOver(grid, rows[0], at) };
      const isOwn = rows.length > 1 && isAngle(angles, rows);
      if (!isOwn && !above) continue;
      above = {
        angles,
        values: [],
        rows,
        titles: [],
        isHeaded,
        above: isOwn && roleOf(angles.labels) === 'angle' ? undefined : above,
      };
      if (blocks.push(above) > MAX_BLOCKS) throw new FileError(TOO_LARGE);
    }
  }
  return blocks;
}

/** With no header, the first column holds angles, and so does every second one that steps as it does. */
function bareBlocks(grid: Grid): Block[] {
  let first: { at: number; step: number } | undefined;
  const isAngle = ({ at, labels }: Column, rows: number[]): boolean => {
    const angles = numbersAt(grid, rows, at);
    const step = angles[1] - angles[0];
    if (roleOf(labels.slice(0, 1)) === 'other' || !rows.some((row) => grid[row][at + 1])) return false;
    first ??= { at, step };
    return at === first.at || (at > first.at + 1 && step === first.step && isInOrder(angles));
  };
  return headedBlocks(grid, isAngle, false);
}

const isBeside = (a: Block, b: Block): boolean => a.rows[0] <= b.rows.at(-1)! && b.rows[0] <= a.rows.at(-1)!;

function valueColumns(grid: Grid, block: Block, blocks: Block[]): Column[] {
  const { rows, angles } = block;
  const edges = blocks.filter((other) => isBeside(block, other)).map((other) => other.angles.at);
  const filled = [...grid[rows[0]].keys()].filter(
    (at) => !edges.includes(at) && numbersAt(grid, rows, at).length >= rows.length / 4,
  );
  const isToTheLeft = !filled.some((at) => at > Math.max(...edges));
  const ownerOf = (at: number): number =>
    isToTheLeft
      ? Math.min(...edges.filter((edge) => edge > at))
      : Math.max(Math.min(...edges), ...edges.filter((edge) => edge < at));
  return filled.filter((at) => ownerOf(at) === angles.at).map((at) => ({ at, labels: labelsOver(grid, rows[0], at) }));
}

function titlesOver(grid: Grid, { rows, angles, values }: Block): string[] {
  const right = Math.max(angles.at, ...values.map(({ at }) => at));
  const titles: string[] = [];
  for (let row = rows[0] - 1; row >= 0 && !isNumber(grid[row][angles.at]); row--) {
    const texts = new Set(grid[row].slice(0, right + 1).flatMap((entry) => entry?.text ?? []));
    if (texts.size > 0) titles.push([...texts].join(' '));
  }
  return titles;
}

export function notNumber(entry: Entry | undefined, row: number): FileError {
  if (!entry)
    return new FileError({ es: 'falta un ángulo o su valor', en: 'an angle or its value is missing' }, { row });
  const shown = JSON.stringify(entry.text.slice(0, 60));
  return new FileError({ es: `${shown} no es un número`, en: `${shown} is not a number` }, { row: entry.row });
}

/** A row with a mistyped angle must not pass for a header or a footnote. */
function refuseMistyped(grid: Grid, { rows, angles, values, above }: Block): void {
  const [top, bottom] = [rows[0], rows.at(-1)!];
  for (let row = Math.max(0, top - 1); row <= Math.min(bottom + 1, grid.length - 1); row++) {
    const angle = grid[row][angles.at];
    const value = values.map(({ at }) => grid[row][at]).find(isNumber);
    if (!value || isNumber(angle) || (angle && roleOf([angle.text]) === 'angle')) continue;
    const isWithin = row < bottom && (row > top || above !== undefined);
    if (isWithin || (angle && /^[^:]*\d[^:]*$|^..?$/.test(angle.text.slice(0, 60)))) throw notNumber(angle, value.row);
  }
}

export function findBlocks(grid: Grid): Block[] {
  const isAngle = ({ at, labels }: Column, rows: number[]): boolean =>
    roleOf(labels) === 'angle' && new Set(numbersAt(grid, rows, at)).size > rows.length / 3;
  const headed = headedBlocks(grid, isAngle, true);
  const blocks = headed.length > 0 ? headed : bareBlocks(grid);
  for (const block of blocks) {
    block.values = valueColumns(grid, block, blocks);
    block.titles = titlesOver(grid, block);
    refuseMistyped(grid, block);
  }
  return blocks.filter(({ values }) => values.length > 0);
}
