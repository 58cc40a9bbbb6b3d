import { intersect } from '../../radio/geo/overlay';
import { type Area, areaKm2, radialPolygon } from '../../radio/geo/polygon';
import type { ContourData } from '../stations/station-model';

export type ContourShape = Pick<ContourData, 'center' | 'distancesKm'>;

/** Neighbouring municipalities, drawn apart, overlap by slivers. */
const SLIVER_SHARE = 0.01;

const sharedKm2 = (one: Area, other: Area): number => areaKm2(intersect(one, [other]));

/** Whether each of the others shares more than a sliver of the smaller one's ground with the area. */
export function findOverlaps(area: Area, others: Area[]): boolean[] {
  const ownKm2 = areaKm2(area);
  return others.map((other) => sharedKm2(area, other) > SLIVER_SHARE * Math.min(ownKm2, areaKm2(other)));
}

/** Whether each contour enters the area at all. */
export function findReaches(area: Area, contours: ContourShape[]): boolean[] {
  return contours.map(
    ({ center, distancesKm }) => intersect(area, [radialPolygon(center, distancesKm)]).coordinates.length > 0,
  );
}
