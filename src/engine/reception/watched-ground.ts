import type { Bounds } from '../../radio/geo/location';
import { type Ground, type GroundLine, readEachPoint, readLine } from '../../radio/propagation/ground';
import { filesOver, type Terrain } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';

interface Layer {
  resolutionArcsec: number;
  ground: Ground;
}

/** Ground that notes the coarsest terrain that it gave, so that a result does not name a coarse file that it never read. */
export class WatchedGround implements Ground {
  /** 0 while it has given no height. Its reader resets it. */
  coarsestArcsec = 0;

  /** Finest first. */
  constructor(private readonly layers: Layer[]) {}

  static async over(terrain: Terrain, files: TerrainFile[], boxes: Bounds[]): Promise<WatchedGround> {
    const layers: Layer[] = [];
    for (const resolutionArcsec of new Set(filesOver(files, ...boxes).map((file) => file.resolutionArcsec))) {
      const alike = files.filter((file) => file.resolutionArcsec === resolutionArcsec);
      layers.push({ resolutionArcsec, ground: await terrain.groundOver(alike, ...boxes) });
    }
    return new WatchedGround(layers);
  }

  heightM(latitude: number, longitude: number): number {
    for (const layer of this.layers) {
      const heightM = layer.ground.heightM(latitude, longitude);
      if (Number.isNaN(heightM)) continue;
      this.note(layer);
      return heightM;
    }
    return NaN;
  }

  heightsAlong(line: GroundLine, heightsM: Float64Array): boolean {
    for (const layer of this.layers) {
      if (readLine(layer.ground, line, heightsM)) {
        this.note(layer);
        return true;
      }
      // A coarser layer may give the whole line only where this one has none of it.
      for (let point = line.first; point <= line.last; point++) {
        if (!Number.isNaN(heightsM[point])) return readEachPoint(this, line, heightsM);
      }
    }
    heightsM.fill(NaN, line.first, line.last + 1);
    return false;
  }

  covers(latitude: number, longitude: number): boolean {
    return this.layers.some(({ ground }) => ground.covers(latitude, longitude));
  }

  private note({ resolutionArcsec }: Layer): void {
    if (resolutionArcsec > this.coarsestArcsec) this.coarsestArcsec = resolutionArcsec;
  }
}
