// The datums on which coordinates in and around Bolivia are given, and how each is brought to WGS 84.
import proj4, { type Converter } from 'proj4';
import type { Text } from '../../language/text';
import { ValueError, wordsOf } from '../../language/typed-text';
import { type Location, roundLocation } from './location';

interface Shift {
  /** Of the transformation. */
  epsgCode: number;
  ellipsoid: string;
  translationM: [x: number, y: number, z: number];
}

export class Datum {
  /** For proj4. */
  readonly definition: string;
  private readonly converter: Converter;

  constructor(
    readonly name: string,
    readonly shift?: Shift,
  ) {
    this.definition = shift ? `+ellps=${shift.ellipsoid} +towgs84=${shift.translationM.join()}` : '+datum=WGS84';
    this.converter = proj4(`+proj=longlat ${this.definition}`, 'EPSG:4326');
  }

  toWgs84(location: Location): Location {
    if (!this.shift) return location;
    const [longitude, latitude] = this.converter.forward([location.longitude, location.latitude]);
    return roundLocation({ latitude, longitude });
  }

  /** Names the shift, for a notice. */
  get description(): Text {
    if (!this.shift) return { es: this.name, en: this.name };
    const shift = `EPSG:${this.shift.epsgCode} (${this.shift.translationM.join(', ')} m)`;
    return {
      es: `${this.name}, llevado a WGS 84 con la transformación ${shift}`,
      en: `${this.name}, brought to WGS 84 by the shift ${shift}`,
    };
  }
}

export const WGS84 = new Datum('WGS 84');

const shifted = (name: string, epsgCode: number, ellipsoid: string, ...translationM: Shift['translationM']): Datum =>
  new Datum(name, { epsgCode, ellipsoid, translationM });

/** A datum, and the UTM zone south if the text or code gives one. */
export interface ReferenceSystem {
  datum: Datum;
  zone?: number;
}

interface Known {
  datum: Datum;
  names: string;
  geographicCodes: number[];
  /** Runs of EPSG codes for UTM south. */
  utmCodes: [firstCode: number, ...zones: number[]][];
}

/** SIRGAS and its national frames are within a metre of WGS 84. Where EPSG has a shift for Bolivia, that is the one. */
const KNOWN: Known[] = [
  {
    datum: WGS84,
    names:
      'wgs ?(19)?84|wgs$|world geodetic system( 1984)?|sirgas( ?(2000|(19)?95))?|^margen|(?<=datum )margen|posgar( ?\\d+)?|regven',
    geographicCodes: [4326, 4674, 4170, 5354, 5360, 5373, 5340],
    utmCodes: [
      [32718, 18, 19, 20, 21, 22],
      [31978, 18, 19, 20, 21, 22],
      [31993, 18, 19, 20, 21, 22],
      [5355, 20, 19, 21],
      [5361, 19, 18],
      [5387, 18, 17, 19],
    ],
  },
  {
    datum: shifted('PSAD56', 1202, 'intl', -270, 188, -388),
    names: 'p ?s ?a ?d( ?(19)?56)?|la canoa|provisional (south american?|su[dr] ?americano)( datum)?( de)?( (19)?56)?',
    geographicCodes: [4248, 4247],
    utmCodes: [[24877, 17, 18, 19, 20, 21, 22]],
  },
  {
    datum: shifted('SAD69', 1866, 'aust_SA', -61, 2, -48),
    names: 'sad ?(19)?69|(south american( datum)?|su[dr]americano)( de)? (19)?69',
    geographicCodes: [4618, 4291, 5527],
    utmCodes: [
      [29187, 17, 18, 19, 20, 21, 22],
      [29177, 17, 18, 19, 20, 21, 22],
    ],
  },
  {
    datum: shifted('Campo Inchauspe', 1127, 'intl', -148, 136, 90),
    names: '(campo )?inchauspe( (19)?69)?',
    geographicCodes: [4221],
    utmCodes: [[2315, 19, 20]],
  },
  {
    datum: shifted('Córrego Alegre', 1132, 'intl', -206, 172, -6),
    names: 'corrego alegre( 1970 72)?',
    geographicCodes: [4225],
    utmCodes: [[22521, 21, 22]],
  },
  {
    datum: shifted('Chua', 1131, 'intl', -134, 229, -29),
    names: '^chua( astro)?$|chua astro|astro chua|(?<=datum )chua',
    geographicCodes: [4224],
    utmCodes: [],
  },
];

const PATTERNS = KNOWN.map(({ names }) => new RegExp(`\\b(${names})\\b`, 'g'));
const CODE = /\b(?:epsg|srid) ?(\d{4,6})\b|^(\d{4,5})$/g;
const ZONE = /\b(?:utm(?: zona| zone| huso)?|zona(?: utm)?|zone|huso) ?(1[7-9]|2[0-2]) ?(?:sur|sud|south|[skl])?\b/g;
/** What is left of a datum that is not listed. */
const OTHER_DATUM = /\b(nad ?\d\d|ed ?50|wgs ?\d\d|etrs ?\d*|yacare|hito xviii|aratu|hayford|(epsg|srid) ?\d+)\b/;
const FILLERS =
  /\b(datum|sistema|referencia|coordenadas|geograficas?|geodesicas?|geographic|utm|gps|grados|decimales|lat|long?|de|en|zona|sur|bolivia|chile|(19|2[01]) ?[skl])\b/g;

export function systemOfCode(code: number): ReferenceSystem | undefined {
  for (const { datum, geographicCodes, utmCodes } of KNOWN) {
    if (geographicCodes.includes(code)) return { datum };
    const zone = utmCodes.map(([first, ...zones]) => zones[code - first]).find(Boolean);
    if (zone) return { datum, zone };
  }
  return undefined;
}

export interface Mentions {
  datums: Datum[];
  zones: number[];
  /** A datum or code that is named and not known. */
  unknown?: string;
  /** The other words. */
  rest: string;
}

/** The datums and zones that a title, header or cell names among other words. */
export function systemsIn(text: string): Mentions {
  const [datums, zones] = [new Set<Datum>(), new Set<number>()];
  let rest = wordsOf(text).replace(CODE, (whole, code?: string, bare?: string) => {
    const system = systemOfCode(Number(code ?? bare));
    if (system) datums.add(system.datum);
    if (system?.zone) zones.add(system.zone);
    return system ? '' : whole;
  });
  const isNamed = /\bdatum (?!(de|del|y|e|en|horizontal|geodesico|vertical|utilizado|usado)\b)(\w+)/.exec(rest)?.[0];
  for (const [at, { datum }] of KNOWN.entries()) rest = rest.replace(PATTERNS[at], () => (datums.add(datum), ''));
  rest = rest.replace(ZONE, (_, zone: string) => (zones.add(Number(zone)), ''));
  const unknown = OTHER_DATUM.exec(rest)?.[0] ?? (datums.size === 0 ? isNamed : undefined);
  return { datums: [...datums], zones: [...zones], unknown, rest: rest.replace(/ +/g, ' ').trim() };
}

export function unknownDatum(text: string): Text {
  const [shown, names] = [text.slice(0, 60), KNOWN.map(({ datum }) => datum.name).join(', ')];
  return {
    es: `«${shown}» no es un datum conocido (SIRGAS, ${names}); convierta las coordenadas a WGS 84`,
    en: `"${shown}" is not a known datum (SIRGAS, ${names}); convert the coordinates to WGS 84`,
  };
}

export function refuseDatum(value: unknown): never {
  throw new ValueError(unknownDatum(String(value)));
}

/** From a cell or option that holds nothing else. `UTM` or `Geográficas` alone names none. Throws a ValueError. */
export function readReferenceSystem(value: unknown): Partial<ReferenceSystem> {
  const { datums, zones, rest } = systemsIn(String(value));
  if (datums.length > 1 || zones.length > 1 || rest.replace(FILLERS, '').trim()) refuseDatum(value);
  const bareZone = /\b(19|2[01]) ?[skl]\b/.exec(rest)?.[1];
  return { datum: datums[0], zone: zones[0] ?? (bareZone ? Number(bareZone) : undefined) };
}
