import * as path from 'node:path';
import { LRUCache } from 'lru-cache';
import { type Bounds, boundsOverlap } from '../geo/location';
import type { Ground } from '../propagation/ground';
import { entryNameOf, isSameStamp, openRecorded, stampOf } from './folder';
import { type Grid, LayeredGround, VOID } from './grid';
import { formatOf } from './sources';
import { blameFile, TerrainError, type TerrainFile } from './terrain-file';

/** The files that lie over some bounds, finest first; the name settles a tie, so that every machine agrees. */
export function filesOver(files: readonly TerrainFile[], ...boxes: Bounds[]): TerrainFile[] {
  return files
    .filter((file) => boxes.some((bounds) => boundsOverlap(file.bounds, bounds)))
    .sort((a, b) => a.resolutionArcsec - b.resolutionArcsec || (a.name < b.name ? -1 : 1));
}

const keyOf = (file: TerrainFile, part: number): string => `${file.name}/${file.sha256}/${file.hasZeroFill}/${part}`;

function partsOver(file: TerrainFile, boxes: Bounds[]): number[] {
  const over = boxes.filter((bounds) => boundsOverlap(file.bounds, bounds));
  return [...new Set(over.flatMap((bounds) => formatOf(file.name).partsOver(file, bounds)))].sort((a, b) => a - b);
}

function heightRangeM({ heightsM }: Grid): [lowestM: number, highestM: number] {
  let [lowestM, highestM] = [Infinity, -Infinity];
  for (let cell = 0; cell < heightsM.length; cell++) {
    const heightM = heightsM[cell];
    if (heightM < lowestM && heightM !== VOID) lowestM = heightM;
    if (heightM > highestM && heightM !== VOID) highestM = heightM;
  }
  return [lowestM, highestM];
}

/** Reads the ground from the files of one folder, and keeps the parts last used within a budget of memory. */
export class Terrain {
  private readonly grids: LRUCache<string, Grid>;
  /** They outlast the grids, so that a far station's corridor is not read again only to be left out. */
  private readonly ranges = new LRUCache<string, [number, number]>({ max: 50_000 });

  constructor(
    private readonly folder: string,
    cacheBytes: number,
  ) {
    this.grids = new LRUCache({ maxSize: cacheBytes, sizeCalculation: (grid) => grid.heightsM.byteLength });
  }

  get cachedBytes(): number {
    return this.grids.calculatedSize;
  }

  async groundOver(files: readonly TerrainFile[], ...boxes: Bounds[]): Promise<Ground> {
    const grids: Grid[] = [];
    for (const file of filesOver(files, ...boxes)) grids.push(...(await this.gridsOf(file, partsOver(file, boxes))));
    return new LayeredGround(grids);
  }

  /** The highest ground less the lowest, in the parts of the files that lie over the boxes. */
  async reliefOverM(files: readonly TerrainFile[], ...boxes: Bounds[]): Promise<number> {
    let [lowestM, highestM] = [Infinity, -Infinity];
    for (const file of filesOver(files, ...boxes)) {
      for (const part of partsOver(file, boxes)) {
        const key = keyOf(file, part);
        const range = this.ranges.get(key) ?? heightRangeM((await this.gridsOf(file, [part]))[0]);
        this.ranges.set(key, range);
        [lowestM, highestM] = [Math.min(lowestM, range[0]), Math.max(highestM, range[1])];
      }
    }
    return Math.max(0, highestM - lowestM);
  }

  private async gridsOf(file: TerrainFile, parts: number[]): Promise<Grid[]> {
    const cached = parts.map((part) => this.grids.get(keyOf(file, part)));
    const missing = parts.filter((_, index) => !cached[index]);
    const loaded = missing.length > 0 ? await blameFile(file.name, () => this.read(file, missing)) : [];
    loaded.forEach((grid, index) => this.grids.set(keyOf(file, missing[index]), grid));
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
