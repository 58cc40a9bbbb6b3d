import { setImmediate } from 'node:timers/promises';
import type { Text } from '../../../../language/text';
import { ValueError } from '../../../../language/typed-text';
import { REQUIRED } from '../../../../platform/problems';
import type { PopulationPoint } from '../../../../register/population/check-points';
import type { ImportJob, Place } from '../../importer';
import { isFilled } from '../../tables/data-rows';
import { readDecimalOption } from '../../tables/decimal-option';
import { isDitto, isPlaceholder } from '../../tables/placeholders';
import type { Cell } from '../../tables/sheet';
import { type Field, FIELD_LABELS } from './columns';
import { Locator } from './locate';
import { oneCensus } from './one-census';
import { NO_DATA_MARKS } from './rasters/sum-cells';
import { type CountReader, countReader } from './read-count';
import { readTables, type Row, type Table } from './read-tables';
import { type Counted, totalsAmong } from './totals';

const ROWS_PER_TURN = 1000;

const TOTAL: Text = { es: 'Esta fila no se lee: parece un total.', en: 'This row is not read: it looks like a total.' };
const SUM: Text = {
  es: 'Esta fila no se lee: es un total, porque suma las filas de al lado.',
  en: 'This row is not read: it is a total, since it adds up the rows next to it.',
};
const SHARED: Text = {
  es: 'Su número de personas está combinado con la fila de arriba, y se cuenta una sola vez, allí.',
  en: 'Its count of people is merged with the row above, and is counted once, there.',
};
const NO_COUNT: Text = {
  es: 'Esta fila no se lee: no da un número de personas.',
  en: 'This row is not read: it gives no count of people.',
};

export type PlacedPoint = PopulationPoint & { place?: Place };

const saysTotal = (cell: Cell): boolean => typeof cell === 'string' && /^(gran |sub[ -]?)?total(es)?\b/i.test(cell);

function attempt<T>(job: ImportJob, place: Place, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    job.problem(error.text, place);
    return undefined;
  }
}

/** Why a row is no place, if it is none. A village may be called Suma or Fuente, so its coordinates outweigh that. */
function reasonToPass({ columns }: Table, row: Row, isPlaced: boolean): Text | undefined {
  const count = row.cells[columns.people.index];
  const labels = isPlaced ? [row.cells.find(isFilled) ?? null, row.cells[columns.name?.index ?? -1]] : row.cells;
  if (labels.some(saysTotal)) return TOTAL;
  if (row.passedAs && !(isPlaced && isFilled(count))) return row.passedAs;
  if (row.sharesCount) return SHARED;
  const isUnknown = (isPlaceholder(count) && !isDitto(count)) || NO_DATA_MARKS.includes(Number(count));
  return isUnknown || (!isPlaced && !isFilled(count)) ? NO_COUNT : undefined;
}

function reportColumns(job: ImportJob, { sheet, all, columns }: Table, counts: CountReader, locator: Locator): void {
  const parts = [...locator.parts.values()].flat();
  for (const column of all.filter(({ header }) => header)) {
    const place = { sheet, column: column.header };
    const field = parts.includes(column)
      ? 'part'
      : (Object.keys(columns) as Field[]).find((each) => columns[each] === column);
    const how = field === 'people' ? counts.how : locator.parts.has(column) ? locator.how : undefined;
    job.column({ ...place, takenAs: field ? FIELD_LABELS[field] : null, how });
    if (field && column.isHidden) {
      job.notice(
        {
          es: 'Esta columna está oculta, y se lee porque no hay otra.',
          en: 'This column is hidden, and is read because there is no other.',
        },
        place,
      );
    } else if (!field && (column.meaning ?? column.doubt)?.field === 'people') {
      const { header } = columns.people;
      job.notice(
        {
          es: `Las personas se leen de «${header}». La opción peopleColumn puede elegir esta columna.`,
          en: `People are read from "${header}". The option peopleColumn can choose this column.`,
        },
        place,
      );
    }
  }
  for (const { shift, description } of locator.datums) {
    if (shift)
      job.notice(
        { es: `Hay coordenadas en ${description.es}.`, en: `Coordinates are on ${description.en}.` },
        { sheet },
      );
  }
}

async function pointsIn(job: ImportJob, table: Table, onRow: () => Promise<void> | undefined): Promise<PlacedPoint[]> {
  const { sheet, columns, rows } = table;
  const locator = attempt(job, { sheet }, () => new Locator(table, job.request.options.utmZone));
  if (!locator) return [];
  const counts = countReader(job, table, readDecimalOption(job.request.options.decimal));
  const nameOf = ({ cells }: Row): string | null => {
    const cell = columns.name ? cells[columns.name.index] : null;
    return isFilled(cell) && !isPlaceholder(cell) ? String(cell) : null;
  };
  const counted: (Counted & { row: Row; point?: PlacedPoint })[] = [];
  let startsGroup = false;
  for (const row of rows) {
    await onRow();
    const { place, cells } = row;
    const isPlaced = locator.isPlaced(row);
    const reason = reasonToPass(table, row, isPlaced);
    if (reason) {
      job.notice(reason, place);
      startsGroup ||= !row.sharesCount;
      continue;
    }
    const location = isPlaced ? attempt(job, { ...place, column: 'location' }, () => locator.locate(row)) : undefined;
    const people = attempt(job, { ...place, column: columns.people.header }, () => {
      if (!isFilled(cells[columns.people.index])) throw new ValueError(REQUIRED);
      return counts.read(cells[columns.people.index]);
    });
    if (people === undefined) continue;
    const name = nameOf(row);
    counted.push({
      row,
      people,
      mayBeTotal: !isPlaced,
      startsGroup,
      point: location && { ...location, people, name, place },
    });
    startsGroup = false;
  }
  const totals = totalsAmong(counted);
  for (const each of counted.filter(({ mayBeTotal }) => mayBeTotal)) {
    if (totals.has(each)) job.notice(SUM, each.row.place);
    else job.problem(REQUIRED, { ...each.row.place, column: 'location' });
  }
  reportColumns(job, table, counts, locator);
  const points = counted.flatMap(({ point }) => point ?? []);
  pointOutPlacedTotal(job, points);
  return points;
}

/** With coordinates and no label it may be a coincidence, so it is kept. */
function pointOutPlacedTotal(job: ImportJob, points: PlacedPoint[]): void {
  const half = points.reduce((sum, { people }) => sum + people, 0) / 2;
  const total = points.length > 2 ? points.find(({ people }) => people > 0 && people === half) : undefined;
  if (!total) return;
  job.implausible(
    {
      es: 'Tiene tantas personas como las demás filas juntas. Si es un total, bórrela o quite sus coordenadas.',
      en: 'It has as many people as all the other rows together. If it is a total, delete it or its coordinates.',
    },
    total.place,
  );
}

/** The rows that can be read. The others become the import's problems. */
export async function readPoints(job: ImportJob): Promise<PlacedPoint[]> {
  const tables = oneCensus(job, await readTables(job));
  const total = tables.reduce((count, { rows }) => count + rows.length, 0);
  let done = 0;
  const onRow = (): Promise<void> | undefined => {
    if (++done % ROWS_PER_TURN !== 0 && done < total) return undefined;
    job.request.onProgress(done, total);
    return setImmediate();
  };
  const points: PlacedPoint[][] = [];
  for (const table of tables) points.push(await pointsIn(job, table, onRow));
  return points.flat();
}
