// Which of a population table's columns holds what.
import type { Text } from '../../../../language/text';
import { wordsOf } from '../../../../language/typed-text';
import { FileError, type ImportRequest } from '../../importer';
import type { HeaderColumn } from '../../tables/headers';
import { IN_PERCENT } from '../../tables/units';
import { type Named, Vocabulary } from '../../tables/vocabulary';
import { keyOf } from '../properties';

type Options = ImportRequest['options'];

/** Where a table has several of one field's names, the first here is read. */
const NAMES = {
  people: 'personas, población, habitantes, people, population, pob, pop, habilitados',
  name: 'nombre, name, recinto, comunidad, localidad, ciudad, lugar, place',
  latitude: 'latitud, latitude, lat, y, norte, northing, UTM norte, UTM y, latitud grados, latitud sur',
  longitude: 'longitud, longitude, lon, long, lng, x, este, easting, UTM este, UTM x, longitud grados, longitud oeste',
  location: 'coordenadas, coordinates, ubicación, location',
  zone: 'zona UTM, UTM zone, huso, zona, zone',
  datum:
    'datum, datum horizontal, sistema de referencia, sistema de coordenadas, sistema geodésico, SRC, CRS, EPSG, SRID',
  year: 'año, gestión, year, anio, año censal, censo, census, CNPV',
  part: 'minutos, segundos, min, seg, minutes, seconds',
};
/** Taken only where no column has one of the plain names. */
const MORE_PEOPLE =
  'población total, total población, total personas, total habitantes, número de personas, número de habitantes, densidad, density';

export type Field = keyof typeof NAMES;
export type Column = HeaderColumn<Field> & { isHidden?: boolean };
export type Columns = Partial<Record<Field, Column>> & { people: Column };

export const FIELD_LABELS: Record<Field, Text> = {
  people: { es: 'Personas', en: 'People' },
  name: { es: 'Nombre', en: 'Name' },
  latitude: { es: 'Latitud', en: 'Latitude' },
  longitude: { es: 'Longitud', en: 'Longitude' },
  location: { es: 'Coordenadas', en: 'Coordinates' },
  zone: { es: 'Zona UTM', en: 'UTM zone' },
  datum: { es: 'Datum', en: 'Datum' },
  year: { es: 'Año', en: 'Year' },
  part: { es: 'Parte de una coordenada', en: 'Part of a coordinate' },
};

const FIELDS = Object.keys(NAMES) as Field[];
const NOT_A_COUNT =
  /%|\b(densi\w*|dens|km ?2|porcent\w*|percent\w*|pct|tasa|rate|proporcion|share|indice|por (km|ha|hectarea))\b/;
const OF_ALL_PEOPLE =
  /^(\b(total|censo|census|cnpv|censada|empadronada|estimada|proyectada|hab|miles|en|de|del|(19|20)\d\d)\b ?)+$/;

export const yearsIn = (text: string): string[] => [...new Set(text.match(/(?<!\d)(19[5-9]|20[0-5])\d(?!\d)/g))];

const optionFor = (field: Field, options: Options): string | undefined => options[`${field}Column`];

export function vocabularyFor(options: Options): Vocabulary<Field> {
  const fields = FIELDS.map((field): [Field, Named] => [field, { header: field, aliases: NAMES[field] }]);
  // A share of the people is known, so that it can be refused by its name.
  const people = { header: 'people', aliases: `${NAMES.people}, ${MORE_PEOPLE}`, quantity: IN_PERCENT };
  const map = FIELDS.flatMap((field) => {
    const header = wordsOf(optionFor(field, options) ?? '');
    return header ? [`${header}=${field}`] : [];
  });
  return new Vocabulary({ ...Object.fromEntries(fields), people }, map.join(';'));
}

/** For a header that was not found in a sheet, or was completed after. */
export function columnNamed(vocabulary: Vocabulary<Field>, header: string, index: number): Column {
  const meaning = vocabulary.meaningOf(header);
  return {
    index,
    header,
    meaning,
    doubt: vocabulary.doubtOf(header.replace(/(?<=\p{L})(?=\d{4})/u, ' ')),
    groups: [],
    offset: 0,
  };
}

/** Its place among the field's names, without what it has in brackets. Infinity for any other wording. */
function rankOf(field: Field, { header, groups }: Column): number {
  const key = keyOf(header.slice(groups.join(' ').length).replace(/\([^()]*\)/g, ''));
  const rank = NAMES[field].split(',').map(keyOf).indexOf(key);
  return rank < 0 ? Infinity : rank;
}

function isOf(field: Field, { meaning, doubt }: Column): boolean {
  if (meaning) return meaning.field === field;
  if (!doubt) return false;
  const isOfAll = OF_ALL_PEOPLE.test(wordsOf(doubt.qualifier));
  // `Censo 2024` heads people, and not years.
  if (doubt.field === 'year') return field === 'people' && isOfAll && yearsIn(doubt.qualifier).length > 0;
  return doubt.field === field && (doubt.isOfValues || (field === 'people' && isOfAll));
}

function candidatesFor(field: Field, columns: Column[], options: Options): Column[] {
  const given = optionFor(field, options);
  if (given === undefined) return columns.filter((column) => isOf(field, column));
  const exact = columns.filter(({ header }) => header === given);
  if (exact.length > 0) return exact;
  return columns.filter(({ header, groups }) =>
    [header, header.slice(groups.join(' ').length)].some((text) => keyOf(text) === keyOf(given)),
  );
}

/** Those that pass, unless none does. */
function preferring<T>(items: T[], passes: (item: T) => boolean): T[] {
  return items.some(passes) ? items.filter(passes) : items;
}

export const notACount = (header: string): FileError =>
  new FileError(
    {
      es: `«${header}» es un porcentaje o una densidad, y no un número de personas; indique otra columna con la opción peopleColumn`,
      en: `"${header}" is a percentage or a density, and not a count of people; name another column with the option peopleColumn`,
    },
    { column: header },
  );

function choosePeople(candidates: Column[], { year }: Options): Column {
  const counts = candidates.filter(
    ({ header }) => !header.includes('%') && !NOT_A_COUNT.test(wordsOf(header.replace('²', '2'))),
  );
  if (counts.length === 0) throw notACount(candidates[0].header);
  const seen = preferring(counts, ({ isHidden }) => !isHidden);
  const ofYear = preferring(seen, ({ header }) => yearsIn(header).includes(year ?? ''));
  const found = preferring(ofYear, (column) => rankOf('people', column) < Infinity);
  if (found.length === 1) return found[0];
  const headers = found.map(({ header }) => header).join(', ');
  throw new FileError({
    es: `varias columnas pueden ser las personas (${headers}); elija una con la opción peopleColumn`,
    en: `several columns could be the people (${headers}); choose one with the option peopleColumn`,
  });
}

/** Null unless there are people and, where the features have no points, coordinates. */
export function chooseColumns(columns: Column[], options: Options, hasPoints = false): Columns | null {
  const chosen: Partial<Columns> = {};
  for (const field of FIELDS.filter((each) => each !== 'people' && each !== 'part')) {
    const candidates = preferring(candidatesFor(field, columns, options), ({ isHidden }) => !isHidden);
    chosen[field] = candidates.toSorted((a, b) => rankOf(field, a) - rankOf(field, b) || 0)[0];
  }
  const hasPair = chosen.latitude && chosen.longitude;
  const people = candidatesFor('people', columns, options);
  if (people.length === 0 || !(hasPoints || hasPair || chosen.location)) return null;
  const unused: Field[] = hasPair ? ['location'] : ['latitude', 'longitude'];
  for (const field of hasPoints ? (['latitude', 'longitude', 'location', 'zone', 'datum'] as const) : unused)
    delete chosen[field];
  return { ...chosen, people: choosePeople(people, options) };
}

/** The columns that go on with a coordinate: under its merged header, or headed as minutes and seconds. */
export function partsAfter(first: Column, columns: Column[]): Column[] {
  const parts: Column[] = [];
  for (const column of columns.slice(first.index + 1, first.index + 4)) {
    const isPart = /\b(min|minutos|minutes|seg|segundos|seconds|hemisferio)$/.test(wordsOf(column.header));
    if (column.offset === 0 && !isPart && wordsOf(column.header)) break;
    parts.push(column);
  }
  return parts;
}

export function missingColumns(headers: string[]): FileError {
  const present = headers.join(', ').slice(0, 300) || '—';
  return new FileError({
    es: `faltan las columnas de personas, latitud o longitud; indíquelas con peopleColumn, latitudeColumn y longitudeColumn (tiene: ${present})`,
    en: `the columns for people, latitude or longitude are missing; name them with peopleColumn, latitudeColumn and longitudeColumn (it has: ${present})`,
  });
}
