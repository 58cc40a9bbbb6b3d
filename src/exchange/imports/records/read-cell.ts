// Reads one cell, with all that its column, its row and its format say of it.
import { orderShownBy, readDate, swapDayAndMonth } from '../../../language/read-date';
import { refuse } from '../../../language/typed-text';
import type { Datum } from '../../../radio/geo/datum';
import { isFilled } from '../tables/data-rows';
import { isDitto, isPlaceholder } from '../tables/placeholders';
import { Amount, type Cell } from '../tables/sheet';
import { ABOVE_SEA, DIPOLE_GAIN_DBI, isSameUnit, splitUnit, unitKey } from '../tables/units';
import { LICENSE_STATUSES, STATION_STATUSES } from './choices';
import type { Entry } from './entry';
import { type FieldName, FIELDS } from './fields';
import { mayHoldDates } from './notation';
import type { Column, Table } from './table';

type Value = NonNullable<Cell>;

/** A row's unit or datum. Here `ídem` can only mean the one above. */
export function modifierAt(table: Table, row: number, { index }: Column): Value | undefined {
  let cell = table.cellAt(row, index);
  while (isDitto(cell) && row > table.header.end) cell = table.cellAt(--row, index);
  return isFilled(cell) && !isPlaceholder(cell) ? cell : undefined;
}

/** A name or a number that a spreadsheet took for a quantity is what its cell shows: `0058` and not 58. */
function asShown(table: Table, row: number, { index }: Column, cell: Value): Value {
  if (typeof cell !== 'number' && !(cell instanceof Amount)) return cell;
  const shown = table.sheet.textAt(row, index);
  return /\dE[+-]\d|^#+$/i.test(shown) ? cell : shown;
}

function inDayFirstOrder({ dateOrder }: Table, cell: Value): Value {
  const order = orderShownBy(cell);
  if (!order || dateOrder === 'dayFirst') return cell;
  const swapped = swapDayAndMonth(String(cell));
  if (order === 'dayFirst')
    refuse(cell, {
      es: 'no lleva el mes primero, como dice la opción dateOrder',
      en: 'does not have the month first, as the option dateOrder says',
    });
  if (order === 'monthFirst' || dateOrder === 'monthFirst') return swapped;
  const [dayFirst, monthFirst] = [readDate(cell), readDate(swapped)];
  return refuse(cell, {
    es: `puede ser ${dayFirst} o ${monthFirst}, porque otras fechas de la hoja llevan el mes primero; dígalo con la opción dateOrder: dmy o mdy`,
    en: `could be ${dayFirst} or ${monthFirst}, since other dates in the sheet have the month first; say which with the option dateOrder: dmy or mdy`,
  });
}

/** A unit typed in a cell is meant for that cell, and comes before the header's. Any other two must agree. */
function unitAt({ table, job, row }: Entry, column: Column, cell: Value): string | undefined {
  const quantity = FIELDS[column.named].quantity ?? FIELDS[column.field].quantity!;
  const beside = column.unitColumn && modifierAt(table, row - 1, column.unitColumn);
  const [own, ofRow] = [splitUnit(cell)[1], beside === undefined ? undefined : unitKey(String(beside))];
  const isTyped = own && !(cell instanceof Amount);
  const [first, ...others] = [own, ofRow, isTyped ? undefined : column.unit].filter((unit): unit is string =>
    Boolean(unit),
  );
  const other = others.find((unit) => !isSameUnit(quantity, unit, first));
  if (other) {
    refuse(cell, {
      es: `puede estar en «${first}» o en «${other}», porque el archivo dice ambas; deje una`,
      en: `could be in "${first}" or in "${other}", since the file says both; leave one`,
    });
  }
  if (isTyped && column.unit && quantity.units.has(own) && !isSameUnit(quantity, own, column.unit)) {
    job.notice(
      {
        es: `«${String(cell)}» se lee en su propia unidad, que no es la de la columna.`,
        en: `"${String(cell)}" is read in its own unit, which is not the column's.`,
      },
      { ...table.placeOf(column), row },
    );
  }
  return [first, ...others, column.unit].includes(ABOVE_SEA) && isSameUnit(quantity, first, ABOVE_SEA)
    ? ABOVE_SEA
    : (first ?? column.fallbackUnit);
}

export interface Reading {
  /** A cell may belong to another field than its column's, as `420 msnm` does under `Altura`. */
  field: FieldName | 'antennaAboveSeaM';
  value: unknown;
}

function readNumeric(entry: Entry, column: Column, cell: Value): Reading {
  const { field, named, factor } = column;
  const unit = unitAt(entry, column, cell);
  const { read } = FIELDS[named === 'bareEfficiency' ? named : field];
  if (factor && (unit?.startsWith('db') || (typeof cell === 'string' && splitUnit(cell)[1])))
    refuse(cell, {
      es: 'tiene una unidad que no admite el multiplicador de su columna',
      en: "has a unit that does not go with its column's multiplier",
    });
  const value = read(cell, { ...column, unit });
  if (named === 'bareEirp') return { field, value: (value as number) - DIPOLE_GAIN_DBI };
  if (field !== 'antennaHeightM' || unit !== ABOVE_SEA) return { field, value };
  return { field: named === 'bareHeight' ? 'declaredElevationM' : 'antennaAboveSeaM', value };
}

/** Throws a ValueError. */
export function readCell(entry: Entry, column: Column, cell: Value, datum?: Datum): Reading {
  const [{ table, row }, { field }] = [entry, column];
  const { quantity, isText, isCode, read } = FIELDS[field];
  if (quantity) return readNumeric(entry, column, cell);
  if (isText || isCode) return { field, value: read(asShown(table, row - 1, column, cell), column) };
  // Beside a station, `Vigente` can only be said of its licence.
  if (field === 'status' && table.has('licenseNumber') && LICENSE_STATUSES.has(cell) && !STATION_STATUSES.has(cell))
    return { field: 'licenseStatus', value: LICENSE_STATUSES.read(cell) };
  return {
    field,
    value: read(mayHoldDates(column) ? inDayFirstOrder(table, cell) : cell, datum ? { ...column, datum } : column),
  };
}
