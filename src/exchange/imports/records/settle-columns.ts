// The columns whose header alone does not tell what they hold: their neighbours and their values do.
import { numberWith } from '../../../language/read-number';
import { wordsOf } from '../../../language/typed-text';
import { systemsIn } from '../../../radio/geo/datum';
import type { Axis } from '../../../radio/geo/read-angle';
import type { ImportJob } from '../importer';
import type { Cell } from '../tables/sheet';
import { ABOVE_SEA, COUNT, isUnit, splitUnit } from '../tables/units';
import type { Doubt } from '../tables/vocabulary';
import { BARE_FIELDS, type FieldName, FIELDS, LOCATION_PARTS, MODIFIER_FIELDS, namesOf } from './fields';
import type { Column, Table } from './table';

const SAMPLE_SIZE = 200;
const PART_HEADER =
  /^(g|gra|grados|deg|degrees|m|min|minutos|minutes|s|seg|sec|segundos|seconds|h|hem|hemisferio|n s|e [ow]|)$/;
const HEMISPHERE = /^([nsewo]|su[rd]|south|norte|north|oeste|west|este|east)$/;
const HIDDEN_BUT_NEEDED = /(Minutes|Seconds|Hemisphere|utmZone)$/;

const STANDS_FOR: Partial<Record<FieldName, FieldName>> = {
  bareHeight: 'antennaHeightM',
  bareTowerHeight: 'antennaHeightM',
  bareEirp: 'erp',
};

export const COORDINATE_FIELDS: FieldName[] = ['location', ...namesOf(LOCATION_PARTS)];

export const hasUnits = ({ field }: { field: FieldName }): boolean => (FIELDS[field].quantity ?? COUNT) !== COUNT;

function holdsOnly(table: Table, index: number, test: (cell: Cell) => boolean): boolean {
  const values = table.valuesAt(index, SAMPLE_SIZE);
  return values.length > 0 && values.every(test);
}

const isHemisphere = (cell: Cell): boolean => HEMISPHERE.test(wordsOf(String(cell)));
const isNumeric = (cell: Cell): boolean => /^[-−]?\d[\d.,]* ?[°º'′’"″”]*( ?[NSEWO])?$/.test(String(cell));

function isMetres(cell: Cell): boolean {
  const text = String(splitUnit(cell)[0]);
  return (['.', ','] as const).some((mark) => (numberWith(text, mark) ?? 0) >= 100_000);
}

/** The filled columns to the right that have no header of their own, or only one such as `Min`. */
function columnsAfter(table: Table, { index }: Column): number[] {
  const indexes: number[] = [];
  for (const { index: at, header, offset, meaning } of table.header.columns.slice(index + 1)) {
    const isOwn =
      meaning === null || (meaning && !(meaning.field in MODIFIER_FIELDS)) || !PART_HEADER.test(wordsOf(header));
    if (offset === 0 && isOwn) break;
    if (holdsOnly(table, at, (cell) => isNumeric(cell) || isHemisphere(cell))) indexes.push(at);
    else if (offset === 0 && table.valuesAt(at, 1).length > 0) break;
  }
  return indexes;
}

function assignParts(table: Table, axis: Axis, indexes: number[]): void {
  const parts: FieldName[] = [axis, `${axis}Minutes`, `${axis}Seconds`];
  const isOfOtherAxis = (cell: Cell): boolean => axis === 'longitude' && /^[ns]/i.test(String(cell));
  for (const index of indexes) {
    if (!holdsOnly(table, index, isHemisphere)) table.assign(index, parts.shift() ?? axis);
    else table.assign(index, holdsOnly(table, index, isOfOtherAxis) ? 'hemisphere' : `${axis}Hemisphere`);
  }
}

/** Degrees, minutes and seconds under one `Latitud`, or both angles under one `Coordenadas`. */
function settleSpans(table: Table): void {
  for (const column of [...table.columns]) {
    const { field, index } = column;
    if (table.header.columns[index].offset > 0 || !['latitude', 'longitude', 'location'].includes(field)) continue;
    const indexes = [index, ...columnsAfter(table, column)];
    if (field !== 'location') assignParts(table, field as Axis, indexes);
    else if (indexes.length === 2 && holdsOnly(table, index, isMetres)) {
      table.assign(indexes[0], 'easting');
      table.assign(indexes[1], 'northing');
    } else if (indexes.length % 2 === 0 && holdsOnly(table, index, isNumeric)) {
      assignParts(table, 'latitude', indexes.slice(0, indexes.length / 2));
      assignParts(table, 'longitude', indexes.slice(indexes.length / 2));
    }
  }
  // With no minutes beside it, the S of `Latitud (S)` is the hemisphere and not the seconds.
  const seconds = table.columns.filter(({ field }) => field === 'latitudeSeconds');
  if (seconds.length === 0 || table.has('latitudeMinutes')) return;
  for (const column of seconds) column.field = 'latitude';
  settleSpans(table);
}

function settleAxes(table: Table): void {
  const [x, y] = (['bareX', 'bareY'] as const).map((bare) => table.columns.find(({ field }) => field === bare));
  if (x && y && !table.has('location', 'latitude', 'latitudeDegrees', 'easting'))
    [x.field, y.field] = holdsOnly(table, y.index, isMetres) ? ['easting', 'northing'] : ['longitude', 'latitude'];
  if (!table.has('easting') || table.has('utmZone')) return;
  const zone = table.columns.find(({ field }) => field === 'bareZone');
  if (zone && holdsOnly(table, zone.index, (cell) => /\d\d/.test(String(cell)))) zone.field = 'utmZone';
}

/** Whatever its header, a column of nothing but units or datums says how to read another. */
function findModifiers(table: Table): void {
  const namesDatum = (cell: Cell): boolean => {
    const { datums, unknown, rest } =
      typeof cell === 'string' && /\p{L}/u.test(cell) ? systemsIn(cell) : { datums: [], rest: '' };
    return (datums.length > 0 || Boolean(unknown)) && rest.length < 20;
  };
  for (const { index, meaning, offset } of table.header.columns) {
    if (meaning === null || (table.at(index) && offset === 0)) continue;
    if (holdsOnly(table, index, (cell) => typeof cell === 'string' && isUnit(cell) && !/^[xo]$/i.test(cell)))
      table.assign(index, 'unit');
    else if (table.valuesAt(index, SAMPLE_SIZE).some(namesDatum)) table.assign(index, 'datum');
  }
  table.modifiers = table.columns.filter(({ field }) => field in MODIFIER_FIELDS);
  table.columns = table.columns.filter(({ field }) => !(field in MODIFIER_FIELDS));
}

/** The height above average terrain is no mast, though a sheet that has no other may mean it as one. */
function doubtOfHeight({ subject }: Table, header: string, meaning: unknown): Doubt<FieldName> | undefined {
  const qualifier =
    meaning === undefined && subject.fields.antennaHeightM && /^(haat|hnmt|h ?ef+)\b/i.exec(header)?.[0];
  return qualifier ? { field: 'antennaHeightM', qualifier, isOfValues: false } : undefined;
}

/** A known header with unknown words stands for its field, so that it stops the import if the field is read. */
function admitDoubts(table: Table): void {
  for (const { index, header, meaning, doubt = doubtOfHeight(table, header, meaning) } of table.header.columns) {
    if (!doubt || table.modifiers.some((each) => each.index === index) || table.at(index)) continue;
    const { qualifier, isOfValues } = doubt;
    const field = STANDS_FOR[doubt.field] ?? doubt.field;
    const isPlace = ['location', 'latitude', 'longitude'].includes(field);
    const isGiven = table.has(
      field,
      ...(isPlace ? COORDINATE_FIELDS : []),
      ...(field === 'transmitterPower' ? ['erp' as const] : []),
    );
    if (!table.subject.fields[field] && !(field in BARE_FIELDS)) continue;
    if (!(isOfValues || ((isPlace || hasUnits({ field })) && !isGiven))) continue;
    if (table.valuesAt(index, 1).length > 0) table.assign(index, field).doubt = qualifier;
  }
}

/** Before a subject is asked whether the table is its own. */
export function settleColumns(table: Table): Table {
  const { fields } = table.subject;
  if (fields.latitude) {
    settleSpans(table);
    settleAxes(table);
  }
  findModifiers(table);
  for (const column of table.columns) {
    if (column.field === 'bareEirp' && fields.erp) column.field = 'erp';
    if (column.field === 'bareEfficiency' && table.has('transmitterPower') && !table.has('losses'))
      column.field = 'losses';
    if (column.field === 'bareHeight' && fields.antennaHeightM)
      column.field = column.unit === ABOVE_SEA ? 'declaredElevationM' : 'antennaHeightM';
  }
  // A tower is as high as its antenna only for want of a better figure.
  const tower = table.columns.find(({ field }) => field === 'bareTowerHeight');
  const masts = table.columns.filter(({ field, unit }) => field === 'antennaHeightM' && unit !== ABOVE_SEA);
  const isMastGiven = masts.some(({ index }) => !holdsOnly(table, index, (cell) => splitUnit(cell)[1] === ABOVE_SEA));
  if (tower && fields.antennaHeightM && !isMastGiven) tower.field = 'antennaHeightM';
  admitDoubts(table);
  return table;
}

/** Leaves out the hidden columns, and refuses those that are in doubt. */
export function dropUnreadable(job: ImportJob, table: Table): void {
  for (const column of table.columns) {
    const { index, field, doubt } = column;
    const known = FIELDS[field].header;
    if (table.sheet.hiddenColumns.has(index) && !HIDDEN_BUT_NEEDED.test(field)) {
      table.leftOut.set(index, { es: 'está oculta', en: 'it is hidden' });
      job.notice(
        {
          es: 'Esta columna está oculta y no se lee. La opción hidden la incluye.',
          en: 'This column is hidden, and is not read. The option hidden takes it.',
        },
        table.placeOf(column),
      );
    } else if (doubt) {
      table.leftOut.set(index, { es: `no se entiende «${doubt}»`, en: `"${doubt}" is not understood` });
      table.missing.add(field);
      const [taken, left] = [`${column.header}=${known}`, `${column.header}=-`];
      job.problem(
        {
          es: `puede ser «${known}» u otra cosa, porque no se entiende «${doubt}»; dígalo con la opción map: «${taken}» o «${left}»`,
          en: `could be "${known}" or something else, since "${doubt}" is not understood; say which with the option map: "${taken}" or "${left}"`,
        },
        table.placeOf(column),
      );
    }
  }
  table.columns = table.columns.filter(({ index }) => !table.leftOut.has(index));
}
