import type { Bounds } from '../geo/location';
import type { Ground } from '../propagation/ground';

/** SRTM's mark for a void; other formats' marks are turned into it. */
export const VOID = -32768;

/** A rectangle of heights in rows from north to south. */
export interface Grid {
  heightsM: Int16Array | Float32Array;
  columns: number;
  rows: number;
  /** The position of the first height. */
  firstLatitude: number;
  firstLongitude: number;
  columnsPerDegree: number;
  rowsPerDegree: number;
  /** Where the grid answers. It may reach half a cell past the outer heights, which then hold. */
  bounds: Bounds;
}

function isOver({ bounds }: Grid, latitude: number, longitude: number): boolean {
  return latitude >= bounds.south && latitude <= bounds.north && longitude >= bounds.west && longitude <= bounds.east;
}

/** NaN beside a void. */
function bilinearM(grid: Grid, latitude: number, longitude: number): number {
  const { heightsM, columns, rows } = grid;
  const x = Math.min(Math.max((longitude - grid.firstLongitude) * grid.columnsPerDegree, 0), columns - 1);
  const y = Math.min(Math.max((grid.firstLatitude - latitude) * grid.rowsPerDegree, 0), rows - 1);
  const column = Math.min(x | 0, columns - 2);
  const row = Math.min(y | 0, rows - 2);
  const cell = row * columns + column;
  const northWest = heightsM[cell];
  const northEast = heightsM[cell + 1];
  const southWest = heightsM[cell + columns];
  const southEast = heightsM[cell + columns + 1];
  if (northWest === VOID || northEast === VOID || southWest === VOID || southEast === VOID) return NaN;
  const north = northWest + (x - column) * (northEast - northWest);
  return north + (y - row) * (southWest + (x - column) * (southEast - southWest) - north);
}

/** Grids, finest first: a point takes its height from the first that has one. */
export class LayeredGround implements Ground {
  constructor(private readonly grids: readonly Grid[]) {}

  heightM(latitude: number, longitude: number): number {
    for (let layer = 0; layer < this.grids.length; layer++) {
      const grid = this.grids[layer];
      if (!isOver(grid, latitude, longitude)) continue;
      const heightM = bilinearM(grid, latitude, longitude);
      if (!Number.isNaN(heightM)) return heightM;
    }
    return NaN;
  }

  covers(latitude: number, longitude: number): boolean {
    return this.grids.some((grid) => isOver(grid, latitude, longitude));
  }
}
