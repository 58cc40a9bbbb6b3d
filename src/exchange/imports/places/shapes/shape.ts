import type { Position } from 'geojson';
import type { Text } from '../../../../language/text';
import { FileError, type Place } from '../../importer';

export const MAX_SHAPES = 200_000;
export const MAX_FILE_VERTICES = 2_000_000;

export type Properties = Record<string, unknown>;

/** One feature of a map file, in degrees on WGS 84. Its lines are left out. */
export interface Shape {
  place: Place;
  properties: Properties;
  polygons: Position[][][];
  points: Position[];
}

export type ToDegrees = (position: Position) => Position;

/** Features as a file has them. */
export interface Layer {
  /** Only where a file has several. */
  name?: string;
  features: { geometry?: unknown; properties?: unknown }[];
  /** Absent when the file does not declare its reference system. */
  toDegrees?: ToDegrees;
  /** Names the shift, where it is on another datum. */
  shift?: Text;
}

export function overLimit(limit: number, what: Text): FileError {
  return new FileError({
    es: `el archivo tiene más de ${limit} ${what.es}`,
    en: `the file has more than ${limit} ${what.en}`,
  });
}

export function damaged(format: string, cause: unknown): FileError {
  if (cause instanceof FileError) return cause;
  const detail = (cause as Error).message.split('\n')[0].slice(0, 200);
  return new FileError({
    es: `no es un archivo ${format} válido, o está incompleto (${detail})`,
    en: `it is not a valid ${format} file, or is cut short (${detail})`,
  });
}
