// What a sheet's own values show of how its numbers and dates are written.
import { type DateOrder, orderShownBy } from '../../../language/read-date';
import { type DecimalMark, decimalMarkOf } from '../../../language/read-number';
import { fold } from '../../../language/typed-text';
import type { ImportJob } from '../importer';
import { readDecimalOption } from '../tables/decimal-option';
import type { Cell } from '../tables/sheet';
import { splitUnit } from '../tables/units';
import { FIELDS } from './fields';
import type { Column, Table } from './table';

export const DATE_ORDERS = new Map<string, DateOrder>([
  ['dmy', 'dayFirst'],
  ['dma', 'dayFirst'],
  ['mdy', 'monthFirst'],
  ['mda', 'monthFirst'],
]);

export const mayHoldDates = ({ field }: Column): boolean =>
  !FIELDS[field].isText && !FIELDS[field].quantity && !FIELDS[field].isPart;

function valuesIn(tables: Table[], test: (column: Column) => boolean): Cell[] {
  return tables.flatMap((table) => table.columns.filter(test).flatMap(({ index }) => table.valuesAt(index)));
}

/** A column's decimal mark is the one given, or the one that its own numbers show. The sheet's others only hint. */
function settleMarks(tables: Table[], given?: DecimalMark): void {
  const markOf = (test: (column: Column) => boolean): DecimalMark | undefined =>
    decimalMarkOf(valuesIn(tables, test).map((cell) => splitUnit(cell)[0]));
  const isNumeric = ({ field }: Column): boolean => Boolean(FIELDS[field].quantity);
  const isAngle = ({ field }: Column): boolean => field === 'latitude' || field === 'longitude';
  // Coordinates are pasted from maps with points whatever the writer's habit, so only their commas tell anything.
  const hasCommas = markOf(isAngle) === ',';
  const hintedMark = markOf((column) => isNumeric(column) || (hasCommas && isAngle(column)));
  const marks = new Map<string, DecimalMark | undefined>();
  for (const column of tables.flatMap(({ columns }) => columns.filter(isNumeric))) {
    const { header } = column;
    if (!marks.has(header)) marks.set(header, given ?? markOf((each) => each.header === header));
    Object.assign(column, { mark: marks.get(header), hintedMark });
  }
}

/** A spreadsheet set to month first turns 04/03 into 3 April, and leaves 19/07 as text. */
function pointOutSwappedDates(job: ImportJob, table: Table): void {
  for (const column of table.columns.filter(({ field }) => FIELDS[field].isDate)) {
    const values = table.valuesAt(column.index);
    const [dates, texts] = [
      values.filter((cell) => cell instanceof Date),
      values.filter((cell) => typeof cell === 'string'),
    ];
    const couldBeSwapped =
      dates.every((date) => date.getUTCDate() <= 12) &&
      dates.some((date) => date.getUTCDate() !== date.getUTCMonth() + 1);
    if (!couldBeSwapped || texts.length === 0 || !texts.every((text) => orderShownBy(text) === 'dayFirst')) continue;
    job.implausible(
      {
        es: 'Solo las fechas con día mayor que 12 son texto: la hoja de cálculo pudo intercambiar día y mes en las demás.',
        en: 'Only the dates with a day above 12 are text: the spreadsheet may have swapped day and month in the others.',
      },
      table.placeOf(column),
    );
  }
}

/** Takes the tables of one sheet, since a header that is repeated on each page parts them. */
export function settleNotation(job: ImportJob, tables: Table[]): void {
  const { decimal, dateOrder = '' } = job.request.options;
  settleMarks(tables, readDecimalOption(decimal));
  const shown = new Set(valuesIn(tables, mayHoldDates).map(orderShownBy));
  for (const table of tables) {
    table.dateOrder =
      DATE_ORDERS.get(fold(dateOrder)) ?? (shown.has('monthFirst') && !shown.has('dayFirst') ? 'unsure' : 'dayFirst');
    pointOutSwappedDates(job, table);
  }
}
