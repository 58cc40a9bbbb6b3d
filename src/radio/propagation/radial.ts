import { SAMPLES_PER_KM } from './ground-profile';
import { angleDeg, meanStartKm, type PathGeometry, RECEIVER_RANGE_KM, TRANSMITTER_RANGE_KM } from './path-geometry';
import { pointCount } from './path-profile';

const STEP_KM = 1 / SAMPLES_PER_KM;
const LAST_OUTWARD_POINT = TRANSMITTER_RANGE_KM * SAMPLES_PER_KM;
const STRETCH = 8;

/**
 * The ground every 100 m on one bearing, summed up so that many receivers beside it can share it. It gives what
 * `geometryOf` gives, without visiting every point for each of them.
 */
export class Radial {
  /** Up to each point: the steepest rise from the antenna in m/km, and the area under the ground in m·km. */
  private readonly outward = new Float64Array(LAST_OUTWARD_POINT + 1);
  private readonly areas = new Float64Array(LAST_OUTWARD_POINT + 1);
  /** The highest ground in each stretch of points. */
  private readonly peaksM: Float64Array;
  private heightsM: Float64Array = new Float64Array(0);
  /** The point that was steepest for the last receiver, and is likely to be for the next. */
  private horizon = 0;
  /** The latest answer; it is reused, so that a map allocates none for its cells. */
  private readonly geometry: PathGeometry = {
    distanceKm: NaN,
    effectiveHeightM: NaN,
    transmitterClearanceDeg: NaN,
    receiverClearanceDeg: NaN,
    dropM: NaN,
  };

  constructor(
    private readonly transmitterHeightM: number,
    private readonly receiverHeightM: number,
    maxDistanceKm: number,
  ) {
    this.peaksM = new Float64Array(Math.ceil(pointCount(maxDistanceKm) / STRETCH) + 1);
  }

  load(heightsM: Float64Array): void {
    const { outward, areas, peaksM } = this;
    this.heightsM = heightsM;
    const transmitterM = heightsM[0] + this.transmitterHeightM;
    outward[0] = -Infinity;
    for (let point = 1; point < heightsM.length && point <= LAST_OUTWARD_POINT; point++) {
      outward[point] = Math.max(outward[point - 1], (heightsM[point] - transmitterM) / (point * STEP_KM));
      areas[point] = areas[point - 1] + ((heightsM[point] + heightsM[point - 1]) * STEP_KM) / 2;
    }
    peaksM.fill(-Infinity);
    for (let point = 0; point < heightsM.length; point++) {
      const stretch = (point / STRETCH) | 0;
      if (heightsM[point] > peaksM[stretch]) peaksM[stretch] = heightsM[point];
    }
  }

  /** The path's points from `firstOwn` to the receiver's take their heights from `ownM`, at the same indices. */
  geometryTo(distanceKm: number, firstOwn: number, ownM: Float64Array): PathGeometry {
    const { heightsM } = this;
    const last = pointCount(distanceKm) - 1;
    const transmitterM = heightsM[0] + this.transmitterHeightM;
    const receiverM = ownM[last] + this.receiverHeightM;

    const end = distanceKm <= TRANSMITTER_RANGE_KM ? last : Math.min(LAST_OUTWARD_POINT, last - 1);
    const first = Math.min(end, Math.ceil(meanStartKm(distanceKm) * SAMPLES_PER_KM));
    const shared = Math.min(firstOwn - 1, end);
    let outward = this.outward[shared];
    let area = first < shared ? this.areas[shared] - this.areas[first] : 0;
    let atKm = shared * STEP_KM;
    let groundM = heightsM[shared];
    for (let point = shared + 1; point <= end; point++) {
      const nextKm = point === last ? distanceKm : point * STEP_KM;
      if (point > first) area += ((groundM + ownM[point]) * (nextKm - atKm)) / 2;
      atKm = nextKm;
      groundM = ownM[point];
      if (groundM - transmitterM > outward * atKm) outward = (groundM - transmitterM) / atKm;
    }

    let inward = -Infinity;
    for (let point = firstOwn; point < last; point++) {
      const awayKm = distanceKm - point * STEP_KM;
      if (ownM[point] - receiverM > inward * awayKm) inward = (ownM[point] - receiverM) / awayKm;
    }
    const { geometry } = this;
    geometry.distanceKm = distanceKm;
    geometry.effectiveHeightM = transmitterM - (end > first ? area / (atKm - first * STEP_KM) : groundM);
    geometry.transmitterClearanceDeg = angleDeg(outward);
    geometry.receiverClearanceDeg = angleDeg(this.steepestInward(distanceKm, receiverM, firstOwn - 1, inward));
    geometry.dropM = transmitterM - receiverM;
    return geometry;
  }

  /** Passes over each stretch whose peak could not be steeper than what is known, wherever in it that stands. */
  private steepestInward(distanceKm: number, receiverM: number, nearest: number, known: number): number {
    const { heightsM, peaksM } = this;
    const farthest = Math.max(0, Math.ceil((distanceKm - RECEIVER_RANGE_KM) * SAMPLES_PER_KM)) | 0;
    const likely = Math.min(nearest, Math.max(farthest, this.horizon));
    const gradient = (heightsM[likely] - receiverM) / (distanceKm - likely * STEP_KM);
    let steepest = gradient > known ? gradient : known;
    for (let high = nearest; high >= farthest;) {
      const stretch = (high / STRETCH) | 0;
      const low = Math.max(farthest, stretch * STRETCH);
      if (peaksM[stretch] - receiverM > steepest * (distanceKm - (steepest < 0 ? low : high) * STEP_KM)) {
        for (let point = high; point >= low; point--) {
          const awayKm = distanceKm - point * STEP_KM;
          if (heightsM[point] - receiverM > steepest * awayKm) {
            steepest = (heightsM[point] - receiverM) / awayKm;
            this.horizon = point;
          }
        }
      }
      high = low - 1;
    }
    return steepest;
  }
}
