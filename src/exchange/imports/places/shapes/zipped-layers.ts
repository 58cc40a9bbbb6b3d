// KMZ files and zipped shapefiles.
import { isUtf8 } from 'node:buffer';
import { FileError } from '../../importer';
import { readZip, type ZipLimits } from '../../read-zip';
import { fromWellKnownText } from './reference-system';
import { damaged, type Layer, overLimit } from './shape';
import { jsonLayers, kmlLayer, mapText } from './text-layers';

const MAX_ENTRIES = 1000;
const MAX_UNZIPPED_BYTES = 100_000_000;

const MAP_ARCHIVE: ZipLimits = {
  // Not the hidden twin that macOS adds for each file.
  wanted: /(^|\/)[^./][^/]*\.(shp|dbf|prj|cpg|kml|geojson|topojson)$/i,
  maxEntries: MAX_ENTRIES,
  maxUnzippedBytes: MAX_UNZIPPED_BYTES,
  refusal: (passed) =>
    passed === 'maxEntries'
      ? overLimit(MAX_ENTRIES, { es: 'entradas', en: 'entries' })
      : overLimit(MAX_UNZIPPED_BYTES / 1e6, { es: 'MB al descomprimirlo', en: 'MB when unzipped' }),
};

const DELETED = '*'.charCodeAt(0);

const rowStart = (dbf: Buffer, row: number): number => dbf.readUInt16LE(8) + row * dbf.readUInt16LE(10);

async function unzip(archive: Uint8Array): Promise<Map<string, Buffer>> {
  try {
    return new Map([...(await readZip(archive, MAP_ARCHIVE))].map(([name, bytes]) => [name.toLowerCase(), bytes]));
  } catch (error) {
    throw damaged('ZIP', error);
  }
}

function encodingOf(dbf: Buffer, cpg: Buffer | undefined): string {
  const declared = cpg?.toString().trim() ?? '';
  if (/^(OEM|CP|IBM)?\s*(437|850)$/i.test(declared)) throw new Error(`.cpg: ${declared}`);
  return isUtf8(dbf.subarray(dbf.readUInt16LE(8))) ? 'utf-8' : 'windows-1252';
}

async function shapefileLayer(partOf: (extension: string) => Buffer | undefined): Promise<Layer> {
  // The package's CommonJS build runs only in browsers.
  const reader = (await import('shpjs')) as unknown as typeof import('shpjs');
  const [shp, dbf, prj] = [partOf('shp')!, partOf('dbf'), partOf('prj')];
  try {
    // The reader stops without a word where a file is cut.
    if (2 * shp.readInt32BE(24) > shp.length) throw new Error(`.shp: ${shp.length} bytes`);
    const geometries = reader.parseShp(shp);
    const isWhole =
      !dbf || (dbf.readUInt32LE(4) === geometries.length && rowStart(dbf, geometries.length) <= dbf.length);
    if (!isWhole) throw new Error('.dbf ≠ .shp');
    const rows = dbf ? reader.parseDbf(dbf, Buffer.from(encodingOf(dbf, partOf('cpg')))) : [];
    const features = geometries
      .map((geometry, index) => ({ geometry, properties: rows[index] }))
      .filter((_, index) => !dbf || dbf[rowStart(dbf, index)] !== DELETED);
    return { features, ...(prj?.length ? fromWellKnownText(mapText(prj)) : {}) };
  } catch (error) {
    throw damaged('shapefile', error);
  }
}

export async function zippedLayers(archive: Buffer): Promise<Layer[]> {
  const entries = await unzip(archive);
  const layers: Layer[] = [];
  for (const [name, bytes] of entries) {
    if (name.endsWith('.kml')) layers.push({ name, ...kmlLayer(mapText(bytes)) });
    if (name.endsWith('json'))
      layers.push(...jsonLayers(mapText(bytes)).map((layer) => ({ ...layer, name: layer.name ?? name })));
    if (name.endsWith('.shp'))
      layers.push({ name, ...(await shapefileLayer((extension) => entries.get(name.slice(0, -3) + extension))) });
  }
  if (layers.length > 0) return layers.length === 1 ? [{ ...layers[0], name: undefined }] : layers;
  if (archive.includes('.gpkg')) {
    throw new FileError({
      es: 'el archivo comprimido contiene un GeoPackage; exporte su capa como GeoJSON o shapefile',
      en: 'the archive holds a GeoPackage; export its layer as GeoJSON or a shapefile',
    });
  }
  throw new FileError({
    es: 'el archivo comprimido no contiene ningún .shp, .kml ni .geojson',
    en: 'the archive holds no .shp, .kml or .geojson',
  });
}
