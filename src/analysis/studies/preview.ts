import { ObjectType } from 'type-graphql';
import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Neighbor } from '../../engine/engine';
import { mayInteract } from '../../engine/stations/reach';
import { Open } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import type { StationFacts } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { IS_ACTIVE } from '../../register/stations/station.service';
import { relatedChannels } from '../../regulation/channels';
import { Finding, findingsOf } from './finding.entity';
import { findStoredIn, footprintOf, type Vicinity, vicinityOf } from './footprints';
import { checksOf, InterferenceCheck, pairWith } from './interference-case.entity';
import { readSharedInputs } from './shared-inputs';
import { emitterOf, readSiteInputs } from './site-inputs';
import { SiteStudy, siteStudyOf } from './study.entity';

@ObjectType({ description: 'What the study of a station would say if it were recorded.' })
export class StationPreview extends SiteStudy {
  @Open(() => [InterferenceCheck], 'Checks in both directions, worst first.')
  interference!: InterferenceCheck[];

  @Open(() => [Finding], 'The rules that it would not meet, gravest first.')
  findings!: Finding[];
}

export interface ProposedStation {
  facts: StationFacts;
  /** The recorded station that it changes, ceases or replaces. */
  stationId: number | null;
}

/** It keeps what was proposed, for the fields that are computed only on request. */
export type AskedPreview = StationPreview & { proposed: ProposedStation };

export interface LiveNeighbor extends Neighbor {
  stationId: number;
  licenseId: number | null;
}

function stationsBehind(manager: EntityManager): SelectQueryBuilder<Station> {
  return manager.createQueryBuilder(Station, 'station').where(`station.study_status <> 'CURRENT'`);
}

/** The active stations of other licences whose studies are behind, as they are recorded now. */
async function findUnstudied(
  manager: EntityManager,
  { licenseId, channels, isAbroad }: Pick<Vicinity, 'licenseId' | 'channels' | 'isAbroad'>,
): Promise<LiveNeighbor[]> {
  const stations = await stationsBehind(manager)
    .andWhere(`(station.license_id = :licenseId) IS NOT TRUE AND station.channel = ANY(:channels) AND ${IS_ACTIVE}`)
    .andWhere(isAbroad ? 'station.license_id IS NOT NULL' : 'TRUE')
    .setParameters({ licenseId, channels })
    .getMany();
  return stations.map((station) => ({
    stationId: station.id,
    licenseId: station.licenseId,
    emitter: emitterOf(station),
    peakHeightM: null,
  }));
}

/** The neighbours as they are recorded now, also those whose own studies are behind. */
export async function findLiveNeighbors(manager: EntityManager, vicinity: Vicinity): Promise<LiveNeighbor[]> {
  const stored = await findStoredIn(manager, vicinity);
  const outdated = await stationsBehind(manager)
    .select('station.id')
    .andWhere('station.id = ANY(:ids)', { ids: stored.map(({ stationId }) => stationId) })
    .getMany();
  const outdatedIds = new Set(outdated.map(({ id }) => id));
  return [
    ...stored.filter(({ stationId }) => !outdatedIds.has(stationId)),
    ...(await findUnstudied(manager, vicinity)),
  ];
}

/** Whether a station that could have a check with one of the licence's has its study pending or failed. */
export async function hasUnstudiedNeighbor(manager: EntityManager, licenseId: number): Promise<boolean> {
  const own = await manager.query<Neighbor[]>(
    'SELECT emitter, peak_height_m AS "peakHeightM" FROM footprints WHERE station_id IN (SELECT id FROM stations WHERE license_id = $1)',
    [licenseId],
  );
  if (own.length === 0) return false;
  const unstudied = await findUnstudied(manager, { licenseId, channels: relatedChannels(own[0].emitter.channel) });
  if (unstudied.length === 0) return false;
  const { parameters } = await readSharedInputs(manager);
  return unstudied.some((neighbor) => own.some((station) => mayInteract(station, neighbor, parameters)));
}

/** Studies facts that are not recorded, and stores nothing. `stationId` is the station that they would replace. */
export async function previewFacts(
  runtime: Runtime,
  facts: StationFacts,
  stationId: number | null,
): Promise<StationPreview> {
  const { database, threads } = runtime;
  const [siteInputs, sharedInputs] = await database.snapshot(
    async (manager) =>
      [await readSiteInputs(manager, facts, stationId, runtime.today), await readSharedInputs(manager)] as const,
  );
  const site = await threads.run('studySite', siteInputs, sharedInputs);
  const footprint = footprintOf(
    facts.licenseId,
    { emitter: siteInputs.emitter, peakHeightM: site.peakHeightM },
    sharedInputs.parameters,
  );
  const neighbors = siteInputs.station.isActive
    ? await database.snapshot((manager) => findLiveNeighbors(manager, vicinityOf(footprint)))
    : [];
  const results = await threads.run('studyPairs', siteInputs.emitter, neighbors, sharedInputs);
  const pairs = results.map((result, index) => pairWith(neighbors[index], facts.licenseId, result));
  return {
    ...siteStudyOf(site, sharedInputs),
    interference: checksOf(null, pairs),
    findings: findingsOf(site.findings, pairs),
  };
}
