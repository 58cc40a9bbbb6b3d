// A layer in which a cell names a station: its best server, or the interferer that takes its service away.
import { round } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { cellAreasKm2, forEachCellIn } from './area-cells';
import type { MapGrid } from './map-grid';
import { encodeGeoTiff, paintPng, pixelOf } from './map-images';

export interface StationArea {
  stationId: number;
  /** In the GeoTIFF. Unlike an id, it tells nothing of a station that the reader may not see. */
  rank: number;
  color: string;
  /** Within the service area. */
  areaKm2: number;
}

export interface StationLayer {
  areaKm2: number;
  /** Largest first. */
  legend: StationArea[];
}

/** Okabe and Ito's colours, which stay apart for colour-blind readers: servers start from blue, and interferers from red. */
export const SERVER_COLORS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442'];
export const INTERFERER_COLORS = ['#d55e00', '#cc79a7', '#e69f00', '#0072b2', '#009e73', '#f0e442', '#56b4e9'];

const GOLDEN_ANGLE_RAD = Math.PI * (3 - Math.sqrt(5));

/** Past the palette, hues go round by the golden angle, so that none comes back. */
function colorOf(rank: number, palette: string[]): string {
  if (rank < palette.length) return palette[rank];
  const channels = [0, 1, 2].map((third) => {
    const level = 100 + 25 * (rank % 3) + 95 * Math.cos(rank * GOLDEN_ANGLE_RAD + (third * 2 * Math.PI) / 3);
    return Math.round(level).toString(16).padStart(2, '0');
  });
  return `#${channels.join('')}`;
}

/** `stationIds` has NaN in a cell with no station. Those of `listedIds` are in the legend even with no cell. */
export function drawStationLayer(
  grid: MapGrid,
  stationIds: Float32Array,
  area: Area,
  listedIds: number[],
  palette: string[],
): { layer: StationLayer; png: Uint8Array; geoTiff: Uint8Array } {
  const areasKm2 = new Map(listedIds.map((id) => [id, 0]));
  for (const id of stationIds) if (!Number.isNaN(id)) areasKm2.set(id, 0);
  const cellsKm2 = cellAreasKm2(grid);
  forEachCellIn(grid, area, (row, column) => {
    const id = stationIds[row * grid.columns + column];
    if (!Number.isNaN(id)) areasKm2.set(id, areasKm2.get(id)! + cellsKm2[row]);
  });
  const legend = [...areasKm2]
    .sort(([oneId, oneKm2], [otherId, otherKm2]) => otherKm2 - oneKm2 || oneId - otherId)
    .map(([stationId, areaKm2], rank) => ({
      stationId,
      rank: rank + 1,
      color: colorOf(rank, palette),
      areaKm2: round(areaKm2, 3),
    }));
  const valuesById = new Map(legend.map(({ stationId, rank }) => [stationId, rank]));
  const values = stationIds.map((id) => valuesById.get(id) ?? NaN);
  const pixels = legend.map(({ color }) => pixelOf(color));
  const totalKm2 = [...areasKm2.values()].reduce((sum, areaKm2) => sum + areaKm2, 0);
  return {
    layer: { areaKm2: round(totalKm2, 3), legend },
    png: paintPng(grid, (cell) => (Number.isNaN(values[cell]) ? 0 : pixels[values[cell] - 1])),
    geoTiff: encodeGeoTiff(grid, values),
  };
}
