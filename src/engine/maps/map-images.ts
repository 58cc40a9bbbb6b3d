import { deflateSync } from 'node:zlib';
import { writeArrayBuffer } from 'geotiff';
import { PNG } from 'pngjs';
import { round } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import { forEachCellIn } from './area-cells';
import { cellCount, latitudeOf, longitudeOf, type MapGrid } from './map-grid';

export interface LegendBand {
  fromDbuVm: number | null;
  toDbuVm: number | null;
  color: string;
}

export const NO_DATA = -9999;

/** Oranges under the threshold and blues from it up, which stay apart for colour-blind readers. */
const COLORS = ['#8c3b0a', '#d9730d', '#f7c07a', '#c3e0f0', '#7db8dc', '#3a86c0', '#174a8b'];
const BANDS_UNDER_THRESHOLD = 3;
const BAND_DB = 10;

/** Weakest first. */
export function legendOf(thresholdDbuVm: number): LegendBand[] {
  const start = (band: number): number => round(thresholdDbuVm + (band - BANDS_UNDER_THRESHOLD) * BAND_DB, 6);
  return COLORS.map((color, band) => ({
    fromDbuVm: band === 0 ? null : start(band),
    toDbuVm: band === COLORS.length - 1 ? null : start(band + 1),
    color,
  }));
}

/** From #rrggbb to an opaque pixel. */
export const pixelOf = (color: string): number => parseInt(`${color.slice(1)}ff`, 16);

/** One pixel a cell. A pixel of 0 is transparent. */
export function paintPng(grid: MapGrid, pixelAt: (cell: number) => number): Uint8Array {
  const png = new PNG({ width: grid.columns, height: grid.rows });
  const pixels = new DataView(png.data.buffer, png.data.byteOffset);
  for (let cell = 0, count = cellCount(grid); cell < count; cell++) pixels.setUint32(4 * cell, pixelAt(cell));
  // Flat colours pack best unfiltered, and with zlib's ordinary strategy.
  return PNG.sync.write(png, { filterType: 0, deflateLevel: 2, deflateStrategy: 0 });
}

/** Transparent where there is no field. */
export function encodePng(grid: MapGrid, fieldsDbuVm: Float32Array, thresholdDbuVm: number): Uint8Array {
  const legend = legendOf(thresholdDbuVm);
  const ends = Float32Array.from(legend, ({ toDbuVm }) => toDbuVm ?? Infinity);
  const pixels = Uint32Array.from(legend, ({ color }) => pixelOf(color));
  return paintPng(grid, (cell) => {
    if (Number.isNaN(fieldsDbuVm[cell])) return 0;
    let band = 0;
    while (band < ends.length - 1 && fieldsDbuVm[cell] >= ends[band]) band++;
    return pixels[band];
  });
}

/** Dark, and clear enough for the relief to show through. */
const SHADOW_PIXEL = 0x17262eb0;

/** Every shadowed cell of the service area, also those of zones too small or too many to be listed. */
export function encodeShadowPng(
  grid: MapGrid,
  fieldsDbuVm: Float32Array,
  thresholdDbuVm: number,
  area: Area,
): Uint8Array {
  const threshold = Math.fround(thresholdDbuVm);
  const isInArea = new Uint8Array(fieldsDbuVm.length);
  forEachCellIn(grid, area, (row, column) => (isInArea[row * grid.columns + column] = 1));
  return paintPng(grid, (cell) => (isInArea[cell] && fieldsDbuVm[cell] < threshold ? SHADOW_PIXEL : 0));
}

/** One band of 32-bit floats, on WGS 84. NaN is no data. */
export function encodeGeoTiff(grid: MapGrid, values: Float32Array): Uint8Array {
  const samples = new DataView(new ArrayBuffer(values.byteLength));
  for (let cell = 0; cell < values.length; cell++) {
    samples.setFloat32(4 * cell, Number.isNaN(values[cell]) ? NO_DATA : values[cell]);
  }
  const strip = deflateSync(samples, { level: 1 });
  const cellDeg = grid.cellArcsec / 3600;
  // The library cannot compress, so it writes the big-endian header around one sample, which the strip replaces.
  const file = writeArrayBuffer(new Float32Array(1), {
    width: grid.columns,
    height: grid.rows,
    SamplesPerPixel: 1,
    BitsPerSample: [32],
    SampleFormat: [3],
    Compression: 8,
    StripByteCounts: [strip.length],
    GTModelTypeGeoKey: 2,
    GTRasterTypeGeoKey: 1,
    GeographicTypeGeoKey: 4326,
    ModelPixelScale: [cellDeg, cellDeg, 0],
    ModelTiepoint: [0, 0, 0, longitudeOf(grid, -0.5), latitudeOf(grid, -0.5), 0],
    GDAL_NODATA: `${NO_DATA}\0`,
  });
  return Buffer.concat([new Uint8Array(file, 0, file.byteLength - Float32Array.BYTES_PER_ELEMENT), strip]);
}
