// Population in GeoTIFFs, as WorldPop and GHSL publish it: one file, or an archive of tiles. It runs in a thread.
import type { Text } from '../../../../../language/text';
import { messageOf } from '../../../../../platform/errors';
import { round } from '../../../../../radio/geo/location';
import { type Band, withBand } from '../../../../../radio/terrain/geotiff-band';
import { bytesOf, type Content } from '../../../../../radio/terrain/raster';
import { FileError } from '../../../importer';
import { readZip } from '../../../read-zip';
import { overLimit } from '../../shapes/shape';
import { gatheredNotice, type Scatter } from '../gather';
import { refuseDoubtfulValues, refuseDoubtfulWords } from './doubts';
import { placeRaster } from './place-raster';
import { sumCells } from './sum-cells';

export const MAX_RASTER_BYTES = 1_000_000_000;
/** Over Bolivia. WorldPop's 100 m grid has 232 million. */
const MAX_CELLS = 400_000_000;
/** A tile or strip is decoded in one piece. */
const MAX_BLOCK_CELLS = 32_000_000;
const MAX_ENTRIES = 100;

export type CellValues = 'people' | 'density';

export interface RasterFile {
  path: string;
  name: string;
  isZipped: boolean;
}

export interface RasterPeople {
  name: string;
  /** In degrees. */
  scatter: Scatter;
  cellM: number;
  notices: Text[];
}

async function wordsOn({ image }: Band): Promise<string> {
  const description = await image.getFileDirectory().loadValue('ImageDescription');
  return JSON.stringify([description, await image.getGDALMetadata(), await image.getGDALMetadata(0)]);
}

function refuseShape({ image, bandCount }: Band, [west, north, east, south]: number[]): void {
  if (bandCount !== 1) {
    throw new FileError({
      es: `tiene ${bandCount} bandas; extraiga la de población con gdal_translate -b`,
      en: `it has ${bandCount} bands; take out the one of population with gdal_translate -b`,
    });
  }
  if ((east - west) * (south - north) > MAX_CELLS)
    throw overLimit(MAX_CELLS, { es: 'celdas sobre Bolivia', en: 'cells over Bolivia' });
  if (image.getTileWidth() * image.getTileHeight() > MAX_BLOCK_CELLS)
    throw overLimit(MAX_BLOCK_CELLS, {
      es: 'celdas en un bloque; use TILED=YES',
      en: 'cells in one block; use TILED=YES',
    });
}

async function readBand(band: Band, name: string, words: string, cellValues?: CellValues): Promise<RasterPeople> {
  const place = placeRaster(band.image);
  refuseShape(band, place.window);
  if (!cellValues) refuseDoubtfulWords(`${words} ${await wordsOn(band)}`);
  const { scatter, side, facts } = await sumCells(band, place, cellValues === 'density');
  if (!cellValues) refuseDoubtfulValues(facts, band.image.getBitsPerSample());
  const { xs, ys } = scatter;
  for (let at = 0; at < xs.length; at++)
    [xs[at], ys[at]] = place.toDegrees(xs[at], ys[at]).map((each) => round(each, 7));
  const cellM = 1000 * Math.sqrt(place.cellKm2At((place.window[1] + place.window[3]) >> 1));
  const notices = side > 1 ? [gatheredNotice(facts.populatedCount, xs.length, side * cellM)] : [];
  if (facts.hasPeopleAbroad || place.isCut) {
    notices.push({
      es: 'se omitieron las celdas a más de unos 17 km de Bolivia',
      en: 'the cells more than about 17 km from Bolivia were left out',
    });
  }
  if (facts.unmarkedCount > 0) {
    notices.push({
      es: `celdas omitidas por tener una marca de falta de datos no declarada, como −99999: ${facts.unmarkedCount}`,
      en: `cells left out because they have an undeclared mark for no data, such as −99999: ${facts.unmarkedCount}`,
    });
  }
  return { name, scatter, cellM, notices };
}

async function contentsOf({ path, name, isZipped }: RasterFile): Promise<[string, Content][]> {
  if (!isZipped) return [[name, path]];
  const entries = await readZip(await bytesOf(path), {
    wanted: /(^|\/)[^./][^/]*\.tiff?$/i,
    maxEntries: MAX_ENTRIES,
    maxUnzippedBytes: MAX_RASTER_BYTES,
    refusal: (passed) =>
      passed === 'maxEntries'
        ? overLimit(MAX_ENTRIES, { es: 'entradas', en: 'entries' })
        : overLimit(MAX_RASTER_BYTES / 1e6, { es: 'MB al descomprimirlo', en: 'MB when unzipped' }),
  });
  return [...entries];
}

/** Tiles are added together. Rasters of the same ground are years, ages or sexes, and are not. */
function refuseOverlap(name: string, { image }: Band, earlier: Map<string, number[]>): void {
  const [left, bottom, right, top] = image.getBoundingBox();
  const slack = Math.abs(image.getResolution()[0]) / 2;
  for (const [other, [west, south, east, north]] of earlier) {
    if (Math.min(right, east) - Math.max(left, west) < slack || Math.min(top, north) - Math.max(bottom, south) < slack)
      continue;
    throw new FileError({
      es: `${other} y ${name} cubren el mismo terreno, y no se suman; importe uno solo`,
      en: `${other} and ${name} cover the same ground, and are not added together; import only one`,
    });
  }
  earlier.set(name, [left, bottom, right, top]);
}

export async function readRasters(file: RasterFile, cellValues?: CellValues): Promise<RasterPeople[]> {
  const rasters: RasterPeople[] = [];
  const boxes = new Map<string, number[]>();
  try {
    for (const [name, content] of await contentsOf(file)) {
      const read = (band: Band): Promise<RasterPeople> => {
        refuseOverlap(name, band, boxes);
        return readBand(band, name, `${file.name} ${name}`, cellValues);
      };
      rasters.push(await withBand(content, read));
    }
  } catch (error) {
    if (error instanceof FileError) throw error;
    const detail = messageOf(error).slice(0, 200);
    throw new FileError({ es: `no se puede leer el GeoTIFF (${detail})`, en: `the GeoTIFF cannot be read: ${detail}` });
  }
  return rasters;
}
