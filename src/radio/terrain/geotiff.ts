// GeoTIFF elevation models in degrees or UTM. They may be large, so they are read in square parts.
import { stat } from 'node:fs/promises';
import { fromFile, type GeoTIFFImage } from 'geotiff';
import { frameOf, METRE, projectionOf, shapeOf } from './geotiff-place';
import { type Grid, VOID } from './grid';
import { refuseImpossibleHeights, type TerrainFormat } from './terrain-file';
import { type Window, windowUnder } from './utm-grid';

const PART_CELLS = 1024;
/** The reader gets the byte order wrong in both cases. */
const BIG_ENDIAN_LIMIT = 'it is big-endian, with a predictor or blocks left out; rewrite it with gdal_translate';

async function withImage<T>(filePath: string, use: (image: GeoTIFFImage) => Promise<T>): Promise<T> {
  const tiff = await fromFile(filePath).catch((cause: unknown) => {
    throw new Error('it is not a TIFF file', { cause });
  });
  // Left to load its lists of blocks later, the reader takes them for little-endian in any file.
  tiff.parser.eager = true;
  try {
    const image = await tiff.getImage().catch((cause: unknown) => {
      throw new Error('it is truncated or damaged: its directory cannot be read', { cause });
    });
    // The reader fills a block that is left out with the no-data value, but with zeros where that is NaN.
    if (Number.isNaN(image.getGDALNoData())) image.getGDALNoData = () => VOID;
    return await use(image);
  } finally {
    await tiff.close();
  }
}

/** The reader fills what a short file lacks with zeros, which would pass for sea level. */
async function refuseTruncation(image: GeoTIFFImage, sizeBytes: number): Promise<void> {
  const directory = image.getFileDirectory();
  const offsets = await directory.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets');
  const counts = await directory.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  if (!offsets || !counts) throw new Error('it is truncated or damaged: its directory is incomplete');
  for (let block = 0; block < offsets.length; block++) {
    const endByte = Number(offsets[block]) + Number(counts[block]);
    if (endByte > sizeBytes)
      throw new Error(`it is truncated: it has ${sizeBytes} bytes and needs at least ${endByte}`);
    if (endByte === 0 && image.getGDALNoData() === null) {
      throw new Error('it is truncated, or leaves blocks out without declaring a no-data value');
    }
    if (endByte === 0 && !image.littleEndian) throw new Error(BIG_ENDIAN_LIMIT);
  }
}

async function refuseOtherRasters(image: GeoTIFFImage): Promise<void> {
  const keys: Record<string, unknown> = image.getGeoKeys() ?? {};
  if (image.getSamplesPerPixel() !== 1 || image.getBitsPerSample() < 16) {
    throw new Error('it is a picture, and an elevation model has one band of at least 16 bits');
  }
  if ((keys.VerticalUnitsGeoKey ?? METRE) !== METRE) throw new Error('its heights are not in metres');
  const hasPredictor = ((await image.getFileDirectory().loadValue('Predictor')) ?? 1) !== 1;
  if (hasPredictor && !image.littleEndian) throw new Error(BIG_ENDIAN_LIMIT);
}

/** Neighbouring parts share a row or column, so that every point lies between four heights of one part. */
const partsAlong = (cells: number): number => Math.ceil((cells - 1) / PART_CELLS);

async function readHeights(image: GeoTIFFImage, window: Window): Promise<Pick<Grid, 'heightsM' | 'columns' | 'rows'>> {
  const values = await image.readRasters({ window, interleave: true }).catch((cause: unknown) => {
    throw new Error(`its heights cannot be decoded (${cause instanceof Error ? cause.message : String(cause)})`, {
      cause,
    });
  });
  const band = await image.getGDALMetadata(0);
  const [scale, offsetM] = [Number(band?.SCALE ?? 1), Number(band?.OFFSET ?? 0)];
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const heightsM = new Float32Array(values);
  for (let cell = 0; cell < heightsM.length; cell++) {
    const value = heightsM[cell];
    heightsM[cell] = value === noData || value === VOID || Number.isNaN(value) ? VOID : value * scale + offsetM;
  }
  return { heightsM, columns: window[2] - window[0], rows: window[3] - window[1] };
}

/** A file in UTM is cut along meridians and parallels too, so that its bounds alone tell which parts are needed. */
async function readPart(image: GeoTIFFImage, part: number): Promise<Grid> {
  const { bounds, columns, rows } = shapeOf(image);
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
  const projection = projectionOf(image);
  const projected = projection && windowUnder(partBounds, frameOf(image), projection);
  const cells = await readHeights(image, projected?.window ?? [left, top, right, bottom]);
  return {
    heightsM: cells.heightsM,
    columns: cells.columns,
    rows: cells.rows,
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

export const geoTiffFormat: TerrainFormat = {
  inspect: (filePath) =>
    withImage(filePath, async (image) => {
      await refuseTruncation(image, (await stat(filePath)).size);
      await refuseOtherRasters(image);
      const shape = shapeOf(image);
      for (const part of geoTiffFormat.partsOver(shape, shape.bounds)) {
        refuseImpossibleHeights(await readPart(image, part));
      }
      return shape;
    }),

  partsOver({ bounds: { west, south, east, north }, columns, rows }, wanted) {
    const across = partsBetween((wanted.west - west) / (east - west), (wanted.east - west) / (east - west), columns);
    const down = partsBetween((north - wanted.north) / (north - south), (north - wanted.south) / (north - south), rows);
    return down.flatMap((partRow) => across.map((partColumn) => partRow * partsAlong(columns) + partColumn));
  },

  readPart: (filePath, _name, part) => withImage(filePath, (image) => readPart(image, part)),
};
