// The datum of each of a row's coordinates, from its cell, its row, its column or its sheet.
import { refuse } from '../../../language/typed-text';
import { type Datum, readReferenceSystem, WGS84 } from '../../../radio/geo/datum';
import type { Cell } from '../tables/sheet';
import type { Entry } from './entry';
import { modifierAt } from './read-cell';
import { COORDINATE_FIELDS } from './settle-columns';
import type { Column, Table } from './table';

const IN_CELL = /[ ,;([]*\b(?:datum:? )?((?:psad|sad|wgs|sirgas|epsg|nad)[ :-]?\d*|la canoa)\b[)\]]?/i;

/** By table: the shifts that a notice has named, and whether any of its rows states one. */
const announced = new WeakMap<Table, Set<Datum>>();
const shiftedByRow = new WeakMap<Table, boolean>();

function hasShiftedRows(table: Table, column: Column): boolean {
  if (!shiftedByRow.has(table)) {
    const names = new Set(table.valuesAt(column.index).map(String));
    shiftedByRow.set(
      table,
      [...names].some((name) => !/wgs|sirgas|margen|4326|327\d\d|^utm$/i.test(name)),
    );
  }
  return shiftedByRow.get(table)!;
}

function announce({ job, table, row }: Entry, datum: Datum): void {
  const datums = announced.get(table) ?? new Set<Datum>();
  if (!datum.shift || datums.has(datum)) return;
  announced.set(table, datums.add(datum));
  const { es, en } = datum.description;
  job.notice(
    { es: `Hay coordenadas en ${es}.`, en: `There are coordinates on ${en}.` },
    { sheet: table.sheet.name, row },
  );
}

export interface Placed {
  /** Without any datum that was written in it. */
  cell: NonNullable<Cell>;
  datum: Datum;
  /** As an EPSG code gives it. */
  zone?: number;
}

/** Throws a ValueError. */
export function datumAt(entry: Entry, column: Column, cell: NonNullable<Cell>): Placed {
  const { table, row, job } = entry;
  const inCell = typeof cell === 'string' ? IN_CELL.exec(cell) : null;
  // A row's datum is its site's. An area's centre takes it only where there is no site.
  const isForRow = COORDINATE_FIELDS.includes(column.field) || !table.has(...COORDINATE_FIELDS);
  const byRow = isForRow ? table.modifiers.filter(({ field }) => field === 'datum') : [];
  const texts = [inCell?.[1], ...byRow.map((each) => modifierAt(table, row - 1, each))].filter(
    (text) => text !== undefined,
  );
  const systems = texts.map(readReferenceSystem);
  const zone = systems.find((system) => system.zone)?.zone;
  const ofSheet = job.request.options.datum || column.datum ? undefined : table.datum;
  const [first, ...others] = [...systems.map(({ datum }) => datum), column.datum, ofSheet].filter(
    (datum) => datum,
  ) as Datum[];
  const other = others.find((datum) => datum !== first);
  if (other) {
    refuse(cell, {
      es: `puede estar en ${first.name} o en ${other.name}, porque el archivo dice ambos; deje uno`,
      en: `could be on ${first.name} or on ${other.name}, since the file says both; leave one`,
    });
  }
  if (!first && table.datum === undefined && byRow.some((each) => hasShiftedRows(table, each))) {
    refuse(cell, {
      es: 'puede estar en WGS 84 o en el datum de otras filas; llene su datum, o dígalo con la opción datum',
      en: "could be on WGS 84 or on other rows' datum; fill in its datum, or say which with the option datum",
    });
  }
  const datum = first ?? table.datum ?? WGS84;
  announce(entry, datum);
  return { cell: inCell ? String(cell).replace(IN_CELL, ' ').trim() : cell, datum, zone };
}
