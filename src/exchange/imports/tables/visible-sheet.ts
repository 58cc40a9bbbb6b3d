// Turns a sheet as its file has it into the sheet that a person sees, and says what was left out.
import type { ImportJob } from '../importer';
import { requireWithinLimits } from './limits';
import { Amount, type Cell, type Merge, Sheet } from './sheet';
import { type Grid, type GridCell, type Span, UNCOMPUTED } from './workbooks/grid';

const MAX_NAMED_RUNS = 20;

function cellOf(cell: GridCell = null): Cell {
  if (cell === null || typeof cell !== 'object') return cell === UNCOMPUTED ? '#N/A' : cell;
  return 'unit' in cell ? new Amount(cell.value, cell.unit) : new Date(cell.epochMs);
}

function indexesIn(spans: Span[], count: number): Set<number> {
  const indexes = new Set<number>();
  for (const [first, last] of spans)
    for (let index = first; index <= last && index < count; index++) indexes.add(index);
  return indexes;
}

function runsOf(ascending: number[]): Span[] {
  const runs: Span[] = [];
  for (const index of ascending) {
    const run = runs.at(-1);
    if (run?.[1] === index - 1) run[1] = index;
    else runs.push([index, index]);
  }
  return runs;
}

/** As a spreadsheet numbers them: `3, 7–9`. */
function rowNumbers(rows: number[]): string {
  const runs = runsOf(rows).map(([first, last]) => (first === last ? `${first + 1}` : `${first + 1}–${last + 1}`));
  return runs.slice(0, MAX_NAMED_RUNS).join(', ') + (runs.length > MAX_NAMED_RUNS ? `… (${rows.length})` : '');
}

/** Leaves only the value that a merge shows. It shows in each run of rows that is not hidden, even if its own row is. */
function applyMerge({ rows, texts }: Grid, { top, left, bottom, right }: Merge, hiddenRows: Set<number>): Merge[] {
  const [cell = null, text] = [rows[top]?.[left], texts[top]?.[left]];
  const seen: number[] = [];
  for (let row = top; row <= bottom; row++) {
    rows[row]?.fill(null, row === top ? left + 1 : left, right + 1);
    if (!hiddenRows.has(row)) seen.push(row);
  }
  return runsOf(seen).map(([first, last]) => {
    (rows[first] ??= [])[left] = cell;
    if (text) (texts[first] ??= [])[left] = text;
    return { top: first, left, bottom: last, right };
  });
}

function applyMerges(grid: Grid, hiddenRows: Set<number>): Merge[] {
  let cellCount = 0;
  return grid.merges.flatMap((merge) => {
    const [bottom, right] = [Math.min(merge.bottom, grid.rows.length - 1), Math.min(merge.right, grid.width - 1)];
    if (!(merge.top >= 0 && merge.left >= 0 && merge.top <= bottom && merge.left <= right)) return [];
    // Only merges that overlap can pass the limit.
    requireWithinLimits(0, (cellCount += (bottom - merge.top + 1) * (right - merge.left + 1)));
    return applyMerge(grid, { ...merge, bottom, right }, hiddenRows);
  });
}

function remarkOnRows(job: ImportJob, { name, rows, struckRows }: Grid, hiddenRows: Set<number>): void {
  const filled = rows.flatMap((cells, row) => (cells?.some((cell) => cell !== null) ? [row] : []));
  const seen = filled.filter((row) => !hiddenRows.has(row));
  const remark = (found: number[], es: string, en: string): void => {
    const numbers = rowNumbers(found);
    if (numbers)
      job.notice({ es: es.replace('{}', numbers), en: en.replace('{}', numbers) }, { sheet: name, row: found[0] + 1 });
  };
  remark(
    filled.filter((row) => hiddenRows.has(row)),
    'Se omitieron las filas ocultas o filtradas: {}. La opción hidden=include las toma.',
    'Hidden or filtered rows were left out: {}. The option hidden=include takes them.',
  );
  remark(
    seen.filter((row) => struckRows.has(row)),
    'Hay texto tachado, que se leyó como cualquier otro, en las filas: {}. Bórrelo si ya no vale.',
    'Struck-through text was read like any other in rows: {}. Delete it if it no longer holds.',
  );
  remark(
    seen.filter((row) => rows[row]?.includes(UNCOMPUTED)),
    'Hay fórmulas sin valor guardado, que se leyeron como #N/A, en las filas: {}. Abra el libro, recalcúlelo y guárdelo.',
    'Formulas with no stored value were read as #N/A in rows: {}. Open the workbook, recalculate it and save it.',
  );
}

/** Undefined for a hidden sheet. A hidden row stays as an empty one, so that the others keep their numbers. */
export function visibleSheet(job: ImportJob, grid: Grid, takesHidden: boolean): Sheet | undefined {
  if (grid.isHidden && !takesHidden) {
    const text = {
      es: `Se omitió la hoja oculta «${grid.name}». La opción hidden=include la toma.`,
      en: `The hidden sheet "${grid.name}" was left out. The option hidden=include takes it.`,
    };
    if (grid.rows.length > 0) job.notice(text, { sheet: grid.name });
    return undefined;
  }
  const hiddenRows = indexesIn(takesHidden ? [] : grid.hiddenRows, grid.rows.length);
  const merges = applyMerges(grid, hiddenRows);
  remarkOnRows(job, grid, hiddenRows);
  const rows = Array.from(grid.rows, (cells, row) =>
    Array.from({ length: grid.width }, (_, column) => (hiddenRows.has(row) ? null : cellOf(cells?.[column]))),
  );
  const sheet = new Sheet(grid.name, rows);
  for (const merge of merges) sheet.addMerge(merge);
  for (const column of indexesIn(takesHidden ? [] : grid.hiddenColumns, grid.width)) sheet.hiddenColumns.add(column);
  grid.texts.forEach((texts, row) =>
    texts?.forEach((text, column) => rows[row][column] === null || sheet.setText(row, column, text)),
  );
  return sheet;
}
