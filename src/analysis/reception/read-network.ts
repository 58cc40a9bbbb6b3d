// From records to a network. What is read here must be in `audience-reactions.ts` too.
import { Any, type EntityManager } from 'typeorm';
import { interfererInto, type Network, type OwnStation } from '../../engine/reception/network';
import { License, type LicenseStatus, TECHNOLOGIES } from '../../register/licenses/license.entity';
import { STANDING_STATUSES, type StationFacts } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { relatedChannels } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import { guardIntervalUs } from '../../regulation/transmission';
import { profileOf } from '../studies/site-inputs';
import { terrainEmitterOf } from './terrain-emitter';

/** Authorized or operating under a licence that holds its channel, or else on air without that right. */
export function isCounted(station: StationFacts, licenseStatus?: LicenseStatus): boolean {
  const { isActive, isOnAir } = profileOf(station, licenseStatus);
  return isActive || isOnAir;
}

export function ownStationOf(station: StationFacts, stationId: number | null): OwnStation {
  const { transmission, sfnDelayUs: delayUs } = station;
  const timing = transmission && delayUs !== null ? { delayUs, guardIntervalUs: guardIntervalUs(transmission) } : null;
  return { stationId, emitter: terrainEmitterOf(station), timing };
}

/** A recorded station, or with no id a proposed one. */
export type NetworkStation = StationFacts & { id: number | null };

/** The stations on these channels that count, by id. */
export async function readCountedStations(manager: EntityManager, channels: number[]): Promise<Station[]> {
  const channel = Any(channels);
  const licenses = await manager.find(License, { select: { id: true, status: true }, where: { channel } });
  const statuses = new Map<number | null, LicenseStatus>(licenses.map(({ id, status }) => [id, status]));
  const standing = await manager.find(Station, {
    where: { channel, status: Any(STANDING_STATUSES) },
    order: { id: 'ASC' },
  });
  return standing.filter((each) => isCounted(each, statuses.get(each.licenseId)));
}

/**
 * Null for a value-added licence. The interferers are all those on its channel and beside it, however far: whether one
 * matters depends on the points.
 */
export function networkOf(
  { id, channel, kind }: Pick<License, 'id' | 'channel' | 'kind'>,
  stations: readonly NetworkStation[],
  parameters: Parameters,
): Network | null {
  const technology = TECHNOLOGIES[kind];
  if (channel === null || technology === null) return null;
  const network: Network = { signal: { channel, technology }, own: [], interferers: [] };
  for (const station of stations) {
    if (station.licenseId === id) network.own.push(ownStationOf(station, station.id));
    else {
      const other = { stationId: station.id, licenseId: station.licenseId, emitter: terrainEmitterOf(station) };
      const interferer = interfererInto(network.signal, other, parameters);
      if (interferer) network.interferers.push(interferer);
    }
  }
  return network;
}

export async function readNetwork(
  manager: EntityManager,
  licenseId: number,
  parameters: Parameters,
): Promise<Network | null> {
  const license = await manager.findOneByOrFail(License, { id: licenseId });
  if (license.channel === null) return null;
  return networkOf(license, await readCountedStations(manager, relatedChannels(license.channel)), parameters);
}
