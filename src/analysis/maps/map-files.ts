// The files that a map may have: where each is served, and the column that keeps it.
const PNG = 'image/png';
const TIFF = 'image/tiff';

/** By the name that it is served under. */
export const MAP_FILES = {
  'field.png': { column: 'png', mediaType: PNG },
  'field.tif': { column: 'geotiff', mediaType: TIFF },
  'shadows.png': { column: 'shadows_png', mediaType: PNG },
  'best-server.png': { column: 'best_server_png', mediaType: PNG },
  'best-server.tif': { column: 'best_server_geotiff', mediaType: TIFF },
  'interference.png': { column: 'interference_png', mediaType: PNG },
  'interference.tif': { column: 'interference_geotiff', mediaType: TIFF },
};

export type MapFileName = keyof typeof MAP_FILES;
export type MapFiles = Partial<Record<MapFileName, Uint8Array>>;

export const MAP_FILE_NAMES = Object.keys(MAP_FILES) as MapFileName[];

export const mapPath = (id: number | string, name: MapFileName): string => `/coverage-maps/${id}/${name}`;

/** The field's files go by the map's name alone. */
export const downloadNameOf = (id: string, name: MapFileName): string =>
  `coverage-map-${id}-${name}`.replace('-field.', '.');
