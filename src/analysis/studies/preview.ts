import { ObjectType } from 'type-graphql';
import type { EntityManager } from 'typeorm';
import type { Neighbor } from '../../engine/engine';
import { Open } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import type { StationFacts } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { IS_ACTIVE } from '../../register/stations/station.service';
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

export interface LiveNeighbor extends Neighbor {
  stationId: number;
  licenseId: number | null;
}

/** The neighbours as they are recorded now, also those whose own studies are behind. */
export async function findLiveNeighbors(manager: EntityManager, vicinity: Vicinity): Promise<LiveNeighbor[]> {
  const stored = await findStoredIn(manager, vicinity);
  const behind = (): ReturnType<typeof manager.createQueryBuilder<Station>> =>
    manager.createQueryBuilder(Station, 'station').where(`station.study_status <> 'CURRENT'`);
  const outdated = await behind()
    .select('station.id')
    .andWhere('station.id = ANY(:ids)', { ids: stored.map(({ stationId }) => stationId) })
    .getMany();
  const unstudied = await behind()
    .andWhere(`(station.license_id = :licenseId) IS NOT TRUE AND station.channel = ANY(:channels) AND ${IS_ACTIVE}`)
    .andWhere(vicinity.isAbroad ? 'station.license_id IS NOT NULL' : 'TRUE')
    .setParameters({ licenseId: vicinity.licenseId, channels: vicinity.channels })
    .getMany();
  const outdatedIds = new Set(outdated.map(({ id }) => id));
  return [
    ...stored.filter(({ stationId }) => !outdatedIds.has(stationId)),
    ...unstudied.map((station) => ({
      stationId: station.id,
      licenseId: station.licenseId,
      emitter: emitterOf(station),
      peakHeightM: null,
    })),
  ];
}

/** Studies facts that are not recorded, and stores nothing. `stationId` is the station that they would replace. */
export async function previewFacts(
  runtime: Runtime,
  facts: StationFacts,
  stationId: number | null,
): Promise<StationPreview> {
  const { database, threads } = runtime;
  const [siteInputs, sharedInputs] = await database.snapshot(
    async (manager) => [await readSiteInputs(manager, facts, stationId), await readSharedInputs(manager)] as const,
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
