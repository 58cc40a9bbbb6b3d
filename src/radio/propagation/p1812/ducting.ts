// Ducts and reflecting layers, inland. Brackets cite ITU-R P.1812's equations.
import type { PathClimate } from './climate';
import { DB } from './functions';
import type { PathShape } from './path-shape';

/** For one frequency and climate. The loss is the sum of a fixed part and one that depends on the time [46]. */
export class Ducting {
  fixedDb = NaN;
  timeDb = NaN;
  private readonly cubeRootGhz: number;
  private readonly couplingDb: number;

  constructor(
    private readonly frequencyGhz: number,
    private readonly radiusKm: number,
  ) {
    this.cubeRootGhz = Math.cbrt(frequencyGhz);
    const longWaveDb = frequencyGhz < 0.5 ? 45.375 - 137 * frequencyGhz + 92.5 * frequencyGhz ** 2 : 0; // [47a]
    this.couplingDb = 102.45 + 20 * Math.log10(frequencyGhz) + longWaveDb;
  }

  solveFixed(shape: PathShape): void {
    const { transmitterHorizonKm: fromKm, receiverHorizonKm: toKm } = shape;
    const { frequencyGhz, cubeRootGhz } = this;
    // Each end is shielded by as much of its horizon as rises over 0.1 mrad a kilometre [48].
    const fromMrad = Math.max(0, shape.transmitterMrad - 0.1 * fromKm);
    const toMrad = Math.max(0, shape.receiverMrad - 0.1 * toKm);
    const shielding =
      (1 + 0.361 * fromMrad * Math.sqrt(frequencyGhz * fromKm)) * (1 + 0.361 * toMrad * Math.sqrt(frequencyGhz * toKm));
    const endsDb = 2 * DB * Math.log((fromKm + toKm) * shielding) + 0.264 * (fromMrad + toMrad) * cubeRootGhz; // [47]
    this.fixedDb =
      this.couplingDb + endsDb + 5e-5 * this.radiusKm * cubeRootGhz * (shape.angleMrad - fromMrad - toMrad); // [50-52]
  }

  solveTime(shape: PathShape, climate: PathClimate, { logPercent }: { logPercent: number }): void {
    const { distanceKm, transmitterOverDuctM: fromM, receiverOverDuctM: toM } = shape;
    const horizonSquared = (this.radiusKm * (fromM + toM + 2 * Math.sqrt(fromM * toM))) / 500;
    let logBeta = climate.logStrongPercent; // [54]
    if (distanceKm * distanceKm > horizonSquared) {
      const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * Math.exp(3.1 * climate.lnDistance) * climate.inlandShare); // [55a]
      logBeta += Math.LOG10E * alpha * Math.log((distanceKm * distanceKm) / horizonSquared); // [55]
    }
    const betweenKm = Math.min(40, distanceKm - shape.transmitterHorizonKm - shape.receiverHorizonKm);
    logBeta -= Math.LOG10E * 4.6e-5 * Math.max(0, shape.roughnessM - 10) * (43 + 6 * betweenKm); // [56]
    const decay = (9.51 - 4.8 * logBeta + 0.198 * logBeta * logBeta) * 1e-6 * Math.exp(1.13 * climate.lnDistance);
    const gamma = 1.076 * Math.exp(-1.012 * Math.log(2.0058 - logBeta) - decay); // [53a]
    const logRatio = logPercent - logBeta;
    this.timeDb = -12 + (1.2 + 0.0037 * distanceKm) * logRatio + 12 * Math.exp(Math.LN10 * gamma * logRatio); // [53]
  }
}

/** The least that `timeDb` can be, from the least that the logarithm of p / β can be. */
export const leastTimeDb = (distanceKm: number, logRatio: number): number =>
  logRatio >= 0 ? 0 : -12 + (1.2 + 0.0037 * distanceKm) * logRatio;
