// The most that ITU-R P.1812 can give for 10 % of the time, whatever the profile. docs/reception.md has the argument.
// Numbers in brackets are the Recommendation's equations, each taken at the end of its range that loses least.
import { MAX_PATH_KM } from '../../radio/propagation/p1812/terrain-model';
import { carrierMhz } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import type { TerrainEmitter } from './terrain-inputs';

const TIME_PERCENT = 10;

/** [7b] */
const STRONG_REFRACTION_RADIUS_KM = 19_113;

/** β₀ of [5] lies between these, up to 50° of latitude. */
const ANOMALOUS_PERCENT = { least: 1, most: 10 ** 1.67 };

/** Each horizon is at least one step of the profile from its antenna. */
const NEAREST_HORIZONS_KM = 0.15;

/** Covers the steps of a profile, which may miss the very point that the argument picks, and rounding. */
const ALLOWANCE_DB = 0.1;

interface Extremes {
  frequencyGhz: number;
  distanceKm: number;
  earthRadiusKm: number;
  reliefM: number;
  /** How far each antenna can be above the lowest ground. */
  heightsM: number[];
  /** The least angular distance [82], with both horizons as far down as the lowest ground allows. */
  angleMrad: number;
}

/** [8–11] */
const lineOfSightDb = (frequencyGhz: number, distanceKm: number, timePercent: number): number =>
  92.4 + 20 * Math.log10(frequencyGhz * distanceKm) + 2.6 * Math.log10(timePercent / 50);

/** [12–21], for the lowest ground at the middle of the path. The spherical term [39] only adds to it. */
function diffractedDb({ frequencyGhz, distanceKm, earthRadiusKm, heightsM }: Extremes): number {
  const clearDb = lineOfSightDb(frequencyGhz, distanceKm, ANOMALOUS_PERCENT.least);
  const bulgeM = (125 * distanceKm ** 2) / Math.max(earthRadiusKm, STRONG_REFRACTION_RADIUS_KM);
  const obstacleM = bulgeM - (heightsM[0] + heightsM[1]) / 2;
  if (obstacleM <= 0) return clearDb;
  const v = obstacleM * Math.sqrt((0.008 * frequencyGhz) / (0.2998 * distanceKm));
  const edgeDb = 6.9 + 20 * Math.log10(Math.hypot(v - 0.1, 1) + v - 0.1);
  return clearDb + edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + 0.02 * distanceKm);
}

/** [44, 45] */
function scatteredDb({ frequencyGhz, distanceKm, angleMrad }: Extremes, surfaceRefractivity: number): number {
  const byFrequencyDb = 25 * Math.log10(frequencyGhz) - 2.5 * Math.log10(frequencyGhz / 2) ** 2;
  const byClimateDb = 0.15 * surfaceRefractivity + 10.125 * Math.log10(50 / TIME_PERCENT) ** 0.7;
  return 190.1 + byFrequencyDb + 20 * Math.log10(distanceKm) + 0.573 * angleMrad - byClimateDb;
}

/** [46–56], with no shielding and no roughness. */
function ductedDb({ frequencyGhz, distanceKm, earthRadiusKm, reliefM, heightsM, angleMrad }: Extremes): number {
  // The line that [85, 86] fit to the ground can end a third of the relief below the lowest of it.
  const roots = Math.sqrt(heightsM[0] + reliefM / 3) + Math.sqrt(heightsM[1] + reliefM / 3);
  const tau = 1 - Math.exp(-0.000412 * distanceKm ** 2.41);
  const alpha = Math.max(-3.4, -0.6 - 3.5e-9 * distanceKm ** 3.1 * tau);
  const geometry = Math.min(1, ((500 * distanceKm ** 2) / (earthRadiusKm * roots ** 2)) ** alpha);
  const beta = ANOMALOUS_PERCENT.most * geometry;
  const log = Math.log10(beta);
  const gamma =
    1.076 * (2.0058 - log) ** -1.012 * Math.exp(-(9.51 - 4.8 * log + 0.198 * log ** 2) * 1e-6 * distanceKm ** 1.13);
  const byTimeDb =
    -12 + (1.2 + 0.0037 * distanceKm) * Math.log10(TIME_PERCENT / beta) + 12 * (TIME_PERCENT / beta) ** gamma;
  const couplingDb = 102.45 + 20 * Math.log10(frequencyGhz * NEAREST_HORIZONS_KM);
  return couplingDb + 5e-5 * earthRadiusKm * Math.cbrt(frequencyGhz) * angleMrad + byTimeDb;
}

/** No E(50,10) of the station is stronger at `nearestKm` or beyond, over ground whose heights differ by `reliefM` at most. */
export function strongestFieldDbuVm(
  { channel, technology, antennaHeightM, erpDbk }: TerrainEmitter,
  nearestKm: number,
  reliefM: number,
  { reception }: Parameters,
): number {
  if (nearestKm > MAX_PATH_KM) return -Infinity;
  const frequencyGhz = carrierMhz(channel, technology) / 1000;
  const earthRadiusKm = (6371 * 157) / (157 - reception.refractivityLapse);
  const heightsM = [antennaHeightM + reliefM, reception.receiverHeightM + reliefM];
  const horizonsKm = heightsM.reduce((sum, heightM) => sum + Math.sqrt((earthRadiusKm * heightM) / 500), 0);
  const angleMrad = (1000 * (nearestKm - horizonsKm)) / earthRadiusKm;
  let lossDb = lineOfSightDb(frequencyGhz, nearestKm, TIME_PERCENT);
  if (angleMrad > 0) {
    const extremes = { frequencyGhz, distanceKm: nearestKm, earthRadiusKm, reliefM, heightsM, angleMrad };
    // [59–62] blend these two, and so never go below the lesser.
    const blendedDb = Math.min(diffractedDb(extremes), ductedDb(extremes));
    const scatterDb = scatteredDb(extremes, reception.surfaceRefractivity);
    // [63, 69]
    lossDb = Math.max(lossDb, -5 * Math.log10(10 ** (-scatterDb / 5) + 10 ** (-blendedDb / 5)));
  }
  // [70]
  return 199.36 + 20 * Math.log10(frequencyGhz) - lossDb + erpDbk + ALLOWANCE_DB;
}
