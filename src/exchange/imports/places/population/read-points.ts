import { setImmediate } from 'node:timers/promises';
import { type DecimalMark, decimalMarkOf, numberWith, readNumber } from '../../../../language/read-number';
import { ValueError } from '../../../../language/typed-text';
import { REQUIRED } from '../../../../platform/problems';
import type { Location } from '../../../../radio/geo/location';
import { locationOf } from '../../../../radio/geo/polygon';
import { readLatitudeLongitude, readLocation, readUtm } from '../../../../radio/geo/read-location';
import { MAX_POPULATION_POINTS, type PopulationPoint } from '../../../../register/population/check-points';
import type { ImportJob, Place } from '../../importer';
import { overLimit } from '../shapes/shape';
import type { Columns } from './columns';
import { readTables, type Row } from './read-tables';

const ROWS_PER_TURN = 1000;

export type PlacedPoint = PopulationPoint & { place: Place };

/** People are whole, so 1.500 is a thousand and a half; 2.000 alone stays ambiguous. */
function markOfCounts(values: unknown[]): DecimalMark | undefined {
  const marked = values.filter((value): value is string => typeof value === 'string' && /\d[.,]\d/.test(value));
  const fitting = (['.', ','] as const).filter((mark) =>
    marked.every((text) => Number.isInteger(numberWith(text, mark))),
  );
  return fitting.length === 1 ? fitting[0] : decimalMarkOf(marked);
}

function present(value: unknown): unknown {
  if (value === null || value === undefined || Number.isNaN(value)) throw new ValueError(REQUIRED);
  return value;
}

function locate(
  { properties, points }: Row,
  { latitude, longitude, location, zone }: Columns,
  utmZone?: string,
): Location {
  if (points) {
    if (points.length === 1) return locationOf(points[0]);
    throw new ValueError({ es: 'debe ser un solo punto', en: 'must be a single point' });
  }
  if (!latitude || !longitude) return readLocation(present(properties[location!]));
  const [north, east] = [present(properties[latitude]), present(properties[longitude])];
  const isInMetres = /^\d[.,\s]?\d{3}[.,\s]?\d{3}/.test(String(north)) && !/^\d[.,]\d{4}/.test(String(north));
  if (!isInMetres) return readLatitudeLongitude(north, east);
  const ownZone = (zone && properties[zone]) ?? utmZone;
  if (ownZone) return readUtm(ownZone, east, north);
  throw new ValueError({
    es: 'parece UTM: añada una columna con la zona, o indique la opción utmZone',
    en: 'it looks like UTM: add a column for the zone, or give the option utmZone',
  });
}

/** The rows that can be read. The others become the import's problems. */
export async function readPoints(job: ImportJob): Promise<PlacedPoint[]> {
  const tables = await readTables(job);
  const total = tables.reduce((count, { rows }) => count + rows.length, 0);
  if (total > MAX_POPULATION_POINTS) throw overLimit(MAX_POPULATION_POINTS, { es: 'puntos', en: 'points' });
  const points: PlacedPoint[] = [];
  let done = 0;
  for (const { columns, rows } of tables) {
    const mark = markOfCounts(rows.map(({ properties }) => properties[columns.people]));
    for (const row of rows) {
      const { place, properties } = row;
      const attempt = <T>(column: string, read: () => T): T | undefined => {
        try {
          return read();
        } catch (error) {
          if (!(error instanceof ValueError)) throw error;
          job.problem(error.text, { ...place, column });
          return undefined;
        }
      };
      const location = attempt('location', () => locate(row, columns, job.request.options.utmZone));
      const people = attempt(columns.people, () => readNumber(present(properties[columns.people]), mark));
      const name = columns.name ? properties[columns.name] : null;
      if (location && people !== undefined)
        points.push({
          ...location,
          people,
          name: typeof name === 'string' || typeof name === 'number' ? String(name) : null,
          place,
        });
      if (++done % ROWS_PER_TURN !== 0 && done < total) continue;
      job.request.onProgress(done, total);
      await setImmediate();
    }
  }
  return points;
}
