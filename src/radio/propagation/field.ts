import type { Location } from '../geo/location';
import type { AntennaPattern } from './antenna-pattern';
import type { Curve } from './curve';
import { MAX_DISTANCE_KM, TABLE_DISTANCES_KM } from './curve-tables';
import { BLOCK_SAMPLES, type EffectiveHeights, LAST_BLOCK, SECTOR_DEG, SECTORS } from './effective-heights';
import { SAMPLES_PER_KM } from './ground-profile';

export interface Antenna {
  site: Location;
  erpDbk: number;
  pattern: AntennaPattern;
  heights: EffectiveHeights;
}

/** One antenna's field at one time percentage, in dBµV/m: the ERP toward a point plus the curve field. */
export class Field {
  constructor(
    readonly antenna: Antenna,
    readonly curve: Curve,
  ) {}

  erpTowardDbk(azimuthDeg: number): number {
    return this.antenna.erpDbk - this.antenna.pattern.attenuationDb(azimuthDeg);
  }

  /** `azimuthDeg` is from 0 to 360. */
  at(azimuthDeg: number, distanceKm: number): number {
    return (
      this.erpTowardDbk(azimuthDeg) + this.curve.at(this.antenna.heights.toward(azimuthDeg, distanceKm), distanceKm)
    );
  }

  /** No bearing has more at this distance or beyond it. */
  ceilingDbuVm(distanceKm: number): number {
    return ceilingDbuVm(this.curve, this.antenna.erpDbk, this.antenna.heights.peakM, distanceKm);
  }

  sectorReachesKm(levelDbuVm: number): number[] {
    return Array.from({ length: SECTORS }, (_, sector) => this.sectorReachKm(sector, levelDbuVm));
  }

  /** No bearing of the sector reaches the level from this distance on. It is a ground sample's, or one of the tables'. */
  sectorReachKm(sector: number, levelDbuVm: number): number {
    const { curve } = this;
    const { pattern, heights } = this.antenna;
    const erpDbk = this.antenna.erpDbk - pattern.leastAttenuationDb(sector * SECTOR_DEG, (sector + 1) * SECTOR_DEG);
    for (let block = LAST_BLOCK; ; block--) {
      const peakM = heights.blockPeakM(sector, block);
      const isReached = (sample: number): boolean =>
        ceilingDbuVm(curve, erpDbk, peakM, sample / SAMPLES_PER_KM) >= levelDbuVm;
      let sample = block * BLOCK_SAMPLES;
      if (block > 0 && !isReached(sample)) continue;
      if (block === LAST_BLOCK) return reachKm(curve, erpDbk, peakM, levelDbuVm);
      do sample++;
      while (sample % BLOCK_SAMPLES > 0 && isReached(sample));
      return sample / SAMPLES_PER_KM;
    }
  }
}

/**
 * The curves rise with height and fall with distance. E(50,90) is a difference of two, and above 1200 m, where they
 * meet free space at different distances, it strays from that by almost 2 dB.
 */
export const RIPPLE_DB = 2.5;
/** All that the other time percentages need, for the rounding of heights and distances. */
const SLACK_DB = 0.1;

function ceilingDbuVm(curve: Curve, erpDbk: number, peakHeightM: number, distanceKm: number): number {
  return erpDbk + curve.at(peakHeightM, distanceKm) + (curve.timePercent === 90 ? RIPPLE_DB : SLACK_DB);
}

/** A distance beyond which no antenna of this ERP reaches the level, if its h1 is nowhere above the peak. */
export function reachKm(curve: Curve, erpDbk: number, peakHeightM: number, levelDbuVm: number): number {
  const lastReached = TABLE_DISTANCES_KM.findLastIndex(
    (distanceKm) => ceilingDbuVm(curve, erpDbk, peakHeightM, distanceKm) >= levelDbuVm,
  );
  return TABLE_DISTANCES_KM[lastReached + 1] ?? MAX_DISTANCE_KM;
}
