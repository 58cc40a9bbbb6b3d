import { pathBetween } from '../../radio/geo/geodesy';
import { type Bounds, type Location, round } from '../../radio/geo/location';

/**
 * A rectangle of square cells in rows from north to south. Cells are centred on whole multiples of their size, as
 * SRTM's heights are, so maps with one size of cell line up.
 */
export interface MapGrid {
  cellArcsec: number;
  /** How many cells east of Greenwich, and north of the equator, the first cell's centre is. */
  westIndex: number;
  northIndex: number;
  columns: number;
  rows: number;
}

export function gridOver({ west, south, east, north }: Bounds, cellArcsec: number): MapGrid {
  const index = (degrees: number): number => Math.round((degrees * 3600) / cellArcsec);
  const [westIndex, northIndex] = [index(west), index(north)];
  return {
    cellArcsec,
    westIndex,
    northIndex,
    columns: index(east) - westIndex + 1,
    rows: northIndex - index(south) + 1,
  };
}

export const cellCount = ({ columns, rows }: MapGrid): number => columns * rows;

/** A whole column or row gives a cell's centre, and a half its edge. */
export const longitudeOf = (grid: MapGrid, column: number): number =>
  ((grid.westIndex + column) * grid.cellArcsec) / 3600;
export const latitudeOf = (grid: MapGrid, row: number): number => ((grid.northIndex - row) * grid.cellArcsec) / 3600;

export const locationOf = (grid: MapGrid, cell: number): Location => ({
  latitude: latitudeOf(grid, Math.floor(cell / grid.columns)),
  longitude: longitudeOf(grid, cell % grid.columns),
});

export function outerBounds(grid: MapGrid): Bounds {
  return {
    west: round(longitudeOf(grid, -0.5), 9),
    south: round(latitudeOf(grid, grid.rows - 0.5), 9),
    east: round(longitudeOf(grid, grid.columns - 0.5), 9),
    north: round(latitudeOf(grid, -0.5), 9),
  };
}

export function blocksOf(grid: MapGrid, side: number): MapGrid[] {
  const blocks: MapGrid[] = [];
  for (let row = 0; row < grid.rows; row += side) {
    for (let column = 0; column < grid.columns; column += side) {
      blocks.push({
        cellArcsec: grid.cellArcsec,
        westIndex: grid.westIndex + column,
        northIndex: grid.northIndex - row,
        columns: Math.min(side, grid.columns - column),
        rows: Math.min(side, grid.rows - row),
      });
    }
  }
  return blocks;
}

/** A circle that holds the whole grid. */
export function circleOver(grid: MapGrid): { center: Location; radiusKm: number } {
  const { west, south, east, north } = outerBounds(grid);
  const center = { latitude: (south + north) / 2, longitude: (west + east) / 2 };
  const cornersKm = [south, north].map((latitude) => pathBetween(center, { latitude, longitude: west }).distanceKm);
  return { center, radiusKm: Math.max(...cornersKm) };
}

/** Lays a block's fields on a grid's, keeping the stronger. NaN stands for no value. */
export function keepStrongest(grid: MapGrid, fields: Float32Array, block: MapGrid, blockFields: Float32Array): void {
  const corner = (grid.northIndex - block.northIndex) * grid.columns + block.westIndex - grid.westIndex;
  for (let row = 0; row < block.rows; row++) {
    for (let column = 0; column < block.columns; column++) {
      const cell = corner + row * grid.columns + column;
      const field = blockFields[row * block.columns + column];
      if (field > fields[cell] || Number.isNaN(fields[cell])) fields[cell] = field;
    }
  }
}

const EQUATORIAL_RADIUS_KM = 6378.137;
const ECCENTRICITY_SQUARED = 0.00669437999014;

/** The length of a degree on WGS 84, northward and eastward. */
export function degreeKm(latitude: number): { northKm: number; eastKm: number } {
  const radians = (latitude * Math.PI) / 180;
  const squeeze = 1 - ECCENTRICITY_SQUARED * Math.sin(radians) ** 2;
  const normalKm = ((EQUATORIAL_RADIUS_KM / Math.sqrt(squeeze)) * Math.PI) / 180;
  return { northKm: (normalKm * (1 - ECCENTRICITY_SQUARED)) / squeeze, eastKm: normalKm * Math.cos(radians) };
}
