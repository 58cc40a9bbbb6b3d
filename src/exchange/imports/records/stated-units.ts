// The units and datums that a table states outside a column's header: in titles, notes and other columns.
import type { Text } from '../../../language/text';
import { wordsOf } from '../../../language/typed-text';
import { readReferenceSystem, systemsIn, unknownDatum } from '../../../radio/geo/datum';
import type { ImportJob } from '../importer';
import { ABOVE_SEA, IN_DBK, IN_WATTS, isSameUnit, isUnit, spellUnits, unitKey } from '../tables/units';
import { factorIn, unitsIn } from '../tables/vocabulary';
import { type FieldName, FIELDS } from './fields';
import { COORDINATE_FIELDS, hasUnits } from './settle-columns';
import type { Column, Table } from './table';

/** How a title speaks of each column. The first that fits a clause says which columns it is about. */
const SPOKEN_OF: [RegExp, FieldName[]][] = [
  [/\b(per|erp|pra|pire|eirp|radiadas?)\b/, ['erp']],
  [/\b(transmisor|transmitter|tx\b)/, ['transmitterPower']],
  [/\b(potencia|power)/, ['erp', 'transmitterPower']],
  [/\b(ganancia|gain)/, ['antennaGain']],
  [/\b(perdida|loss)/, ['losses']],
  [/\b(cota|altitud|elevaci|elevation)/, ['declaredElevationM']],
  [/\b(altura|height)/, ['antennaHeightM']],
];

export const PLACED_FIELDS: FieldName[] = [...COORDINATE_FIELDS, 'center', 'centerLatitude', 'centerLongitude'];

const fieldsSpokenOf = (text: string): FieldName[] | undefined =>
  SPOKEN_OF.find(([form]) => form.test(wordsOf(text)))?.[1];

/** A name such as `miles-de-estaciones` or `datum-nuevo.csv` is a label. Only a unit or a datum in it says anything. */
function remarkInName(name: string): string {
  const label = name.replace(/\.\w+$/, '');
  return factorIn(label) ? '' : label.replace(/datum/gi, '');
}

/** What stands over and under a table speaks for all of it. A heading between rows may speak only for some. */
function remarksOf({ sheet, header, rows }: Table): { overAll: string[]; between: string[] } {
  const isBetween = ({ index }: { index: number }): boolean => index > rows.data[0] && index < rows.data.at(-1)!;
  return {
    overAll: [
      remarkInName(sheet.name),
      ...header.titles,
      ...rows.passed.filter((row) => !isBetween(row)).map(({ text }) => text),
    ],
    between: rows.passed.filter(isBetween).map(({ text }) => text),
  };
}

/** The clauses such as `potencias en kW` that are about a column. One that names no column fits any that needs a unit. */
function clausesOn({ field }: Column, remarks: string[]): string[] {
  return remarks
    .flatMap((remark) => spellUnits(remark.slice(0, 1000)).split(/[;,\n]|\. | y | and /))
    .filter(
      (clause) =>
        fieldsSpokenOf(clause)?.includes(field) ??
        (FIELDS[field].quantity!.needsUnit && /\b(en|in) |[(:]/i.test(clause)),
    );
}

const contradiction = (a: string, b: string, option: string): Text => ({
  es: `el archivo dice «${a}» y también «${b}»; deje uno, o diga cuál vale con la opción ${option}`,
  en: `the file says "${a}" and also "${b}"; leave one, or say which holds with the option ${option}`,
});

function settleUnit(job: ImportJob, table: Table, column: Column, inherited: string[]): void {
  const quantity = FIELDS[column.named].quantity ?? FIELDS[column.field].quantity!;
  const { overAll, between } = remarksOf(table);
  const unitsOf = (texts: string[]): string[] =>
    texts.flatMap(unitsIn).filter((unit) => unit !== 'x' && quantity.units.has(unit));
  if (!(column.isMapped && column.unit)) {
    const clauses = clausesOn(column, overAll);
    const own = [
      ...(column.unit ? [column.unit] : []),
      ...unitsOf(table.header.columns[column.index].groups),
      ...unitsOf(clauses),
    ];
    const stated = own.length > 0 ? own : unitsOf(clausesOn(column, inherited));
    const other = [...stated, ...unitsOf(clausesOn(column, between))].find(
      (unit) => !isSameUnit(quantity, unit, stated[0] ?? 'm'),
    );
    if (other) job.problem(contradiction(stated[0] ?? column.header, other, 'map'), table.placeOf(column));
    column.unit = stated.includes(ABOVE_SEA) ? ABOVE_SEA : (stated[0] ?? other);
    column.factor ??= factorIn(clauses.join(' '));
  }
  if (column.named === 'bareHeight' && column.unit === ABOVE_SEA) column.field = 'declaredElevationM';
  const { powerUnit } = job.request.options;
  if (powerUnit && [IN_DBK, IN_WATTS].includes(quantity)) column.fallbackUnit = unitKey(powerUnit);
}

/** A column of units serves the one that its header names, or else its neighbour, or else the only one that they fit. */
function attachUnits(table: Table, units: Column): boolean {
  const keys = table.valuesAt(units.index, 200).map((cell) => unitKey(String(cell)));
  const fitting = table.columns.filter(
    (column) =>
      hasUnits(column) &&
      !column.unitColumn &&
      keys.some((key) => FIELDS[column.field].quantity!.units.has(key) || key === 'db'),
  );
  const named = fitting.filter(({ field }) => fieldsSpokenOf(units.header)?.includes(field));
  const candidates = named.length > 0 ? named : fitting;
  const isAfterUnread = table.unread().some(({ index }) => index === units.index - 1);
  const served =
    candidates.find(({ index }) => index === units.index - 1) ??
    (isAfterUnread && named.length === 0 ? undefined : candidates.length === 1 ? candidates[0] : undefined);
  if (served) served.unitColumn = units;
  return Boolean(served);
}

/** Whether a modifier that serves no column could still be meant for one. */
function isLoose(table: Table, { field, index }: Column): boolean {
  const [before, values] = [table.at(index - 1), table.valuesAt(index, 200)];
  if (values.length === 0) return false;
  if (field === 'multiplier') return table.columns.some(hasUnits) || table.has(...PLACED_FIELDS);
  if (before && hasUnits(before)) return true;
  const isOfUnread = table.unread().some((column) => column.index === index - 1);
  return !isOfUnread && table.columns.some(hasUnits) && values.some((cell) => isUnit(String(cell)));
}

function settleModifiers(job: ImportJob, table: Table): void {
  const unused = table.modifiers.filter((column) =>
    column.field === 'unit'
      ? !attachUnits(table, column)
      : column.field === 'multiplier' || !table.has(...PLACED_FIELDS),
  );
  for (const column of unused) {
    if (!['unit', 'multiplier'].includes(column.field) || !isLoose(table, column)) continue;
    const cause = {
      es: 'puede cambiar el sentido de otras columnas, y no se sabe de cuál ni cómo',
      en: 'it may change the meaning of other columns, and which or how cannot be told',
    };
    table.leftOut.set(column.index, cause);
    job.problem(
      {
        es: `${cause.es}; ponga la unidad en cada encabezado, y omita esta con la opción map: «${column.header}=-»`,
        en: `${cause.en}; put the unit in each header, and leave this one out with the option map: "${column.header}=-"`,
      },
      table.placeOf(column),
    );
  }
  table.modifiers = table.modifiers.filter((column) => !unused.includes(column));
}

/** The option comes before titles, so that it can settle them. Headers and rows keep their own. */
function settleDatum(job: ImportJob, table: Table, inherited: string[]): void {
  const placed = table.columns.filter(({ field }) => PLACED_FIELDS.includes(field));
  if (placed.length === 0) return;
  const [{ overAll, between }, place] = [remarksOf(table), { sheet: table.sheet.name }];
  const given = job.request.options.datum;
  for (const column of placed) {
    const { datums, zones, unknown } = systemsIn(table.header.columns[column.index].groups.join(' '));
    if (unknown && !given) job.problem(unknownDatum(unknown), table.placeOf(column));
    if (column.datum && datums.some((datum) => datum !== column.datum))
      job.problem(contradiction(column.datum.name, datums[0].name, 'map'), table.placeOf(column));
    column.datum ??= datums[0];
    column.zone ??= zones[0];
  }
  const own = systemsIn(overAll.join(' / '));
  const { datums, zones, unknown } =
    own.datums.length > 0 || own.unknown ? own : systemsIn([...overAll, ...inherited].join(' / '));
  const option = given === undefined ? {} : readReferenceSystem(given);
  table.zone = placed.find(({ zone }) => zone)?.zone ?? (zones.length === 1 ? zones[0] : option.zone);
  table.datum = option.datum ?? datums[0];
  if (option.datum) {
    if (datums.some((datum) => datum !== option.datum))
      job.notice(
        {
          es: `La hoja nombra otro datum, y vale el de la opción: ${option.datum.name}.`,
          en: `The sheet names another datum, and the option's holds: ${option.datum.name}.`,
        },
        place,
      );
    return;
  }
  const inHeadings = systemsIn(between.join(' / '));
  const odd = unknown ?? inHeadings.unknown;
  if (odd) job.problem(unknownDatum(odd), place);
  const inHeaders = placed.flatMap(({ datum }) => datum ?? []);
  // A title may name both datums of a table that gives each point twice.
  const [first, ...others] =
    inHeaders.length > 0 && datums.every((datum) => inHeaders.includes(datum)) ? [] : [...datums, ...inHeaders];
  const other = [...others, ...inHeadings.datums].find(
    (datum) => datum !== (first ?? inHeaders[0]) && (first || datum.shift),
  );
  if (other) job.problem(contradiction(first?.name ?? 'WGS 84', other.name, 'datum'), place);
  if (other || odd) table.datum = null;
}

/** `inherited` are the titles at the top of the sheet, for a table lower down. */
export function settleStatedUnits(job: ImportJob, table: Table, inherited: string[]): void {
  for (const column of table.columns.filter(hasUnits)) settleUnit(job, table, column, inherited);
  settleModifiers(job, table);
  settleDatum(job, table, inherited);
}
