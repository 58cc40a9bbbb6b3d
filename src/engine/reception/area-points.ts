// The population points of one service area.
import type { Area } from '../../radio/geo/polygon';
import { weightsInside, type WeightedPoints } from '../../radio/geo/weighted-points';
import { tallyPeople, type PeopleTally } from '../coverage/tally-people';

export interface AreaPoints extends WeightedPoints {
  /** The side of the cells into which they were gathered; null when each is judged on its own. */
  gatheredCellArcsec: number | null;
  /** Of the points before any gathering. */
  tally: PeopleTally;
}

/** A point, with its own people or with all those of its cell. */
interface Gathered {
  index: number;
  people: number;
}

export const MAX_AUDIENCE_POINTS = 50_000;

const FIRST_CELL_ARCSEC = 3;

/** Each cell's people go to its most populous point, which is a place where somebody lives. */
function intoCells(points: WeightedPoints, indices: number[], cellArcsec: number): Gathered[] {
  const { latitudes, longitudes, weights } = points;
  const cells = new Map<number, Gathered>();
  const stepOf = (degrees: number): number => Math.floor(((degrees + 180) * 3600) / cellArcsec);
  for (const index of indices) {
    const key = stepOf(latitudes[index]) * 1e6 + stepOf(longitudes[index]);
    const cell = cells.get(key) ?? { index, people: 0 };
    if (weights[index] > weights[cell.index]) cell.index = index;
    cell.people += weights[index];
    cells.set(key, cell);
  }
  return [...cells.values()].sort((a, b) => a.index - b.index);
}

/** Some of the points as they are or, if they are too many, in the smallest cells that leave few enough. */
export function gather(
  points: WeightedPoints,
  indices: number[],
  maxCount: number,
): { kept: Gathered[]; cellArcsec: number | null } {
  let kept = indices.map((index) => ({ index, people: points.weights[index] }));
  let cellArcsec: number | null = null;
  while (kept.length > maxCount) {
    cellArcsec = cellArcsec === null ? FIRST_CELL_ARCSEC : 2 * cellArcsec;
    kept = intoCells(points, indices, cellArcsec);
  }
  return { kept, cellArcsec };
}

export function pointsInArea(boundary: Area, set: WeightedPoints, maxCount = MAX_AUDIENCE_POINTS): AreaPoints {
  const { latitudes, longitudes, weights } = set;
  const indices = weightsInside(boundary, { ...set, weights: weights.map((_, index) => index) });
  const { kept, cellArcsec } = gather(set, indices, maxCount);
  return {
    latitudes: Float64Array.from(kept, ({ index }) => latitudes[index]),
    longitudes: Float64Array.from(kept, ({ index }) => longitudes[index]),
    weights: Float64Array.from(kept, ({ people }) => people),
    gatheredCellArcsec: cellArcsec,
    tally: tallyPeople(indices.map((index) => weights[index])),
  };
}
