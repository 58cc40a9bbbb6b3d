// A map's cells, by either model. It keeps one short task in the threads at a time.
import { blocksOf, cellCount, gridOver, keepStrongest } from '../../engine/maps/map-grid';
import { assessNetwork } from '../../engine/reception/assess-network';
import { stationsOf } from '../../engine/reception/network';
import type { Threads } from '../../platform/threads';
import { boundsAround } from '../../radio/geo/location';
import { TerrainBasis } from '../../radio/propagation/ground';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import { BlockFields, type MapPaths } from './block-fields';
import type { CoverageMap } from './coverage-map.entity';

/** A block of this many cells a side is a task of about a tenth of a second. */
const CURVE_BLOCK_SIDE = 350;

/** Over the terrain, the radials that cross a block cost too, so it has a width, unless that leaves it too few cells. */
const TERRAIN_BLOCK_ARCSEC = 750;
const LEAST_TERRAIN_BLOCK_SIDE = 64;

type OnProgress = (share: number) => Promise<void>;

/** Each array has NaN in a cell with no value. */
export interface MapCells {
  fieldsDbuVm: Float32Array;
  terrain: TerrainBasis;
}

export interface JudgedCells extends MapCells {
  /** In the cells that are reached. */
  serverIds: Float32Array;
  /** In those that are reached and not served. */
  interfererIds: Float32Array;
}

const basisOfAll = (bases: Set<TerrainBasis>): TerrainBasis =>
  bases.size === 1 ? [...bases][0] : TerrainBasis.PARTIAL;

export async function cellsByCurves(
  threads: Threads,
  map: CoverageMap,
  files: TerrainFile[],
  onProgress: OnProgress,
): Promise<MapCells> {
  const { grid, sources, radiusKm, receiverHeightM, clutter, timePercent } = map;
  const receiver = { receiverHeightM, clutter, timePercent };
  const parts = sources.flatMap(({ emitter }) => {
    const square = gridOver(boundsAround(emitter.site, radiusKm), grid.cellArcsec);
    return blocksOf(square, CURVE_BLOCK_SIDE).map((block) => ({ emitter, block }));
  });
  const fieldsDbuVm = new Float32Array(cellCount(grid)).fill(NaN);
  const bases = new Set<TerrainBasis>();
  for (const [index, { emitter, block }] of parts.entries()) {
    const result = await threads.run('drawMapBlock', emitter, block, radiusKm, receiver, files);
    keepStrongest(grid, fieldsDbuVm, block, result.fieldsDbuVm);
    bases.add(result.terrain);
    await onProgress((index + 1) / parts.length);
  }
  return { fieldsDbuVm, terrain: basisOfAll(bases) };
}

/** The radius only picks the cells. Each is judged as an audience's point is, with every station however far. */
export async function cellsOverTerrain(
  paths: MapPaths,
  { grid, radiusKm }: Pick<CoverageMap, 'grid' | 'radiusKm'>,
  onProgress: OnProgress,
): Promise<JudgedCells> {
  const { threads, network, inputs } = paths;
  const sites = network.own.map(({ emitter }) => emitter.site);
  const ids = stationsOf(network).map(({ stationId }) => stationId ?? NaN);
  const [fieldsDbuVm, serverIds, interfererIds] = [1, 2, 3].map(() => new Float32Array(cellCount(grid)).fill(NaN));
  const blocks = blocksOf(grid, Math.max(LEAST_TERRAIN_BLOCK_SIDE, Math.round(TERRAIN_BLOCK_ARCSEC / grid.cellArcsec)));
  for (const [index, block] of blocks.entries()) {
    const cells = await threads.run('cellsWithin', block, sites, radiusKm);
    if (cells.length === 0) continue;
    const reception = await assessNetwork(network, new BlockFields(paths, block, cells, radiusKm), inputs.parameters);
    const corner = (grid.northIndex - block.northIndex) * grid.columns + block.westIndex - grid.westIndex;
    cells.forEach((inBlock, point) => {
      const cell = corner + Math.floor(inBlock / block.columns) * grid.columns + (inBlock % block.columns);
      if (Number.isFinite(reception.wantedDbuVm[point])) fieldsDbuVm[cell] = reception.wantedDbuVm[point];
      if (!reception.isReached(point)) return;
      serverIds[cell] = ids[reception.servers[point]];
      if (!reception.isServed(point)) interfererIds[cell] = ids[reception.worstStations[point]];
    });
    await onProgress((index + 1) / blocks.length);
  }
  return { fieldsDbuVm, serverIds, interfererIds, terrain: basisOfAll(paths.bases) };
}
