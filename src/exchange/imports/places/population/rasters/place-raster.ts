// Where a population raster's cells lie, and which of them are in Bolivia.
import type { Position } from 'geojson';
import type { GeoTIFFImage } from 'geotiff';
import proj4 from 'proj4';
import { boliviaWithMargin } from '../../../../../radio/geo/bolivia';
import { areaKm2, edgesOf, polygonsOf } from '../../../../../radio/geo/polygon';
import { frameOf, projectionOf } from '../../../../../radio/terrain/geotiff-place';
import type { Window } from '../../../../../radio/terrain/utm-grid';

/** ESRI:54009, in which GHSL is published. It is on a sphere of WGS 84's major axis. */
const MOLLWEIDE = '+proj=moll +lon_0=0 +x_0=0 +y_0=0 +a=6378137 +b=6378137 +units=m';

export interface RasterPlace {
  /** From a column and row, which count from the north-west corner and may have fractions. */
  toDegrees(column: number, row: number): Position;
  /** The part of the raster that Bolivia reaches. It may be empty. */
  window: Window;
  isCut: boolean;
  /** The columns at which a row goes into Bolivia and out of it, in turn. */
  crossingsAt(row: number): number[];
  cellKm2At(row: number): number;
}

interface Converter {
  forward(degrees: Position): Position;
  inverse(position: Position): Position;
}

/** GeoTIFF has no code for Mollweide, so files spell it out in a citation. */
function isWorldMollweide(image: GeoTIFFImage): boolean {
  const keys: Record<string, unknown> = image.getGeoKeys() ?? {};
  const citation = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey].join(' ');
  const isMoved = /PARAMETER\["\w+",\s*-?[0.]*[1-9]/.test(citation);
  return (
    keys.ProjectedCSTypeGeoKey === 54009 || (/Mollweide/i.test(citation) && /WGS|World/i.test(citation) && !isMoved)
  );
}

function converterOf(image: GeoTIFFImage): Converter {
  if (isWorldMollweide(image)) return proj4('+proj=longlat +a=6378137 +b=6378137', MOLLWEIDE);
  const projection = projectionOf(image);
  if (!projection) return { forward: (degrees) => degrees, inverse: (degrees) => degrees };
  return {
    forward: ([longitude, latitude]) => projection.fromLocation({ latitude, longitude }),
    inverse([eastingM, northingM]) {
      const { latitude, longitude } = projection.toLocation(eastingM, northingM);
      return [longitude, latitude];
    },
  };
}

export function placeRaster(image: GeoTIFFImage): RasterPlace {
  const converter = converterOf(image);
  const { left, top, cellWidth, cellHeight, columns, rows } = frameOf(image);
  const toDegrees = (column: number, row: number): Position =>
    converter.inverse([left + column * cellWidth, top - row * cellHeight]);
  const outline = polygonsOf(boliviaWithMargin())[0][0].map((degrees) => {
    const [x, y] = converter.forward(degrees);
    return [(x - left) / cellWidth, (top - y) / cellHeight];
  });
  const edges = edgesOf({ type: 'Polygon', coordinates: [outline] });
  const reach = (axis: number, size: number): number[] => {
    const values = outline.map((position) => position[axis]);
    return [Math.floor(Math.min(...values)), Math.ceil(Math.max(...values))].map((end) =>
      Math.min(size, Math.max(0, end)),
    );
  };
  const [[west, east], [north, south]] = [reach(0, columns), reach(1, rows)];
  return {
    toDegrees,
    window: [west, north, east, south],
    isCut: east - west < columns || south - north < rows,
    crossingsAt(row) {
      const y = row + 0.5;
      return edges
        .filter(([[, y0], [, y1]]) => y0 > y !== y1 > y)
        .map(([[x0, y0], [x1, y1]]) => Math.round(x0 + ((y - y0) / (y1 - y0)) * (x1 - x0)))
        .sort((a, b) => a - b);
    },
    cellKm2At(row) {
      const column = (west + east) >> 1;
      const ring = [0, 1, 2, 3, 0].map((corner) => toDegrees(column + (corner >> 1), row + (corner % 3 === 0 ? 0 : 1)));
      return areaKm2({ type: 'Polygon', coordinates: [ring] });
    },
  };
}
