import type { Bounds } from '../geo/location';
import type { Grid, RasterShape } from './grid';
import type { Source } from './sidecars';

export interface VoidCount {
  /** Cells with no height, for whatever cause. */
  voidCellCount: number;
  /** Those of them that the file does not declare, and that cannot be ground. */
  impossibleCellCount: number;
  /** Whether the file fills its gaps with zeros. */
  hasZeroFill: boolean;
}

/** Tells cheaply whether a file in the folder may have changed. */
export interface FileStamp {
  name: string;
  sizeBytes: number;
  modifiedMs: number;
  /** The names, sizes and times of its sidecars. Null on a record from before they were read. */
  sidecarStamp: string | null;
}

/** An elevation file that was read through and found whole. One inside an archive has the archive's stamp. */
export interface TerrainFile extends RasterShape, FileStamp {
  /** Its name inside the terrain folder, or `archive.zip/its/path`. */
  name: string;
  sha256: string;
  /** Null on a record from before they were counted. */
  voidCellCount: number | null;
  impossibleCellCount: number | null;
  hasZeroFill: boolean;
}

export interface TerrainFormat {
  /** Reads the whole file, and throws unless it holds sound terrain. */
  inspect(source: Source): Promise<RasterShape & VoidCount>;
  /** The parts of a file that lie over some bounds. A part is what is loaded and cached as one. */
  partsOver(shape: RasterShape, bounds: Bounds): number[];
  readParts(source: Source, parts: number[], hasZeroFill: boolean): Promise<Grid[]>;
}

export class TerrainError extends Error {
  constructor(
    readonly fileName: string,
    readonly reason: string,
  ) {
    super(`Terrain file ${fileName}: ${reason}`);
  }
}

/** Names the file in whatever goes wrong while it is read. */
export async function blameFile<T>(name: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof TerrainError) throw error;
    const { code, message, syscall } = error as NodeJS.ErrnoException;
    // The system's own messages hold the server's paths, and this one may reach the API.
    const reason = code === 'ENOENT' ? 'it does not exist' : syscall ? `it cannot be read (${code})` : message;
    throw new TerrainError(name, reason);
  }
}
