// Diffraction by the delta-Bullington method. Brackets cite ITU-R P.1812's equations.
import { log10, power } from './functions';

/** J(ν) [12]. */
function knifeEdgeDb(nu: number): number {
  return nu > -0.78 ? 6.9 + 20 * log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1) : 0;
}

/** For one frequency and polarization, over land. */
export class Diffraction {
  private readonly wavelengthM: number;
  private readonly cubeRootGhz: number;
  /** K, but for its factor of the radius [29]. */
  private readonly admittance: number;

  constructor(frequencyGhz: number, isVerticallyPolarized: boolean) {
    this.wavelengthM = 0.2998 / frequencyGhz;
    this.cubeRootGhz = Math.cbrt(frequencyGhz);
    // Land has a permittivity of 22, and conducts 0.003 S/m.
    const conduction = (0.054 / frequencyGhz) ** 2;
    const horizontal = (0.036 / this.cubeRootGhz) * (441 + conduction) ** -0.25;
    this.admittance = isVerticallyPolarized ? horizontal * Math.sqrt(484 + conduction) : horizontal;
  }

  /** [39] */
  lossDb(distanceKm: number, edge: number, smoothEdge: number, fromM: number, toM: number, radiusKm: number): number {
    const sphereDb = this.sphereDb(distanceKm, fromM, toM, radiusKm);
    const excessDb = sphereDb > 0 ? Math.max(0, sphereDb - this.bullingtonDb(distanceKm, smoothEdge)) : 0;
    return this.bullingtonDb(distanceKm, edge) + excessDb;
  }

  /** [15-21] */
  bullingtonDb(distanceKm: number, edge: number): number {
    const edgeDb = knifeEdgeDb(edge * Math.sqrt((0.002 * distanceKm) / this.wavelengthM));
    return edgeDb === 0 ? 0 : edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * distanceKm);
  }

  /** Over a smooth sphere, between antennas at these heights above it. */
  sphereDb(distanceKm: number, fromM: number, toM: number, radiusKm: number): number {
    const roots = Math.sqrt(fromM) + Math.sqrt(toM);
    const grazingRadiusKm = (500 * distanceKm * distanceKm) / (roots * roots); // [26]
    if (radiusKm <= grazingRadiusKm) return this.firstTermDb(distanceKm, fromM, toM, radiusKm); // [22]

    // Where the ray comes closest to the sphere [24].
    const m = (250 * distanceKm * distanceKm) / (radiusKm * (fromM + toM));
    const c = (fromM - toM) / (fromM + toM);
    const root = Math.sqrt((3 * m) / (m + 1));
    const b = (2 / root) * Math.cos(Math.PI / 3 + Math.acos((1.5 * c * root) / (m + 1)) / 3);
    const nearKm = (distanceKm * (1 + b)) / 2;
    const farKm = distanceKm - nearKm;
    const bulge = 500 / radiusKm;
    const gapM = ((fromM - bulge * nearKm * nearKm) * farKm + (toM - bulge * farKm * farKm) * nearKm) / distanceKm; // [23]
    const neededM = 17.456 * Math.sqrt((nearKm * farKm * this.wavelengthM) / distanceKm); // [25]
    if (gapM > neededM) return 0;
    return (1 - gapM / neededM) * Math.max(0, this.firstTermDb(distanceKm, fromM, toM, grazingRadiusKm)); // [27]
  }

  private firstTermDb(distanceKm: number, fromM: number, toM: number, radiusKm: number): number {
    const { cubeRootGhz } = this;
    const perCubeRoot = 1 / Math.cbrt(radiusKm);
    const k = this.admittance * perCubeRoot;
    const k2 = k * k;
    const beta = (1 + k2 * (1.6 + 0.67 * k2)) / (1 + k2 * (4.5 + 1.53 * k2)); // [30]
    const x = 21.88 * beta * distanceKm * cubeRootGhz * perCubeRoot * perCubeRoot; // [31]
    const rangeDb = x >= 1.6 ? 11 + 10 * log10(x) - 17.6 * x : -20 * log10(x) - 5.6488 * power(x, 1.425); // [33]
    const perM = 0.9575 * beta * beta * cubeRootGhz * cubeRootGhz * perCubeRoot; // [32, 35]
    const leastDb = 2 + 20 * log10(k);
    return -rangeDb - Math.max(leastDb, heightGainDb(perM * fromM)) - Math.max(leastDb, heightGainDb(perM * toM)); // [36]
  }
}

/** [34] */
function heightGainDb(b: number): number {
  return b > 2 ? 17.6 * Math.sqrt(b - 1.1) - 5 * log10(b - 1.1) - 8 : 20 * log10(b + 0.1 * b * b * b);
}
