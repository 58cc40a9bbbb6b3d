// From a map's cells to its shadow zones (Art. 2).
import type { Polygon, Position } from 'geojson';
import { round } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { cellAreasKm2, forEachCellIn } from './area-cells';
import { latitudeOf, longitudeOf, type MapGrid } from './map-grid';

export const MIN_ZONE_KM2 = 0.05;
export const MAX_ZONES = 2000;

export interface Shadows {
  /** The part of the service area that has a field. */
  assessedAreaKm2: number;
  /** The part of that under the threshold, specks included. */
  shadowAreaKm2: number;
  zones: { boundary: Polygon; areaKm2: number }[];
}

const UNASSIGNED = -1;

/** Shadowed cells, with a margin of one clear cell all round so that every cell has four neighbours. */
class Patches {
  readonly width: number;
  /** 0 for a clear cell, and else its patch's number. */
  readonly labels: Int32Array;
  /** East, north, west and south: each is a left turn from the one before. */
  private readonly steps: number[];
  private readonly tracedSides: Uint8Array;

  constructor(private readonly grid: MapGrid) {
    this.width = grid.columns + 2;
    this.labels = new Int32Array(this.width * (grid.rows + 2));
    this.tracedSides = new Uint8Array(this.labels.length);
    this.steps = [1, -this.width, -1, this.width];
  }

  /** Groups the cells that share a side. Each group starts with its first cell in reading order. */
  group(): number[][] {
    const { labels, steps } = this;
    const patches: number[][] = [];
    for (let start = 0; start < labels.length; start++) {
      if (labels[start] !== UNASSIGNED) continue;
      const cells = [start];
      labels[start] = patches.push(cells);
      for (let reached = 0; reached < cells.length; reached++) {
        for (let side = 0; side < 4; side++) {
          const neighbor = cells[reached] + steps[side];
          if (labels[neighbor] !== UNASSIGNED) continue;
          labels[neighbor] = patches.length;
          cells.push(neighbor);
        }
      }
    }
    return patches;
  }

  /** The first cell's north side is on the shell, so the shell comes first. */
  outline(cells: number[]): Polygon {
    const coordinates: Position[][] = [];
    for (const cell of cells) {
      for (let side = 1; side <= 4; side++) {
        const isEdge = this.labels[cell + this.steps[side % 4]] !== this.labels[cell];
        if (isEdge && !(this.tracedSides[cell] & (1 << (side % 4)))) coordinates.push(this.ring(cell, side % 4));
      }
    }
    return { type: 'Polygon', coordinates };
  }

  /**
   * Walks with the patch on the left. Where it touches itself at a corner the walk turns right, keeping to the same
   * clear cell, so that no ring passes a point twice.
   */
  private ring(firstCell: number, firstSide: number): Position[] {
    const { labels, steps, tracedSides } = this;
    const label = labels[firstCell];
    const ring: Position[] = [];
    let [cell, side] = [firstCell, firstSide];
    do {
      tracedSides[cell] |= 1 << side;
      const heading = (side + 1) % 4;
      const ahead = cell + steps[heading];
      if (labels[ahead + steps[side]] === label) {
        ring.push(this.cornerAfter(cell, side));
        cell = ahead + steps[side];
        side = (side + 3) % 4;
      } else if (labels[ahead] === label) {
        cell = ahead;
      } else {
        ring.push(this.cornerAfter(cell, side));
        side = heading;
      }
    } while (cell !== firstCell || side !== firstSide);
    return [...ring, ring[0]];
  }

  private cornerAfter(cell: number, side: number): Position {
    const column = (cell % this.width) - 1 + (side === 0 || side === 3 ? 0.5 : -0.5);
    const row = Math.floor(cell / this.width) - 1 + (side < 2 ? -0.5 : 0.5);
    return [round(longitudeOf(this.grid, column), 6), round(latitudeOf(this.grid, row), 6)];
  }
}

/** A cell is in shadow when its centre is inside the service area and its field is under the threshold. */
export function findShadows(grid: MapGrid, fieldsDbuVm: Float32Array, thresholdDbuVm: number, area: Area): Shadows {
  const patches = new Patches(grid);
  const threshold = Math.fround(thresholdDbuVm);
  const cellsKm2 = cellAreasKm2(grid);
  let assessedKm2 = 0;
  forEachCellIn(grid, area, (row, column) => {
    const field = fieldsDbuVm[row * grid.columns + column];
    if (!Number.isNaN(field)) assessedKm2 += cellsKm2[row];
    if (field < threshold) patches.labels[(row + 1) * patches.width + column + 1] = UNASSIGNED;
  });
  const measured = patches.group().map((cells) => ({
    cells,
    areaKm2: cells.reduce((sum, cell) => sum + cellsKm2[Math.floor(cell / patches.width) - 1], 0),
  }));
  return {
    assessedAreaKm2: round(assessedKm2, 3),
    shadowAreaKm2: round(
      measured.reduce((sum, { areaKm2 }) => sum + areaKm2, 0),
      3,
    ),
    zones: measured
      .filter(({ areaKm2 }) => areaKm2 >= MIN_ZONE_KM2)
      .sort((a, b) => b.areaKm2 - a.areaKm2)
      .slice(0, MAX_ZONES)
      .map(({ cells, areaKm2 }) => ({ boundary: patches.outline(cells), areaKm2: round(areaKm2, 3) })),
  };
}
