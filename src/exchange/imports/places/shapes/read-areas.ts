import type { Position } from 'geojson';
import type { Text } from '../../../../language/text';
import { BoundaryError, readBoundaryWithin } from '../../../../radio/geo/boundary';
import { unionOf } from '../../../../radio/geo/overlay';
import { type Area, areaKm2, areaOf, polygonsOf } from '../../../../radio/geo/polygon';
import { FileError, type Place } from '../../importer';
import { readShapes } from './read-shapes';
import { MAX_FILE_VERTICES, overLimit, type Properties } from './shape';

export const MAX_AREAS = 5000;
/** Neighbours' borders seldom match exactly. A sliver left between them would count as a boundary under Art. 8. */
const SLIVER_KM2 = 1;

export interface FileFeature {
  place: Place;
  properties: Properties;
}

export interface FileArea extends FileFeature {
  boundary: Area;
}

export interface FileAreas {
  /** Their boundaries may have more vertices than a record can. */
  features: (FileArea | (FileFeature & { fault: Text }))[];
  /** Features that have no polygon. */
  skippedCount: number;
  notices: Text[];
}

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
  const read = (parts: Position[][][]): Area => readBoundaryWithin(MAX_FILE_VERTICES, areaOf(parts));
  try {
    return read(polygons);
  } catch (error) {
    if (polygons.length === 1) throw error;
    return read(polygonsOf(unionOf(polygons.map((rings) => read([rings])))));
  }
}

export async function readAreas(bytes: Uint8Array, utmZone: string | undefined): Promise<FileAreas> {
  const { shapes, notices } = await readShapes(bytes, utmZone);
  const drawn = shapes.filter(({ polygons }) => polygons.length > 0);
  if (drawn.length > MAX_AREAS) throw overLimit(MAX_AREAS, { es: 'áreas', en: 'areas' });
  if (drawn.length === 0) {
    throw new FileError({
      es: 'el archivo no contiene polígonos; los puntos y las líneas no delimitan un área',
      en: 'the file holds no polygons; points and lines do not bound an area',
    });
  }
  const features = drawn.map(({ place, properties, polygons }) => {
    try {
      return { place, properties, boundary: boundaryOf(polygons) };
    } catch (error) {
      if (!(error instanceof BoundaryError)) throw error;
      return { place, properties, fault: error.text };
    }
  });
  return { features, skippedCount: shapes.length - drawn.length, notices };
}
