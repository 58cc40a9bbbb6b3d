// A licence's stations and all that can disturb them, as plain data.
import type { Parameters } from '../../regulation/parameters';
import { protectionOf, type Signal } from '../../regulation/protection';
import type { TerrainEmitter } from './terrain-inputs';

export interface Timing {
  delayUs: number;
  guardIntervalUs: number;
}

export interface OwnStation {
  /** Null for a station that is only proposed. */
  stationId: number | null;
  emitter: TerrainEmitter;
  /** Null where it is not declared. The station then neither harms its network nor is harmed by it. */
  timing: Timing | null;
}

export interface Interferer {
  stationId: number | null;
  /** Null for a foreign station. */
  licenseId: number | null;
  emitter: TerrainEmitter;
  /** Table 4's, into the network's signal. */
  protectionRatioDb: number;
}

export interface Network {
  signal: Signal;
  own: OwnStation[];
  interferers: Interferer[];
}

/** Results name a station by its index in this list. */
export const stationsOf = ({ own, interferers }: Network): (OwnStation | Interferer)[] => [...own, ...interferers];

/** Null where Table 4 has no ratio for the station into the signal. */
export function interfererInto(
  signal: Signal,
  station: Omit<Interferer, 'protectionRatioDb'>,
  parameters: Parameters,
): Interferer | null {
  const protection = protectionOf(signal, station.emitter, parameters);
  return protection && { ...station, protectionRatioDb: protection.protectionRatioDb };
}
