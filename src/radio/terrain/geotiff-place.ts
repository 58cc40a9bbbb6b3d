// Where a GeoTIFF lies, from its keys and tags.
import type { GeoTIFFImage } from 'geotiff';
import { type Projection, utm } from '../geo/utm';
import { GEOGRAPHIC_CODES, utmOfCode } from './reference-systems';
import { OTHER_SYSTEM } from './sidecar-place';
import type { Frame } from './utm-grid';

export const METRE = 9001;
const PROJECTED_MODEL = 1;
const GEOGRAPHIC_MODEL = 2;
const PIXEL_IS_POINT = 2;
const USER_DEFINED = 32767;
const WGS84_SEMI_MAJOR_AXIS_M = 6378137;
/** A file with no code for its whole system may have one for its projection: this, plus its southern zone. */
const UTM_SOUTH = 16100;

/** Null for latitude and longitude. */
export function projectionOf(image: GeoTIFFImage): Projection | null {
  const keys = (image.getGeoKeys() ?? {}) as Partial<Record<string, number>>;
  const datumCode = keys.GeographicTypeGeoKey ?? USER_DEFINED;
  const isWgs84 =
    datumCode === USER_DEFINED
      ? keys.GeogSemiMajorAxisGeoKey === WGS84_SEMI_MAJOR_AXIS_M
      : GEOGRAPHIC_CODES.includes(datumCode);
  if (keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL && isWgs84) return null;
  if (keys.GTModelTypeGeoKey === PROJECTED_MODEL && (keys.ProjLinearUnitsGeoKey ?? METRE) === METRE) {
    const code = keys.ProjectedCSTypeGeoKey ?? USER_DEFINED;
    const zone = (keys.ProjectionGeoKey ?? 0) - UTM_SOUTH;
    const projection = code === USER_DEFINED && isWgs84 && zone >= 1 && zone <= 60 ? utm(zone) : utmOfCode(code);
    if (projection) return projection;
  }
  throw new Error(OTHER_SYSTEM);
}

export function frameOf(image: GeoTIFFImage): Frame {
  const directory = image.getFileDirectory();
  const scale = directory.getValue('ModelPixelScale');
  const tiepoint = directory.getValue('ModelTiepoint');
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  if (!scale || !tiepoint || !(scale[0] > 0 && scale[1] > 0) || columns < 2 || rows < 2) {
    throw new Error(
      'it must be a north-up grid with a tie point and a pixel scale, or have a world file; gdalwarp writes one',
    );
  }
  const toCorner = image.getGeoKeys()?.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0.5 : 0;
  const left = tiepoint[3] - (tiepoint[0] + toCorner) * scale[0];
  const top = tiepoint[4] + (tiepoint[1] + toCorner) * scale[1];
  return { left, top, cellWidth: scale[0], cellHeight: scale[1], columns, rows };
}
