// Art. 10 and 15: how much of a service area lies inside a network's protected contours.
import type { MultiPolygon } from 'geojson';
import { round } from '../../radio/geo/location';
import { intersect, subtract, unionOf } from '../../radio/geo/overlay';
import { type Area, areaKm2 } from '../../radio/geo/polygon';

export interface CoverageFigures {
  stationCount: number;
  contourAreaKm2: number;
  coveredAreaKm2: number;
  coveredPercent: number;
  /** The union of the contours. */
  geometry: MultiPolygon;
}

/** Less than this share of an area is the clipper's rounding, and no gap. */
const SLIVER = 1e-7;

export function measureCoverage(contours: readonly Area[], boundary: Area): CoverageFigures {
  const serviceKm2 = areaKm2(boundary);
  const coveredKm2 = Math.max(0, serviceKm2 - areaKm2(subtract(boundary, contours)));
  const geometry = unionOf(contours);
  return {
    stationCount: contours.length,
    contourAreaKm2: round(areaKm2(geometry), 3),
    coveredAreaKm2: round(coveredKm2, 3),
    // Rounded down, so that 100 means all of it.
    coveredPercent: Math.floor((coveredKm2 / serviceKm2 + SLIVER) * 10_000) / 100,
    geometry,
  };
}

export interface Patch {
  geometry: MultiPolygon;
  areaKm2: number;
}

const patchOf = (geometry: MultiPolygon): Patch => ({ geometry, areaKm2: round(areaKm2(geometry), 3) });

/** The part of the service area that no contour reaches. */
export function findGaps(contours: readonly Area[], boundary: Area): Patch {
  return patchOf(subtract(boundary, contours));
}

/** The part of the service area that one contour covers and none of the others does. */
export function findSoleCoverage(contour: Area, others: readonly Area[], boundary: Area): Patch {
  return patchOf(intersect(boundary, [subtract(contour, others)]));
}
