// Puts a row's coordinates together, from whichever columns it has them in.
import type { Location } from '../../../radio/geo/location';
import { type Angle, type Axis, readAngle } from '../../../radio/geo/read-angle';
import {
  locationFrom,
  readLatitudeLongitude,
  readUtm,
  readUtmMetres,
  readUtmZone,
} from '../../../radio/geo/read-location';
import type { Entry } from './entry';
import { type FieldName, LOCATION_PARTS, namesOf } from './fields';

/** About 200 m: room for rounding between two ways of writing one point. */
const TOLERANCE_DEG = 0.002;
const PARTS = namesOf(LOCATION_PARTS);

function readPart<T>(entry: Entry, field: FieldName, read: (value: unknown) => T): T | undefined {
  const value = entry.require(field);
  return value === undefined ? undefined : entry.ctx(field, () => read(value));
}

function fromAngles(read: (axis: Axis) => Angle | undefined): Location | undefined {
  const [latitude, longitude] = [read('latitude'), read('longitude')];
  return latitude && longitude && locationFrom(latitude, longitude);
}

/** Degrees may stand under a plain `Latitud`, with the other parts beside it. */
function readSplitAngle(entry: Entry, axis: Axis, degrees: FieldName): Angle | undefined {
  const [minutes, seconds, hemisphere] = (['Minutes', 'Seconds', 'Hemisphere'] as const).map((part) =>
    String(entry.values[`${axis}${part}`] ?? ''),
  );
  const isAlone = degrees === axis && entry.table.has(`${axis}Degrees`);
  if (isAlone || !(minutes || hemisphere)) return readPart(entry, degrees, (value) => readAngle(value, axis));
  return readPart(entry, degrees, (value) =>
    readAngle([String(value), minutes, seconds, hemisphere].filter(Boolean).join(' '), axis),
  );
}

function fromUtm(entry: Entry): Location | undefined {
  const { values, job } = entry;
  if (job.request.options.utmZone) values.utmZone ??= job.request.options.utmZone;
  const parts = [
    readPart(entry, 'utmZone', readUtmZone),
    readPart(entry, 'easting', (value) => readUtmMetres(value, 'easting')),
    readPart(entry, 'northing', (value) => readUtmMetres(value, 'northing')),
  ];
  return parts.every(Boolean) ? readUtm(values.utmZone, values.easting, values.northing) : undefined;
}

export function settleLocations(entry: Entry): void {
  const { values } = entry;
  const states = (...fields: FieldName[]): boolean => fields.some((field) => entry.states(field));
  for (const axis of ['latitude', 'longitude'] as const) if (states(`${axis}Seconds`)) entry.require(`${axis}Minutes`);
  if (states('latitudeMinutes', 'longitudeMinutes') && !states('latitude', 'latitudeDegrees'))
    entry.require(entry.table.has('latitudeDegrees') ? 'latitudeDegrees' : 'latitude');
  const [first, ...others] = [
    values.location,
    states('latitude', 'longitude') && fromAngles((axis) => readSplitAngle(entry, axis, axis)),
    states('latitudeDegrees', 'longitudeDegrees') &&
      fromAngles((axis) => readSplitAngle(entry, axis, `${axis}Degrees`)),
    states('easting', 'northing') && fromUtm(entry),
  ].filter((location): location is Location => Boolean(location));
  if (PARTS.some((field) => entry.faulty.has(field))) entry.faulty.add('location');
  else if (first) values.location = first;
  if (
    others.some(
      (other) => Math.hypot(other.latitude - first.latitude, other.longitude - first.longitude) > TOLERANCE_DEG,
    )
  )
    entry.problem('location', { es: 'estas columnas dan puntos distintos', en: 'these columns give different points' });

  if (!states('centerLatitude', 'centerLongitude')) return;
  const [latitude, longitude] = [entry.require('centerLatitude'), entry.require('centerLongitude')];
  if (latitude === undefined || longitude === undefined) entry.faulty.add('center');
  const center = entry.ctx('center', () => readLatitudeLongitude(latitude, longitude));
  if (center) values.center = center;
}
