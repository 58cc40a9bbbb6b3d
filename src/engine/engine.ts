import { LRUCache } from 'lru-cache';
import { type Area, radialPolygon } from '../geo/polygon';
import type { Parameters } from '../regulation/parameters';
import { filesOver, type Terrain } from '../terrain/terrain';
import type { TerrainFile } from '../terrain/terrain-file';
import { type CoverageFigures, measureCoverage } from './coverage';
import { type Emitter, terrainBoundsOf } from './emitter';
import { type PairResult, studyPair } from './pair-study';
import { mayInteract, type SitedEmitter } from './reach';
import { type SiteResult, studySite, type Subject } from './site-study';
import { StationModel } from './station-model';

/** What all studies share. */
export interface Basis {
  parameterVersion: number;
  parameters: Parameters;
  terrainFiles: TerrainFile[];
}

export interface Neighbor extends SitedEmitter {
  emitter: Emitter;
}

/** A model takes about 0.6 MB, and this many hold a large city's stations on neighbouring channels. */
const CACHED_MODELS = 200;

/** Computes studies from their inputs alone. Its cache is keyed by those inputs, so it can never be stale. */
export class Engine {
  private readonly models = new LRUCache<string, StationModel>({ max: CACHED_MODELS });

  constructor(readonly terrain: Terrain) {}

  async studySite(subject: Subject, basis: Basis): Promise<SiteResult> {
    return studySite(subject, await this.model(subject.emitter, basis), basis.parameters);
  }

  /** One result for each neighbour, in their order. */
  async studyPairs(emitter: Emitter, neighbors: Neighbor[], basis: Basis): Promise<PairResult[]> {
    const model = await this.model(emitter, basis);
    const results: PairResult[] = [];
    for (const neighbor of neighbors) {
      results.push(
        mayInteract(model, neighbor, basis.parameters)
          ? studyPair(model, await this.model(neighbor.emitter, basis), basis.parameters)
          : { caused: null, suffered: null, findings: [] },
      );
    }
    return results;
  }

  async measureCoverage(emitters: Emitter[], boundary: Area, basis: Basis): Promise<CoverageFigures> {
    const contours: Area[] = [];
    for (const emitter of emitters) {
      const { center, distancesKm } = (await this.model(emitter, basis)).protectedContour();
      contours.push(radialPolygon(center, distancesKm));
    }
    return measureCoverage(contours, boundary);
  }

  async model(emitter: Emitter, { parameters, terrainFiles }: Basis): Promise<StationModel> {
    const bounds = terrainBoundsOf(emitter.site);
    const files = filesOver(terrainFiles, bounds);
    const { site, channel, technology, antennaHeightM, erpDbk, pattern, patternRotationDeg } = emitter;
    // Spelt out, because storage reorders an object's keys.
    const key = JSON.stringify([
      [site.latitude, site.longitude, channel, technology, antennaHeightM, erpDbk, patternRotationDeg],
      pattern?.map(({ azimuthDeg, attenuationDb }) => [azimuthDeg, attenuationDb]),
      files.map(({ name, sha256 }) => [name, sha256]),
      parameters,
    ]);
    const model =
      this.models.get(key) ?? new StationModel(emitter, await this.terrain.groundOver(files, bounds), parameters);
    this.models.set(key, model);
    return model;
  }
}
