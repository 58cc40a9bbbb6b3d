// Recomputes every result from the records alone, and compares. It reads none of the stored footprints.
import type { EntityManager } from 'typeorm';
import type { Basis } from '../engine/engine';
import { boundsOverlap } from '../geo/location';
import type { Runtime } from '../platform/runtime';
import { ComputationError } from '../platform/threads';
import { isSameValue } from '../records/save';
import { channelRelation } from '../regulation/channels';
import type { RuleFinding } from '../regulation/rules/rule';
import { Station, StudyStatus } from '../stations/station';
import { listFolder } from '../terrain/folder';
import { readBasis } from './basis';
import { type Finding, findingsOf } from './finding';
import { type Footprint, footprintOf } from './footprints';
import { checksOf, type InterferenceCheck, type NeighborPair } from './interference';
import { readChecks, readFindings } from './results';
import { type SiteStudy, siteStudyOf, Study } from './study';
import { readSubject } from './subject';
import { differingFiles, inspectFolder } from './terrain-catalog';

export interface Verification {
  stationCount: number;
  checkCount: number;
  differences: string[];
}

interface Recomputed {
  station: Station;
  footprint: Footprint | null;
  findings: RuleFinding[];
  pairs: NeighborPair[];
}

const CONCURRENT_STATIONS = 16;

async function inGroups<T>(items: T[], work: (item: T) => Promise<void>): Promise<void> {
  for (let start = 0; start < items.length; start += CONCURRENT_STATIONS) {
    await Promise.all(items.slice(start, start + CONCURRENT_STATIONS).map(work));
  }
}

function compareLists<T>(stored: T[], computed: T[], nameOf: (item: T) => string, show: (item: T) => string): string[] {
  const [kept, fresh] = [stored, computed].map((items) => new Map(items.map((item) => [nameOf(item), item])));
  const shown = (item: T | undefined): string => (item ? show(item) : 'nothing');
  return [...new Set([...kept.keys(), ...fresh.keys()])]
    .filter((name) => !isSameValue(kept.get(name), fresh.get(name)))
    .map((name) => `${name}: stored ${shown(kept.get(name))}, computed ${shown(fresh.get(name))}`);
}

const nameCheck = ({ direction, neighborId }: InterferenceCheck): string =>
  `check ${direction} with station ${neighborId}`;
const showCheck = ({ marginDb, worstPoint }: InterferenceCheck): string =>
  `${marginDb} dB at ${worstPoint.latitude}, ${worstPoint.longitude}`;
const nameFinding = ({ rule, neighborId }: Finding): string =>
  `finding ${rule}${neighborId ? ` with station ${neighborId}` : ''}`;
const showFinding = ({ severity, message }: Finding): string => `${severity} "${message.en}"`;

function mayMeet(a: Footprint, b: Footprint): boolean {
  return (
    a.licenseId !== b.licenseId &&
    (boundsOverlap(a.protectedBounds, b.interferingBounds) || boundsOverlap(a.interferingBounds, b.protectedBounds)) &&
    channelRelation(a.emitter.channel, b.emitter.channel) !== null
  );
}

class Verifier {
  private readonly differences: [stationId: number, text: string][] = [];
  private readonly recomputed: Recomputed[] = [];
  /** The snapshot has one connection, so reads take turns while computations overlap. */
  private lastRead: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly runtime: Runtime,
    private readonly manager: EntityManager,
    private readonly basis: Basis,
  ) {}

  async run(): Promise<Verification> {
    const stations = await this.manager.find(Station, { order: { id: 'ASC' } });
    await inGroups(stations, (station) => this.guarded(station, () => this.verifySite(station)));
    await inGroups(this.recomputed, (each) => this.guarded(each.station, () => this.computePairs(each)));
    for (const each of this.recomputed) await this.verifyLists(each);
    const checkCount = this.recomputed.reduce(
      (count, { pairs }) => count + pairs.filter(({ caused }) => caused).length,
      0,
    );
    const differences = this.differences.sort(([a], [b]) => a - b).map(([, text]) => text);
    return { stationCount: stations.length, checkCount, differences };
  }

  private report({ id, name }: Station, ...texts: string[]): void {
    for (const text of texts) this.differences.push([id, `Station ${id} (${name}): ${text}`]);
  }

  private read<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastRead.then(work);
    this.lastRead = result;
    return result;
  }

  private async guarded(station: Station, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof ComputationError)) throw error;
      this.report(station, `it cannot be computed: ${error.message}`);
    }
  }

  private async verifySite(station: Station): Promise<void> {
    const { manager, basis } = this;
    const subject = await this.read(() => readSubject(manager, station, station.id));
    const site = await this.runtime.threads.run('studySite', subject, basis);
    const sited = { emitter: subject.emitter, peakHeightM: site.peakHeightM };
    const footprint = subject.isActive ? footprintOf(station.licenseId, sited, basis.parameters) : null;
    this.recomputed.push({ station, footprint, findings: site.findings, pairs: [] });
    if (station.studyStatus !== StudyStatus.CURRENT) {
      return this.report(
        station,
        `its study is ${station.studyStatus}${station.studyFailure ? `: ${station.studyFailure}` : ''}`,
      );
    }
    const stored = await this.read(() => manager.findOneByOrFail(Study, { id: station.studyId! }));
    const computed = { ...siteStudyOf(site, basis), stationRevision: station.revision };
    const fields = (Object.keys(computed) as (keyof SiteStudy)[]).filter(
      (field) => !isSameValue(stored[field], computed[field]),
    );
    this.report(station, ...fields.map((field) => `its study's ${field} differs`));
  }

  /** Each pair once, from the station with the lower id. */
  private async computePairs({ station, footprint, pairs }: Recomputed): Promise<void> {
    if (!footprint) return;
    const others = this.recomputed.filter(
      (other) => other.station.id > station.id && other.footprint && mayMeet(footprint, other.footprint),
    );
    const results = await this.runtime.threads.run(
      'studyPairs',
      footprint.emitter,
      others.map((other) => other.footprint!),
      this.basis,
    );
    results.forEach(({ caused, suffered, findings }, index) => {
      if (!caused && !suffered && findings.length === 0) return;
      pairs.push({ neighborId: others[index].station.id, caused, suffered, findings });
      others[index].pairs.push({ neighborId: station.id, caused: suffered, suffered: caused, findings });
    });
  }

  private async verifyLists({ station, findings, pairs }: Recomputed): Promise<void> {
    if (station.studyStatus !== StudyStatus.CURRENT) return;
    const [storedChecks] = await readChecks(this.manager, [station.id]);
    const [storedFindings] = await readFindings(this.manager, [station.id]);
    this.report(station, ...compareLists(storedChecks, checksOf(station.id, pairs), nameCheck, showCheck));
    this.report(station, ...compareLists(storedFindings, findingsOf(findings, pairs), nameFinding, showFinding));
  }
}

/** It works on one snapshot, so the registry may stay in use. The terrain is the folder's, not the record's. */
export async function verifyStudies(runtime: Runtime): Promise<Verification> {
  const folder = runtime.config.TERRAIN_DIR;
  const terrainFiles = await inspectFolder(runtime, await listFolder(folder));
  return runtime.database.snapshot(async (manager) => {
    const recorded = await readBasis(manager);
    const verification = await new Verifier(runtime, manager, { ...recorded, terrainFiles }).run();
    const names = new Set(differingFiles(recorded.terrainFiles, terrainFiles).map(({ name }) => name));
    if (names.size > 0 && verification.differences.length > 0) {
      verification.differences.push(
        `${folder} differs from the terrain on record in ${[...names].join(', ')}; check TERRAIN_DIR`,
      );
    }
    return verification;
  });
}
