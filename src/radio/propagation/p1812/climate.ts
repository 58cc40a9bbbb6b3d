// The Earth's effective radius, and how often refraction is strong. Brackets cite ITU-R P.1812's equations.
import { RADIANS_PER_DEGREE } from '../../geo/location';
import type { Location } from '../../geo/location';
import { exp10, power } from './functions';

const EARTH_RADIUS_KM = 6371;

/** The radius that is exceeded for β₀ % of the time [7b]. */
export const STRONG_RADIUS_KM = 3 * EARTH_RADIUS_KM;

/** [6, 7a] */
export const medianRadiusKm = (refractivityLapse: number): number =>
  (EARTH_RADIUS_KM * 157) / (157 - refractivityLapse);

/** φ: the latitude halfway along the path, on a sphere. */
export function middleLatitude(from: Location, to: Location, distanceKm: number): number {
  const sinFrom = Math.sin(from.latitude * RADIANS_PER_DEGREE);
  const cosFrom = Math.cos(from.latitude * RADIANS_PER_DEGREE);
  const cosTo = Math.cos(to.latitude * RADIANS_PER_DEGREE);
  const turn = (to.longitude - from.longitude) * RADIANS_PER_DEGREE;
  const east = cosTo * Math.sin(turn);
  const north = cosFrom * Math.sin(to.latitude * RADIANS_PER_DEGREE) - sinFrom * cosTo * Math.cos(turn);
  const cosBearing = north / (Math.sqrt(east * east + north * north) || 1);
  const arc = distanceKm / (2 * EARTH_RADIUS_KM);
  return Math.asin(sinFrom * Math.cos(arc) + cosFrom * Math.sin(arc) * cosBearing) / RADIANS_PER_DEGREE;
}

/** τ, for a path that is all inland [3]. */
export const inlandShare = (distanceKm: number): number => 1 - Math.exp(-0.000412 * power(distanceKm, 2.41));

/** β₀: the per cent of time with strong refraction, within 70° of the equator. */
export function strongRefractionPercent(distanceKm: number, latitude: number): number {
  const tau = inlandShare(distanceKm);
  const fromEquator = Math.abs(latitude);
  const lnMu = Math.min(0, 0.2 * Math.log(exp10(-distanceKm / (16 - 6.6 * tau)) + exp10(-2.48 - 1.77 * tau))); // [2]
  return Math.exp(Math.LN10 * (1.67 - 0.015 * fromEquator) + lnMu * (0.065 + 0.0176 * fromEquator)); // [4, 5]
}
