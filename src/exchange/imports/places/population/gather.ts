// Gathers points into square cells, each at the centre of its people, so that they fit a set and none is lost.
import type { Text } from '../../../../language/text';
import { MAX_POPULATION_POINTS, type PopulationPoint } from '../../../../register/population/check-points';

export const METRES_PER_DEGREE = 111_000;
const ARCSEC = 1 / 3600;
/** More than the cells across the world at one arc second. */
const KEYS_PER_ROW = 2 ** 22;

/** In any plane: a raster's columns and rows, or degrees. Columns pass between threads far faster than objects do. */
export interface Scatter {
  xs: Float64Array;
  ys: Float64Array;
  people: Float64Array;
}

export const emptyScatter = (length: number): Scatter => ({
  xs: new Float64Array(length),
  ys: new Float64Array(length),
  people: new Float64Array(length),
});

export const scatterOf = (points: readonly PopulationPoint[]): Scatter => ({
  xs: Float64Array.from(points, ({ longitude }) => longitude),
  ys: Float64Array.from(points, ({ latitude }) => latitude),
  people: Float64Array.from(points, ({ people }) => people),
});

export const pointsOf = ({ xs, ys, people }: Scatter): PopulationPoint[] =>
  Array.from(people, (count, at) => ({ longitude: xs[at], latitude: ys[at], people: count }));

/** Adds to sums that `centresOf` turns into points. */
export function addTo(sums: Scatter, cell: number, x: number, y: number, people: number): void {
  sums.xs[cell] += x * people;
  sums.ys[cell] += y * people;
  sums.people[cell] += people;
}

/** Without the cells where nobody lives. */
export function centresOf({ xs, ys, people }: Scatter): Scatter {
  const centres = (sums: Float64Array): Float64Array =>
    sums.map((sum, cell) => sum / people[cell]).filter((_, cell) => people[cell] > 0);
  return { xs: centres(xs), ys: centres(ys), people: people.filter((count) => count > 0) };
}

function gatherBy({ xs, ys, people }: Scatter, side: number): Scatter | null {
  const cells = new Map<number, number>();
  const sums = emptyScatter(MAX_POPULATION_POINTS);
  for (let at = 0; at < people.length; at++) {
    if (people[at] === 0) continue;
    const key = Math.floor(ys[at] / side) * KEYS_PER_ROW + Math.floor(xs[at] / side);
    const cell = cells.get(key) ?? cells.size;
    if (cell === MAX_POPULATION_POINTS) return null;
    cells.set(key, cell);
    addTo(sums, cell, xs[at], ys[at], people[at]);
  }
  return centresOf(sums);
}

/** Into about the smallest cells that fit, whose side is a whole number of units. */
export function gather(scatter: Scatter, unit = ARCSEC): { scatter: Scatter; side: number } {
  for (let units = 1; ; units = Math.ceil(units * 1.15)) {
    const gathered = gatherBy(scatter, units * unit);
    if (gathered) return { scatter: gathered, side: units * unit };
  }
}

export function gatheredNotice(fromCount: number, toCount: number, sideM: number): Text {
  const side = Number(sideM.toPrecision(2));
  return {
    es: `${fromCount} puntos pasan del límite de ${MAX_POPULATION_POINTS}, y se reunieron en ${toCount} celdas de unos ${side} m de lado, cada una en el centro de su población; el total no cambia`,
    en: `${fromCount} points pass the limit of ${MAX_POPULATION_POINTS}, and were gathered into ${toCount} cells about ${side} m wide, each at the centre of its people; the total is the same`,
  };
}
