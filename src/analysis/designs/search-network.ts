// Designs a network: chooses its sites, times them, and measures it after each station as the registry would.
import { Cause, DesignResult, Obstacle, ProposedStation, StopReason, Uncovered } from '../../engine/design/design';
import { Trial } from '../../engine/design/scene';
import { emitterAt } from '../../engine/design/try-site';
import { OwnStation } from '../../engine/reception/network';
import { Text } from '../../language/text';
import { Runtime } from '../../platform/runtime';
import { Area, radialPolygon } from '../../radio/geo/polygon';
import { TerrainModelBasis } from '../reception/terrain-model-basis';
import { Measured, measureNetwork } from './design-figures';
import { DesignRun, Population } from './design-run';
import { findShortfalls } from './design-shortfalls';
import { Selection, SiteSearch } from './design-sites';
import {
  AIMED_AT_GROUND,
  apartFromAdjacentText,
  ASSUMED_DELAY,
  ASSUMED_GUARD,
  causeOf,
  NOT_JUDGED,
  offTerrainText,
  onLevelGroundText,
  PRESENT_NOT_JUDGED,
} from './design-texts';
import { DesignTiming, timeStations } from './design-timing';
import { DesignInputs } from './read-design-inputs';

export interface SearchHooks {
  /** Awaited before each task for a thread. It may wait, or throw to give up. */
  beforeTask?: () => Promise<void>;
  /** The share of the work that is done, from 0 to 1. It never falls. */
  onProgress?: (share: number) => void | Promise<void>;
}

export type SearchResult = DesignResult & { basis: TerrainModelBasis };

/** The share of the work that is done when the sites are chosen. */
const CHOSEN_SHARE = 0.9;
/** A search that can add nothing is blocked if it leaves out this much, in points of its score. */
const BLOCKED_SHORTFALL = 5;

function stopReasonOf({ request }: DesignInputs, { stations, tally }: Selection, { figures }: Measured): StopReason {
  const isAllServed =
    figures.servedGroundPercent === null
      ? figures.servedPeople === figures.serviceAreaPeople
      : figures.servedGroundPercent === 100;
  if (figures.coveredPercent === 100 && isAllServed) return StopReason.COMPLETE;
  if (stations.length >= request.maxStations) return StopReason.MAX_STATIONS;
  return tally.shortfall >= BLOCKED_SHORTFALL ? StopReason.BLOCKED : StopReason.SMALL_GAIN;
}

function uncoveredOf(
  inputs: DesignInputs,
  selection: Selection,
  stopReason: StopReason,
  { figures, gapAreaKm2, audience }: Measured,
): Uncovered {
  const gap = { geometry: figures.gaps, areaKm2: gapAreaKm2 };
  return {
    ...gap,
    unservedPeople: audience && audience.serviceAreaPeople - audience.servedPeople,
    places: figures.unservedPlaces,
    causes: findShortfalls(inputs, selection, stopReason, gap, audience),
  };
}

function blockersOf({ trials, stations, barred }: Selection, { causes }: Uncovered): Cause[] {
  const blockers = causes.map(({ obstacle, stationId, message }) => ({ obstacle, stationId, message }));
  const hasRunOut = trials.length === stations.length && barred.length === 0;
  const isSaid = blockers.some(({ obstacle }) => obstacle === Obstacle.NO_CANDIDATE);
  return hasRunOut && !isSaid ? [causeOf(Obstacle.NO_CANDIDATE), ...blockers] : blockers;
}

function notesOf(
  { present }: DesignInputs,
  { stations, offTerrainCount }: Selection,
  population: Population,
  timing: DesignTiming,
): Text[] {
  const isTimed = stations.length > 0 && stations.length + present.length > 1;
  const positions = (test: (station: Trial) => boolean): number[] =>
    stations.flatMap((station, index) => (test(station) ? [index + 1] : []));
  const apart = positions(({ isApartFromAdjacent }) => isApartFromAdjacent);
  const level = positions(({ elevationM }) => elevationM === null);
  return [
    NOT_JUDGED,
    !population.people && AIMED_AT_GROUND,
    population.note,
    offTerrainCount > 0 && offTerrainText(offTerrainCount),
    level.length > 0 && onLevelGroundText(level),
    present.length > 0 && PRESENT_NOT_JUDGED,
    isTimed && !timing.isGuardDeclared && ASSUMED_GUARD,
    isTimed && present.some(({ delayUs }) => delayUs === null) && ASSUMED_DELAY,
    apart.length > 0 && apartFromAdjacentText(apart),
  ].filter((note) => note !== false && note !== null);
}

export async function searchNetwork(
  runtime: Runtime,
  inputs: DesignInputs,
  hooks: SearchHooks = {},
): Promise<SearchResult> {
  const run = new DesignRun(runtime, inputs, hooks.beforeTask);
  let done = 0;
  const report = async (share: number): Promise<void> => {
    if (share > done) await hooks.onProgress?.((done = share));
  };
  const population = await run.readPopulation();
  const search = new SiteSearch(run, await run.setScene(population), (share) => report(CHOSEN_SHARE * share));
  const selection = await search.select(population);
  const emitters = selection.stations.map((trial) => emitterAt(trial.candidate, trial, inputs.signal));
  const timing = await timeStations(run, emitters);

  const own: OwnStation[] = [];
  const contours: Area[] = [];
  const add = async (station: OwnStation): Promise<ProposedStation['protectedContour']> => {
    const { contour } = await run.task('surveyStation', station.emitter, inputs.sharedInputs);
    own.push(station);
    contours.push(radialPolygon(contour.center, contour.distancesKm));
    return contour;
  };
  const measure = (): Promise<Measured> => measureNetwork(run, [...own], contours, selection.scene, population);
  for (const station of inputs.present) await add(station);
  const start = await measure();
  let latest = start;
  const stations: ProposedStation[] = [];
  for (const [index, { candidate, elevationM, erpDbk, pattern }] of selection.stations.entries()) {
    const { guardIntervalUs, isGuardDeclared } = timing;
    const delayUs = timing.delaysUs[index];
    // Once recorded, a station's timing counts only if it declares a transmission, which is then its network's.
    const protectedContour = await add({
      stationId: null,
      emitter: emitters[index],
      timing: isGuardDeclared ? { delayUs, guardIntervalUs } : null,
    });
    latest = await measure();
    stations.push({
      role: index === 0 && !run.main ? 'MAIN' : 'REPEATER',
      name: candidate.name,
      location: candidate.location,
      elevationM,
      siteKind: candidate.kind,
      isKept: index < selection.keptCount,
      antennaHeightM: candidate.antennaHeightM,
      erpDbk,
      pattern,
      sfnDelayUs: delayUs,
      protectedContour,
      figures: latest.figures,
    });
    await report(CHOSEN_SHARE + ((1 - CHOSEN_SHARE) * index) / emitters.length);
  }

  const stopReason = stopReasonOf(inputs, selection, latest);
  const uncovered = uncoveredOf(inputs, selection, stopReason, latest);
  await report(1);
  return {
    start: start.figures,
    stations,
    uncovered,
    guardIntervalUs: timing.guardIntervalUs,
    timingConflicts: timing.conflicts,
    blockers: stopReason === StopReason.BLOCKED ? blockersOf(selection, uncovered) : [],
    refusedSites: selection.refusedSites,
    stopReason,
    candidateCount: selection.candidateCount,
    populationSourceName: population.people && (inputs.population?.name ?? null),
    notes: notesOf(inputs, selection, population, timing),
    basis: latest.basis,
  };
}
