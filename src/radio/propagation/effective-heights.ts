import type { Location } from '../geo/location';
import { type Ground, TerrainBasis } from './ground';
import { GroundProfiler, LAST_SAMPLE, SAMPLES_PER_KM } from './ground-profile';

export const RADIALS = 360;

/** Ceilings on the field are kept for each sector of bearings, and for each block of samples along it. */
export const SECTOR_DEG = 10;
export const SECTORS = RADIALS / SECTOR_DEG;
export const BLOCK_SAMPLES = 5;
/** The block of this number is all that lies beyond the last sample. */
export const LAST_BLOCK = LAST_SAMPLE / BLOCK_SAMPLES;

/** One more than the samples, so that interpolation at the last one needs no special case. */
const STRIDE = LAST_SAMPLE + 2;

/**
 * h1 around one antenna: its height above the mean ground between 0.2 D and D, with D = min(distance, 15 km).
 * It is computed every 100 m on each whole degree, and is linear in between.
 */
export class EffectiveHeights {
  readonly terrain: TerrainBasis;
  /** Null on level ground. */
  readonly siteElevationM: number | null;
  /** The greatest h1 at any bearing and distance. */
  readonly peakM: number;
  /** The first radial stands again at the end, for bearings between 359° and 360°. */
  private readonly tableM = new Float32Array((RADIALS + 1) * STRIDE);
  private readonly blockPeaksM = new Float32Array(SECTORS * (LAST_BLOCK + 1)).fill(NaN);

  constructor(ground: Ground, site: Location, antennaHeightM: number) {
    const profiler = new GroundProfiler(ground, site);
    this.siteElevationM = profiler.siteHeightM();
    if (this.siteElevationM === null) {
      this.tableM.fill(antennaHeightM);
      this.terrain = TerrainBasis.LEVEL_GROUND;
      this.peakM = antennaHeightM;
      return;
    }
    const integral = new Float64Array(LAST_SAMPLE + 1);
    this.terrain = TerrainBasis.FULL;
    this.peakM = antennaHeightM;
    for (let radial = 0; radial < RADIALS; radial++) {
      if (!profiler.trace(radial, this.siteElevationM)) this.terrain = TerrainBasis.PARTIAL;
      this.peakM = Math.max(this.peakM, this.fillRadial(radial, profiler.heightsM, antennaHeightM, integral));
    }
    this.tableM.copyWithin(RADIALS * STRIDE, 0, STRIDE);
  }

  /** Returns the radial's greatest h1. */
  private fillRadial(radial: number, groundM: Float64Array, antennaHeightM: number, integral: Float64Array): number {
    const { tableM } = this;
    const antennaM = groundM[0] + antennaHeightM;
    const offset = radial * STRIDE;
    let peakM = (tableM[offset] = antennaHeightM);
    for (let end = 1; end <= LAST_SAMPLE; end++) {
      integral[end] = integral[end - 1] + (groundM[end - 1] + groundM[end]) / 2;
      // The mean starts at a fifth of the way, which mostly falls between two samples.
      const start = (end / 5) | 0;
      const part = end / 5 - start;
      const beforeStart =
        integral[start] + part * (groundM[start] + (part * (groundM[start + 1] - groundM[start])) / 2);
      const heightM = antennaM - (integral[end] - beforeStart) / (0.8 * end);
      tableM[offset + end] = heightM;
      if (heightM > peakM) peakM = heightM;
    }
    tableM[offset + LAST_SAMPLE + 1] = tableM[offset + LAST_SAMPLE];
    return peakM;
  }

  /** The greatest h1 in one block of one sector, with its edges. */
  blockPeakM(sector: number, block: number): number {
    const cell = sector * (LAST_BLOCK + 1) + block;
    if (!Number.isNaN(this.blockPeaksM[cell])) return this.blockPeaksM[cell];
    const first = block * BLOCK_SAMPLES;
    const last = Math.min(first + BLOCK_SAMPLES, LAST_SAMPLE);
    let peakM = -Infinity;
    for (let radial = sector * SECTOR_DEG; radial <= (sector + 1) * SECTOR_DEG; radial++) {
      for (let at = radial * STRIDE + first; at <= radial * STRIDE + last; at++) {
        if (this.tableM[at] > peakM) peakM = this.tableM[at];
      }
    }
    return (this.blockPeaksM[cell] = peakM);
  }

  onRadial(radial: number, distanceKm: number): number {
    const samples = Math.min(distanceKm * SAMPLES_PER_KM, LAST_SAMPLE);
    const before = samples | 0;
    const cell = radial * STRIDE + before;
    return this.tableM[cell] + (samples - before) * (this.tableM[cell + 1] - this.tableM[cell]);
  }

  /** `azimuthDeg` is from 0 to 360. */
  toward(azimuthDeg: number, distanceKm: number): number {
    const radial = Math.min(azimuthDeg | 0, RADIALS - 1);
    const before = this.onRadial(radial, distanceKm);
    return before + (azimuthDeg - radial) * (this.onRadial(radial + 1, distanceKm) - before);
  }
}
