// The Earth's effective radius, and how often refraction is strong. Brackets cite ITU-R P.1812's equations.

const EARTH_RADIUS_KM = 6371;

/** The radius that is exceeded for β₀ % of the time [7b]. */
export const STRONG_RADIUS_KM = 3 * EARTH_RADIUS_KM;

/** [6, 7a] */
export const medianRadiusKm = (refractivityLapse: number): number =>
  (EARTH_RADIUS_KM * 157) / (157 - refractivityLapse);

/** What depends on a path's length and latitude alone. Powers go through exp and log, which are far quicker. */
export class PathClimate {
  lnDistance = NaN;
  /** τ, for a path that is all inland. */
  inlandShare = NaN;
  /** The logarithm of β₀, the per cent of time with strong refraction, within 70° of the equator. */
  logStrongPercent = NaN;
  private distanceKm = NaN;
  private lnMu = NaN;

  load({ distanceKm, middleLatitude }: { distanceKm: number; middleLatitude: number }): void {
    if (distanceKm !== this.distanceKm) {
      this.distanceKm = distanceKm;
      this.lnDistance = Math.log(distanceKm);
      const tau = (this.inlandShare = 1 - Math.exp(-0.000412 * Math.exp(2.41 * this.lnDistance))); // [3]
      const sum = Math.exp((-Math.LN10 * distanceKm) / (16 - 6.6 * tau)) + Math.exp(-Math.LN10 * (2.48 + 1.77 * tau));
      this.lnMu = Math.min(0, 0.2 * Math.log(sum)); // [2]
    }
    const fromEquator = Math.abs(middleLatitude);
    this.logStrongPercent = 1.67 - 0.015 * fromEquator + Math.LOG10E * this.lnMu * (0.065 + 0.0176 * fromEquator); // [4, 5]
  }
}

/** The logarithm of the most that β₀ can be at a latitude, which is on the shortest path. */
export const logMostStrongPercent = (latitude: number): number => 1.67 - 0.015 * Math.abs(latitude);

/** The logarithm of the least that β₀ can be at a latitude, which is on an endless path. */
export const logLeastStrongPercent = (latitude: number): number => 1.61475 - 0.02996 * Math.abs(latitude);
