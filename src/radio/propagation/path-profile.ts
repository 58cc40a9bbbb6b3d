import { destination } from '../geo/geodesy';
import type { Location } from '../geo/location';
import { type Ground, TerrainBasis } from './ground';
import { GroundProfiler, SAMPLES_PER_KM } from './ground-profile';
import type { Profile } from './path-geometry';

export interface TracedProfile extends Profile {
  /** How many points from the start have terrain, or lie in a void between points that do. */
  knownLength: number;
}

/** A profile has a point every 100 m, and the receiver's own at least 50 m after the last of those. */
export const pointCount = (distanceKm: number): number => Math.max(1, (distanceKm * SAMPLES_PER_KM + 0.5) | 0) + 1;

/** Traces the ground along geodesics of up to 150 km from one site. */
export class PathProfiler {
  /** Null where there is no terrain at the site, and all the ground then counts as level. */
  readonly siteHeightM: number | null;

  constructor(
    protected readonly ground: Ground,
    private readonly site: Location,
  ) {
    this.siteHeightM = new GroundProfiler(ground, site).siteHeightM();
  }

  basisOf(isKnown: boolean): TerrainBasis {
    if (this.siteHeightM === null) return TerrainBasis.LEVEL_GROUND;
    return isKnown ? TerrainBasis.FULL : TerrainBasis.PARTIAL;
  }

  /** Interpolates across voids, and holds the last known height where the terrain ends. */
  trace(azimuthDeg: number, distanceKm: number): TracedProfile {
    const length = pointCount(distanceKm);
    const distancesKm = new Float64Array(length);
    for (let point = 1; point < length; point++) distancesKm[point] = point / SAMPLES_PER_KM;
    distancesKm[length - 1] = distanceKm;
    const heightsM = new Float64Array(length).fill(this.siteHeightM ?? 0);
    if (this.siteHeightM === null || distanceKm === 0) return { distancesKm, heightsM, knownLength: length };

    // A parabola through three points of the geodesic stays far nearer to it than a terrain cell is wide.
    const { ground, site } = this;
    const [middle, end] = [destination(site, azimuthDeg, distanceKm / 2), destination(site, azimuthDeg, distanceKm)];
    const northBend = 2 * (end.latitude - 2 * middle.latitude + site.latitude);
    const eastBend = 2 * (end.longitude - 2 * middle.longitude + site.longitude);
    const placeOf = (point: number): Location => {
      const along = distancesKm[point] / distanceKm;
      return {
        latitude: site.latitude + along * (end.latitude - site.latitude + (along - 1) * northBend),
        longitude: site.longitude + along * (end.longitude - site.longitude + (along - 1) * eastBend),
      };
    };
    for (let point = 1; point < length; point++) {
      const { latitude, longitude } = placeOf(point);
      heightsM[point] = ground.heightM(latitude, longitude);
    }
    return { distancesKm, heightsM, knownLength: this.bridgeGaps(heightsM, length - 1, placeOf) };
  }

  /** Replaces each NaN up to `last`, and gives the profile's known length. */
  protected bridgeGaps(heightsM: Float64Array, last: number, placeOf: (point: number) => Location): number {
    let knownLength = last + 1;
    let known = 0;
    let isVoid = true;
    for (let point = 1; point <= last; point++) {
      const heightM = heightsM[point];
      if (Number.isNaN(heightM)) {
        heightsM[point] = heightsM[known];
        if (isVoid) {
          const { latitude, longitude } = placeOf(point);
          isVoid = this.ground.covers(latitude, longitude);
        }
        if (!isVoid || point === last) knownLength = Math.min(knownLength, known + 1);
        continue;
      }
      for (let gap = known + 1; isVoid && gap < point; gap++) {
        heightsM[gap] += ((heightM - heightsM[known]) * (gap - known)) / (point - known);
      }
      known = point;
      isVoid = true;
    }
    return knownLength;
  }
}
