import { pathBetween } from '../../radio/geo/geodesy';
import type { Location } from '../../radio/geo/location';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import type { Engine, SharedInputs } from '../engine';
import { corridorOf } from '../reception/corridor';
import { type TerrainBlock, terrainFieldsOverBlock } from '../reception/terrain-block';
import type { TerrainEmitter } from '../reception/terrain-inputs';
import type { Emitter } from '../stations/emitter';
import { groundBetween, PATH_MARGIN_KM } from '../stations/ground-between';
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

export function mapTasks({ terrain }: Engine): MapTasks {
  return {
    async tracePath(emitter, point, receiver, files) {
      const far = { west: point.longitude, south: point.latitude, east: point.longitude, north: point.latitude };
      const { ground } = await groundBetween(terrain, emitter.site, far, files);
      return fieldAtPoint(emitter, ground, point, receiver);
    },
    async drawMapBlock(emitter, block, radiusKm, receiver, files) {
      const { ground } = await groundBetween(terrain, emitter.site, outerBounds(block), files);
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
