import { Course } from '../../geo/course';
import type { Location } from '../../geo/location';
import type { Ground } from '../ground';
import { SAMPLES_PER_KM } from '../ground-profile';
import { PathProfiler } from '../path-profile';
import type { TerrainProfile } from './path-shape';

/** A profile has at least five points, evenly spaced and about 100 m apart. */
export const stepCount = (distanceKm: number): number => Math.max(4, (distanceKm * SAMPLES_PER_KM + 0.5) | 0);

/** Traces profiles of any length from one site. It is itself the latest of them. */
export class EvenProfiler extends PathProfiler implements TerrainProfile {
  readonly course: Course;
  last = 0;
  distancesKm = new Float64Array(0);
  heightsM = new Float64Array(0);
  /** How many points from the start have terrain, or lie in a void between points that do. */
  knownLength = 0;

  constructor(
    ground: Ground,
    site: Location,
    readonly clutterM: number,
  ) {
    super(ground, site);
    this.course = new Course(site);
  }

  /** Follows the course as it is aimed. */
  follow(): void {
    const { course, ground } = this;
    const last = (this.last = stepCount(course.distanceKm));
    if (last >= this.heightsM.length) {
      this.distancesKm = new Float64Array(2 * last);
      this.heightsM = new Float64Array(2 * last);
    }
    const { distancesKm, heightsM } = this;
    for (let point = 1; point <= last; point++) distancesKm[point] = (course.distanceKm * point) / last;
    this.knownLength = last + 1;
    if (this.siteHeightM === null) return;
    heightsM[0] = this.siteHeightM;
    for (let point = 1; point <= last; point++) {
      course.moveTo(point / last);
      heightsM[point] = ground.heightM(course.latitude, course.longitude);
    }
    this.knownLength = this.bridgeGaps(heightsM, last, this.placeOf);
  }

  private readonly placeOf = (point: number): Location => {
    this.course.moveTo(point / this.last);
    return this.course;
  };
}
