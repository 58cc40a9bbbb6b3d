// Puts a row's coordinates together, from whichever columns it has them in.
import { wordsOf } from '../../../language/typed-text';
import { type Datum, WGS84 } from '../../../radio/geo/datum';
import type { Bounds, Location } from '../../../radio/geo/location';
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
import { modifierAt } from './read-cell';
import type { Placed } from './row-datum';

/** About 200 m: room for rounding between two ways of writing one point. */
const TOLERANCE_DEG = 0.002;
const NEIGHBORS: Bounds = { west: -82, south: -56, east: -34, north: 0 };
const SIDES: Record<Axis, [negative: RegExp, positive: RegExp]> = {
  latitude: [/\b(s|su[rd]|south)\b/, /\b(n|norte|north)\b/],
  longitude: [/\b([ow]|oeste|west)\b/, /\b(e|este|east)\b/],
};
const PARTS = namesOf(LOCATION_PARTS);

function readPart<T>(entry: Entry, field: FieldName, read: (value: unknown) => T): T | undefined {
  const value = entry.require(field);
  return value === undefined ? undefined : entry.ctx(field, () => read(value));
}

/** A column `Hemisferio` of its own may speak of either angle, or of both as `S/O` does. */
function withHemisphere(entry: Entry, axis: Axis, angle: Angle | undefined): Angle | undefined {
  const { table, row } = entry;
  const stated = table.modifiers.flatMap(
    (column) => (column.field === 'hemisphere' && modifierAt(table, row - 1, column)) || [],
  );
  const headers = table.columns
    .filter(({ field }) => field === axis || field === `${axis}Degrees`)
    .map(({ header }) => header);
  const [negative, positive] = SIDES[axis];
  const words = wordsOf(stated.join(' ')).replace(/^([ns])([ewo])$/, '$1 $2');
  if (!angle) return undefined;
  if (positive.test(words) && angle.degrees < 0)
    return entry.problem(axis, { es: 'contradice su hemisferio', en: 'contradicts its hemisphere' });
  if (angle.isSigned) return angle;
  if (positive.test(words)) return { ...angle, isSigned: true };
  return negative.test(`${words} ${wordsOf(headers.join(' '))}`)
    ? { ...angle, degrees: -angle.degrees, isSigned: true }
    : angle;
}

function fromAngles(entry: Entry, datum: Datum, read: (axis: Axis) => Angle | undefined): Location | undefined {
  const [latitude, longitude] = (['latitude', 'longitude'] as const).map((axis) =>
    withHemisphere(entry, axis, read(axis)),
  );
  if (!latitude || !longitude) return undefined;
  // An angle with no sign is south or west, wherever that puts the point in Bolivia or a neighbour.
  const [south, west] = [latitude, longitude].map(({ degrees, isSigned }) => (isSigned ? degrees : -degrees));
  const isNear =
    south >= NEIGHBORS.south && south <= NEIGHBORS.north && west >= NEIGHBORS.west && west <= NEIGHBORS.east;
  const isPlain =
    latitude.isSigned === longitude.isSigned || entry.table.modifiers.some(({ field }) => field === 'hemisphere');
  return datum.toWgs84(isNear && isPlain ? { latitude: south, longitude: west } : locationFrom(latitude, longitude));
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

function fromUtm(entry: Entry, datum: Datum, zoneOfCode?: number): Location | undefined {
  const { values, job, table } = entry;
  const statedZone = zoneOfCode ?? table.zone;
  const zone = values.utmZone ?? statedZone ?? job.request.options.utmZone;
  if (zone) values.utmZone = zone;
  const parts = [
    readPart(entry, 'utmZone', readUtmZone),
    readPart(entry, 'easting', (value) => readUtmMetres(value, 'easting')),
    readPart(entry, 'northing', (value) => readUtmMetres(value, 'northing')),
  ];
  if (!parts.every(Boolean)) return undefined;
  if (!statedZone || statedZone === parts[0]) return readUtm(values.utmZone, values.easting, values.northing, datum);
  return entry.problem('utmZone', {
    es: `puede ser la zona ${parts[0]} o la ${statedZone}, porque el archivo dice ambas; deje una`,
    en: `could be zone ${parts[0]} or ${statedZone}, since the file says both; leave one`,
  });
}

/** A datum that one of a pair's headers states holds for both. */
function datumOf(places: Map<FieldName, Placed>, ...fields: FieldName[]): Datum {
  return fields.map((field) => places.get(field)?.datum).find((datum) => datum?.shift) ?? WGS84;
}

export function settleLocations(entry: Entry, places: Map<FieldName, Placed>): void {
  const { values } = entry;
  const states = (...fields: FieldName[]): boolean => fields.some((field) => entry.states(field));
  for (const axis of ['latitude', 'longitude'] as const) if (states(`${axis}Seconds`)) entry.require(`${axis}Minutes`);
  if (states('latitudeMinutes', 'longitudeMinutes') && !states('latitude', 'latitudeDegrees'))
    entry.require(entry.table.has('latitudeDegrees') ? 'latitudeDegrees' : 'latitude');
  const [first, ...others] = [
    values.location,
    states('latitude', 'longitude') &&
      fromAngles(entry, datumOf(places, 'latitude', 'longitude'), (axis) => readSplitAngle(entry, axis, axis)),
    states('latitudeDegrees', 'longitudeDegrees') &&
      fromAngles(entry, datumOf(places, 'latitudeDegrees', 'longitudeDegrees'), (axis) =>
        readSplitAngle(entry, axis, `${axis}Degrees`),
      ),
    states('easting', 'northing') &&
      fromUtm(entry, datumOf(places, 'easting', 'northing', 'utmZone'), places.get('easting')?.zone),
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
  if (center) values.center = datumOf(places, 'centerLatitude', 'centerLongitude').toWgs84(center);
}
