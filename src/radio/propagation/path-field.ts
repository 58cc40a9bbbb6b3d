// The field of ITU-R P.1546-6 over land with its corrections for one path, in dBµV/m for 1 kW ERP.
import { RADIANS_PER_DEGREE } from '../geo/location';
import { Curve, FREE_SPACE_UP_TO_KM, freeSpaceDbuVm, inverseNormalTail } from './curve';
import { knifeEdgeLossDb } from './curve-tables';
import { geometryOf, type PathGeometry, type Profile } from './path-geometry';

export enum Clutter {
  RURAL = 'RURAL',
  SUBURBAN = 'SUBURBAN',
  URBAN = 'URBAN',
  DENSE_URBAN = 'DENSE_URBAN',
}

/** The Recommendation's representative heights. */
export const CLUTTER_HEIGHTS_M: Record<Clutter, number> = { RURAL: 10, SUBURBAN: 10, URBAN: 15, DENSE_URBAN: 20 };

/** All that a path's field depends on, the ground aside. Heights are above the ground. */
export interface Link {
  frequencyMhz: number;
  /** 1 to 50, or 90. */
  timePercent: number;
  transmitterHeightM: number;
  transmitterClutterM: number;
  receiverHeightM: number;
  receiverClutterM: number;
  clutter: Clutter;
  /** Half of the locations, unless given. */
  locations?: { percent: number; cellWidthM: number };
}

/** A field and the terms that it is made of. Each correction is added. */
export interface PathTerms {
  geometry: PathGeometry;
  curveFieldDbuVm: number;
  clearanceCorrectionDb: number;
  troposcatterFieldDbuVm: number;
  receiverCorrectionDb: number;
  transmitterClutterCorrectionDb: number;
  slopeCorrectionDb: number;
  freeSpaceFieldDbuVm: number;
  fieldDbuVm: number;
}

const EFFECTIVE_EARTH_RADIUS_KM = (6370 * 4) / 3;
const SURFACE_REFRACTIVITY = 325;

const log10 = (value: number): number => Math.log(value) * Math.LOG10E;

/** At least a metre, so that the field at the antenna itself is finite. */
const slantKm = (distanceKm: number, dropM: number): number =>
  Math.max(0.001, Math.sqrt(distanceKm * distanceKm + 1e-6 * dropM * dropM));

/** ν over the clutter's edge, 27 m away: positive for an antenna that is under it. */
function clutterNu(rootFrequency: number, depthM: number): number {
  return Math.sign(depthM) * 0.0108 * rootFrequency * Math.sqrt((depthM * Math.atan(depthM / 27)) / RADIANS_PER_DEGREE);
}

function locationCorrectionDb({ frequencyMhz, locations }: Link): number {
  if (!locations || locations.percent === 50) return 0;
  const share = locations.percent / 100;
  const deviations = share < 0.5 ? inverseNormalTail(share) : -inverseNormalTail(1 - share);
  return deviations * (0.52 + (0.024 * frequencyMhz) / 1000) * locations.cellWidthM ** 0.28;
}

/** One link's field over any profile. What does not depend on the ground is worked out once. */
export class PathModel {
  /** One time percentage, or the two that Art. 12 combines: E(50,90) = 2 · E(50,50) − E(50,10). */
  private readonly times: { weight: number; curve: Curve; scatterDbuVm: number }[];
  private readonly rootFrequency: number;
  private readonly heightGainDb: number;
  private readonly ruralReceiverDb: number;
  private readonly openClearanceDb: number;
  private readonly transmitterClutterDb: number;
  private readonly locationDb: number;

  constructor(private readonly link: Link) {
    const { frequencyMhz, timePercent } = link;
    const logFrequency = log10(frequencyMhz);
    const scatterDbuVm = 24.4 - (5 * logFrequency - 2.5 * (logFrequency - 3.3) ** 2) + 0.15 * SURFACE_REFRACTIVITY;
    const time = (percent: number, weight: number): PathModel['times'][number] => ({
      weight,
      curve: Curve.of(frequencyMhz, percent),
      scatterDbuVm: scatterDbuVm + 10.1 * Math.log10(50 / percent) ** 0.7,
    });
    this.times = timePercent === 90 ? [time(50, 2), time(10, -1)] : [time(timePercent, 1)];
    this.rootFrequency = Math.sqrt(frequencyMhz);
    this.heightGainDb = 3.2 + 6.2 * logFrequency;
    this.ruralReceiverDb = this.heightGainDb * log10(link.receiverHeightM / 10);
    this.openClearanceDb = knifeEdgeLossDb(0.036 * this.rootFrequency);
    this.transmitterClutterDb = -knifeEdgeLossDb(
      clutterNu(this.rootFrequency, link.transmitterClutterM - link.transmitterHeightM),
    );
    this.locationDb = locationCorrectionDb(link);
  }

  over(profile: Profile): PathTerms {
    const geometry = geometryOf(profile, this.link.transmitterHeightM, this.link.receiverHeightM);
    const terms = { geometry } as PathTerms;
    terms.fieldDbuVm = this.fieldAlong(geometry, terms);
    return terms;
  }

  /** Notes the terms only when asked, so that a map allocates none for its cells. */
  fieldAlong(geometry: PathGeometry, terms?: PathTerms): number {
    const { distanceKm, effectiveHeightM, transmitterClearanceDeg, receiverClearanceDeg, dropM } = geometry;
    const curveKm = Math.max(1, distanceKm);
    const logCurveKm = Math.log(curveKm);
    const logSlantKm = Math.log(slantKm(distanceKm, dropM));
    const logCurveSlantKm = distanceKm < 1 ? Math.log(slantKm(1, dropM)) : logSlantKm;
    const limitDbuVm = freeSpaceDbuVm(logSlantKm);

    const heldDeg = Math.min(40, Math.max(0.55, receiverClearanceDeg));
    const clearanceDb = this.openClearanceDb - knifeEdgeLossDb(0.065 * heldDeg * this.rootFrequency);
    const arcDeg = curveKm / EFFECTIVE_EARTH_RADIUS_KM / RADIANS_PER_DEGREE;
    const scatterLossDb =
      20 * Math.LOG10E * logCurveKm + 10 * Math.max(0, arcDeg + transmitterClearanceDeg + receiverClearanceDeg);
    const receiverDb = this.receiverCorrectionDb(Math.max(distanceKm, FREE_SPACE_UP_TO_KM), effectiveHeightM);
    const slopeDb = 20 * Math.LOG10E * (logCurveKm - logCurveSlantKm);

    let curveDbuVm = 0;
    let scatterDbuVm = 0;
    let fieldDbuVm = 0;
    for (const time of this.times) {
      const curve = time.curve.uncorrected(effectiveHeightM, distanceKm, limitDbuVm);
      const scatter = time.scatterDbuVm - scatterLossDb;
      let field = Math.max(curve + clearanceDb, scatter) + receiverDb + this.transmitterClutterDb + slopeDb;
      if (distanceKm <= FREE_SPACE_UP_TO_KM) {
        field = limitDbuVm;
      } else if (distanceKm < 1) {
        const logNearKm = Math.log(slantKm(FREE_SPACE_UP_TO_KM, dropM));
        const near = freeSpaceDbuVm(logNearKm);
        field = near + ((field - near) * (logSlantKm - logNearKm)) / (logCurveSlantKm - logNearKm);
      }
      curveDbuVm += time.weight * curve;
      scatterDbuVm += time.weight * scatter;
      fieldDbuVm += time.weight * Math.min(field + this.locationDb, limitDbuVm);
    }
    if (terms) {
      terms.curveFieldDbuVm = curveDbuVm;
      terms.clearanceCorrectionDb = clearanceDb;
      terms.troposcatterFieldDbuVm = scatterDbuVm;
      terms.receiverCorrectionDb = receiverDb;
      terms.transmitterClutterCorrectionDb = this.transmitterClutterDb;
      terms.slopeCorrectionDb = slopeDb;
      terms.freeSpaceFieldDbuVm = limitDbuVm;
    }
    return Math.min(fieldDbuVm, limitDbuVm);
  }

  private receiverCorrectionDb(distanceKm: number, effectiveHeightM: number): number {
    const { clutter, receiverHeightM, receiverClutterM } = this.link;
    if (clutter === Clutter.RURAL) return this.ruralReceiverDb;
    // The clutter's height as the arriving ray meets it.
    const distanceM = 1000 * distanceKm;
    const clutterM = Math.max(1, (distanceM * receiverClutterM - 15 * effectiveHeightM) / (distanceM - 15));
    const correctionDb =
      receiverHeightM >= clutterM
        ? this.heightGainDb * log10(receiverHeightM / clutterM)
        : 6.03 - knifeEdgeLossDb(clutterNu(this.rootFrequency, clutterM - receiverHeightM));
    return clutterM < 10 ? correctionDb - this.heightGainDb * log10(10 / clutterM) : correctionDb;
  }
}
