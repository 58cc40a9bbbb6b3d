// Ducts and reflecting layers, inland. Brackets cite ITU-R P.1812's equations.
import { inlandShare } from './climate';
import { log10, power } from './functions';
import { elevationMrad, type PathShape } from './path-shape';

/** For one frequency and climate. */
export class Ducting {
  private readonly cubeRootGhz: number;
  private readonly couplingDb: number;

  constructor(
    private readonly frequencyGhz: number,
    private readonly radiusKm: number,
  ) {
    this.cubeRootGhz = Math.cbrt(frequencyGhz);
    const longWaveDb = frequencyGhz < 0.5 ? 45.375 - 137 * frequencyGhz + 92.5 * frequencyGhz ** 2 : 0; // [47a]
    this.couplingDb = 102.45 + 20 * log10(frequencyGhz) + longWaveDb;
  }

  /** [46] */
  lossDb(shape: PathShape, timePercent: number, strongPercent: number): number {
    const { distanceKm, transmitterHorizonKm, receiverHorizonKm } = shape;
    const transmitterMrad = elevationMrad(shape.transmitterSlope);
    const receiverMrad = elevationMrad(shape.receiverSlope);
    const fixedDb =
      this.couplingDb +
      20 * log10(transmitterHorizonKm + receiverHorizonKm) +
      this.shieldingDb(transmitterMrad, transmitterHorizonKm) +
      this.shieldingDb(receiverMrad, receiverHorizonKm); // [47]
    const angleMrad =
      (1000 * distanceKm) / this.radiusKm +
      Math.min(transmitterMrad, 0.1 * transmitterHorizonKm) +
      Math.min(receiverMrad, 0.1 * receiverHorizonKm); // [52]
    const angleDb = 5e-5 * this.radiusKm * this.cubeRootGhz * angleMrad; // [50, 51]
    return fixedDb + angleDb + this.timeDb(shape, timePercent, strongPercent);
  }

  /** [48] */
  private shieldingDb(horizonMrad: number, horizonKm: number): number {
    const overMrad = horizonMrad - 0.1 * horizonKm;
    if (overMrad <= 0) return 0;
    const spread = 1 + 0.361 * overMrad * Math.sqrt(this.frequencyGhz * horizonKm);
    return 20 * log10(spread) + 0.264 * overMrad * this.cubeRootGhz;
  }

  private timeDb(shape: PathShape, timePercent: number, strongPercent: number): number {
    const { distanceKm, roughnessM } = shape;
    const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * power(distanceKm, 3.1) * inlandShare(distanceKm)); // [55a]
    const roots = Math.sqrt(shape.transmitterOverDuctM) + Math.sqrt(shape.receiverOverDuctM);
    const logGeometry = Math.min(0, alpha * log10((500 * distanceKm * distanceKm) / (this.radiusKm * roots * roots))); // [55]
    const betweenKm = Math.min(40, distanceKm - shape.transmitterHorizonKm - shape.receiverHorizonKm);
    const logRoughness = -4.6e-5 * Math.max(0, roughnessM - 10) * (43 + 6 * betweenKm) * Math.LOG10E; // [56]
    const logBeta = log10(strongPercent) + logGeometry + logRoughness; // [54]
    const decay = (9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * power(distanceKm, 1.13);
    const gamma = 1.076 * Math.exp(-1.012 * Math.log(2.0058 - logBeta) - decay); // [53a]
    const logRatio = log10(timePercent) - logBeta;
    return -12 + (1.2 + 0.0037 * distanceKm) * logRatio + 12 * Math.exp(gamma * logRatio * Math.LN10); // [53]
  }
}
