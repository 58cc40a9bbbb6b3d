// Whether a network's signal can be watched at a point, from the fields that arrive there.
import type { Parameters } from '../../regulation/parameters';
import { protectedLevel, protectionOf, type FieldLevel } from '../../regulation/protection';
import { US_PER_KM } from '../studies/network-study';
import type { Network } from './network';

/** In place of a station's index. */
export const NO_STATION = -1;

export const powerOf = (levelDb: number): number => Math.exp(levelDb * (Math.LN10 / 10));

export function angleBetweenDeg(aDeg: number, bDeg: number): number {
  const angleDeg = Math.abs(aDeg - bDeg);
  return angleDeg > 180 ? 360 - angleDeg : angleDeg;
}

/** ITU-R BT.419: what a receiving antenna takes from a signal that comes from one side. */
export function discriminationDb(offAxisDeg: number, { reception }: Parameters): number {
  const { fromDeg, dbPerDeg, maxDb } = reception.discrimination;
  return Math.min(maxDb, Math.max(0, offAxisDeg - fromDeg) * dbPerDeg);
}

/**
 * Judges some points, or a map's cells. First `offer` each own station's field to them, and then `disturb` them with
 * every station's, the own ones included. A station is named by its index in `stationsOf`, and a bearing is from the
 * point to the station. Neither step allocates.
 */
export class Reception {
  /** The protected level, and the time percentage of the fields to offer. */
  readonly level: FieldLevel;
  /** D, the strongest own field. */
  readonly wantedDbuVm: Float64Array;
  /** The station that gives D. */
  readonly servers: Int32Array;
  /** Where the receiving antenna points. */
  readonly aimsDeg: Float64Array;
  /** The station with the strongest nuisance, to which a loss is put down. */
  readonly worstStations: Int32Array;
  private readonly worstPowers: Float64Array;
  private readonly nuisancePowers: Float64Array;
  private readonly serverDistancesKm: Float64Array;
  private readonly ratiosDb: number[];

  constructor(
    readonly network: Network,
    private readonly parameters: Parameters,
    readonly pointCount: number,
  ) {
    const { signal, own, interferers } = network;
    this.level = protectedLevel(signal, parameters);
    this.wantedDbuVm = new Float64Array(pointCount).fill(-Infinity);
    this.servers = new Int32Array(pointCount).fill(NO_STATION);
    this.aimsDeg = new Float64Array(pointCount);
    this.worstStations = new Int32Array(pointCount).fill(NO_STATION);
    this.worstPowers = new Float64Array(pointCount);
    this.nuisancePowers = new Float64Array(pointCount);
    this.serverDistancesKm = new Float64Array(pointCount);
    const ownRatioDb = protectionOf(signal, signal, parameters)?.protectionRatioDb ?? -Infinity;
    this.ratiosDb = [...own.map(() => ownRatioDb), ...interferers.map((each) => each.protectionRatioDb)];
  }

  offer(station: number, point: number, fieldDbuVm: number, bearingDeg: number, distanceKm: number): void {
    if (!(fieldDbuVm > this.wantedDbuVm[point])) return;
    this.wantedDbuVm[point] = fieldDbuVm;
    this.servers[point] = station;
    this.aimsDeg[point] = bearingDeg;
    this.serverDistancesKm[point] = distanceKm;
  }

  /** `fieldDbuVm` is E(50,10). An own station counts only where it is out of step with the server. */
  disturb(station: number, point: number, fieldDbuVm: number, bearingDeg: number, distanceKm: number): void {
    if (!this.isReached(point) || Number.isNaN(fieldDbuVm)) return;
    if (station < this.network.own.length && !this.isOutOfStep(station, point, distanceKm)) return;
    const lossDb = discriminationDb(angleBetweenDeg(bearingDeg, this.aimsDeg[point]), this.parameters);
    const power = powerOf(fieldDbuVm + this.ratiosDb[station] - lossDb);
    this.nuisancePowers[point] += power;
    if (power <= this.worstPowers[point]) return;
    this.worstPowers[point] = power;
    this.worstStations[point] = station;
  }

  isReached(point: number): boolean {
    return this.wantedDbuVm[point] >= this.level.fieldDbuVm;
  }

  isServed(point: number): boolean {
    return this.isReached(point) && powerOf(this.wantedDbuVm[point]) > this.nuisancePowers[point];
  }

  /** Whether further nuisances, whose powers add up to this at most, could change neither the verdict nor the blame. */
  isSettled(point: number, furtherPower: number): boolean {
    if (!this.isReached(point)) return true;
    const spare = powerOf(this.wantedDbuVm[point]) - this.nuisancePowers[point];
    return furtherPower < (spare > 0 ? spare : this.worstPowers[point]);
  }

  private isOutOfStep(station: number, point: number, distanceKm: number): boolean {
    const server = this.servers[point];
    const { timing } = this.network.own[station];
    const { timing: serverTiming } = this.network.own[server];
    if (station === server || !timing || !serverTiming) return false;
    const lagUs = (distanceKm - this.serverDistancesKm[point]) * US_PER_KM + timing.delayUs - serverTiming.delayUs;
    return Math.abs(lagUs) > Math.min(timing.guardIntervalUs, serverTiming.guardIntervalUs);
  }
}
