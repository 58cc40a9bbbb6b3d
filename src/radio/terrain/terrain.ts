import * as path from 'node:path';
import { LRUCache } from 'lru-cache';
import { type Bounds, boundsOverlap } from '../geo/location';
import type { Ground } from '../propagation/ground';
import { entryNameOf, isSameStamp, openRecorded, stampOf } from './folder';
import { type Grid, LayeredGround } from './grid';
import { formatOf } from './sources';
import { blameFile, TerrainError, type TerrainFile } from './terrain-file';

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
    for (const file of filesOver(files, bounds)) grids.push(...(await this.gridsOver(file, bounds)));
    return new LayeredGround(grids);
  }

  private async gridsOver(file: TerrainFile, bounds: Bounds): Promise<Grid[]> {
    const keyOf = (part: number): string => `${file.name}/${file.sha256}/${file.hasZeroFill}/${part}`;
    const parts = formatOf(file.name).partsOver(file, bounds);
    const cached = parts.map((part) => this.grids.get(keyOf(part)));
    const missing = parts.filter((_, index) => !cached[index]);
    const loaded = missing.length > 0 ? await blameFile(file.name, () => this.read(file, missing)) : [];
    loaded.forEach((grid, index) => this.grids.set(keyOf(missing[index]), grid));
    return parts.map((part, index) => cached[index] ?? loaded[missing.indexOf(part)]);
  }

  private async read(file: TerrainFile, parts: number[]): Promise<Grid[]> {
    const { source, fingerprint } = await openRecorded(this.folder, file.name);
    const grids = await formatOf(file.name).readParts(source, parts, file.hasZeroFill);
    const stamp = await stampOf(path.join(this.folder, entryNameOf(file.name)));
    // A study names its terrain by hash, so it must never be computed from other bytes.
    if (!isSameStamp(file, stamp) && (await fingerprint()) !== file.sha256) {
      throw new TerrainError(file.name, 'it is not the file that the registry has on record');
    }
    return grids;
  }
}
