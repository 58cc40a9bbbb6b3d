// How far a station can matter in each sector, over its terrain and with its pattern. It is on the generous side, as
// `reach.ts` is, but much closer, and small enough to keep for every station of a city.
import { pathBetween } from '../../radio/geo/geodesy';
import { type Location, RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { SECTOR_DEG } from '../../radio/propagation/effective-heights';
import type { Field } from '../../radio/propagation/field';
import type { Parameters } from '../../regulation/parameters';
import { areDigitalAndAdjacent, protectedLevel, type Signal } from '../../regulation/protection';
import type { Emitter } from './emitter';
import { harmLevelDbuVm, possibleVictimsOf } from './reach';

/** Covers the Earth's curvature at the curves' greatest distance. */
const CURVATURE_ALLOWANCE = 1.02;
const NO_REACH = -Infinity;

/** Each is false only when it is certain. */
export interface Encounter {
  mayCause: boolean;
  maySuffer: boolean;
  /** For Art. 6: either may stand inside the other's protected contour. */
  mayAdjoin: boolean;
}

/** How far the sectors extend along a line. Two shapes can meet only if, along the line between them, they span it. */
function extentKm(sectorsKm: readonly number[], azimuthDeg: number): number {
  return (
    sectorsKm.reduce((mostKm, reachKm, sector) => {
      if (reachKm <= mostKm) return mostKm;
      const offDeg = Math.abs((((sector + 0.5) * SECTOR_DEG - azimuthDeg + 540) % 360) - 180) - SECTOR_DEG / 2;
      return Math.max(mostKm, reachKm * Math.max(0, Math.cos(Math.max(0, offDeg) * RADIANS_PER_DEGREE)));
    }, NO_REACH) * CURVATURE_ALLOWANCE
  );
}

export class Outline {
  private readonly site: Location;
  private readonly signal: Signal;
  private readonly servedKm: number[];
  /** By the level that would harm a victim. */
  private readonly harmfulKm = new Map<number | null, number[]>();

  constructor(
    { site, channel, technology }: Emitter,
    wanted: Field,
    unwanted: Field,
    private readonly parameters: Parameters,
  ) {
    this.site = site;
    this.signal = { channel, technology };
    this.servedKm = wanted.sectorReachesKm(protectedLevel(this.signal, parameters).fieldDbuVm);
    for (const victim of possibleVictimsOf(this.signal)) {
      const levelDbuVm = harmLevelDbuVm(this.signal, victim, parameters);
      if (levelDbuVm === null || this.harmfulKm.has(levelDbuVm)) continue;
      // Nearer points take the field at the nearest distance, so a sector that falls short there harms nobody.
      const sectorsKm = unwanted
        .sectorReachesKm(levelDbuVm)
        .map((km) => (km > parameters.nearestInterfererKm ? km : NO_REACH));
      this.harmfulKm.set(levelDbuVm, sectorsKm);
    }
  }

  against(other: Outline): Encounter {
    const { azimuthDeg, distanceKm } = pathBetween(this.site, other.site);
    const backDeg = pathBetween(other.site, this.site).azimuthDeg;
    const [ownKm, othersKm] = [extentKm(this.servedKm, azimuthDeg), extentKm(other.servedKm, backDeg)];
    return {
      mayCause: this.harmExtentKm(other, azimuthDeg) + othersKm >= distanceKm,
      maySuffer: other.harmExtentKm(this, backDeg) + ownKm >= distanceKm,
      mayAdjoin: areDigitalAndAdjacent(this.signal, other.signal) && Math.max(ownKm, othersKm) >= distanceKm,
    };
  }

  private harmExtentKm(victim: Outline, azimuthDeg: number): number {
    return extentKm(this.harmfulKm.get(harmLevelDbuVm(this.signal, victim.signal, this.parameters)) ?? [], azimuthDeg);
  }
}
