import { Geodesic } from 'geographiclib-geodesic';
import type { Location } from './location';

export interface Polar {
  /** Clockwise from true north, from 0 up to 360. */
  azimuthDeg: number;
  distanceKm: number;
}

export const EQUATORIAL_RADIUS_KM = Geodesic.WGS84.a / 1000;
export const ECCENTRICITY_SQUARED = Geodesic.WGS84.f * (2 - Geodesic.WGS84.f);

const POSITION_ONLY = Geodesic.LATITUDE | Geodesic.LONGITUDE;

export function normalizeAzimuthDeg(azimuthDeg: number): number {
  const turned = azimuthDeg - 360 * Math.floor(azimuthDeg / 360);
  return turned < 360 ? turned : 0;
}

/** The end of a WGS 84 geodesic. */
export function destination(from: Location, azimuthDeg: number, distanceKm: number): Location {
  const end = Geodesic.WGS84.Direct(from.latitude, from.longitude, azimuthDeg, distanceKm * 1000, POSITION_ONLY);
  return { latitude: end.lat2!, longitude: end.lon2! };
}

/** The WGS 84 geodesic from one point to another. */
export function pathBetween(from: Location, to: Location): Polar {
  const path = Geodesic.WGS84.Inverse(from.latitude, from.longitude, to.latitude, to.longitude);
  return { azimuthDeg: normalizeAzimuthDeg(path.azi1!), distanceKm: path.s12! / 1000 };
}

/** The area that a closed ring of [longitude, latitude] encloses. */
export function ringAreaKm2(ring: number[][]): number {
  const polygon = Geodesic.WGS84.Polygon(false);
  for (const [longitude, latitude] of ring.slice(0, -1)) polygon.AddPoint(latitude, longitude);
  return Math.abs(polygon.Compute(false, true).area!) / 1e6;
}
