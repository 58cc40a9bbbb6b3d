import type { Bounds } from '../geo/location';
import { type Grid, VOID } from './grid';

export interface RasterShape {
  bounds: Bounds;
  columns: number;
  rows: number;
  /** The larger side of a cell. */
  resolutionArcsec: number;
}

/** An elevation file that was read through and found whole. */
export interface TerrainFile extends RasterShape {
  /** Its name inside the terrain folder. */
  name: string;
  sha256: string;
  sizeBytes: number;
  modifiedMs: number;
}

export interface TerrainFormat {
  /** Reads the whole file, and throws unless it holds sound terrain. `name` is what the file is, or will be, called. */
  inspect(filePath: string, name: string): Promise<RasterShape>;
  /** The parts of a file that lie over some bounds. A part is what is loaded and cached as one. */
  partsOver(shape: RasterShape, bounds: Bounds): number[];
  readPart(filePath: string, name: string, part: number): Promise<Grid>;
}

export class TerrainError extends Error {
  constructor(
    readonly fileName: string,
    readonly reason: string,
  ) {
    super(`Terrain file ${fileName}: ${reason}`);
  }
}

const LOWEST_GROUND_M = -12_000;
const HIGHEST_GROUND_M = 9000;

/** Heights that no place on Earth has show a wrong byte order, an unmarked void or another kind of raster. */
export function refuseImpossibleHeights({ heightsM }: Grid): void {
  for (let cell = 0; cell < heightsM.length; cell++) {
    const heightM = heightsM[cell];
    if (heightM !== VOID && (heightM < LOWEST_GROUND_M || heightM > HIGHEST_GROUND_M)) {
      throw new Error(`it holds a height of ${heightM} m, so it is not an elevation model in metres`);
    }
  }
}
