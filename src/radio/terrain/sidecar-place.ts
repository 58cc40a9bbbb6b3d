// Where a raster lies and what unit its heights have, from a .prj, a world file or an .aux.xml.
import { type Projection, utm } from '../geo/utm';
import { WGS84_DATUM } from './reference-systems';
import { headerOf, type Notes, numberOf, type Source, textOf } from './sidecars';
import type { Frame } from './utm-grid';

export const FOOT_M = 0.3048;
export const SURVEY_FOOT_M = 1200 / 3937;
export const OTHER_SYSTEM =
  'it is not in WGS 84 latitude and longitude or UTM; convert it with gdalwarp -t_srs EPSG:4326';
const SOUTHERN_FALSE_NORTHING_M = 10_000_000;

const UNITS: [name: RegExp, metres: number][] = [
  [/^(us[ _-]?(survey)?[ _]?f(oo|ee)?t|f(oo|ee)?t[ _]?us)$/i, SURVEY_FOOT_M],
  [/^(international[ _])?(f(oo|ee)?t|pies?)$/i, FOOT_M],
  [/^(m|met(er|re|ro)s?)$/i, 1],
  [/^(dm|dec[ií]met(er|re|ro)s?)$/i, 0.1],
  [/^(cm|cent[ií]met(er|re|ro)s?)$/i, 0.01],
  [/^(km|kil[oó]met(er|re|ro)s?)$/i, 1000],
];

export const metresIn = (unit = ''): number | undefined => UNITS.find(([name]) => name.test(unit.trim()))?.[1];

export async function referenceSystemOf({ sidecars }: Source, notes: Notes): Promise<string | undefined> {
  return (sidecars.projection && (await textOf(sidecars.projection)).trim()) || notes.referenceSystem;
}

/** The metres in one unit of height, where a sidecar names the unit. */
export function heightUnitOf(notes: Notes, system = ''): number | undefined {
  const vertical = /VERT_?CS\s*\[[^]*?UNIT\s*\[\s*"[^"]*"\s*,\s*([\d.]+)/i.exec(system);
  return metresIn(notes.unit) ?? (vertical ? Number(vertical[1]) : metresIn(headerOf(system).zunits));
}

function fromWellKnownText(text: string): Projection | null {
  const [horizontal] = text.split(/VERT_?CS/i);
  if (!WGS84_DATUM.test(horizontal)) throw new Error(OTHER_SYSTEM);
  if (!/PROJCR?S/i.test(horizontal)) return null;
  const parameter = (name: string): number =>
    Number(new RegExp(`"(?:${name})"\\s*,\\s*([-\\d.e+]+)`, 'i').exec(horizontal)?.[1]);
  const zone = (parameter('central_meridian|longitude of natural origin') + 183) / 6;
  const falseNorthingM = parameter('false.northing');
  const isUtm =
    /Transverse.Mercator/i.test(horizontal) &&
    !/UNIT\s*\[\s*"[^"]*(foot|feet|kilo)/i.test(horizontal) &&
    Number.isInteger(zone) &&
    parameter('false.easting') === 500_000 &&
    parameter('scale.factor[^"]*') === 0.9996 &&
    !parameter('latitude.of[^"]*origin') &&
    [0, SOUTHERN_FALSE_NORTHING_M].includes(falseNorthingM);
  if (!isUtm) throw new Error(OTHER_SYSTEM);
  return utm(zone, falseNorthingM > 0);
}

/** The .prj of ArcInfo, which ArcGIS still writes beside an ASCII grid. */
function fromKeywords(text: string): Projection | null {
  const { projection = '', datum, spheroid, units = '', zone, yshift } = headerOf(text);
  if (!/WGS_?84|SIRGAS/i.test(datum ?? spheroid ?? '')) throw new Error(OTHER_SYSTEM);
  if (/^geographic$/i.test(projection) && !/^(ds|dm|dms|radians)$/i.test(units)) return null;
  const number = numberOf(zone);
  if (!/^utm$/i.test(projection) || /feet/i.test(units) || !Number.isInteger(number)) throw new Error(OTHER_SYSTEM);
  return utm(Math.abs(number), number < 0 || numberOf(yshift) === SOUTHERN_FALSE_NORTHING_M);
}

export const southernUtmKeywords = (zone: number): string =>
  `Projection UTM\nZone ${zone}\nDatum WGS84\nUnits METERS\nYshift ${SOUTHERN_FALSE_NORTHING_M}\nParameters\n`;

export function isInDegrees({ left, top, cellWidth, cellHeight, columns, rows }: Frame): boolean {
  const isOnGlobe = left >= -181 && left + columns * cellWidth <= 181 && top <= 91 && top - rows * cellHeight >= -91;
  return isOnGlobe && cellWidth < 1;
}

/** With no reference system, degrees are taken for WGS 84. Metres fit any of three zones, so they are refused. */
export function projectionFor(frame: Frame, system: string | undefined): Projection | null {
  if (system === undefined) {
    if (isInDegrees(frame)) return null;
    throw new Error(
      'its coordinates are not degrees, and nothing names their system; put its .prj beside it, or if it is in UTM on WGS 84 use terrain add --utm-zone with 19, 20 or 21',
    );
  }
  const projection = system.includes('[') ? fromWellKnownText(system) : fromKeywords(system);
  if ((projection === null) !== isInDegrees(frame)) {
    throw new Error(`its reference system says ${projection ? 'UTM' : 'degrees'}, and its coordinates do not`);
  }
  return projection;
}

export async function sidecarFrame(
  { sidecars: { world } }: Source,
  { geoTransform }: Notes,
  columns: number,
  rows: number,
): Promise<Frame | undefined> {
  let terms = geoTransform;
  if (world) {
    // A world file gives the centre of the first cell.
    const [width, rowSkew, columnSkew, height, x, y] = (await textOf(world)).trim().split(/\s+/).map(numberOf);
    terms = [x - width / 2, width, columnSkew, y - height / 2, rowSkew, height];
  }
  if (!terms) return undefined;
  const [left, cellWidth, columnSkew, top, rowSkew, rowStep] = terms;
  if (!(Number.isFinite(left + top) && cellWidth > 0 && rowStep < 0 && columnSkew === 0 && rowSkew === 0)) {
    throw new Error('its world file or .aux.xml does not describe a north-up grid; gdalwarp writes one');
  }
  return { left, top, cellWidth, cellHeight: -rowStep, columns, rows };
}
