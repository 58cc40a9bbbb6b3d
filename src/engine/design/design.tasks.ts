// The steps of a design. Its caller hands over a few sites at a time, to keep each step short.
import { Location } from '../../radio/geo/location';
import { Area } from '../../radio/geo/polygon';
import { Engine, SharedInputs } from '../engine';
import type { TerrainEmitter } from '../reception/terrain-inputs';
import { Emitter } from '../stations/emitter';
import { ContourData } from '../stations/station-model';
import { Lookout, lookoutBounds, lookoutsOver, sitesOf } from './high-ground';
import { sampleArea } from './sample-area';
import { Candidate, Reach, Refusal, Scene, Trial } from './scene';
import { coveredCells, servedPoints } from './site-reach';
import { confirmSite, estimateSites, groundAround } from './try-site';

export interface DesignTasks {
  sampleArea: typeof sampleArea;
  lookoutsOver: typeof lookoutsOver;
  findHighGround: (lookouts: Lookout[], boundary: Area, scene: Scene) => Promise<Location[]>;
  surveyStation: (
    emitter: Emitter,
    sharedInputs: SharedInputs,
  ) => Promise<{ peakHeightM: number; contour: ContourData }>;
  findReach: (emitter: TerrainEmitter, scene: Scene) => Promise<Reach>;
  estimateSites: (candidates: Candidate[], scene: Scene) => Promise<(Trial | Refusal)[]>;
  confirmSite: (candidate: Candidate, boundary: Area, scene: Scene) => Promise<Trial | Refusal>;
}

export function designTasks(engine: Engine): DesignTasks {
  return {
    sampleArea,
    lookoutsOver,
    async findHighGround(lookouts, boundary, { maxElevationM, sharedInputs }) {
      const sites: Location[] = [];
      for (const lookout of lookouts) {
        const ground = await engine.terrain.groundOver(sharedInputs.terrainFiles, lookoutBounds(lookout));
        sites.push(...sitesOf(lookout, ground, boundary, maxElevationM));
      }
      return sites;
    },
    async surveyStation(emitter, sharedInputs) {
      const model = await engine.model(emitter, sharedInputs);
      return { peakHeightM: model.peakHeightM, contour: model.protectedContour() };
    },
    async findReach(emitter, scene) {
      const { wanted } = await engine.model(emitter, scene.sharedInputs);
      const ground = await groundAround(engine, emitter.site, scene);
      return { isCovered: coveredCells(wanted, 1, scene), ...servedPoints(emitter, ground, scene) };
    },
    estimateSites: (candidates, scene) => estimateSites(engine, candidates, scene),
    confirmSite: (candidate, boundary, scene) => confirmSite(engine, candidate, boundary, scene),
  };
}
