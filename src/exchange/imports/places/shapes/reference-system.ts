import proj4 from 'proj4';
import { type Datum, systemOfCode, systemsIn, WGS84 } from '../../../../radio/geo/datum';
import { locationOf } from '../../../../radio/geo/polygon';
import { type Projection, utm } from '../../../../radio/geo/utm';
import { GEOGRAPHIC_CODES, utmOfCode, WGS84_DATUM } from '../../../../radio/terrain/reference-systems';
import { FileError } from '../../importer';
import type { Layer, ToDegrees } from './shape';

type System = Pick<Layer, 'toDegrees' | 'shift'>;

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

/** From a position on an older datum, which lies up to hundreds of metres from WGS 84. */
function shifted(datum: Datum, toOwnDegrees: ToDegrees): System {
  const { es, en } = datum.description;
  return {
    toDegrees(position) {
      const { latitude, longitude } = datum.toWgs84(locationOf(toOwnDegrees(position)));
      return [longitude, latitude];
    },
    shift: { es: `el archivo está en ${es}`, en: `the file is on ${en}` },
  };
}

/** The `crs` that QGIS and ogr2ogr write into GeoJSON, such as urn:ogc:def:crs:EPSG::32720. */
export function fromCrsName(name: string): System {
  const code = Number(/EPSG\b.*?(\d+)$/i.exec(name.slice(0, 200))?.[1]);
  if (/CRS:?84$/i.test(name) || GEOGRAPHIC_CODES.includes(code)) return { toDegrees: AS_GIVEN };
  const { datum, zone } = systemOfCode(code) ?? {};
  const projection = utmOfCode(code) ?? (zone === undefined ? null : utm(zone, true, datum));
  if (!projection && !datum) throw unknownSystem(name);
  return {
    toDegrees: AS_GIVEN,
    ...(datum?.shift && shifted(datum, AS_GIVEN)),
    ...(projection && { toDegrees: inverseOf(projection) }),
  };
}

function datumIn(text: string): Datum | undefined {
  if (WGS84_DATUM.test(text)) return WGS84;
  // ESRI shortens "South" in its name for PSAD56.
  const name = /DATUM\s*\[\s*"([^"]*)"/i.exec(text)?.[1].replace(/_S_American/i, '_South_American');
  return systemsIn(name?.replaceAll('_', ' ') ?? '').datums[0];
}

/** A shapefile's .prj. */
export function fromWellKnownText(text: string): System {
  const name = /"([^"]*)"/.exec(text)?.[1] ?? text;
  const datum = datumIn(text);
  if (!datum) throw unknownSystem(name);
  const toDegrees = /^GEOG/i.test(text) ? AS_GIVEN : unprojected(text, name);
  return datum.shift ? shifted(datum, toDegrees) : { toDegrees };
}

/** To degrees on the projection's own datum. Any shift in the file gives way to the one that the notice names. */
function unprojected(text: string, name: string): ToDegrees {
  try {
    const converter = proj4('+proj=longlat +datum=none', text);
    return (position) => converter.inverse(position);
  } catch {
    throw unknownSystem(name);
  }
}
