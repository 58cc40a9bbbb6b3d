// Gathers a design's candidates, tries them, and chooses among them.
import { chooseStations, Tally } from '../../engine/design/choose-stations';
import { GivenSite, RefusedSite, SiteKind } from '../../engine/design/design';
import { Candidate, isTrial, Reach, Refusal, Scene, Trial } from '../../engine/design/scene';
import { Text } from '../../language/text';
import { Location, roundLocation } from '../../radio/geo/location';
import { StationRole } from '../../register/stations/station-facts';
import { splitIntoTasks } from '../planning/neighbors';
import { DesignRun, Population } from './design-run';
import { NO_PLACE_LEFT, refusalText, REPEATED_SITE, underRepeatersText } from './design-texts';

export interface Selection {
  /** With the cap on power that the chosen stations had. */
  scene: Scene;
  /** The kept ones first. */
  stations: Trial[];
  keptCount: number;
  /** Of the present stations and the proposed ones. */
  tally: Tally;
  /** Every usable candidate. */
  trials: Trial[];
  /** What left no lawful power at each of the others. */
  barred: { location: Location; limiter: number }[];
  /** Whether no site allows the ERP that a main station needs beside the present repeaters. */
  lacksMain: boolean;
  refusedSites: RefusedSite[];
  /** Candidates that were left out because they have no terrain. */
  offTerrainCount: number;
  candidateCount: number;
}

const LOOKOUTS_PER_TASK = 16;
/** With no neighbours, this many take a thread about a tenth of a second. */
const SITES_PER_TASK = 8;
const NEIGHBORS_PER_SITE_COST = 8;
/** Masts within about 100 m of each other are one site. */
const EXISTING_DIGITS = 3;
const MAX_EXISTING_SITES = 400;
/** The share of the work that is done when every candidate is estimated. */
const ESTIMATED_SHARE = 0.7;

const keyOf = ({ location, antennaHeightM }: Candidate): string =>
  `${location.latitude} ${location.longitude} ${antennaHeightM}`;

function distinct<T>(items: T[], keyOf: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}

/**
 * A site beyond the terrain's edge is taken as level ground, with no shadows, and would beat every real one. So where most
 * have terrain, the others are left out, unless they are the user's own.
 */
function overTerrain(trials: Trial[]): Trial[] {
  const hasTerrain = ({ elevationM }: Trial): boolean => elevationM !== null;
  if (2 * trials.filter(hasTerrain).length < trials.length) return trials;
  return trials.filter((trial) => hasTerrain(trial) || trial.candidate.kind === SiteKind.GIVEN);
}

export class SiteSearch {
  private readonly refusedSites: RefusedSite[] = [];
  private readonly barred: Selection['barred'] = [];
  /** Art. 2: a new main station is no weaker than the repeaters on record. */
  private readonly mainAtLeastDbk: number;

  constructor(
    private readonly run: DesignRun,
    private scene: Scene,
    private readonly onProgress: (share: number) => Promise<void>,
  ) {
    const repeaters = run.inputs.present.filter(({ role }) => role === StationRole.REPEATER);
    this.mainAtLeastDbk = Math.max(...repeaters.map(({ emitter }) => emitter.erpDbk));
  }

  async select(population: Population): Promise<Selection> {
    const { request, present } = this.run.inputs;
    const kept = await this.placeKept();
    const fixed: Reach[] = [...kept];
    for (const { emitter } of present) fixed.push(await this.run.task('findReach', emitter, this.scene));
    const taken = new Set(kept.map(({ candidate }) => keyOf(candidate)));
    const candidates = distinct(await this.gather(population), keyOf).filter((each) => !taken.has(keyOf(each)));
    const estimates = await this.estimate(candidates);
    const trials = overTerrain(estimates);
    const needsMain = !this.run.main && kept.length === 0;
    const maxCount = request.maxStations - kept.length;
    const chosen = await chooseStations({
      scene: this.scene,
      fixed,
      trials,
      maxCount,
      mainAtLeastDbk: needsMain ? this.mainAtLeastDbk : null,
      confirm: (estimate) => this.confirm(estimate.candidate),
      onStep: async (count) => {
        await this.onProgress(ESTIMATED_SHARE + ((1 - ESTIMATED_SHARE) * count) / maxCount);
        await this.run.beforeTask();
      },
    });
    return {
      scene: this.scene,
      stations: [...kept, ...chosen],
      keptCount: kept.length,
      tally: new Tally(this.scene, [...fixed, ...chosen]),
      trials: [...kept, ...trials],
      barred: this.barred,
      lacksMain: needsMain && trials.length > 0 && trials.every(({ erpDbk }) => erpDbk < this.mainAtLeastDbk),
      refusedSites: this.refusedSites,
      offTerrainCount: estimates.length - trials.length,
      candidateCount: candidates.length + kept.length,
    };
  }

  private candidateOf({ location, name, antennaHeightM }: GivenSite, kind: SiteKind): Candidate {
    const heightM = antennaHeightM ?? this.run.inputs.request.antennaHeightM;
    return { kind, name, location: roundLocation(location), antennaHeightM: heightM };
  }

  private refuse({ location, name }: Candidate, reason: Text): void {
    this.refusedSites.push({ location, name, reason });
  }

  private usable(candidate: Candidate, outcome: Trial | Refusal): Trial | null {
    if (isTrial(outcome)) return outcome;
    if (outcome.refusal === 'NO_POWER') this.barred.push({ location: candidate.location, limiter: outcome.limiter });
    if (candidate.kind === SiteKind.GIVEN) this.refuse(candidate, refusalText(outcome, this.run.inputs));
    return null;
  }

  private async confirm(candidate: Candidate): Promise<Trial | null> {
    return this.usable(candidate, await this.run.task('confirmSite', candidate, this.run.inputs.boundary, this.scene));
  }

  private async placeKept(): Promise<Trial[]> {
    const { keptSites, maxStations } = this.run.inputs.request;
    const kept: Trial[] = [];
    for (const candidate of keptSites.map((site) => this.candidateOf(site, SiteKind.GIVEN))) {
      const isRepeated = kept.some((other) => keyOf(other.candidate) === keyOf(candidate));
      if (isRepeated || kept.length === maxStations) {
        this.refuse(candidate, isRepeated ? REPEATED_SITE : NO_PLACE_LEFT);
        continue;
      }
      const trial = await this.confirm(candidate);
      if (!trial) continue;
      if (!this.run.main && kept.length === 0) {
        if (trial.erpDbk < this.mainAtLeastDbk) {
          this.refuse(candidate, underRepeatersText(trial.erpDbk, this.mainAtLeastDbk));
          continue;
        }
        this.scene = { ...this.scene, maxErpDbk: trial.erpDbk };
      }
      kept.push(trial);
    }
    return kept;
  }

  private async gather({ people }: Population): Promise<Candidate[]> {
    const { request, boundary, existingSites } = this.run.inputs;
    const isAsked = (kind: SiteKind): boolean => request.candidateKinds.includes(kind);
    const existing = distinct(existingSites, ({ location: { latitude, longitude } }) =>
      [latitude, longitude].map((degrees) => degrees.toFixed(EXISTING_DIGITS)).join(),
    ).slice(0, MAX_EXISTING_SITES);
    const candidates = [
      ...(isAsked(SiteKind.GIVEN) ? request.sites.map((site) => this.candidateOf(site, SiteKind.GIVEN)) : []),
      ...existing.map((site) => this.candidateOf({ ...site, antennaHeightM: null }, SiteKind.EXISTING)),
    ];
    const lookouts = isAsked(SiteKind.HIGH_GROUND) ? await this.run.task('lookoutsOver', boundary, people) : [];
    for (const batch of splitIntoTasks(lookouts, LOOKOUTS_PER_TASK)) {
      for (const location of await this.run.task('findHighGround', batch, boundary, this.scene)) {
        candidates.push(this.candidateOf({ location, name: null, antennaHeightM: null }, SiteKind.HIGH_GROUND));
      }
    }
    return candidates;
  }

  /** The user's own sites are confirmed at once, so that none is refused on an estimate. */
  private async estimate(candidates: Candidate[]): Promise<Trial[]> {
    const trials: (Trial | null)[] = [];
    const isGiven = ({ kind }: Candidate): boolean => kind === SiteKind.GIVEN;
    for (const candidate of candidates.filter(isGiven)) trials.push(await this.confirm(candidate));
    const size = Math.ceil(SITES_PER_TASK / (1 + this.scene.neighbors.length / NEIGHBORS_PER_SITE_COST));
    for (const batch of splitIntoTasks(
      candidates.filter((each) => !isGiven(each)),
      size,
    )) {
      const outcomes = await this.run.task('estimateSites', batch, this.scene);
      trials.push(...outcomes.map((outcome, index) => this.usable(batch[index], outcome)));
      await this.onProgress((ESTIMATED_SHARE * trials.length) / candidates.length);
    }
    return trials.filter((trial) => trial !== null);
  }
}
