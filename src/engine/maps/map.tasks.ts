import { pathBetween } from '../../radio/geo/geodesy';
import { type Bounds, expandBounds, type Location } from '../../radio/geo/location';
import type { Ground } from '../../radio/propagation/ground';
import { PROFILE_LENGTH_KM } from '../../radio/propagation/ground-profile';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import type { Engine, SharedInputs } from '../engine';
import { corridorOf } from '../reception/corridor';
import { type TerrainBlock, terrainFieldsOverBlock } from '../reception/terrain-block';
import type { TerrainEmitter } from '../reception/terrain-station';
import type { Emitter } from '../stations/emitter';
import { type BlockResult, fieldAtPoint, fieldsOverBlock, type PathResult, type Receiver } from './cell-fields';
import { type CellSights, cellsWithin, sightsOver } from './cell-sights';
import { circleOver, type MapGrid, outerBounds } from './map-grid';
import { encodeGeoTiff, encodePng, encodeShadowPng } from './map-images';
import { findShadows } from './shadow-zones';
import { drawStationLayer } from './station-layer';

export interface MapTasks {
  tracePath(emitter: Emitter, point: Location, receiver: Receiver, files: TerrainFile[]): Promise<PathResult>;
  drawMapBlock(
    emitter: Emitter,
    block: MapGrid,
    radiusKm: number,
    receiver: Receiver,
    files: TerrainFile[],
  ): Promise<BlockResult>;
  /** By ITU-R P.1812, at the block's cells within the radius, which may be Infinity. */
  drawTerrainBlock(
    emitter: TerrainEmitter,
    block: MapGrid,
    radiusKm: number,
    timePercents: number[],
    inputs: SharedInputs,
  ): Promise<TerrainBlock & CellSights>;
  cellsWithin: typeof cellsWithin;
  drawStationLayer: typeof drawStationLayer;
  encodeShadowPng: typeof encodeShadowPng;
  findShadows: typeof findShadows;
  encodeMapPng: typeof encodePng;
  encodeMapGeoTiff: typeof encodeGeoTiff;
}

/** Room for a geodesic's bow, and for a radial that passes beside its cell. */
export const PATH_MARGIN_KM = 1;

export function mapTasks({ terrain }: Engine): MapTasks {
  const groundBetween = async (site: Location, far: Bounds, files: TerrainFile[]): Promise<Ground> => {
    const bounds = {
      west: Math.min(site.longitude, far.west),
      south: Math.min(site.latitude, far.south),
      east: Math.max(site.longitude, far.east),
      north: Math.max(site.latitude, far.north),
    };
    const ground = await terrain.groundOver(files, expandBounds(bounds, PATH_MARGIN_KM));
    // A site in a void takes its height from the ground all around it.
    const isInVoid = Number.isNaN(ground.heightM(site.latitude, site.longitude));
    return isInVoid ? terrain.groundOver(files, expandBounds(bounds, PROFILE_LENGTH_KM)) : ground;
  };
  return {
    async tracePath(emitter, point, receiver, files) {
      const far = { west: point.longitude, south: point.latitude, east: point.longitude, north: point.latitude };
      return fieldAtPoint(emitter, await groundBetween(emitter.site, far, files), point, receiver);
    },
    async drawMapBlock(emitter, block, radiusKm, receiver, files) {
      const ground = await groundBetween(emitter.site, outerBounds(block), files);
      return fieldsOverBlock(emitter, ground, block, radiusKm, receiver);
    },
    async drawTerrainBlock(emitter, block, radiusKm, timePercents, { parameters, terrainFiles }) {
      const circle = circleOver(block);
      const ground = await terrain.groundOver(terrainFiles, ...corridorOf(emitter.site, circle));
      const reachKm = pathBetween(emitter.site, circle.center).distanceKm + circle.radiusKm + PATH_MARGIN_KM;
      const { receiverHeightM } = parameters.reception;
      return {
        ...terrainFieldsOverBlock(
          emitter,
          ground,
          block,
          Math.min(radiusKm, reachKm),
          receiverHeightM,
          timePercents,
          parameters,
        ),
        ...sightsOver(block, emitter.site),
      };
    },
    cellsWithin,
    drawStationLayer,
    encodeShadowPng,
    findShadows,
    encodeMapPng: encodePng,
    encodeMapGeoTiff: encodeGeoTiff,
  };
}
