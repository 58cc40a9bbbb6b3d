// From the records and some proposed stations to the world before and after them.
import { Any, type EntityManager } from 'typeorm';
import type { Area } from '../../radio/geo/polygon';
import { License, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { Station } from '../../register/stations/station.entity';
import { relatedChannels } from '../../regulation/channels';
import { isCounted, type NetworkStation, readCountedStations } from '../reception/read-network';
import type { ProposedStation } from '../studies/preview';

export interface Licensed {
  license: License;
  boundary: Area;
}

export interface Change {
  /** Null for a foreign station. */
  own: Licensed | null;
  /** Every other licence that has a station, on a channel that the change can disturb. */
  neighbors: Licensed[];
  /** All the stations that any of them hears. One that does not change is the same object in both. */
  before: NetworkStation[];
  after: NetworkStation[];
}

/** The proposals are all of one licence, or all foreign. */
export async function readChange(manager: EntityManager, proposals: readonly ProposedStation[]): Promise<Change> {
  const { licenseId } = proposals[0].facts;
  const replacedIds = proposals.flatMap(({ stationId }) => stationId ?? []);
  // A foreign station can change its channel.
  const replaced = await manager.find(Station, {
    select: { id: true, channel: true },
    where: { id: Any(replacedIds) },
  });
  const channels = [...proposals.map(({ facts }) => facts), ...replaced].flatMap(({ channel }) =>
    relatedChannels(channel),
  );
  const before = await readCountedStations(manager, [...new Set(channels.flatMap(relatedChannels))]);
  const near = await manager.find(License, { where: { channel: Any(channels) }, order: { id: 'ASC' } });
  const own = near.find(({ id }) => id === licenseId);
  const withStations = new Set(before.map((station) => station.licenseId));
  const neighbors = near.filter(
    (each) => each !== own && withStations.has(each.id) && LIVE_STATUSES.includes(each.status),
  );
  const areas = await manager.find(ServiceArea, {
    select: { id: true, boundary: true },
    where: { id: Any([...neighbors, ...(own ? [own] : [])].map(({ serviceAreaId }) => serviceAreaId)) },
  });
  const boundaries = new Map(areas.map(({ id, boundary }) => [id, boundary]));
  const licensedOf = (license: License): Licensed => ({ license, boundary: boundaries.get(license.serviceAreaId)! });
  const proposed = proposals
    .filter(({ facts }) => isCounted(facts, own?.status))
    .map(({ facts, stationId }) => ({ ...facts, id: stationId }));
  return {
    own: own ? licensedOf(own) : null,
    neighbors: neighbors.map(licensedOf),
    before,
    after: [...before.filter(({ id }) => !replacedIds.includes(id)), ...proposed],
  };
}
