// Generates elevation files. Rows run from north to south, and columns from west to east.
import { zipSync } from 'fflate';

export type HeightAt = (row: number, column: number) => number;

export const VOID_M = -32768;

/** An SRTM tile: 1201 heights a side for 3″, and 3601 for 1″. */
export function hgtBytes(heightAt: (row: number, column: number) => number, side = 1201): Buffer {
  const { round } = Math;
  const view = new DataView(new ArrayBuffer(2 * side * side));
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++)
      view.setInt16(2 * (row * side + column), round(heightAt(row, column)));
  }
  return Buffer.from(view.buffer);
}

const { cos, sin } = Math;

/** Invented ridges and valleys for a 3″ tile, within 800 m of 3,800 m. */
export const mountains: HeightAt = (row, column) =>
  3800 +
  500 * sin(row / 47) * cos(column / 61) +
  240 * sin((row + 2 * column) / 29) +
  60 * cos((3 * row - column) / 11);

/** `level` 0 stores the files as they are. */
export function zipBytes(files: Record<string, Uint8Array>, level: 0 | 1 = 1): Buffer {
  return Buffer.from(zipSync(files, { level }));
}

export interface GeoTiffOptions {
  /** The tie point: the first cell's outer corner, or its centre with `isPixelPoint`. */
  west: number;
  north: number;
  cellDeg: number;
  columns: number;
  rows: number;
  isFloat?: boolean;
  isPixelPoint?: boolean;
  noData?: number;
  /** Leaves the strip out, as GDAL does with a block that is all no-data. */
  isSparse?: boolean;
  /** 4326 unless given; codes from 32000 up are written as projected. */
  epsg?: number;
  /** Adds an alpha band. */
  alphaAt?: HeightAt;
  /** Leaves out the georeference. */
  isPlain?: boolean;
}

/** An uncompressed GeoTIFF with one strip, which comes after its directory. */
export function geoTiffBytes(heightAt: HeightAt, options: GeoTiffOptions): Buffer {
  const { west, north, cellDeg, columns, rows, isFloat, isPixelPoint, isSparse, noData, epsg = 4326 } = options;
  const STRIP_OFFSET = 512;
  const bands = options.alphaAt ? [heightAt, options.alphaAt] : [heightAt];
  const heights = new (isFloat ? Float32Array : Int16Array)(columns * rows * bands.length);
  bands.forEach((at, band) => {
    for (let cell = 0; cell < columns * rows; cell++)
      heights[cell * bands.length + band] = at((cell / columns) | 0, cell % columns);
  });

  const isProjected = epsg >= 32000;
  const geoKeys = [
    [1, 1, 0, 3],
    [1024, 0, 1, isProjected ? 1 : 2],
    [1025, 0, 1, isPixelPoint ? 2 : 1],
    [isProjected ? 3072 : 2048, 0, 1, epsg],
  ];
  const tags: [number, Uint8Array | Uint16Array | Uint32Array | Float64Array][] = [
    [256, Uint32Array.of(columns)],
    [257, Uint32Array.of(rows)],
    [258, Uint16Array.from(bands, () => 8 * heights.BYTES_PER_ELEMENT)],
    [259, Uint16Array.of(1)],
    [262, Uint16Array.of(1)],
    [273, Uint32Array.of(isSparse ? 0 : STRIP_OFFSET)],
    [277, Uint16Array.of(bands.length)],
    [278, Uint32Array.of(rows)],
    [279, Uint32Array.of(isSparse ? 0 : heights.byteLength)],
    [339, Uint16Array.from(bands, () => (isFloat ? 3 : 2))],
    [33550, Float64Array.of(cellDeg, cellDeg, 0)],
    [33922, Float64Array.of(0, 0, 0, west, north, 0)],
    [34735, Uint16Array.from(geoKeys.flat())],
  ];
  if (options.isPlain) tags.splice(-3);
  if (options.alphaAt) tags.splice(9, 0, [338, Uint16Array.of(2)]);
  if (noData !== undefined) tags.push([42113, Uint8Array.from(Buffer.from(`${noData}\0`))]);

  const TYPE_BY_SIZE: Record<number, number> = { 1: 2, 2: 3, 4: 4, 8: 12 };
  const head = Buffer.alloc(STRIP_OFFSET);
  head.write('II*\0\x08\0\0\0', 'latin1');
  head.writeUInt16LE(tags.length, 8);
  let free = 14 + 12 * tags.length;
  tags.forEach(([tag, values], index) => {
    const entry = 10 + 12 * index;
    head.writeUInt16LE(tag, entry);
    head.writeUInt16LE(TYPE_BY_SIZE[values.BYTES_PER_ELEMENT], entry + 2);
    head.writeUInt32LE(values.length, entry + 4);
    if (values.byteLength <= 4) return head.set(new Uint8Array(values.buffer), entry + 8);
    head.writeUInt32LE(free, entry + 8);
    head.set(new Uint8Array(values.buffer), free);
    free += values.byteLength;
  });
  return Buffer.concat([head, new Uint8Array(heights.buffer)]);
}
