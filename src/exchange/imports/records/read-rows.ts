import { setImmediate } from 'node:timers/promises';
import { ValueError } from '../../../language/typed-text';
import { isSameValue } from '../../../platform/records/save';
import type { ImportJob } from '../importer';
import { isFilled } from '../tables/data-rows';
import { isPlaceholder, isZeroDate } from '../tables/placeholders';
import type { Cell } from '../tables/sheet';
import { Entry } from './entry';
import { type FieldName, FIELDS } from './fields';
import { readCell } from './read-cell';
import { findRecordedNames } from './recorded-names';
import { datumAt, type Placed } from './row-datum';
import { settleLocations } from './row-location';
import { PLACED_FIELDS } from './stated-units';
import type { Column, Table } from './table';

const ROWS_PER_TURN = 200;
const LISTED_ROWS = 10;
const IS_ELEVATION = {
  es: 'Este valor está en msnm, así que se toma como la cota del sitio, y no como la altura de la antena.',
  en: "This value is above sea level, so it is taken as the site's elevation, and not as the antenna's height.",
};

/** `Pendiente` or `SD` is a value where the field has such a word, as a deadline's standing and a format do. */
function standsForNothing(column: Column, cell: NonNullable<Cell>): boolean {
  const { isText, isCode, isPart, isDate, read } = FIELDS[column.field];
  if ((isDate && isZeroDate(cell)) || (column.field === 'nit' && /^0+$/.test(String(cell)))) return true;
  if (!isPlaceholder(cell)) return false;
  if (isText || isCode || isPart || !/\p{L}{2}/u.test(String(cell))) return true;
  try {
    return read(cell, column) === undefined;
  } catch (error) {
    if (error instanceof ValueError) return true;
    throw error;
  }
}

function setValue(entry: Entry, field: FieldName, value: unknown): void {
  const earlier = entry.values[field];
  if (earlier === undefined) Object.assign(entry.values, { [field]: value });
  else if (field === 'contactPhone' || field === 'contactEmail') entry.values[field] += `, ${String(value)}`;
  else if (
    !isSameValue(earlier, value) &&
    !(Math.abs(Number(earlier) - Number(value)) <= (FIELDS[field].quantity?.tolerance ?? 0))
  )
    entry.problem(field, { es: 'estas columnas dan valores distintos', en: 'these columns give different values' });
}

/** An antenna's height above the sea gives its mast only with the site's elevation. */
function settleMast(entry: Entry, aboveSeaM: number): void {
  const { declaredElevationM, antennaHeightM } = entry.values;
  if (declaredElevationM !== undefined) {
    const mastM = Number((aboveSeaM - declaredElevationM).toFixed(6));
    if (antennaHeightM === undefined || Math.abs(antennaHeightM - mastM) > 1) setValue(entry, 'antennaHeightM', mastM);
  } else if (antennaHeightM === undefined) {
    entry.problem('antennaHeightM', {
      es: 'está en msnm, y puede ser la cota del sitio o la de la antena, pero no la altura sobre el suelo; agregue una columna Cota para restarla, o dígalo con la opción map',
      en: "is above sea level, and could be the site's elevation or the antenna's, but not the height above ground; add a column Cota to take from it, or say which with the option map",
    });
  }
}

function readRow(entry: Entry, placeholders: Map<Column, number[]>, recorded: Map<Column, unknown[]>): Entry {
  const { table, row } = entry;
  const places = new Map<FieldName, Placed>();
  let antennaAboveSeaM: number | undefined;
  for (const column of table.columns) {
    const cell = table.cellAt(row - 1, column.index);
    if (!isFilled(cell)) continue;
    if (standsForNothing(column, cell) && !recorded.get(column)?.includes(cell)) {
      if (!placeholders.get(column)?.push(row)) placeholders.set(column, [row]);
      continue;
    }
    const reading = entry.ctx(column.field, () => {
      const placed = PLACED_FIELDS.includes(column.field) ? datumAt(entry, column, cell) : undefined;
      if (placed) places.set(column.field, placed);
      return readCell(entry, column, placed?.cell ?? cell, placed?.datum);
    });
    if (reading?.value === undefined) continue;
    if (reading.field === 'declaredElevationM' && column.field === 'antennaHeightM')
      entry.job.notice(IS_ELEVATION, entry.placeOf(column.field));
    if (reading.field === 'antennaAboveSeaM') antennaAboveSeaM = reading.value as number;
    else setValue(entry, reading.field, reading.value);
  }
  if (antennaAboveSeaM !== undefined) settleMast(entry, antennaAboveSeaM);
  settleLocations(entry, places);
  return entry;
}

function notePlaceholders(job: ImportJob, table: Table, column: Column, rows: number[]): void {
  const texts = [...new Set(rows.slice(0, 100).map((row) => table.sheet.textAt(row - 1, column.index)))]
    .slice(0, 3)
    .join(', ');
  const listed = rows.slice(0, LISTED_ROWS).join(', ') + (rows.length > LISTED_ROWS ? `… (${rows.length})` : '');
  job.notice(
    {
      es: `«${texts}» no es un valor, y cuenta como una celda vacía. Filas: ${listed}.`,
      en: `"${texts}" is no value, and counts as an empty cell. Rows: ${listed}.`,
    },
    { ...table.placeOf(column), row: rows[0] },
  );
}

/** An entry for each row of data. Headings, totals, signatures and notes get a notice. */
export async function readRows(job: ImportJob, table: Table): Promise<Entry[]> {
  const { sheet, header, rows } = table;
  const width = Math.max(header.columns.length, ...table.columns.map(({ index }) => index + 1));
  const [entries, placeholders] = [[] as Entry[], new Map<Column, number[]>()];
  const recorded = await findRecordedNames(job, table);
  for (const { index, notice } of rows.passed) job.notice(notice, { sheet: sheet.name, row: index + 1 });
  for (const [count, index] of rows.data.entries()) {
    if (count % ROWS_PER_TURN === 0) await setImmediate();
    if (sheet.rows[index].slice(width).some(isFilled)) {
      job.problem(
        {
          es: 'tiene más celdas que el encabezado; un valor que lleva el separador va entre comillas',
          en: 'has more cells than the header; a value with the delimiter in it goes in quotation marks',
        },
        { sheet: sheet.name, row: index + 1 },
      );
    } else entries.push(readRow(new Entry(job, table, index + 1), placeholders, recorded));
  }
  for (const [column, found] of placeholders) notePlaceholders(job, table, column, found);
  return entries;
}
