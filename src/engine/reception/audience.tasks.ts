import type { Bounds } from '../../radio/geo/location';
import type { Terrain } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import type { Parameters } from '../../regulation/parameters';
import { pointsInArea } from './area-points';
import { circleAround, corridorOf } from './corridor';
import { solveFields, type Places, type PointFields } from './point-fields';
import type { TerrainEmitter } from './terrain-inputs';
import { WatchedGround } from './watched-ground';

export interface AudienceTasks {
  pointsInArea: typeof pointsInArea;
  measureRelief: (files: TerrainFile[], corridor: Bounds[]) => Promise<number>;
  solveFields: (
    emitter: TerrainEmitter,
    places: Places,
    files: TerrainFile[],
    parameters: Parameters,
  ) => Promise<PointFields>;
}

export function audienceTasks(terrain: Terrain): AudienceTasks {
  return {
    pointsInArea,
    measureRelief: (files, corridor) => terrain.reliefOverM(files, ...corridor),
    async solveFields(emitter, places, files, parameters) {
      const ground = await WatchedGround.over(terrain, files, corridorOf(emitter.site, circleAround(places)));
      return solveFields(emitter, ground, places, parameters);
    },
  };
}
