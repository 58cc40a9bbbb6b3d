// Tables of angles and values: each column of values is a cut, and blocks that continue one another are joined.
import { decimalMarkOf, readNumber } from '../../../../language/read-number';
import { ValueError } from '../../../../language/typed-text';
import { type ColumnUse, FileError } from '../../importer';
import type { Sheet } from '../../tables/sheet';
import { DIPOLE_GAIN_DBI } from '../../tables/units';
import { type Block, type Column, findBlocks, notNumber } from './find-blocks';
import { type Entry, type Grid, gridOf, isNumber } from './grid';
import { meaningOf, planeIn, roleOf, saysCounterclockwise, saysWatts, senseOf } from './labels';
import { MAX_LINES, TOO_LARGE } from './lines';
import { type Cut, PatternFormat, type PatternOptions, PatternPlane, type RawPattern } from './pattern';

const MAX_CUTS = 100;
const { HORIZONTAL, VERTICAL } = PatternPlane;

/** A column of values in one block, or in several once they are joined. */
interface Series {
  sheet?: string;
  name: string;
  angleColumns: string[];
  labels: string[];
  angleLabels: string[];
  titles: string[];
  pairs: { angleDeg: number; entry: Entry & { value: number } }[];
}

const nameOf = ({ at, labels }: Column): string =>
  (labels.length > 1 && labels[0].length <= 8 ? `${labels[1]} ${labels[0]}` : (labels[0] ?? `#${at + 1}`)).slice(
    0,
    100,
  );

function headersOf(block: Block, { at, labels }: Column): string[] {
  if (!block.above || roleOf(labels)) return labels;
  return [...labels, ...(block.above.values.find((column) => column.at === at)?.labels ?? [])];
}

function seriesIn(grid: Grid, block: Block, sheet: string | undefined, unread: ColumnUse[]): Series[] {
  const { angles, rows, titles } = block;
  for (const column of block.values) column.labels = headersOf(block, column);
  const isMeant = ({ at, labels }: Column): boolean =>
    roleOf(labels) === 'value' || (!roleOf(labels) && Boolean(planeIn(labels[0] ?? '') ?? grid[rows[0]][at]?.unit));
  const meant = block.values.filter(isMeant);
  const read = meant.length > 0 ? meant : block.values.filter(({ labels }) => !roleOf(labels.slice(0, 1)));
  for (const column of block.values)
    if (!read.includes(column)) unread.push({ sheet, column: nameOf(column), takenAs: null });
  return read.map((column) => ({
    sheet,
    name: nameOf(column),
    angleColumns: [nameOf(angles)],
    labels: column.labels,
    angleLabels: angles.labels,
    titles,
    pairs: rows.flatMap((row) => {
      const [angle, entry] = [grid[row][angles.at]!, grid[row][column.at]];
      if (isNumber(entry)) return [{ angleDeg: angle.value!, entry }];
      // Two planes may share a column of angles, and one of them use only some.
      if (!entry && read.some(({ at }) => grid[row][at])) return [];
      throw notNumber(entry, angle.row);
    }),
  }));
}

const firstPlane = (labels: string[]): PatternPlane | undefined => labels.map(planeIn).find(Boolean);
const headerPlane = ({ labels, angleLabels }: Series): PatternPlane | undefined =>
  firstPlane([...labels, ...angleLabels]);

/** Pieces of one table share no angle, except where one ends and the other begins. */
function continues(whole: Series, piece: Series): boolean {
  const [planeA, planeB] = [whole, piece].map(headerPlane);
  if ((planeA && planeB && planeA !== planeB) || (piece.labels[0] && whole.labels[0] !== piece.labels[0])) return false;
  const [before, after] = [whole, piece].map(({ pairs }) => pairs.map(({ angleDeg }) => angleDeg));
  const known = new Set(before);
  const shared = after.filter((angleDeg) => known.has(angleDeg));
  return shared.length === 0 || (shared.length === 1 && shared[0] === after[0] && shared[0] === before.at(-1));
}

function joined(pieces: Series[]): Series[] {
  const wholes: Series[] = [];
  for (const piece of pieces) {
    const whole = wholes.find((each) => continues(each, piece));
    if (whole) {
      whole.pairs = [...whole.pairs, ...piece.pairs];
      whole.angleColumns = [...new Set([...whole.angleColumns, ...piece.angleColumns])];
    } else wholes.push(piece);
    if (wholes.length > MAX_CUTS || (whole ?? piece).pairs.length > MAX_LINES) throw new FileError(TOO_LARGE);
  }
  return wholes;
}

/** The unit that the cells themselves show. */
function cellUnitOf({ pairs }: Series): string {
  const entries = pairs.map(({ entry }) => entry);
  const unit = entries.find((entry) => entry.unit)?.unit ?? '';
  // Among per cents, a bare 0.5 may be a half or half of one per cent.
  const other = entries.find((entry) =>
    entry.unit ? entry.unit !== unit : unit === '%' && entry.value > 0 && entry.value <= 1,
  );
  if (!other) return unit;
  throw new FileError(
    {
      es: `«${other.text}» no está en ${unit}, como otras celdas de su columna`,
      en: `"${other.text}" is not in ${unit}, as other cells of its column are`,
    },
    { row: other.row },
  );
}

/** Watts reach thousands, so `1.500` beside `750` is not taken for one and a half. */
function wattsOf(entries: Entry[]): number[] {
  const texts = entries.map(({ text }) => text.replace(/ ?k?w$/i, ''));
  const mark = decimalMarkOf(texts);
  return entries.map(({ isTyped, value, row }, at) => {
    try {
      return isTyped ? readNumber(texts[at], mark) : value!;
    } catch (error) {
      throw error instanceof ValueError ? new FileError(error.text, { row }) : error;
    }
  });
}

function cutOf(series: Series, outerNames: string[]): Cut {
  const { sheet, name, angleColumns, labels, angleLabels, titles, pairs } = series;
  const entries = pairs.map(({ entry }) => entry);
  const own = [cellUnitOf(series), ...labels];
  // A header in one cell, or a title, may speak for a column that has no unit of its own.
  const speaking =
    roleOf(own) === 'value' && meaningOf(own, [1, 2]).unit
      ? own
      : [...own, ...titles.filter((title) => !/\d|:/.test(title))];
  const values = saysWatts(speaking) ? wattsOf(entries) : entries.map(({ value }) => value);
  const keyed = titles.filter((title) => /^(pattern.)?(plane|plano|corte|cut)\b|variable/i.test(title));
  const told = [labels, angleLabels, [...keyed, ...titles], ...outerNames.map((each) => [each])]
    .map(firstPlane)
    .filter(Boolean);
  const isDisputed =
    told.includes(VERTICAL) && (told[0] === HORIZONTAL || firstPlane(angleLabels.slice(0, 1)) === HORIZONTAL);
  return {
    sheet,
    name,
    angleColumns,
    samples: pairs.map(({ angleDeg, entry }, at) => ({ row: entry.row, angleDeg, value: values[at] })),
    plane: isDisputed ? undefined : told[0],
    isDisputed,
    sense: senseOf([...angleLabels, ...titles]),
    isCounterclockwise: saysCounterclockwise([...angleLabels, ...titles]),
    ...meaningOf(speaking, values),
  };
}

/** As RFS gives it: `gain_max_dBi 13.49`. */
function gainIn(titles: string[]): number | undefined {
  const [, unit, gain] =
    titles.map((title) => /^gain.max.db([id]):? (\d{1,2}(?:\.\d+)?)$/i.exec(title)).find(Boolean) ?? [];
  return gain ? Number(gain) - (unit.toLowerCase() === 'i' ? DIPOLE_GAIN_DBI : 0) : undefined;
}

function inSheet<T>(sheet: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof FileError ? new FileError(error.text, { sheet, ...error.place }) : error;
  }
}

export function readTables(sheets: Sheet[], { fileName }: PatternOptions): RawPattern {
  const found = sheets.map((each) => {
    const [sheet, grid] = [each.name || undefined, gridOf(each)];
    return { sheet, grid, blocks: inSheet(sheet, () => findBlocks(grid)) };
  });
  const isAnyHeaded = found.some(({ blocks }) => blocks[0]?.isHeaded);
  const unread: ColumnUse[] = [];
  const series = found.flatMap(({ sheet, grid, blocks }) => {
    if (blocks.length > 0 && (blocks[0].isHeaded || !isAnyHeaded || planeIn(sheet ?? '')))
      return inSheet(sheet, () => joined(blocks.flatMap((block) => seriesIn(grid, block, sheet, unread))));
    const how = { es: 'la hoja no tiene una tabla de ángulos', en: 'the sheet has no table of angles' };
    if (sheet && grid.length > 0) unread.push({ sheet, column: sheet, takenAs: null, how });
    return [];
  });
  if (series.length > MAX_CUTS) throw new FileError(TOO_LARGE);
  // A name that says "vertical" is accounted for by a table that says so itself.
  const isExplained = (by: Series[]): boolean => by.some((each) => headerPlane(each) === VERTICAL);
  const cuts = series.map((each) => {
    const sheetName = isExplained(series.filter(({ sheet }) => sheet === each.sheet)) ? '' : (each.sheet ?? '');
    const isNamedElsewhere = isExplained(series) || series.some(({ sheet }) => planeIn(sheet ?? ''));
    return inSheet(each.sheet, () => cutOf(each, [sheetName, isNamedElsewhere ? '' : (fileName ?? '')]));
  });
  return {
    format: PatternFormat.TABLE,
    cuts,
    gainDbd: gainIn(series.flatMap(({ titles }) => titles)),
    notices: [],
    unread,
  };
}
