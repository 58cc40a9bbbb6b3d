import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { type Area, radialPolygon } from '../radio/geo/polygon';
import { filesOver, type Terrain } from '../radio/terrain/terrain';
import type { TerrainFile } from '../radio/terrain/terrain-file';
import type { Parameters } from '../regulation/parameters';
import { type CoverageFigures, measureCoverage } from './coverage/covered-area';
import { type Emitter, terrainBoundsOf } from './stations/emitter';
import type { Outline } from './stations/outline';
import { mayInteract, type SitedEmitter } from './stations/reach';
import { StationModel } from './stations/station-model';
import { type PairResult, studyPair } from './studies/pair-study';
import { type SiteInputs, type SiteResult, studySite } from './studies/site-study';

/** What all studies share. */
export interface SharedInputs {
  methodVersion: number;
  parameterVersion: number;
  parameters: Parameters;
  terrainFiles: TerrainFile[];
}

export interface Neighbor extends SitedEmitter {
  emitter: Emitter;
}

/** A model takes about 0.6 MB, and this many hold a large city's stations on neighbouring channels. */
const CACHED_MODELS = 200;
/** An outline takes about 2 kB. */
const CACHED_OUTLINES = 10_000;

const filesOf = ({ site }: Emitter, { terrainFiles }: SharedInputs): TerrainFile[] =>
  filesOver(terrainFiles, terrainBoundsOf(site));

function keyOf(emitter: Emitter, sharedInputs: SharedInputs): string {
  const { site, channel, technology, antennaHeightM, erpDbk, pattern, patternRotationDeg } = emitter;
  // Spelt out, because storage reorders an object's keys.
  const inputs = [
    [site.latitude, site.longitude, channel, technology, antennaHeightM, erpDbk, patternRotationDeg],
    pattern?.map(({ azimuthDeg, attenuationDb }) => [azimuthDeg, attenuationDb]),
    filesOf(emitter, sharedInputs).map(({ name, sha256 }) => [name, sha256]),
    sharedInputs.parameters,
  ];
  return createHash('sha256').update(JSON.stringify(inputs)).digest('base64');
}

/** Computes studies from their inputs alone. Its cache is keyed by those inputs, so it can never be stale. */
export class Engine {
  private readonly models = new LRUCache<string, StationModel>({ max: CACHED_MODELS });
  private readonly outlines = new LRUCache<string, Outline>({ max: CACHED_OUTLINES });

  constructor(readonly terrain: Terrain) {}

  async studySite(siteInputs: SiteInputs, sharedInputs: SharedInputs): Promise<SiteResult> {
    return studySite(siteInputs, await this.model(siteInputs.emitter, sharedInputs), sharedInputs.parameters);
  }

  /** One result for each neighbour, in their order. */
  async studyPairs(emitter: Emitter, neighbors: Neighbor[], sharedInputs: SharedInputs): Promise<PairResult[]> {
    const model = await this.model(emitter, sharedInputs);
    const results: PairResult[] = [];
    for (const neighbor of neighbors) {
      // Each test is closer than the one before, and dearer.
      const mayMeet =
        mayInteract(model, neighbor, sharedInputs.parameters) &&
        Object.values(model.outline.against(await this.outline(neighbor.emitter, sharedInputs))).includes(true);
      results.push(
        mayMeet
          ? studyPair(model, await this.model(neighbor.emitter, sharedInputs), sharedInputs.parameters)
          : { caused: null, suffered: null, findings: [] },
      );
    }
    return results;
  }

  async measureCoverage(emitters: Emitter[], boundary: Area, sharedInputs: SharedInputs): Promise<CoverageFigures> {
    const contours: Area[] = [];
    for (const emitter of emitters) {
      const { center, distancesKm } = (await this.model(emitter, sharedInputs)).protectedContour();
      contours.push(radialPolygon(center, distancesKm));
    }
    return measureCoverage(contours, boundary);
  }

  async model(emitter: Emitter, sharedInputs: SharedInputs): Promise<StationModel> {
    const key = keyOf(emitter, sharedInputs);
    let model = this.models.get(key);
    if (!model) {
      const ground = await this.terrain.groundOver(filesOf(emitter, sharedInputs), terrainBoundsOf(emitter.site));
      this.models.set(key, (model = new StationModel(emitter, ground, sharedInputs.parameters)));
    }
    return model;
  }

  private async outline(emitter: Emitter, sharedInputs: SharedInputs): Promise<Outline> {
    const key = keyOf(emitter, sharedInputs);
    let outline = this.outlines.get(key);
    if (!outline) this.outlines.set(key, (outline = (await this.model(emitter, sharedInputs)).outline));
    return outline;
  }
}
