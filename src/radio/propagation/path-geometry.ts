// What ITU-R P.1546-6 reads from a terrain profile. Its angles ignore the Earth's curvature.
import { RADIANS_PER_DEGREE } from '../geo/location';

/** The ground from the transmitter, at distance zero, to the receiver: at least two points. */
export interface Profile {
  distancesKm: Float64Array;
  heightsM: Float64Array;
}

export interface PathGeometry {
  distanceKm: number;
  /** h1. */
  effectiveHeightM: number;
  /** θ1. */
  transmitterClearanceDeg: number;
  /** θ2. */
  receiverClearanceDeg: number;
  /** How far the transmitting antenna is above the receiving one. */
  dropM: number;
}

export const TRANSMITTER_RANGE_KM = 15;
export const RECEIVER_RANGE_KM = 16;

/** Where the mean ground for h1 begins. */
export const meanStartKm = (distanceKm: number): number => (distanceKm < TRANSMITTER_RANGE_KM ? 0.2 * distanceKm : 3);

/** Takes metres of rise for each kilometre. A profile with no point in range counts as level. */
export const angleDeg = (gradient: number): number =>
  gradient === -Infinity ? 0 : Math.atan(gradient / 1000) / RADIANS_PER_DEGREE;

export function geometryOf(profile: Profile, transmitterHeightM: number, receiverHeightM: number): PathGeometry {
  const { distancesKm, heightsM } = profile;
  const last = distancesKm.length - 1;
  const distanceKm = distancesKm[last];
  const transmitterM = heightsM[0] + transmitterHeightM;
  const receiverM = heightsM[last] + receiverHeightM;

  const meanFromKm = meanStartKm(distanceKm);
  let outward = -Infinity;
  let doubleArea = 0;
  let first = 1;
  let point = 1;
  for (; point <= last && distancesKm[point] <= TRANSMITTER_RANGE_KM; point++) {
    const atKm = distancesKm[point];
    const riseM = heightsM[point] - transmitterM;
    if (riseM > outward * atKm) outward = riseM / atKm;
    if (atKm < meanFromKm) first = point + 1;
    else if (point > first) doubleArea += (heightsM[point] + heightsM[point - 1]) * (atKm - distancesKm[point - 1]);
  }
  const end = point - 1;
  const meanM = end > first ? doubleArea / (2 * (distancesKm[end] - distancesKm[first])) : heightsM[end];

  let inward = -Infinity;
  for (point = last - 1; point >= 0; point--) {
    const awayKm = distanceKm - distancesKm[point];
    if (awayKm > RECEIVER_RANGE_KM) break;
    const riseM = heightsM[point] - receiverM;
    if (riseM > inward * awayKm) inward = riseM / awayKm;
  }

  return {
    distanceKm,
    effectiveHeightM: transmitterM - meanM,
    transmitterClearanceDeg: angleDeg(outward),
    receiverClearanceDeg: angleDeg(inward),
    dropM: transmitterM - receiverM,
  };
}
