import proj4 from 'proj4';
import { type Projection, utm } from '../../../../radio/geo/utm';
import { GEOGRAPHIC_CODES, utmOfCode } from '../../../../radio/terrain/reference-systems';
import { FileError } from '../../importer';
import type { ToDegrees } from './shape';

/** PSAD56, on which older Bolivian maps are, lies hundreds of metres from these, and its files seldom give the shift. */
const WGS84_DATUM =
  /DATUM\s*\[\s*"[^"]*(WGS[ _]?(19)?84|World Geodetic System 1984|SIRGAS|Geocentrico|MARGEN|Marco_Geodesico_Nacional)/i;

export const AS_GIVEN: ToDegrees = (position) => position;

function unknownSystem(name: string): FileError {
  const shown = JSON.stringify(name.slice(0, 80));
  return new FileError({
    es: `no se admite el sistema de referencia ${shown}; guarde el archivo en WGS 84 (EPSG:4326)`,
    en: `the reference system ${shown} is not supported; save the file in WGS 84 (EPSG:4326)`,
  });
}

function inverseOf(projection: Projection): ToDegrees {
  return ([eastingM, northingM]) => {
    const { latitude, longitude } = projection.toLocation(eastingM, northingM);
    return [longitude, latitude];
  };
}

export function fromZoneOption(zone: string): ToDegrees {
  const match = /^(19|20|21)\s*S?$/i.exec(zone.trim());
  if (match) return inverseOf(utm(Number(match[1])));
  throw new FileError({ es: 'la opción utmZone debe ser 19, 20 o 21', en: 'the option utmZone must be 19, 20 or 21' });
}

/** The `crs` that QGIS and ogr2ogr write into GeoJSON, such as urn:ogc:def:crs:EPSG::32720. */
export function fromCrsName(name: string): ToDegrees {
  const code = Number(/EPSG\b.*?(\d+)$/i.exec(name.slice(0, 200))?.[1]);
  if (/CRS:?84$/i.test(name) || GEOGRAPHIC_CODES.includes(code)) return AS_GIVEN;
  const projection = utmOfCode(code);
  if (!projection) throw unknownSystem(name);
  return inverseOf(projection);
}

/** A shapefile's .prj. */
export function fromWellKnownText(text: string): ToDegrees {
  const name = /"([^"]*)"/.exec(text)?.[1] ?? text;
  if (!WGS84_DATUM.test(text)) throw unknownSystem(name);
  if (/^GEOG/i.test(text)) return AS_GIVEN;
  try {
    const converter = proj4(text);
    return (position) => converter.inverse(position);
  } catch {
    throw unknownSystem(name);
  }
}
