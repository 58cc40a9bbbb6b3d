// SRTM tiles: a square of big-endian heights, named after its south-west corner.
import { stat } from 'node:fs/promises';
import { endianness } from 'node:os';
import type { Bounds } from '../geo/location';
import { type Grid, type RasterShape, VOID } from './grid';
import { bytesOf } from './raster';
import { notesOf, type Source } from './sidecars';
import type { TerrainFormat } from './terrain-file';
import { markVoids, VoidCounter } from './voids';

const SIDES = [1201, 3601];
const bytesOfSide = (side: number): number => 2 * side * side;
export const MAX_TILE_BYTES = bytesOfSide(3601);
const WRONG_SIZE = `a tile has ${bytesOfSide(1201)} bytes (3″) or ${MAX_TILE_BYTES} (1″)`;

export function tileName(south: number, west: number): string {
  const digits = (degrees: number, width: number): string => String(Math.abs(degrees)).padStart(width, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${west < 0 ? 'W' : 'E'}${digits(west, 3)}`;
}

export function tileBounds(name: string): Bounds | null {
  const match = /([NS])(\d{2})([EW])(\d{3})(?!\d)/.exec(name.toUpperCase());
  if (!match) return null;
  const south = Number(match[2]) * (match[1] === 'S' ? -1 : 1);
  const west = Number(match[4]) * (match[3] === 'W' ? -1 : 1);
  if (south < -90 || south >= 90 || west < -180 || west >= 180) return null;
  return { west, south, east: west + 1, north: south + 1 };
}

/** The heights as they are stored. */
export async function readTile(source: Source): Promise<Grid> {
  const { name, content } = source;
  const sizeBytes = typeof content === 'string' ? (await stat(content)).size : content.length;
  const wrongSize = (size: number): Error =>
    new Error(`it is truncated or not SRTM: it has ${size} bytes, and ${WRONG_SIZE}`);
  if (sizeBytes > MAX_TILE_BYTES) throw wrongSize(sizeBytes);
  const stored = await bytesOf(content);
  const bounds = tileBounds(name);
  if (!bounds) throw new Error('its name must give its south-west corner, as S17W069.hgt does');
  const side = SIDES.find((candidate) => bytesOfSide(candidate) === stored.length);
  if (!side) throw wrongSize(stored.length);
  const heightsM = new Int16Array(side * side);
  const bytes = Buffer.from(heightsM.buffer);
  bytes.set(stored);
  if (endianness() === 'LE') bytes.swap16();
  const { noData } = await notesOf(source);
  if (noData !== undefined && noData !== VOID) {
    for (let cell = 0; cell < heightsM.length; cell++) if (heightsM[cell] === noData) heightsM[cell] = VOID;
  }
  return {
    heightsM,
    columns: side,
    rows: side,
    firstLatitude: bounds.north,
    firstLongitude: bounds.west,
    columnsPerDegree: side - 1,
    rowsPerDegree: side - 1,
    bounds,
    // The same fields as a GeoTIFF's grid keep the sampling loop fast over both.
    warp: undefined,
  };
}

function shapeOf({ bounds, columns, rows, rowsPerDegree }: Grid): RasterShape {
  return { bounds, columns, rows, resolutionArcsec: 3600 / rowsPerDegree };
}

export const hgtFormat: TerrainFormat = {
  async inspect(source) {
    const grid = await readTile(source);
    const counter = new VoidCounter(shapeOf(grid));
    counter.add(grid.heightsM, [0, 0, grid.columns, grid.rows]);
    return { ...shapeOf(grid), ...counter.finish() };
  },
  partsOver: () => [0],
  async readParts(source, _parts, hasZeroFill) {
    const grid = await readTile(source);
    markVoids(grid.heightsM, [0, 0, grid.columns, grid.rows], { ...shapeOf(grid), hasZeroFill });
    return [grid];
  },
};
