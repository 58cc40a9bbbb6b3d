import * as path from 'node:path';
import { LRUCache } from 'lru-cache';
import { type Bounds, boundsOverlap } from '../geo/location';
import type { Ground } from '../propagation/ground';
import { blameFile, formatOf, isSameStamp, sha256Of, stampOf } from './folder';
import { type Grid, LayeredGround } from './grid';
import { TerrainError, type TerrainFile } from './terrain-file';

/** The files that lie over some bounds, finest first; the name settles a tie, so that every machine agrees. */
export function filesOver(files: readonly TerrainFile[], bounds: Bounds): TerrainFile[] {
  return files
    .filter((file) => boundsOverlap(file.bounds, bounds))
    .sort((a, b) => a.resolutionArcsec - b.resolutionArcsec || (a.name < b.name ? -1 : 1));
}

/** Reads the ground from the files of one folder, and keeps the parts last used within a budget of memory. */
export class Terrain {
  private readonly grids: LRUCache<string, Grid>;

  constructor(
    private readonly folder: string,
    cacheBytes: number,
  ) {
    this.grids = new LRUCache({ maxSize: cacheBytes, sizeCalculation: (grid) => grid.heightsM.byteLength });
  }

  get cachedBytes(): number {
    return this.grids.calculatedSize;
  }

  async groundOver(files: readonly TerrainFile[], bounds: Bounds): Promise<Ground> {
    const grids: Grid[] = [];
    for (const file of filesOver(files, bounds)) {
      for (const part of formatOf(file.name).partsOver(file, bounds)) grids.push(await this.grid(file, part));
    }
    return new LayeredGround(grids);
  }

  private async grid(file: TerrainFile, part: number): Promise<Grid> {
    const key = `${file.name}/${file.sha256}/${part}`;
    const grid = this.grids.get(key) ?? (await blameFile(file.name, () => this.read(file, part)));
    this.grids.set(key, grid);
    return grid;
  }

  private async read(file: TerrainFile, part: number): Promise<Grid> {
    const filePath = path.join(this.folder, file.name);
    const grid = await formatOf(file.name).readPart(filePath, file.name, part);
    // A study names its terrain by hash, so it must never be computed from other bytes.
    if (!isSameStamp(file, await stampOf(filePath, file.name)) && (await sha256Of(filePath)) !== file.sha256) {
      throw new TerrainError(file.name, 'it is not the file that the registry has on record');
    }
    return grid;
  }
}
