// The population points of one service area.
import type { Area } from '../../radio/geo/polygon';
import { weightsInside, type WeightedPoints } from '../../radio/geo/weighted-points';

export interface AreaPoints extends WeightedPoints {
  /** The side of the cells into which they were gathered; null when each is judged on its own. */
  gatheredCellArcsec: number | null;
}

export const MAX_AUDIENCE_POINTS = 50_000;

const FIRST_CELL_ARCSEC = 3;

interface Gathered {
  index: number;
  people: number;
}

/** Each cell's people go to its most populous point, which is a place where somebody lives. */
function gather(indices: number[], { latitudes, longitudes, weights }: WeightedPoints, cellArcsec: number): Gathered[] {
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

export function pointsInArea(boundary: Area, set: WeightedPoints, maxPoints = MAX_AUDIENCE_POINTS): AreaPoints {
  const { latitudes, longitudes, weights } = set;
  // In an order of their own, so that no sum depends on how the database returned them.
  const indices = weightsInside(boundary, { ...set, weights: weights.map((_, index) => index) }).sort(
    (a, b) => latitudes[a] - latitudes[b] || longitudes[a] - longitudes[b] || weights[a] - weights[b],
  );
  let kept = indices.map((index) => ({ index, people: weights[index] }));
  let gatheredCellArcsec: number | null = null;
  while (kept.length > maxPoints) {
    gatheredCellArcsec = gatheredCellArcsec === null ? FIRST_CELL_ARCSEC : 2 * gatheredCellArcsec;
    kept = gather(indices, set, gatheredCellArcsec);
  }
  return {
    latitudes: Float64Array.from(kept, ({ index }) => latitudes[index]),
    longitudes: Float64Array.from(kept, ({ index }) => longitudes[index]),
    weights: Float64Array.from(kept, ({ people }) => people),
    gatheredCellArcsec,
  };
}
