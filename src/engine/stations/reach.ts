// How far a station can matter, from its power and its greatest effective height. Always on the generous side.
import { pathBetween } from '../../radio/geo/geodesy';
import { Curve } from '../../radio/propagation/curve';
import { MAX_HEIGHT_M } from '../../radio/propagation/curve-tables';
import { reachKm } from '../../radio/propagation/field';
import { carrierMhz, relatedChannels, Technology } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import {
  areDigitalAndAdjacent,
  type FieldLevel,
  interferingLevel,
  protectedLevel,
  protectionOf,
  type Signal,
} from '../../regulation/protection';
import type { Emitter } from './emitter';

export interface SitedEmitter {
  emitter: Omit<Emitter, 'pattern' | 'patternRotationDeg'>;
  /** The greatest h1 around the site; null until the terrain has been read. */
  peakHeightM: number | null;
}

function levelReachKm({ emitter, peakHeightM }: SitedEmitter, { fieldDbuVm, timePercent }: FieldLevel): number {
  const curve = Curve.of(carrierMhz(emitter.channel, emitter.technology), timePercent);
  return reachKm(curve, emitter.erpDbk, peakHeightM ?? MAX_HEIGHT_M, fieldDbuVm);
}

export function protectedReachKm(station: SitedEmitter, parameters: Parameters): number {
  return levelReachKm(station, protectedLevel(station.emitter, parameters));
}

/** Under this unwanted field such a victim has more margin than is kept. Null where no ratio applies. */
export function harmLevelDbuVm(interferer: Signal, victim: Signal, parameters: Parameters): number | null {
  const protection = protectionOf(victim, interferer, parameters);
  if (!protection) return null;
  return protectedLevel(victim, parameters).fieldDbuVm - protection.protectionRatioDb - parameters.keptMarginDb;
}

function harmReachKm(interferer: SitedEmitter, victim: Signal, parameters: Parameters): number | null {
  const fieldDbuVm = harmLevelDbuVm(interferer.emitter, victim, parameters);
  return fieldDbuVm === null ? null : levelReachKm(interferer, { ...interferingLevel(parameters), fieldDbuVm });
}

export function possibleVictimsOf({ channel: own }: Signal): Signal[] {
  return relatedChannels(own).flatMap((channel) =>
    Object.values(Technology).map((technology) => ({ channel, technology })),
  );
}

/** The reach toward the most delicate victim that there could be. */
export function interferingReachKm(interferer: SitedEmitter, parameters: Parameters): number {
  return Math.max(
    ...possibleVictimsOf(interferer.emitter).map((victim) => harmReachKm(interferer, victim, parameters) ?? 0),
  );
}

export function mayHarm(
  interferer: SitedEmitter,
  victim: SitedEmitter,
  separationKm: number,
  parameters: Parameters,
): boolean {
  const harmKm = harmReachKm(interferer, victim.emitter, parameters);
  return harmKm !== null && separationKm <= harmKm + protectedReachKm(victim, parameters);
}

/** False only when the two certainly have no check and no finding in common. */
export function mayInteract(a: SitedEmitter, b: SitedEmitter, parameters: Parameters): boolean {
  const { distanceKm } = pathBetween(a.emitter.site, b.emitter.site);
  return (
    mayHarm(a, b, distanceKm, parameters) ||
    mayHarm(b, a, distanceKm, parameters) ||
    (areDigitalAndAdjacent(a.emitter, b.emitter) &&
      distanceKm <= Math.max(protectedReachKm(a, parameters), protectedReachKm(b, parameters)))
  );
}
