import type { MultiPolygon, Polygon } from 'geojson';
import type { Text } from '../../language/text';

/** A request may have 5 MB, with its other fields. */
const MAX_BYTES = 4_900_000;

export type BoundaryFile = { boundary: Polygon | MultiPolygon; refusal?: never } | { boundary?: never; refusal: Text };

const refused = (es: string, en: string): BoundaryFile => ({
  refusal: { es: `${es}; la pestaña Importación lee más archivos`, en: `${en}; the Import tab reads more files` },
});

function isInDegrees(value: unknown, depth: number): boolean {
  if (!Array.isArray(value) || value.length === 0) return false;
  if (depth > 0) return value.every((each) => isInDegrees(each, depth - 1));
  const [longitude, latitude] = value as unknown[];
  return (
    typeof longitude === 'number' &&
    typeof latitude === 'number' &&
    Math.abs(longitude) <= 180 &&
    Math.abs(latitude) <= 90
  );
}

function boundaryIn(value: unknown): BoundaryFile {
  const { type, features, geometry, coordinates } = Object(value) as Record<string, unknown>;
  if (type === 'Feature') return boundaryIn(geometry);
  if (type === 'FeatureCollection' && Array.isArray(features)) {
    return features.length > 1
      ? refused(
          `tiene ${features.length} elementos, y debe tener uno`,
          `has ${features.length} features, and must have one`,
        )
      : boundaryIn(features[0]);
  }
  if (type !== 'Polygon' && type !== 'MultiPolygon') return refused('no contiene un polígono', 'holds no polygon');
  return isInDegrees(coordinates, type === 'Polygon' ? 2 : 3)
    ? { boundary: { type, coordinates } as Polygon | MultiPolygon }
    : refused('sus coordenadas no son longitudes y latitudes', 'its coordinates are not longitudes and latitudes');
}

/** Checks only what it takes to draw the boundary. The registry checks the rest. */
export async function readBoundaryFile(file: File): Promise<BoundaryFile> {
  if (file.size > MAX_BYTES) return refused('supera los 4,9 MB', 'is over 4.9 MB');
  try {
    return boundaryIn(JSON.parse(await file.text()));
  } catch {
    return refused('no es un archivo GeoJSON', 'is not a GeoJSON file');
  }
}
