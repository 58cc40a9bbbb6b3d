import type { Polar } from '../../geo/geodesy';
import type { Location } from '../../geo/location';
import { type Ground, GroundLine, readLine } from '../ground';
import { type EvenProfiler, stepCount } from './even-profiler';
import { bulgeOf, type PathShape, type TerrainProfile } from './path-shape';

/** The loss turns on the ground just before the receiver, so this many points are read on its own path. */
const OWN_POINTS = 12;

/**
 * The ground on one bearing, summed up so that the receivers beside it can share it, nearest first. Only the points of
 * its upper hull can be a horizon, so a receiver's outline has those, and then its own last points.
 */
export class RadialOutline implements TerrainProfile {
  last = 0;
  readonly distancesKm: Float64Array;
  readonly heightsM: Float64Array;
  readonly clutterM: number;
  /** The hull has `corners` points, and takes in the radial up to the point `taken`. */
  private corners = 0;
  private taken = 0;
  /** Over the points taken, the sums of their heights, and of their heights times their numbers. */
  private sumM = NaN;
  private weightedSumM = NaN;
  private readonly bulge: number;
  private readonly line = new GroundLine();

  constructor(
    private readonly ground: Ground,
    private readonly site: Location,
    private readonly radial: EvenProfiler,
    earthRadiusKm: number,
    maxDistanceKm: number,
  ) {
    this.distancesKm = new Float64Array(stepCount(maxDistanceKm) + 1);
    this.heightsM = new Float64Array(stepCount(maxDistanceKm) + 1);
    this.clutterM = radial.clutterM;
    this.bulge = bulgeOf(earthRadiusKm);
  }

  /** Whether there is terrain all along the part of the radial that the last receiver shared. */
  get isKnown(): boolean {
    return this.taken < this.radial.knownLength;
  }

  /** Call it when the radial has been traced. */
  restart(): void {
    this.corners = this.taken = this.sumM = this.weightedSumM = 0;
    this.heightsM[0] = this.radial.heightsM[0];
  }

  /** False, and nothing is measured, where one of the receiver's own points has no height. */
  measure(shape: PathShape, { latitude, longitude, distanceKm }: Location & Polar): boolean {
    const { line, site, distancesKm, heightsM } = this;
    const steps = stepCount(distanceKm);
    const stepKm = distanceKm / steps;
    if (this.taken < steps - OWN_POINTS) this.takeUpTo(steps - OWN_POINTS);
    const { corners, taken } = this;
    const last = corners + steps - taken;
    line.first = corners + 1;
    line.last = this.last = last;
    line.latitude = latitude;
    line.longitude = longitude;
    line.northStep = (latitude - site.latitude) / steps;
    line.eastStep = (longitude - site.longitude) / steps;
    if (this.radial.siteHeightM !== null && !readLine(this.ground, line, heightsM)) return false;

    let { sumM, weightedSumM } = this;
    for (let point = corners + 1, step = taken + 1; point < last; point++, step++) {
      distancesKm[point] = step * stepKm;
      sumM += heightsM[point];
      weightedSumM += step * heightsM[point];
    }
    distancesKm[last] = distanceKm;
    // [83, 84], for even steps.
    shape.area = stepKm * (sumM + (heightsM[0] + heightsM[last]) / 2);
    shape.moment = stepKm * stepKm * (weightedSumM + (heightsM[0] + (3 * steps - 1) * heightsM[last]) / 6);
    shape.middleLatitude = (site.latitude + latitude) / 2;
    shape.steps = steps;
    shape.distancesKm = null;
    shape.measureOutline(this);
    return true;
  }

  private takeUpTo(end: number): void {
    const { distancesKm, heightsM, radial, bulge } = this;
    let { corners } = this;
    for (let point = this.taken + 1; point <= end; point++) {
      const atKm = radial.distancesKm[point];
      const heightM = radial.heightsM[point];
      this.sumM += heightM;
      this.weightedSumM += point * heightM;
      // A corner goes when, even with the Earth's bulge, it is under the line from the corner before it to this point.
      for (; corners > 1; corners--) {
        const beforeKm = distancesKm[corners] - distancesKm[corners - 1];
        const afterKm = atKm - distancesKm[corners];
        const cornerM = heightsM[corners] + bulge * beforeKm * afterKm;
        if ((cornerM - heightsM[corners - 1]) * afterKm > (heightM - cornerM) * beforeKm) break;
      }
      distancesKm[++corners] = atKm;
      heightsM[corners] = heightM;
    }
    this.corners = corners;
    this.taken = end;
  }
}
