// Tells a map file's format by its contents, and brings its features to degrees.
import type { Position } from 'geojson';
import type { Text } from '../../../../language/text';
import { FileError, type Place } from '../../importer';
import { mendAccents } from './mend-accents';
import { AS_GIVEN, fromZoneOption } from './reference-system';
import {
  type Layer,
  MAX_FILE_VERTICES,
  MAX_SHAPES,
  overLimit,
  type Properties,
  type Shape,
  type ToDegrees,
} from './shape';
import { jsonLayers, kmlLayer, mapText } from './text-layers';
import { zippedLayers } from './zipped-layers';

const SHAPEFILE_MARK = 9994;

async function layersOf(bytes: Buffer): Promise<Layer[]> {
  if (bytes.toString('latin1', 0, 2) === 'PK') return zippedLayers(bytes);
  if (bytes.length >= 4 && bytes.readInt32BE(0) === SHAPEFILE_MARK) {
    throw new FileError({
      es: 'un .shp no basta: comprímalo en un .zip junto con su .dbf y su .prj',
      en: 'a .shp is not enough: zip it with its .dbf and .prj',
    });
  }
  const text = mapText(bytes);
  if (text.startsWith('<')) return [kmlLayer(text)];
  if (/^[[{]/.test(text)) return jsonLayers(text);
  throw new FileError({
    es: 'no es GeoJSON, TopoJSON, KML, KMZ ni un shapefile comprimido',
    en: 'it is not GeoJSON, TopoJSON, KML, KMZ or a zipped shapefile',
  });
}

function listOf(value: unknown, place: Place): unknown[] {
  if (Array.isArray(value)) return value;
  throw new FileError(
    {
      es: 'sus coordenadas no corresponden a su tipo de geometría',
      en: 'its coordinates do not fit its type of geometry',
    },
    place,
  );
}

function readPosition(value: unknown, toDegrees: ToDegrees, place: Place): Position {
  const given = listOf(value, place).slice(0, 2);
  const isNumeric = given.length === 2 && given.every(Number.isFinite);
  const [longitude, latitude] = isNumeric ? toDegrees(given as Position) : [NaN, NaN];
  if (Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90) return [longitude, latitude];
  const shown = JSON.stringify(given).slice(0, 60);
  const mayBeUtm = isNumeric && toDegrees === AS_GIVEN;
  throw new FileError(
    {
      es: `${shown} no es una posición [longitud, latitud] en grados${mayBeUtm ? '; si es UTM, indique la opción utmZone' : ''}`,
      en: `${shown} is not a position [longitude, latitude] in degrees${mayBeUtm ? '; if it is UTM, give the option utmZone' : ''}`,
    },
    place,
  );
}

function addGeometry(shape: Shape, geometry: unknown, positionOf: (value: unknown) => Position): void {
  const { type, coordinates, geometries } = Object(geometry) as Record<string, unknown>;
  const list = (value: unknown): unknown[] => listOf(value, shape.place);
  const ringOf = (ring: unknown): Position[] => {
    const positions = list(ring).map(positionOf);
    const isClosed = String(positions[0]) === String(positions.at(-1));
    return isClosed ? positions : [...positions, positions[0]];
  };
  const parts = type === 'MultiPolygon' || type === 'MultiPoint' ? list(coordinates) : [coordinates];
  for (const part of parts) {
    if (type === 'Polygon' || type === 'MultiPolygon') shape.polygons.push(list(part).map(ringOf));
    if (type === 'Point' || type === 'MultiPoint') shape.points.push(positionOf(part));
  }
  if (type === 'GeometryCollection') for (const each of list(geometries)) addGeometry(shape, each, positionOf);
}

export interface FileShapes {
  shapes: Shape[];
  notices: Text[];
}

/** `utmZone` is for a file in UTM that does not say so. */
export async function readShapes(bytes: Uint8Array, utmZone: string | undefined): Promise<FileShapes> {
  const fallback = utmZone === undefined ? AS_GIVEN : fromZoneOption(utmZone);
  const layers = await layersOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (layers.reduce((count, { features }) => count + features.length, 0) > MAX_SHAPES)
    throw overLimit(MAX_SHAPES, { es: 'elementos', en: 'features' });
  let vertexCount = 0;
  const shapes = layers.flatMap(({ name, features, toDegrees = fallback }) =>
    features.map(({ geometry, properties }, index) => {
      const place = { sheet: name, row: index + 1 };
      const shape: Shape = { place, properties: Object(properties) as Properties, polygons: [], points: [] };
      addGeometry(shape, geometry, (value) => {
        if (++vertexCount > MAX_FILE_VERTICES) throw overLimit(MAX_FILE_VERTICES, { es: 'vértices', en: 'vertices' });
        return readPosition(value, toDegrees, place);
      });
      return shape;
    }),
  );
  const shifts = new Map(layers.flatMap(({ shift }) => (shift ? [[shift.en, shift]] : [])));
  return { shapes, notices: [...shifts.values(), ...mendAccents(shapes)] };
}
