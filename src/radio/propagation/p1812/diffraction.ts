// Diffraction by the delta-Bullington method. Brackets cite ITU-R P.1812's equations.
import { STRONG_RADIUS_KM } from './climate';
import { DB } from './functions';
import { bulgeOf, type PathShape } from './path-shape';
import { smoothEdge } from './smooth-edge';

/** [34] */
function heightGainDb(b: number): number {
  return b > 2 ? 17.6 * Math.sqrt(b - 1.1) - 0.5 * DB * Math.log(b - 1.1) - 8 : 2 * DB * Math.log(b + 0.1 * b * b * b);
}

/** For one frequency, polarization and radius of the Earth, over land. */
export class Diffraction {
  lossDb = NaN;
  private readonly wavelengthM: number;
  private readonly cubeRootGhz: number;
  /** K, but for its factor of the radius [29]. */
  private readonly admittance: number;
  private readonly bulge: number;

  constructor(
    frequencyGhz: number,
    isVerticallyPolarized: boolean,
    private readonly radiusKm: number,
  ) {
    this.wavelengthM = 0.2998 / frequencyGhz;
    this.cubeRootGhz = Math.cbrt(frequencyGhz);
    // Land has a permittivity of 22, and conducts 0.003 S/m.
    const conduction = (0.054 / frequencyGhz) ** 2;
    const horizontal = (0.036 / this.cubeRootGhz) * (441 + conduction) ** -0.25;
    this.admittance = isVerticallyPolarized ? horizontal * Math.sqrt(484 + conduction) : horizontal;
    this.bulge = bulgeOf(radiusKm);
  }

  /** [39] */
  solve(shape: PathShape): void {
    this.lossDb = this.bullingtonDb(
      shape.distanceKm,
      this.radiusKm === STRONG_RADIUS_KM ? shape.strongEdge : shape.medianEdge,
    );
    if (!this.isSphereClear(shape)) this.addSphere(shape);
  }

  private bullingtonDb(distanceKm: number, edge: number): number {
    const shifted = edge * Math.sqrt((0.002 * distanceKm) / this.wavelengthM) - 0.1;
    if (shifted <= -0.88) return 0;
    const edgeDb = 6.9 + 2 * DB * Math.log(Math.sqrt(shifted * shifted + 1) + shifted); // [12]
    return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * distanceKm); // [21]
  }

  /**
   * A bound that spares most paths the sphere's cubic. Over √(d₁ d₂), the ray is nowhere less than 2 √(h₁ h₂) / d above
   * the chord, and the bulge is nowhere more than at the middle.
   */
  private isSphereClear({ distanceKm, transmitterOverBaseM, receiverOverBaseM }: PathShape): boolean {
    const neededM = 17.456 * Math.sqrt(this.wavelengthM * distanceKm) + 0.5 * this.bulge * distanceKm * distanceKm;
    return 4 * transmitterOverBaseM * receiverOverBaseM > neededM * neededM;
  }

  /** Adds what a smooth sphere loses beyond Bullington's loss for it. */
  private addSphere(shape: PathShape): void {
    const { distanceKm, transmitterOverBaseM: fromM, receiverOverBaseM: toM } = shape;
    const { bulge, radiusKm } = this;
    const grazingRadiusKm = (500 * distanceKm * distanceKm) / (fromM + toM + 2 * Math.sqrt(fromM * toM)); // [26]
    if (radiusKm <= grazingRadiusKm) {
      const edge = smoothEdge(shape, bulge, Math.sqrt(fromM / bulge), distanceKm - Math.sqrt(toM / bulge));
      this.lossDb += Math.max(0, this.firstTermDb(shape, radiusKm) - this.bullingtonDb(distanceKm, edge)); // [22]
      return;
    }

    // Where the ray comes closest to the sphere [24].
    const m = (0.5 * bulge * distanceKm * distanceKm) / (fromM + toM);
    const c = (fromM - toM) / (fromM + toM);
    const root = Math.sqrt((3 * m) / (m + 1));
    const b = (2 / root) * Math.sin(Math.asin((1.5 * c * root) / (m + 1)) / 3);
    const nearKm = (distanceKm * (1 + b)) / 2;
    const farKm = distanceKm - nearKm;
    const gapM = (fromM * farKm + toM * nearKm) / distanceKm - bulge * nearKm * farKm; // [23]
    const neededM = 17.456 * Math.sqrt((nearKm * farKm * this.wavelengthM) / distanceKm); // [25]
    if (gapM > neededM) return;
    const sphereDb = (1 - gapM / neededM) * this.firstTermDb(shape, grazingRadiusKm); // [27]
    this.lossDb += Math.max(0, sphereDb - this.bullingtonDb(distanceKm, smoothEdge(shape, bulge, nearKm, nearKm)));
  }

  private firstTermDb({ distanceKm, transmitterOverBaseM, receiverOverBaseM }: PathShape, radiusKm: number): number {
    const { cubeRootGhz } = this;
    const perCubeRoot = 1 / Math.cbrt(radiusKm);
    const k = this.admittance * perCubeRoot;
    const k2 = k * k;
    const beta = (1 + k2 * (1.6 + 0.67 * k2)) / (1 + k2 * (4.5 + 1.53 * k2)); // [30]
    const x = 21.88 * beta * distanceKm * cubeRootGhz * perCubeRoot * perCubeRoot; // [31]
    const lnX = Math.log(x);
    const rangeDb = x >= 1.6 ? 11 + DB * lnX - 17.6 * x : -2 * DB * lnX - 5.6488 * Math.exp(1.425 * lnX); // [33]
    const perM = 0.9575 * beta * beta * cubeRootGhz * cubeRootGhz * perCubeRoot; // [32, 35]
    const leastDb = 2 + 2 * DB * Math.log(k);
    const transmitterDb = Math.max(leastDb, heightGainDb(perM * transmitterOverBaseM));
    return -rangeDb - transmitterDb - Math.max(leastDb, heightGainDb(perM * receiverOverBaseM)); // [36]
  }
}
