import type { Position } from 'geojson';
import type { Text } from '../../../../language/text';
import { BoundaryError, MAX_BOUNDARY_VERTICES, readBoundary } from '../../../../radio/geo/boundary';
import { unionOf } from '../../../../radio/geo/overlay';
import { type Area, areaKm2, polygonsOf } from '../../../../radio/geo/polygon';
import { FileError, type Place } from '../../importer';
import { readShapes } from './read-shapes';
import { overLimit, type Properties } from './shape';

export const MAX_AREAS = 5000;
/** Neighbours' borders seldom match exactly. A sliver left between them would count as a boundary under Art. 8. */
const SLIVER_KM2 = 1;

export interface FileArea {
  place: Place;
  properties: Properties;
  boundary: Area;
}

export interface FileAreas {
  areas: FileArea[];
  faults: { text: Text; place: Place }[];
  /** Features that have no polygon. */
  skippedCount: number;
}

const areaOf = (polygons: Position[][][]): Area =>
  polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };

/** The union, without the slivers between its members. */
export function joinAreas(areas: Area[]): Area {
  if (areas.length === 1) return areas[0];
  const isKept = (ring: Position[], index: number): boolean => index === 0 || areaKm2(areaOf([[ring]])) >= SLIVER_KM2;
  const filled = unionOf(areas).coordinates.map((rings) => rings.filter(isKept));
  // A filled hole may have held an island.
  return areaOf(unionOf([areaOf(filled)]).coordinates);
}

/** Parts that are drawn by hand often overlap, and are then joined. */
function boundaryOf(polygons: Position[][][]): Area {
  try {
    return readBoundary(areaOf(polygons));
  } catch (error) {
    if (polygons.length === 1 || polygons.flat(2).length > MAX_BOUNDARY_VERTICES) throw error;
    return readBoundary(areaOf(polygonsOf(unionOf(polygons.map((rings) => readBoundary(areaOf([rings])))))));
  }
}

export async function readAreas(bytes: Uint8Array, utmZone: string | undefined): Promise<FileAreas> {
  const shapes = await readShapes(bytes, utmZone);
  const drawn = shapes.filter(({ polygons }) => polygons.length > 0);
  if (drawn.length > MAX_AREAS) throw overLimit(MAX_AREAS, { es: 'áreas', en: 'areas' });
  if (drawn.length === 0) {
    throw new FileError({
      es: 'el archivo no contiene polígonos; los puntos y las líneas no delimitan un área',
      en: 'the file holds no polygons; points and lines do not bound an area',
    });
  }
  const result: FileAreas = { areas: [], faults: [], skippedCount: shapes.length - drawn.length };
  for (const { place, properties, polygons } of drawn) {
    try {
      result.areas.push({ place, properties, boundary: boundaryOf(polygons) });
    } catch (error) {
      if (!(error instanceof BoundaryError)) throw error;
      result.faults.push({ text: error.text, place: { ...place, column: 'boundary' } });
    }
  }
  return result;
}
