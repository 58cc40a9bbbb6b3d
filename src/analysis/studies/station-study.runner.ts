// Studies one station. Its checks are computed against its neighbours' *stored* studies, and are stored only if those
// are still the stored ones. So of two neighbours, whichever stores last leaves checks that are right for both.
import type { QueryDeepPartialEntity } from 'typeorm';
import type { SharedInputs } from '../../engine/engine';
import type { SiteResult, SiteInputs } from '../../engine/studies/site-study';
import { SYSTEM } from '../../platform/actor';
import { emit, EventType } from '../../platform/events/event.entity';
import type { JobRequest } from '../../platform/jobs/outbox';
import { isSameValue } from '../../platform/records/save';
import type { Runtime, Transaction } from '../../platform/runtime';
import { ComputationError } from '../../platform/threads';
import { idsOf, Station, StudyStatus } from '../../register/stations/station.entity';
import { findingsOf } from './finding.entity';
import { findNeighbors, findNeighborStudyIds, type Footprint, footprintOf, replaceFootprint } from './footprints';
import { checksOf, type NeighborPair, pairWith } from './interference-case.entity';
import { readSharedInputs } from './shared-inputs';
import { readSiteInputs } from './site-inputs';
import { replaceChecks } from './store-checks';
import { replaceStationFindings } from './store-findings';
import { STATION_STUDIES } from './study-queue';
import { siteStudyOf, Study } from './study.entity';

class StudyRun {
  /** By the id of the neighbour's study. */
  private readonly pairs = new Map<number, NeighborPair>();

  constructor(
    private readonly runtime: Runtime,
    private readonly request: JobRequest,
    private readonly station: Station,
    private readonly siteInputs: SiteInputs,
    private readonly sharedInputs: SharedInputs,
  ) {}

  async run(): Promise<void> {
    const { runtime, station, siteInputs, sharedInputs } = this;
    try {
      const site = await runtime.threads.run('studySite', siteInputs, sharedInputs);
      const sited = { emitter: siteInputs.emitter, peakHeightM: site.peakHeightM };
      const footprint = siteInputs.isActive ? footprintOf(station.licenseId, sited, sharedInputs.parameters) : null;
      do {
        if (footprint) await this.computeMissingPairs(footprint);
      } while (!(await runtime.write(SYSTEM, (tx) => this.tryToStore(tx, site, footprint))));
    } catch (error) {
      if (!(error instanceof ComputationError)) throw error;
      await runtime.write(SYSTEM, (tx) => this.fail(tx, error.message));
    }
  }

  private async computeMissingPairs(footprint: Footprint): Promise<void> {
    const { manager, threads } = this.runtime;
    const missing = (await findNeighbors(manager, footprint)).filter(({ studyId }) => !this.pairs.has(studyId));
    if (missing.length === 0) return;
    // Read after the neighbours, the terrain is at least as new as that of their studies.
    const results = await threads.run('studyPairs', footprint.emitter, missing, await readSharedInputs(manager));
    missing.forEach((neighbor, index) =>
      this.pairs.set(neighbor.studyId, pairWith(neighbor, footprint.licenseId, results[index])),
    );
  }

  /** False when a neighbour has stored a study meanwhile. */
  private async tryToStore(tx: Transaction, site: SiteResult, footprint: Footprint | null): Promise<boolean> {
    if (!(await STATION_STUDIES.isWanted(tx.manager, this.request))) return true;
    const studyIds = footprint ? await findNeighborStudyIds(tx.manager, footprint) : [];
    const pairs = studyIds.map((studyId) => this.pairs.get(studyId));
    if (!pairs.every((pair) => pair !== undefined)) return false;

    const { id: stationId, revision: stationRevision } = this.station;
    const study = { ...siteStudyOf(site, this.sharedInputs), stationId, stationRevision, computedAt: tx.now };
    const { identifiers } = await tx.manager.insert(Study, study as QueryDeepPartialEntity<Study>);
    const studyId = identifiers[0].id as number;
    await tx.manager.update(Station, { id: stationId }, { studyStatus: StudyStatus.CURRENT, studyId });
    await replaceFootprint(tx.manager, stationId, studyId, footprint);
    await replaceStationFindings(tx, stationId, findingsOf(site.findings, pairs));
    await replaceChecks(tx, stationId, checksOf(stationId, pairs));
    await this.tell(tx, EventType.STUDY_FINISHED);
    return true;
  }

  private async fail(tx: Transaction, studyFailure: string): Promise<void> {
    if (!(await STATION_STUDIES.isWanted(tx.manager, this.request))) return;
    const { id } = this.station;
    if (!isSameValue(await readSharedInputs(tx.manager), this.sharedInputs)) {
      await STATION_STUDIES.request(tx, 'id = $1', [id]);
      return;
    }
    await tx.manager.update(Station, { id }, { studyStatus: StudyStatus.FAILED, studyFailure });
    await this.tell(tx, EventType.STUDY_FAILED);
    this.runtime.log.error({ stationId: id }, `A study failed: ${studyFailure}`);
  }

  private tell(tx: Transaction, type: EventType): Promise<void> {
    const { station } = this;
    return emit(tx, [
      { type, data: { ...idsOf(station), revision: station.revision }, licenseeIds: [station.licenseeId] },
    ]);
  }
}

export async function runStationStudy(runtime: Runtime, request: JobRequest): Promise<void> {
  const run = await runtime.database.snapshot(async (manager) => {
    if (!(await STATION_STUDIES.isWanted(manager, request))) return null;
    const station = await manager.findOneByOrFail(Station, { id: request.targetId });
    return new StudyRun(
      runtime,
      request,
      station,
      await readSiteInputs(manager, station, station.id),
      await readSharedInputs(manager),
    );
  });
  await run?.run();
}
