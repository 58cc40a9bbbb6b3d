// Which of a map's cells lie in an area, and how large they are.
import { type Area, edgesOf } from '../../radio/geo/polygon';
import { degreeKm, latitudeOf, type MapGrid } from './map-grid';

/** For each row, the columns at which its centre line enters and leaves the area. */
function crossingsOf(grid: MapGrid, area: Area): number[][] {
  const crossings = Array.from({ length: grid.rows }, (): number[] => []);
  const perDegree = 3600 / grid.cellArcsec;
  for (const edge of edgesOf(area)) {
    const [[x0, y0], [x1, y1]] = edge.map(([x, y]) => [
      x * perDegree - grid.westIndex,
      grid.northIndex - y * perDegree,
    ]);
    const end = Math.min(grid.rows, Math.max(y0, y1));
    for (let row = Math.max(0, Math.ceil(Math.min(y0, y1))); row < end; row++) {
      crossings[row].push(x0 + ((row - y0) / (y1 - y0)) * (x1 - x0));
    }
  }
  return crossings.map((columns) => columns.sort((a, b) => a - b));
}

/** Visits the cells whose centres are inside the area. */
export function forEachCellIn(grid: MapGrid, area: Area, visit: (row: number, column: number) => void): void {
  crossingsOf(grid, area).forEach((crossings, row) => {
    for (let pair = 0; pair < crossings.length; pair += 2) {
      const end = Math.min(grid.columns, crossings[pair + 1]);
      for (let column = Math.max(0, Math.ceil(crossings[pair])); column < end; column++) visit(row, column);
    }
  });
}

/** The surface of one cell, for each row. */
export function cellAreasKm2(grid: MapGrid): number[] {
  return Array.from({ length: grid.rows }, (_, row) => {
    const { northKm, eastKm } = degreeKm(latitudeOf(grid, row));
    return northKm * eastKm * (grid.cellArcsec / 3600) ** 2;
  });
}
