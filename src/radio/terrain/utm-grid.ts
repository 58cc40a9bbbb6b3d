// Rasters in UTM. Their heights are kept as they are, and a point is projected to find its cell.
import { type Bounds, RADIANS_PER_DEGREE, round } from '../geo/location';
import type { Projection } from '../geo/utm';
import { LATTICE_STEPS, type RasterShape, type Warp } from './grid';

const METERS_PER_ARCSEC = 30.87;

/** A raster's place in its own coordinates. */
export interface Frame {
  /** The outer corner of the first cell. */
  left: number;
  top: number;
  cellWidth: number;
  cellHeight: number;
  columns: number;
  rows: number;
}

export type Window = [left: number, top: number, right: number, bottom: number];

const SHARES = Array.from({ length: LATTICE_STEPS + 1 }, (_, step) => step / LATTICE_STEPS);

/** Its bounds hold the whole raster, which lies slightly askew in them. */
export function utmShape(frame: Frame, projection: Projection): RasterShape {
  const { left, top, cellWidth, cellHeight, columns, rows } = frame;
  const places = SHARES.flatMap((down) =>
    SHARES.map((across) => projection.toLocation(left + across * columns * cellWidth, top - down * rows * cellHeight)),
  );
  const [latitudes, longitudes] = [places.map((each) => each.latitude), places.map((each) => each.longitude)];
  const bounds = {
    west: round(Math.min(...longitudes), 7),
    south: round(Math.min(...latitudes), 7),
    east: round(Math.max(...longitudes), 7),
    north: round(Math.max(...latitudes), 7),
  };
  if (!Object.values(bounds).every(Number.isFinite)) throw new Error('its coordinates lie outside its UTM zone');
  const widthM = cellWidth / Math.cos(((bounds.south + bounds.north) / 2) * RADIANS_PER_DEGREE);
  return { bounds, columns, rows, resolutionArcsec: round(Math.max(widthM, cellHeight) / METERS_PER_ARCSEC, 4) };
}

/** At least two cells, so that there is something to interpolate between. */
function cellsAround(positions: readonly number[], cells: number): [first: number, end: number] {
  const first = Math.min(Math.max(Math.floor(Math.min(...positions)), 0), cells - 2);
  return [first, Math.min(Math.max(Math.ceil(Math.max(...positions)) + 1, first + 2), cells)];
}

/** The cells under some bounds, and the way from a point in the bounds to its place among them. */
export function windowUnder(bounds: Bounds, frame: Frame, projection: Projection): { window: Window; warp: Warp } {
  const projected = SHARES.flatMap((down) =>
    SHARES.map((across) =>
      projection.fromLocation({
        latitude: bounds.north - down * (bounds.north - bounds.south),
        longitude: bounds.west + across * (bounds.east - bounds.west),
      }),
    ),
  );
  const xs = projected.map(([eastingM]) => (eastingM - frame.left) / frame.cellWidth - 0.5);
  const ys = projected.map(([, northingM]) => (frame.top - northingM) / frame.cellHeight - 0.5);
  const [left, right] = cellsAround(xs, frame.columns);
  const [top, bottom] = cellsAround(ys, frame.rows);
  return {
    window: [left, top, right, bottom],
    warp: { xs: Float64Array.from(xs, (x) => x - left), ys: Float64Array.from(ys, (y) => y - top) },
  };
}
