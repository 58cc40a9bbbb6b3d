// How a station is studied.
import type { QueryDeepPartialEntity } from 'typeorm';
import type { SharedInputs } from '../../engine/engine';
import type { SiteInputs, SiteResult } from '../../engine/studies/site-study';
import { emit, EventType, type NewEvent } from '../../platform/events/event.entity';
import type { Runtime, Transaction } from '../../platform/runtime';
import { idsOf, Station, StudyStatus } from '../../register/stations/station.entity';
import { isOutdated } from '../../regulation/rulebook';
import { findingsOf } from './finding.entity';
import { findNeighbors, findNeighborStudyIds, type Footprint, footprintOf, replaceFootprint } from './footprints';
import { checksOf, type NeighborPair, pairWith } from './interference-case.entity';
import type { StudyKind } from './run-study';
import { readSharedInputs } from './shared-inputs';
import { readSiteInputs } from './site-inputs';
import { replaceChecks } from './store-checks';
import { replaceStationFindings } from './store-findings';
import { STATION_STUDIES } from './study-queue';
import { type SiteStudy, siteStudyOf, stationOutcomesOf, Study } from './study.entity';

interface StationInputs {
  station: Station;
  siteInputs: SiteInputs;
}

interface StationResult {
  site: SiteResult;
  siteStudy: SiteStudy;
  /** Null for a station that takes no part in the checks. */
  footprint: Footprint | null;
  /** By the id of the neighbour's study. */
  pairs: Map<number, NeighborPair>;
}

async function computeSite(
  { threads }: Runtime,
  { station, siteInputs }: StationInputs,
  sharedInputs: SharedInputs,
): Promise<StationResult> {
  const site = await threads.run('studySite', siteInputs, sharedInputs);
  const sited = { emitter: siteInputs.emitter, peakHeightM: site.peakHeightM };
  const footprint = siteInputs.station.isActive ? footprintOf(station.licenseId, sited, sharedInputs.parameters) : null;
  return { site, siteStudy: siteStudyOf(site, sharedInputs), footprint, pairs: new Map() };
}

async function addMissingPairs({ manager, threads }: Runtime, { footprint, pairs }: StationResult): Promise<void> {
  if (!footprint) return;
  const missing = (await findNeighbors(manager, footprint)).filter(({ studyId }) => !pairs.has(studyId));
  if (missing.length === 0) return;
  // Read after the neighbours, the terrain is at least as new as that of their studies.
  const results = await threads.run('studyPairs', footprint.emitter, missing, await readSharedInputs(manager));
  missing.forEach((neighbor, index) =>
    pairs.set(neighbor.studyId, pairWith(neighbor, footprint.licenseId, results[index])),
  );
}

function eventOf(type: EventType, station: Station): NewEvent {
  return { type, data: { ...idsOf(station), revision: station.revision }, licenseeIds: [station.licenseeId] };
}

/**
 * The checks between two stations belong to both, and two workers may be studying the two at once. Each computes its
 * checks against the other's *stored* study, and here, under the write lock, looks whether every neighbour's stored
 * study is still one that it computed against. If a neighbour has stored a new one meanwhile, nothing is stored and the
 * missing pair is computed first. Whichever worker stores second has therefore used both stations' final facts, and
 * its checks replace the first one's on both sides.
 */
async function store(tx: Transaction, { station }: StationInputs, result: StationResult): Promise<boolean> {
  const { site, siteStudy, footprint } = result;
  // Midnight may have come since it was read.
  if (isOutdated(site, tx.today)) {
    await STATION_STUDIES.request(tx, 'id = $1', [station.id]);
    return true;
  }
  const studyIds = footprint ? await findNeighborStudyIds(tx.manager, footprint) : [];
  const pairs = studyIds.map((studyId) => result.pairs.get(studyId));
  if (!pairs.every((pair) => pair !== undefined)) return false;

  const { id: stationId, revision: stationRevision } = station;
  const study = { ...siteStudy, ruleOutcomes: stationOutcomesOf(site), stationId, stationRevision, computedAt: tx.now };
  const { identifiers } = await tx.manager.insert(Study, study as QueryDeepPartialEntity<Study>);
  const studyId = identifiers[0].id as number;
  await tx.manager.update(Station, { id: stationId }, { studyStatus: StudyStatus.CURRENT, studyId });
  await replaceFootprint(tx.manager, stationId, studyId, footprint);
  await replaceStationFindings(tx, stationId, findingsOf(site.findings, pairs));
  await replaceChecks(tx, stationId, checksOf(stationId, pairs));
  await emit(tx, [eventOf(EventType.STUDY_FINISHED, station)]);
  return true;
}

export const STATION_STUDY: StudyKind<StationInputs, StationResult> = {
  queue: STATION_STUDIES,
  async read(manager, id, today) {
    const station = await manager.findOneByOrFail(Station, { id });
    return { station, siteInputs: await readSiteInputs(manager, station, id, today) };
  },
  async compute(runtime, inputs, sharedInputs, earlier) {
    const result = earlier ?? (await computeSite(runtime, inputs, sharedInputs));
    await addMissingPairs(runtime, result);
    return result;
  },
  store,
  failureEventOf: ({ station }) => eventOf(EventType.STUDY_FAILED, station),
};

/** For the daily check: a switch-off or Ginga's term has passed. */
export async function restudyOutdatedStations(tx: Transaction): Promise<void> {
  const condition = `study_status = 'CURRENT' AND study_id IN (SELECT id FROM studies WHERE outdated_on <= $1)`;
  await STATION_STUDIES.request(tx, condition, [tx.today]);
}
