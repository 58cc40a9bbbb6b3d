// Finds the header of a table in a sheet, on one row or several, and which field each of its columns holds.
import { systemsIn } from '../../../radio/geo/datum';
import { isFilled, valuesIn } from './data-rows';
import { isPlaceholder } from './placeholders';
import type { Cell, Sheet } from './sheet';
import { isUnit } from './units';
import { type Doubt, factorIn, type Meaning, unitsIn, type Vocabulary } from './vocabulary';

export { type Named, Vocabulary } from './vocabulary';

export interface HeaderColumn<Field> {
  index: number;
  /** Its texts from top to bottom, joined. */
  header: string;
  /** Null for a column that `map` leaves out. */
  meaning: Meaning<Field> | null | undefined;
  doubt?: Doubt<Field>;
  /** The texts over it that its meaning did not need, such as `Datos técnicos`. They may name a unit or a datum. */
  groups: string[];
  /** 0, unless one merged header covers it and columns to its left: then how many. */
  offset: number;
}

export interface Header<Field> {
  /** The indexes of its first row, and of the row after it. */
  start: number;
  end: number;
  /** The text of each row above it. */
  titles: string[];
  columns: HeaderColumn<Field>[];
}

/** Rows from `from` to before `to`. */
export interface Block {
  from: number;
  to: number;
}

const SEARCHED_ROWS = 100;
const MAX_DEPTH = 4;
const MAX_WIDTH = 1000;

const isWording = (cell: Cell): boolean => typeof cell === 'string' && !/^[-+−]?[.,]?\d[^\p{L}]*$/u.test(cell);
const textOf = (cell: Cell | undefined): string => String(cell ?? '').replace(/\s+/g, ' ');

/** What a row of units holds. */
function isQualifier(text: string): boolean {
  const { datums, rest } = systemsIn(text);
  return isUnit(text) || /^[([].*[)\]]$|^(dd|mm|aaaa|yyyy)[-/]/i.test(text) || (datums.length > 0 && !rest);
}

function columnOf<Field extends string>(
  vocabulary: Vocabulary<Field>,
  texts: string[],
  index: number,
  offset: number,
): HeaderColumn<Field> {
  const column = { index, offset, header: texts.join(' ') };
  for (let skipped = 0; skipped < texts.length; skipped++) {
    const [groups, own] = [texts.slice(0, skipped), texts.slice(skipped)];
    // `Titular` over `Nombre` is `Nombre del titular`.
    const meaning = [own.join(' '), own.toReversed().join(' ')]
      .map((each) => vocabulary.meaningOf(each))
      .find((each) => each !== undefined);
    if (meaning === undefined) continue;
    const quantity = meaning && vocabulary.fields[meaning.field]?.quantity;
    if (!meaning || !quantity) return { ...column, meaning, groups };
    const unit = meaning.unit ?? groups.flatMap(unitsIn).find((each) => quantity.units.has(each));
    return { ...column, meaning: { ...meaning, unit, factor: meaning.factor ?? factorIn(groups.join(' ')) }, groups };
  }
  const doubt = texts.map((_, at) => vocabulary.doubtOf(texts.slice(at).join(' '))).findLast(Boolean);
  return { ...column, meaning: undefined, doubt, groups: [] };
}

/** A CSV has no merges, so an empty cell with a header under it is taken to be under the one to its left. */
function stacksOf(sheet: Sheet, start: number, end: number): string[][] {
  const rows = Array.from({ length: end - start }, (_, at) => start + at);
  let width = Math.max(...rows.map((row) => sheet.rows[row].length));
  width = Math.min(MAX_WIDTH, Math.max(width, (sheet.mergeAt(start, width - 1)?.right ?? 0) + 1));
  const grid = rows.map((row) => Array.from({ length: width }, (_, at) => textOf(sheet.seenAt(row, at))));
  for (const [level, texts] of grid.entries()) {
    for (let at = 1; at < width; at++) {
      const isUnderSame = grid.slice(0, level).every((above) => above[at] === above[at - 1]);
      const isOverTwo = grid.slice(level + 1).some((below) => below[at] && below[at - 1]);
      if (!texts[at] && isUnderSame && isOverTwo && !sheet.mergeAt(start + level, at - 1)) texts[at] = texts[at - 1];
    }
  }
  return Array.from({ length: width }, (_, at) => [...new Set(grid.map((texts) => texts[at]).filter(Boolean))]);
}

/** Whether a row goes on with the header above it, as `Grados` does under `Latitud` or `(kW)` under `PER`. */
function continues<Field extends string>(
  vocabulary: Vocabulary<Field>,
  sheet: Sheet,
  start: number,
  row: number,
): boolean {
  const cells = sheet.rows[row];
  if (!cells.some(isFilled) || !cells.filter(isFilled).every(isWording)) return false;
  const stacks = stacksOf(sheet, start, row + 1);
  const verdicts = stacks.flatMap((texts, at) => {
    if (!isFilled(cells[at]) || /^[-–—]+$/.test(textOf(cells[at]))) return [];
    const [text, above] = [textOf(cells[at]), texts.slice(0, -1).join(' ')];
    const { meaning } = columnOf(vocabulary, texts, at, 0);
    if (meaning !== undefined || isQualifier(text))
      return [isPlaceholder(text) && !/["”]|''/.test(text) ? 'neither' : 'header'];
    const isUnderGroup = [at - 1, at + 1].some((side) => stacks[side]?.slice(0, -1).join(' ') === above);
    return [isUnderGroup || isPlaceholder(text) || !vocabulary.meaningOf(above) ? 'neither' : 'value'];
  });
  const count = (verdict: string): number => verdicts.filter((each) => each === verdict).length;
  return count('header') > 2 * count('value') && count('header') >= Math.min(2, count('neither'));
}

function headerAt<Field extends string>(
  vocabulary: Vocabulary<Field>,
  sheet: Sheet,
  start: number,
  to: number,
): Header<Field> {
  let end = start + 1;
  while (end < Math.min(to, start + MAX_DEPTH) && continues(vocabulary, sheet, start, end)) end++;
  const columns = stacksOf(sheet, start, end).map((texts, at) =>
    columnOf(vocabulary, texts, at, at - (sheet.mergeAt(end - 1, at)?.left ?? at)),
  );
  return { start, end, titles: [], columns };
}

/** The header near the top of a block that names the most fields, if any names `minimum`. */
export function findHeader<Field extends string>(
  vocabulary: Vocabulary<Field>,
  sheet: Sheet,
  { from, to }: Block = { from: 0, to: sheet.rows.length },
  minimum = 2,
): Header<Field> | null {
  let [best, bestCount]: [Header<Field> | null, number] = [null, minimum - 1];
  for (let start = from; start < Math.min(to, from + SEARCHED_ROWS); start++) {
    const values = valuesIn(sheet, start);
    const isGroup = values.length === 1 && !isFilled(sheet.rows[start][0]) && vocabulary.meaningOf(textOf(values[0]));
    if (values.length < minimum && !isGroup) continue;
    if (best && start >= best.end && !values.every(isWording)) continue;
    const header = headerAt(vocabulary, sheet, start, to);
    const count = new Set(
      header.columns.flatMap(({ meaning, doubt }) => meaning?.field ?? (doubt?.isOfValues ? doubt.field : [])),
    ).size;
    if (count > bestCount) [best, bestCount] = [header, count];
  }
  if (!best) return null;
  for (const { header, groups } of best.columns) vocabulary.see(header.slice(groups.join(' ').length));
  for (let row = from; row < best.start; row++) best.titles.push(valuesIn(sheet, row).join(' '));
  return { ...best, titles: best.titles.filter(Boolean) };
}

/** Where the titles over a header begin. Lines that touch the table above, with a gap after them, are its notes. */
function titleStart(sheet: Sheet, header: number, lastData: number): number {
  for (let row = lastData + 1; row < header; row++) if (valuesIn(sheet, row).length === 0) return row;
  return lastData + 1;
}

/** Cuts a sheet wherever a header stands under rows of data, so that each block has one table. */
export function blocksOf(sheet: Sheet, isKnown: (header: string) => boolean): Block[] {
  const starts = [0];
  let [hasHeader, lastData] = [false, -1];
  const overHeaders = new Set<string>();
  for (let row = 0; row < sheet.rows.length; row++) {
    const values = valuesIn(sheet, row);
    if (values.length < 2) continue;
    const isText = values.every(isWording);
    const known = isText ? values.filter((value) => isKnown(textOf(value))).length : 0;
    const isApart = row > lastData + 1 && values.every((value) => !/\d|:$/.test(String(value)));
    if ((known >= 2 && known >= values.length / 3) || (known >= 1 && hasHeader && isApart && values.length > 2)) {
      if (lastData >= 0) starts.push(titleStart(sheet, row, lastData));
      [hasHeader, lastData] = [true, -1];
    } else if (!hasHeader) overHeaders.add(values.join());
    else if (!overHeaders.has(values.join()) && (lastData >= 0 || !isText || /\d/.test(values.join()))) lastData = row;
  }
  return starts.map((from, at) => ({ from, to: starts[at + 1] ?? sheet.rows.length }));
}
