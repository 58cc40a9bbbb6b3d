import { Course } from '../../geo/course';
import type { Location } from '../../geo/location';
import { type Ground, GroundLine, readLine } from '../ground';
import { SAMPLES_PER_KM } from '../ground-profile';
import { PathProfiler } from '../path-profile';
import type { PathShape, TerrainProfile } from './path-shape';

/** A profile has at least five points, evenly spaced and about 100 m apart. */
export const stepCount = (distanceKm: number): number => Math.max(4, (distanceKm * SAMPLES_PER_KM + 0.5) | 0);

/** Over so many steps, a straight line in degrees strays about 10 cm from the geodesic. */
const STRETCH_STEPS = 32;

/** Traces profiles of any length from one site. It is itself the latest of them. */
export class EvenProfiler extends PathProfiler implements TerrainProfile {
  readonly course: Course;
  last = 0;
  distancesKm = new Float64Array(0);
  heightsM = new Float64Array(0);
  /** How many points from the start have terrain, or lie in a void between points that do. */
  knownLength = 0;
  private readonly line = new GroundLine();

  constructor(
    ground: Ground,
    site: Location,
    readonly clutterM: number,
  ) {
    super(ground, site);
    this.course = new Course(site);
  }

  measure(shape: PathShape): void {
    this.follow();
    this.course.moveTo(0.5);
    shape.middleLatitude = this.course.latitude;
    shape.measure(this);
  }

  /** Follows the course as it is aimed. */
  follow(): void {
    const { course, ground, line } = this;
    const last = (this.last = stepCount(course.distanceKm));
    if (last >= this.heightsM.length) {
      this.distancesKm = new Float64Array(2 * last);
      this.heightsM = new Float64Array(2 * last);
    }
    const { distancesKm, heightsM } = this;
    const stepKm = course.distanceKm / last;
    for (let point = 1; point < last; point++) distancesKm[point] = point * stepKm;
    distancesKm[last] = course.distanceKm;
    this.knownLength = last + 1;
    if (this.siteHeightM === null) return;
    heightsM[0] = this.siteHeightM;
    let isComplete = true;
    course.moveTo(0);
    for (let start = 0; start < last; start += STRETCH_STEPS) {
      const { latitude, longitude } = course;
      line.first = start + 1;
      line.last = Math.min(last, start + STRETCH_STEPS);
      course.moveTo(line.last / last);
      line.northStep = (course.latitude - latitude) / (line.last - start);
      line.eastStep = (course.longitude - longitude) / (line.last - start);
      line.latitude = course.latitude;
      line.longitude = course.longitude;
      isComplete = readLine(ground, line, heightsM) && isComplete;
    }
    if (!isComplete) this.knownLength = this.bridgeGaps(heightsM, last, this.placeOf);
  }

  private readonly placeOf = (point: number): Location => {
    this.course.moveTo(point / this.last);
    return this.course;
  };
}
