// Douglas and Peucker's method. One pass gives the tolerance at which each vertex goes, and so the least that fits.
import type { Position } from 'geojson';
import { BoundaryError, readBoundaryWithin } from './boundary';
import { RADIANS_PER_DEGREE } from './location';
import { unionOf } from './overlay';
import { type Area, areaOf, locationOf, nearestFraction, pointAlong, polygonsOf } from './polygon';

/** The longest that a degree is, so that no offset is understated. */
const METRES_PER_DEGREE = 111_700;
/** Boundaries are kept to about this. */
const LEAST_TOLERANCE_M = 0.01;
const MAX_TRIES = 20;

export interface Simplified {
  boundary: Area;
  /** No vertex that was dropped lies farther than this from the new line. */
  toleranceM: number;
}

function offsetM(vertex: Position, edge: [Position, Position]): number {
  const from = locationOf(vertex);
  const to = pointAlong(edge, nearestFraction(edge, from));
  const east = (to.longitude - from.longitude) * Math.cos(from.latitude * RADIANS_PER_DEGREE);
  return Math.sqrt(east ** 2 + (to.latitude - from.latitude) ** 2) * METRES_PER_DEGREE;
}

/** For each vertex, the least tolerance that drops it. A triangle always stays, so that no island or hole is lost. */
function droppedAtM(ring: Position[]): Float64Array {
  const tolerances = new Float64Array(ring.length).fill(Infinity);
  const spans = [{ first: 0, last: ring.length - 1, depth: 0 }];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const { first, last, depth } = span;
    if (last - first < 2) continue;
    let [farthest, farthestM] = [(first + last) >> 1, 0];
    for (let index = first + 1; index < last; index++) {
      const distanceM = offsetM(ring[index], [ring[first], ring[last]]);
      if (distanceM > farthestM) [farthest, farthestM] = [index, distanceM];
    }
    if (depth > 1) tolerances[farthest] = Math.min(farthestM, tolerances[first], tolerances[last]);
    spans.push({ first, last: farthest, depth: depth + 1 }, { first: farthest, last, depth: depth + 1 });
  }
  return tolerances;
}

function roundedUp(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Number((Math.ceil(value / step) * step).toPrecision(2));
}

function validOrNull(area: Area, maxVertices: number): Area | null {
  try {
    return readBoundaryWithin(maxVertices, area);
  } catch (error) {
    if (error instanceof BoundaryError) return null;
    throw error;
  }
}

/** A valid area, which has more than `maxVertices`, within that many. Null if no valid one is found. */
export function simplify(area: Area, maxVertices: number): Simplified | null {
  const polygons = polygonsOf(area);
  const tolerances = polygons.map((rings) => rings.map(droppedAtM));
  const sorted = Float64Array.from(tolerances.flat().flatMap((each) => [...each])).sort();
  let toleranceM = Math.max(LEAST_TOLERANCE_M, sorted[sorted.length - maxVertices - 1]);
  for (let tries = 0; tries < MAX_TRIES && toleranceM < Infinity; tries++, toleranceM *= 1.2) {
    toleranceM = roundedUp(toleranceM);
    const thinned = areaOf(
      polygons.map((rings, part) =>
        rings.map((ring, at) => ring.filter((_, index) => tolerances[part][at][index] > toleranceM)),
      ),
    );
    // Edges that ran close together may now cross, which the union undoes.
    const boundary =
      validOrNull(thinned, maxVertices) ?? validOrNull(areaOf(unionOf([thinned]).coordinates), maxVertices);
    if (boundary) return { boundary, toleranceM };
  }
  return null;
}
