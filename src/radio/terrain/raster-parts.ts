// GeoTIFFs and ESRI grids may be large, so they are read in square parts.
import { round } from '../geo/location';
import { readEsriGrid } from './esri-grid';
import { withGeoTiff } from './geotiff-heights';
import type { Grid, RasterShape } from './grid';
import type { Raster } from './raster';
import type { Source } from './sidecars';
import type { TerrainFormat } from './terrain-file';
import { utmShape, type Window, windowUnder } from './utm-grid';
import { markVoids, VoidCounter } from './voids';

const PART_CELLS = 1024;

/** Neighbouring parts share a row or column, so that every point lies between four heights of one part. */
const partsAlong = (cells: number): number => Math.ceil((cells - 1) / PART_CELLS);

async function withRaster<T>(source: Source, use: (raster: Raster) => Promise<T>): Promise<T> {
  return /\.tiff?$/i.test(source.name) ? withGeoTiff(source, use) : use(await readEsriGrid(source));
}

function shapeOf({ frame, projection }: Raster): RasterShape {
  const { left, top, cellWidth, cellHeight, columns, rows } = frame;
  if (columns < 2 || rows < 2) throw new Error('it must have at least two rows and two columns');
  if (projection) return utmShape(frame, projection);
  return {
    bounds: { west: left, south: top - rows * cellHeight, east: left + columns * cellWidth, north: top },
    columns,
    rows,
    resolutionArcsec: round(Math.max(cellWidth, cellHeight) * 3600, 4),
  };
}

/** A file in UTM is cut along meridians and parallels too, so that its bounds alone tell which parts are needed. */
async function readPart(raster: Raster, part: number, hasZeroFill: boolean): Promise<Grid> {
  const shape = shapeOf(raster);
  const { bounds, columns, rows } = shape;
  const left = (part % partsAlong(columns)) * PART_CELLS;
  const top = Math.floor(part / partsAlong(columns)) * PART_CELLS;
  const [right, bottom] = [Math.min(columns, left + PART_CELLS + 1), Math.min(rows, top + PART_CELLS + 1)];
  const columnsPerDegree = columns / (bounds.east - bounds.west);
  const rowsPerDegree = rows / (bounds.north - bounds.south);
  const longitudeOf = (column: number): number => bounds.west + (column + 0.5) / columnsPerDegree;
  const latitudeOf = (row: number): number => bounds.north - (row + 0.5) / rowsPerDegree;
  const partBounds = {
    west: left === 0 ? bounds.west : longitudeOf(left),
    south: bottom === rows ? bounds.south : latitudeOf(bottom - 1),
    east: right === columns ? bounds.east : longitudeOf(right - 1),
    north: top === 0 ? bounds.north : latitudeOf(top),
  };
  const projected = raster.projection ? windowUnder(partBounds, raster.frame, raster.projection) : undefined;
  const window = projected?.window ?? [left, top, right, bottom];
  const heightsM = await raster.read(window);
  markVoids(heightsM, window, { ...shape, hasZeroFill });
  return {
    heightsM,
    columns: window[2] - window[0],
    rows: window[3] - window[1],
    firstLatitude: latitudeOf(top),
    firstLongitude: longitudeOf(left),
    columnsPerDegree,
    rowsPerDegree,
    bounds: partBounds,
    warp: projected?.warp,
  };
}

function partsBetween(fromShare: number, toShare: number, cells: number): number[] {
  const partAt = (share: number): number =>
    Math.min(partsAlong(cells) - 1, Math.max(0, Math.floor((share * cells - 0.5) / PART_CELLS)));
  return Array.from({ length: partAt(toShare) - partAt(fromShare) + 1 }, (_, index) => partAt(fromShare) + index);
}

export const rasterFormat: TerrainFormat = {
  inspect: (source) =>
    withRaster(source, async (raster) => {
      const shape = shapeOf(raster);
      const { columns, rows } = shape;
      const counter = new VoidCounter(shape);
      for (let top = 0; top < rows; top += PART_CELLS) {
        for (let left = 0; left < columns; left += PART_CELLS) {
          const window: Window = [left, top, Math.min(columns, left + PART_CELLS), Math.min(rows, top + PART_CELLS)];
          counter.add(await raster.read(window), window);
        }
      }
      return { ...shape, ...counter.finish() };
    }),

  partsOver({ bounds: { west, south, east, north }, columns, rows }, wanted) {
    const across = partsBetween((wanted.west - west) / (east - west), (wanted.east - west) / (east - west), columns);
    const down = partsBetween((north - wanted.north) / (north - south), (north - wanted.south) / (north - south), rows);
    return down.flatMap((partRow) => across.map((partColumn) => partRow * partsAlong(columns) + partColumn));
  },

  readParts: (source, parts, hasZeroFill) =>
    withRaster(source, async (raster) => {
      const grids: Grid[] = [];
      for (const part of parts) grids.push(await readPart(raster, part, hasZeroFill));
      return grids;
    }),
};
