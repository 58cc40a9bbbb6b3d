import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { OVERVIEW_CELLS_PER_DEGREE, type Tile, tileBounds } from '../../engine/maps/relief.tasks';
import type { Context } from '../../platform/graphql/context';
import { Problems } from '../../platform/problems';
import { type Bounds, boundsOverlap } from '../../radio/geo/location';
import type { Grid } from '../../radio/terrain/grid';
import { filesOver } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import { readSharedInputs } from '../studies/shared-inputs';

export const MAX_RELIEF_ZOOM = 14;
/** Up to here a pixel is 20″ or more, and a tile spans more fine files than memory should hold. */
const MAX_OVERVIEW_ZOOM = 8;
const CACHE_BYTES = 32 * 2 ** 20;

// Both are keyed by the files' content, so neither can be stale.
const overviews = new LRUCache<string, Grid>({
  maxSize: CACHE_BYTES,
  sizeCalculation: (grid) => grid.heightsM.byteLength,
});
const tiles = new LRUCache<string, Buffer>({ maxSize: CACHE_BYTES, sizeCalculation: (png) => png.length });

export function terrainVersion(files: readonly TerrainFile[]): string {
  return createHash('sha256')
    .update(files.map(({ name, sha256 }) => name + sha256).join())
    .digest('hex')
    .slice(0, 16);
}

async function overviewsOf({ runtime }: Context, file: TerrainFile, within: Bounds): Promise<Grid[]> {
  const grids: Grid[] = [];
  for (let south = Math.floor(file.bounds.south); south < file.bounds.north; south++) {
    for (let west = Math.floor(file.bounds.west); west < file.bounds.east; west++) {
      if (!boundsOverlap(within, { west, south, east: west + 1, north: south + 1 })) continue;
      const key = `${file.sha256}/${south}/${west}`;
      const grid = overviews.get(key) ?? (await runtime.threads.run('reliefOverview', file, south, west));
      overviews.set(key, grid);
      grids.push(grid);
    }
  }
  return grids;
}

async function draw(context: Context, tile: Tile, files: TerrainFile[]): Promise<Buffer> {
  const isThinned = ({ resolutionArcsec }: TerrainFile): boolean =>
    tile.zoom <= MAX_OVERVIEW_ZOOM && 2 * resolutionArcsec <= 3600 / OVERVIEW_CELLS_PER_DEGREE;
  const grids: Grid[] = [];
  for (const file of files.filter(isThinned)) grids.push(...(await overviewsOf(context, file, tileBounds(tile))));
  const whole = files.filter((file) => !isThinned(file));
  return Buffer.from(await context.runtime.threads.run('reliefTile', tile, grids, whole));
}

function readTile({ z, x, y }: Record<'z' | 'x' | 'y', string>): Tile {
  const problems = new Problems();
  const whole = (name: string, text: string, max: number): number => {
    if (!/^\d{1,6}$/.test(text) || Number(text) > max)
      problems.at(name).fail({ es: `debe ser un entero de 0 a ${max}`, en: `must be a whole number from 0 to ${max}` });
    return Number(text);
  };
  const zoom = whole('z', z, MAX_RELIEF_ZOOM);
  return { zoom, column: whole('x', x, 2 ** zoom - 1), row: whole('y', y, 2 ** zoom - 1) };
}

/** A PNG of the terrain on record. */
export async function reliefTile(context: Context, address: Record<'z' | 'x' | 'y', string>): Promise<Buffer> {
  const tile = readTile(address);
  const files = filesOver((await readSharedInputs(context.manager)).terrainFiles, tileBounds(tile));
  const key = files.length > 0 ? `${terrainVersion(files)}/${tile.zoom}/${tile.column}/${tile.row}` : 'blank';
  const png = tiles.get(key) ?? (await context.heavy(() => draw(context, tile, files)));
  tiles.set(key, png);
  return png;
}
