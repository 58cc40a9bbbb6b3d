// The strongest lawful station at one site: roughly for every candidate, and exactly for the few that may be chosen.
import { pathBetween } from '../../radio/geo/geodesy';
import { boundsAround, Bounds, Location, round } from '../../radio/geo/location';
import { Area } from '../../radio/geo/polygon';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import { strongestOnBoundary } from '../../radio/propagation/boundary-peak';
import { LevelCrossings } from '../../radio/propagation/contour';
import { Field } from '../../radio/propagation/field';
import { Ground } from '../../radio/propagation/ground';
import { PROFILE_LENGTH_KM } from '../../radio/propagation/ground-profile';
import { areDigitalAndAdjacent, isProtected, protectedLevel, Signal } from '../../regulation/protection';
import { boundaryLimitDbuVm } from '../../regulation/rules/article-08-boundary-field';
import { Engine } from '../engine';
import { envelopeOf } from '../planning/envelope';
import { angleBetweenDeg } from '../reception/reception';
import type { TerrainEmitter } from '../reception/terrain-inputs';
import { mayInteract } from '../stations/reach';
import { StationModel } from '../stations/station-model';
import { studyPair } from '../studies/pair-study';
import { outsideAreaKm } from '../studies/site-study';
import { beamClearOf, findHazards, FINE, ROUGH, silence } from './hazards';
import { lower, Nearby, roughLimits } from './rough-limits';
import {
  AIM_SECTOR_DEG,
  AIM_SECTORS,
  Beam,
  BY_BOUNDARY,
  BY_POWER_CAP,
  Candidate,
  Limits,
  Refusal,
  Scene,
  Trial,
} from './scene';
import { coveredCells, FARTHEST_AUDIENCE_KM, servedPoints } from './site-reach';

const ROUGH_CONTOUR_STEP_DEG = 4;
const MAX_CORRECTIONS = 8;
const CORRECTION_DB = 0.05;

/** As the station's terrain model is once it is recorded with no more than the design gives. */
export function emitterAt(
  { location: site, antennaHeightM }: Pick<Candidate, 'location' | 'antennaHeightM'>,
  { erpDbk, pattern }: Beam,
  signal: Signal,
): TerrainEmitter {
  const antenna = { antennaHeightM, erpDbk, pattern, patternRotationDeg: 0 };
  return { ...signal, site, ...antenna, verticalPattern: null, isVerticallyPolarized: false };
}

/** All the ground that a site's contour and its paths to the audience read. */
export function groundAround(engine: Engine, site: Location, { audience, sharedInputs }: Scene): Promise<Ground> {
  const [near, far] = [boundsAround(site, PROFILE_LENGTH_KM + 1), boundsAround(site, FARTHEST_AUDIENCE_KM)];
  const bounds: Bounds = {
    west: Math.max(far.west, Math.min(near.west, ...audience.longitudes)),
    south: Math.max(far.south, Math.min(near.south, ...audience.latitudes)),
    east: Math.min(far.east, Math.max(near.east, ...audience.longitudes)),
    north: Math.min(far.north, Math.max(near.north, ...audience.latitudes)),
  };
  return engine.terrain.groundOver(sharedInputs.terrainFiles, bounds);
}

class Site {
  private constructor(
    private readonly candidate: Candidate,
    private readonly scene: Scene,
    private readonly ground: Ground,
    /** At 0 dBk in all directions. */
    private readonly model: StationModel,
    private readonly nearby: Nearby[],
  ) {}

  static async of(engine: Engine, candidate: Candidate, scene: Scene, models: StationModel[]): Promise<Site | Refusal> {
    const { parameters } = scene.sharedInputs;
    const ground = await groundAround(engine, candidate.location, scene);
    const model = new StationModel(
      emitterAt(candidate, { erpDbk: 0, pattern: null }, scene.signal),
      ground,
      parameters,
    );
    const elevationM = model.antenna.heights.siteElevationM;
    if (elevationM !== null && elevationM > (scene.maxElevationM ?? Infinity))
      return { refusal: 'TOO_HIGH', elevationM };
    const strongest = { emitter: { ...model.emitter, erpDbk: scene.maxErpDbk }, peakHeightM: model.peakHeightM };
    const nearby: Nearby[] = [];
    for (const [index, neighbor] of scene.neighbors.entries()) {
      if (!mayInteract(strongest, neighbor, parameters)) continue;
      nearby.push({ index, model: (models[index] ??= await engine.model(neighbor.emitter, scene.sharedInputs)) });
    }
    return new Site(candidate, scene, ground, model, nearby);
  }

  estimate(): Trial | Refusal {
    const { model, nearby, scene } = this;
    const limits = roughLimits(model, nearby, scene);
    const beam = beamClearOf(findHazards(model, nearby, limits, scene, ROUGH), limits, scene);
    return beam ? { ...this.trialOf(beam, limits, false), pattern: null } : refusalOf(limits);
  }

  confirm(boundary: Area): Trial | Refusal {
    const { model, nearby, scene } = this;
    const limits = this.envelope(boundary);
    const hazards = findHazards(model, nearby, limits, scene, FINE);
    for (let correction = 0; correction < MAX_CORRECTIONS; correction++) {
      const beam = beamClearOf(hazards, limits, scene);
      if (!beam) break;
      if (this.passesOrLowers(beam, boundary, limits)) return this.trialOf(beam, limits, true);
    }
    return refusalOf(limits);
  }

  private envelope(boundary: Area): Limits {
    const { model, nearby, scene } = this;
    const { limitsDbk, limitedBy } = envelopeOf(
      { ...scene.signal, location: model.emitter.site, heights: model.antenna.heights },
      boundary,
      nearby.map((neighbor) => neighbor.model),
      scene.sharedInputs.parameters,
      scene.maxErpDbk,
    );
    const limiters = limitedBy.map((by) =>
      typeof by === 'number' ? nearby[by].index : by === 'CAP' ? BY_POWER_CAP : BY_BOUNDARY,
    );
    return { limitsDbk, limiters };
  }

  /** The registry's own checks of Art. 8 and 16, on the station as it would be recorded. */
  private passesOrLowers(beam: Beam, boundary: Area, limits: Limits): boolean {
    const { candidate, scene } = this;
    const { parameters } = scene.sharedInputs;
    const station = new StationModel(emitterAt(candidate, beam, scene.signal), this.ground, parameters);
    let isLawful = true;
    const cutToward = (place: Location, excessDb: number, limiter: number): void => {
      const { azimuthDeg } = pathBetween(candidate.location, place);
      lower(limits, azimuthDeg, station.wanted.erpTowardDbk(azimuthDeg) - excessDb - CORRECTION_DB, limiter, 1);
      isLawful = false;
    };
    const peak = strongestOnBoundary(station.wanted, boundary);
    const excessDb = round(peak.fieldDbuVm, 2) - boundaryLimitDbuVm(parameters);
    if (excessDb > 0) cutToward(peak.location, excessDb, BY_BOUNDARY);
    for (const { index, model } of this.nearby) {
      const { caused, suffered } = studyPair(station, model, parameters);
      if (caused && !isProtected(caused.marginDb)) cutToward(caused.worstPoint, -caused.marginDb, index);
      if (suffered && !isProtected(suffered.marginDb)) {
        silence(limits, this.model, pathBetween(candidate.location, suffered.worstPoint), index, scene);
        isLawful = false;
      }
    }
    return isLawful;
  }

  private trialOf(beam: Beam, limits: Limits, isConfirmed: boolean): Trial {
    const { candidate, scene } = this;
    const { antenna, curve } = this.model.wanted;
    const wanted = new Field({ ...antenna, erpDbk: beam.erpDbk, pattern: new AntennaPattern(beam.pattern, 0) }, curve);
    const elevationM = antenna.heights.siteElevationM;
    return {
      candidate,
      erpDbk: beam.erpDbk,
      pattern: beam.pattern,
      elevationM: elevationM === null ? null : round(elevationM, 2),
      isConfirmed,
      isApartFromAdjacent: this.nearby.some(({ model }) => this.isApartFrom(model, wanted)),
      limiters: sectorLimiters(limits, scene),
      isCovered: coveredCells(wanted, isConfirmed ? 1 : ROUGH_CONTOUR_STEP_DEG, scene),
      ...servedPoints(emitterAt(candidate, beam, scene.signal), this.ground, scene),
    };
  }

  private isApartFrom(neighbor: StationModel, wanted: Field): boolean {
    const { signal, sharedInputs } = this.scene;
    const { azimuthDeg, distanceKm } = pathBetween(this.candidate.location, neighbor.emitter.site);
    if (!areDigitalAndAdjacent(signal, neighbor.emitter) || distanceKm <= sharedInputs.parameters.adjacentSitingKm)
      return false;
    const crossings = new LevelCrossings(wanted, protectedLevel(signal, sharedInputs.parameters).fieldDbuVm);
    const [contourKm] = crossings.onRadialKm(Math.round(azimuthDeg) % 360, 1);
    return distanceKm <= contourKm || neighbor.isInsideProtectedContour(this.candidate.location);
  }
}

function refusalOf({ limitsDbk, limiters }: Limits): Refusal {
  return { refusal: 'NO_POWER', limiter: limiters[limitsDbk.indexOf(Math.min(...limitsDbk))] };
}

/** Through the pattern's slope and depth, a limit in one direction also holds down the others. */
function sectorLimiters({ limitsDbk, limiters }: Limits, { maxDepthDb, maxSlopeDbPerDeg }: Scene): number[] {
  return Array.from({ length: AIM_SECTORS }, (_, sector) => {
    let [leastDbk, limiter] = [Infinity, BY_POWER_CAP];
    limitsDbk.forEach((limitDbk, degree) => {
      const riseDb = Math.min(maxDepthDb, maxSlopeDbPerDeg * angleBetweenDeg(degree, (sector + 0.5) * AIM_SECTOR_DEG));
      if (limitDbk + riseDb < leastDbk) [leastDbk, limiter] = [limitDbk + riseDb, limiters[degree]];
    });
    return limiter;
  });
}

export async function estimateSites(
  engine: Engine,
  candidates: Candidate[],
  scene: Scene,
): Promise<(Trial | Refusal)[]> {
  const models: StationModel[] = [];
  const outcomes: (Trial | Refusal)[] = [];
  for (const candidate of candidates) {
    const site = await Site.of(engine, candidate, scene, models);
    outcomes.push(site instanceof Site ? site.estimate() : site);
  }
  return outcomes;
}

export async function confirmSite(
  engine: Engine,
  candidate: Candidate,
  boundary: Area,
  scene: Scene,
): Promise<Trial | Refusal> {
  if (outsideAreaKm(boundary, candidate.location) > 0) return { refusal: 'OUTSIDE' };
  const site = await Site.of(engine, candidate, scene, []);
  return site instanceof Site ? site.confirm(boundary) : site;
}
