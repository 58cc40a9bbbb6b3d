// What ITU-R P.1812 reads from a profile. None of it depends on the frequency or on the time.
// Brackets cite the Recommendation's equations.
import { STRONG_RADIUS_KM } from './climate';
import { elevationMrad } from './functions';

/** The points from 0 to `last`, of which there are at least five. The arrays may be longer. */
export interface TerrainProfile {
  last: number;
  distancesKm: Float64Array;
  heightsM: Float64Array;
  /** On the ground at each point, or one height for all. */
  clutterM: Float64Array | number;
}

/** Times a point's distances to both ends, it gives the metres by which the Earth bulges there. */
export const bulgeOf = (radiusKm: number): number => 500 / radiusKm;

const STRONG_BULGE = bulgeOf(STRONG_RADIUS_KM);

/**
 * One object serves path after path, so that measuring one allocates nothing. Horizons are found by the ground's
 * height over the ray, which orders points as their elevations do and needs no arctangent.
 */
export class PathShape {
  distanceKm = NaN;
  /** Whoever measures the path sets it. */
  middleLatitude = NaN;
  /** How many steps the profile has, and its points' distances; null stands for even steps. */
  steps = 0;
  distancesKm: Float64Array | null = null;
  /** The antennas above sea level. */
  transmitterM = NaN;
  receiverM = NaN;
  isObstructed = false;
  /** The horizons' elevations and distances [76-81], and the path's angle [82]. */
  transmitterMrad = NaN;
  receiverMrad = NaN;
  angleMrad = NaN;
  transmitterHorizonKm = NaN;
  receiverHorizonKm = NaN;
  /** The antennas over the smooth surface for diffraction [37], and over that for ducting [92]. */
  transmitterOverBaseM = NaN;
  receiverOverBaseM = NaN;
  transmitterOverDuctM = NaN;
  receiverOverDuctM = NaN;
  /** [93] */
  roughnessM = NaN;
  /** Bullington's edge for each radius of the Earth, as its parameter ν over √(0.002 d / λ). */
  medianEdge = NaN;
  strongEdge = NaN;
  /** The integrals along the path of the ground's height, and of its height times its distance. */
  area = NaN;
  moment = NaN;
  /** The horizons' points. */
  private first = 0;
  private final = 0;
  private readonly bulge: number = NaN;

  constructor(
    private readonly transmitterHeightM: number,
    private readonly receiverHeightM: number,
    radiusKm: number,
  ) {
    this.bulge = bulgeOf(radiusKm);
  }

  measure(profile: TerrainProfile): void {
    this.integrate(profile);
    this.steps = profile.last;
    this.distancesKm = profile.distancesKm;
    this.measureOutline(profile);
  }

  /** With `area`, `moment` and `steps` set, a profile may leave out the points that lie low between others. */
  measureOutline(profile: TerrainProfile): void {
    const { last, distancesKm, heightsM } = profile;
    this.distanceKm = distancesKm[last];
    this.transmitterM = heightsM[0] + this.transmitterHeightM;
    this.receiverM = heightsM[last] + this.receiverHeightM;
    this.findHorizons(profile);
    this.measureBetweenHorizons(profile);
    if (profile.clutterM !== 0) this.medianEdge = this.edgeOver(profile, this.bulge);
    if (profile.clutterM !== 0 || Number.isNaN(this.strongEdge)) this.strongEdge = this.edgeOver(profile, STRONG_BULGE);
  }

  /** [83, 84] */
  private integrate({ last, distancesKm, heightsM }: TerrainProfile): void {
    let area = 0;
    let moment = 0;
    let beforeKm = 0;
    let beforeM = heightsM[0];
    for (let point = 1; point <= last; point++) {
      const atKm = distancesKm[point];
      const heightM = heightsM[point];
      const strip = (atKm - beforeKm) * (heightM + beforeM);
      area += strip;
      moment += strip * (atKm + beforeKm) + (atKm - beforeKm) * (heightM * atKm + beforeM * beforeKm);
      beforeKm = atKm;
      beforeM = heightM;
    }
    this.area = area / 2;
    this.moment = moment / 6;
  }

  /** [73-81]. On bare ground the horizons also give Bullington's edge. */
  private findHorizons({ last, distancesKm, heightsM }: TerrainProfile): void {
    const { distanceKm, transmitterM, bulge } = this;
    const climb = (this.receiverM - transmitterM) / distanceKm;
    // The steepest rises over the ray from each end, and, while the path is clear, the least squares of the edges.
    let outward = 0;
    let inward = 0;
    let clearance = Infinity;
    let strongClearance = Infinity;
    let first = 1;
    let final = 1;
    for (let point = 1; point < last; point++) {
      const atKm = distancesKm[point];
      const leftKm = distanceKm - atKm;
      const product = atKm * leftKm;
      const overM = heightsM[point] - transmitterM - climb * atKm + bulge * product;
      if (overM > 0) {
        if (overM > outward * atKm) {
          outward = overM / atKm;
          first = point;
        }
        if (overM >= inward * leftKm) {
          inward = overM / leftKm;
          final = point;
        }
      } else if (outward === 0) {
        if (overM * overM <= clearance * product) {
          clearance = (overM * overM) / product;
          first = final = point;
        }
        const strongM = overM + (STRONG_BULGE - bulge) * product;
        if (strongM * strongM < strongClearance * product) strongClearance = (strongM * strongM) / product;
      }
    }
    this.first = first;
    this.final = final;
    this.isObstructed = outward > 0;
    this.transmitterMrad = elevationMrad(outward + climb - bulge * distanceKm);
    this.receiverMrad = elevationMrad(inward - climb - bulge * distanceKm);
    this.angleMrad = 2 * bulge * distanceKm + this.transmitterMrad + this.receiverMrad;
    this.transmitterHorizonKm = distancesKm[first];
    this.receiverHorizonKm = distanceKm - distancesKm[final];
    this.medianEdge = outward > 0 ? Math.sqrt(outward * inward) : -Math.sqrt(clearance);
    this.strongEdge = outward > 0 ? NaN : -Math.sqrt(strongClearance);
  }

  /** Whatever blocks the ray on a flatter Earth does so most between the median Earth's horizons. */
  private measureBetweenHorizons({ last, distancesKm, heightsM }: TerrainProfile): void {
    const { distanceKm, transmitterM, receiverM, first, final } = this;
    const perKm = 1 / distanceKm;
    const climb = (receiverM - transmitterM) * perKm;
    let fittedStartM = (4 * this.area - 6 * this.moment * perKm) * perKm; // [85]
    let fittedEndM = (6 * this.moment * perKm - 2 * this.area) * perKm; // [86]
    const ductStartM = Math.min(heightsM[0], fittedStartM); // [90]
    const ductEndM = Math.min(heightsM[last], fittedEndM);
    const ductClimb = (ductEndM - ductStartM) * perKm; // [91]
    let roughestM = -Infinity;
    let highestM = 0;
    let outward = 0;
    let inward = 0;
    let strongOutward = 0;
    let strongInward = 0;
    for (let point = first; point <= final; point++) {
      const atKm = distancesKm[point];
      const leftKm = distanceKm - atKm;
      const heightM = heightsM[point];
      if (heightM - ductClimb * atKm > roughestM) roughestM = heightM - ductClimb * atKm;
      const overM = heightM - transmitterM - climb * atKm; // [87]
      const strongM = overM + STRONG_BULGE * atKm * leftKm;
      if (strongM > strongOutward * atKm) strongOutward = strongM / atKm;
      if (strongM > strongInward * leftKm) strongInward = strongM / leftKm;
      if (overM > highestM) highestM = overM;
      if (overM > outward * atKm) outward = overM / atKm;
      if (overM > inward * leftKm) inward = overM / leftKm;
    }
    if (highestM > 0) {
      const share = highestM / (outward + inward); // [88]
      fittedStartM -= share * outward;
      fittedEndM -= share * inward;
    }
    if (strongOutward > 0) this.strongEdge = Math.sqrt(strongOutward * strongInward);
    this.transmitterOverBaseM = transmitterM - Math.min(heightsM[0], fittedStartM); // [89]
    this.receiverOverBaseM = receiverM - Math.min(heightsM[last], fittedEndM);
    this.transmitterOverDuctM = transmitterM - ductStartM;
    this.receiverOverDuctM = receiverM - ductEndM;
    this.roughnessM = roughestM - ductStartM;
  }

  /** Bullington's edge over the ground and its clutter [13-19]. */
  private edgeOver({ last, distancesKm, heightsM, clutterM }: TerrainProfile, bulge: number): number {
    const { distanceKm, transmitterM } = this;
    const climb = (this.receiverM - transmitterM) / distanceKm;
    let outward = 0;
    let inward = 0;
    let clearance = Infinity;
    for (let point = 1; point < last; point++) {
      const atKm = distancesKm[point];
      const leftKm = distanceKm - atKm;
      const surfaceM = heightsM[point] + (typeof clutterM === 'number' ? clutterM : clutterM[point]);
      const overM = surfaceM - transmitterM + (bulge * leftKm - climb) * atKm;
      if (overM > 0) {
        if (overM > outward * atKm) outward = overM / atKm;
        if (overM > inward * leftKm) inward = overM / leftKm;
      } else if (overM * overM < clearance * atKm * leftKm) clearance = (overM * overM) / (atKm * leftKm);
    }
    return outward > 0 ? Math.sqrt(outward * inward) : -Math.sqrt(clearance);
  }
}
