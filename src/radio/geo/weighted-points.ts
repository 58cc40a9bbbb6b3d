// Many points against many areas.
import type { Bounds, Location } from './location';
import { type Area, boundsOf, edgesOf } from './polygon';

/** From south to north, in columns, which pass between threads far faster than objects do. */
export interface WeightedPoints {
  latitudes: Float64Array;
  longitudes: Float64Array;
  weights: Float64Array;
}

export function packPoints<T extends Location>(
  points: readonly T[],
  weightOf: (point: T, index: number) => number,
): WeightedPoints {
  const order = points.map((_, index) => index).sort((a, b) => points[a].latitude - points[b].latitude);
  return {
    latitudes: new Float64Array(order.map((index) => points[index].latitude)),
    longitudes: new Float64Array(order.map((index) => points[index].longitude)),
    weights: new Float64Array(order.map((index) => weightOf(points[index], index))),
  };
}

function firstAtLeast(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The rule of `contains`, by which a point on an edge that two areas share is in exactly one of them. Each edge visits
 * only the points at its own latitudes.
 */
export function weightsInside(area: Area, { latitudes, longitudes, weights }: WeightedPoints): number[] {
  const { west, south, east, north } = boundsOf(area);
  const near: number[] = [];
  for (let index = firstAtLeast(latitudes, south); latitudes[index] < north; index++) {
    if (longitudes[index] >= west && longitudes[index] <= east) near.push(index);
  }
  const nearLatitudes = near.map((index) => latitudes[index]);
  const isInside = new Uint8Array(near.length);
  for (const [start, end] of near.length > 0 ? edgesOf(area) : []) {
    const [[x0, y0], [x1, y1]] = start[1] < end[1] ? [start, end] : [end, start];
    for (let at = firstAtLeast(nearLatitudes, y0); nearLatitudes[at] < y1; at++) {
      if (longitudes[near[at]] < x0 + ((nearLatitudes[at] - y0) / (y1 - y0)) * (x1 - x0)) isInside[at] ^= 1;
    }
  }
  return near.filter((_, at) => isInside[at]).map((index) => weights[index]);
}

/** A copy of those at the bounds' latitudes, which is cheaper to pass to a thread than all of them. */
export function pointsWithin({ south, north }: Bounds, points: WeightedPoints): WeightedPoints {
  const [from, to] = [firstAtLeast(points.latitudes, south), firstAtLeast(points.latitudes, north)];
  const cut = (column: Float64Array): Float64Array => column.slice(from, to);
  return { latitudes: cut(points.latitudes), longitudes: cut(points.longitudes), weights: cut(points.weights) };
}
