// A point, as people type it. Every reader here throws a ValueError for what it cannot read.
import { numberWith } from '../../language/read-number';
import { fold, refuse, tidy } from '../../language/typed-text';
import { isInBolivia } from './bolivia';
import { type Datum, WGS84 } from './datum';
import { type Location, roundLocation } from './location';
import { type Angle, angleOf, MAX_COORDINATE_LENGTH, plainCoordinates, readAngle } from './read-angle';
import { type Projection, utm } from './utm';

const ZONES = [19, 20, 21];
const projections = new Map<string, Projection>();
const UTM_RANGES_M = { easting: [100_000, 900_000], northing: [1_000_000, 10_000_000] };
/** K and L are the bands that cross Bolivia. S is taken for south. */
const ZONE = String.raw`(?:utm ?)?(?:(?:zona|zone|huso) ?)?(\d\d) ?(?:sur|sud|south|[skl])?`;
const METRES = String.raw`(?:[exny] ?[:=]? ?)?(\d[\d.,]{4,}\d) ?m? ?(?:[ens](?![ ]?[:=]))?`;
const UTM_FORMS = [`^${ZONE}[ ,;:]+${METRES}[ ,;]+${METRES}$`, `^${METRES}[ ,;]+${METRES}[ ,;]+${ZONE}$`].map(
  (form) => new RegExp(form),
);

/** An unsigned pair that lies in Bolivia as south and west is taken so. */
export function locationFrom(latitude: Angle, longitude: Angle): Location {
  const mirrored = { latitude: -latitude.degrees, longitude: -longitude.degrees };
  if (!latitude.isSigned && !longitude.isSigned && isInBolivia(mirrored)) return mirrored;
  return { latitude: latitude.degrees, longitude: longitude.degrees };
}

/** From two cells. */
export function readLatitudeLongitude(latitude: unknown, longitude: unknown): Location {
  return locationFrom(readAngle(latitude, 'latitude'), readAngle(longitude, 'longitude'));
}

export function readUtmZone(value: unknown): number {
  const zone = Number(new RegExp(`^${ZONE}$`).exec(fold(String(value)))?.[1]);
  if (ZONES.includes(zone)) return zone;
  return refuse(value, { es: 'no es la zona UTM 19, 20 o 21 sur', en: 'is not UTM zone 19, 20 or 21 south' });
}

function projectionOf(zone: number, datum: Datum): Projection {
  const key = `${zone} ${datum.name}`;
  if (!projections.has(key)) projections.set(key, utm(zone, true, datum));
  return projections.get(key)!;
}

/** Its size settles which mark is the decimal one. */
export function readUtmMetres(value: unknown, axis: keyof typeof UTM_RANGES_M): number {
  const [min, max] = UTM_RANGES_M[axis];
  const text = tidy(String(value)).replace(/ ?m? ?[ens]?$/i, '');
  return (
    [numberWith(text, '.'), numberWith(text, ',')].find((each) => each !== null && each >= min && each <= max) ??
    refuse(value, {
      es: `no es una coordenada UTM ${axis === 'easting' ? 'este' : 'norte'}, de ${min} a ${max} m`,
      en: `is not a UTM ${axis}, from ${min} to ${max} m`,
    })
  );
}

export function readUtm(zone: unknown, easting: unknown, northing: unknown, datum = WGS84): Location {
  return roundLocation(
    projectionOf(readUtmZone(zone), datum).toLocation(
      readUtmMetres(easting, 'easting'),
      readUtmMetres(northing, 'northing'),
    ),
  );
}

/** Every way to cut the text into two angles, but never between two digits or at a decimal point. */
function pairsIn(plain: string): [Angle, Angle][] {
  const pairs: [Angle, Angle][] = [];
  for (const cut of plain.matchAll(/ ?[,;/|] ?| |(?<=[nsew"'°])(?![ ,;/|])|(?<=\d)(?=[nsew])/g)) {
    const [first, second] = [plain.slice(0, cut.index), plain.slice(cut.index + cut[0].length)].map(angleOf);
    if (!first || !second || (first.axis && first.axis === second.axis)) continue;
    const pair: [Angle, Angle] =
      first.axis === 'longitude' || second.axis === 'latitude' ? [second, first] : [first, second];
    if (Math.abs(pair[0].degrees) <= 90) pairs.push(pair);
  }
  const alike = pairs.filter(([a, b]) => a.partCount === b.partCount && !a.axis === !b.axis);
  return alike.length > 0 ? alike : pairs;
}

/** From one piece of text: latitude then longitude, unless hemispheres say otherwise; or a UTM zone, easting and northing. */
export function readLocationOn(datum: Datum, value: unknown): Location {
  const text = typeof value === 'string' && value.length <= MAX_COORDINATE_LENGTH ? value : '';
  const plain = plainCoordinates(text);
  const found = angleOf(plain) ? [] : pairsIn(plain).map((pair) => locationFrom(...pair));
  if (new Set(found.map((each) => JSON.stringify(each))).size === 1) return datum.toWgs84(found[0]);
  const [zoneFirst, zoneLast] = UTM_FORMS.map((form) => form.exec(fold(text)));
  if (zoneFirst) return readUtm(zoneFirst[1], zoneFirst[2], zoneFirst[3], datum);
  if (zoneLast) return readUtm(zoneLast[3], zoneLast[1], zoneLast[2], datum);
  return refuse(value, {
    es: 'no es un par de coordenadas como «-17,7833; -63,1822», «17°47′00″ S 63°10′56″ O» o «20K 480690 8033790»',
    en: 'is not a pair of coordinates such as "-17.7833, -63.1822", "17°47′00″ S 63°10′56″ W" or "20K 480690 8033790"',
  });
}

export const readLocation = (value: unknown): Location => readLocationOn(WGS84, value);
