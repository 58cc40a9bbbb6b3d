import { FileError, type ImportRequest } from '../../importer';
import { keyOf } from '../properties';

/** The headers that hold each thing. */
export interface Columns {
  people: string;
  name?: string;
  latitude?: string;
  longitude?: string;
  /** Both coordinates in one cell. */
  location?: string;
  zone?: string;
}

const PEOPLE = ['personas', 'población', 'habitantes', 'people', 'population', 'pob', 'pop', 'habilitados'];
const NAMES = ['nombre', 'name', 'recinto', 'comunidad', 'localidad', 'ciudad', 'lugar', 'place'];
const LATITUDES = ['latitud', 'latitude', 'lat', 'y', 'norte', 'northing', 'UTM norte', 'UTM y'];
const LONGITUDES = ['longitud', 'longitude', 'lon', 'long', 'lng', 'x', 'este', 'easting', 'UTM este', 'UTM x'];
const LOCATIONS = ['coordenadas', 'coordinates', 'ubicación', 'location'];
const ZONES = ['zona UTM', 'UTM zone', 'huso', 'zona', 'zone'];

/** Null unless there are people and, where the features have no points, coordinates. */
export function findColumns(headers: string[], options: ImportRequest['options'], hasPoints = false): Columns | null {
  const matching = (names: string[], given?: string): string[] =>
    given === undefined
      ? names.flatMap((name) => headers.filter((header) => keyOf(header.replace(/\([^()]*\)/g, '')) === keyOf(name)))
      : headers.filter((header) => keyOf(header) === keyOf(given));
  const people = matching(PEOPLE, options.peopleColumn);
  const columns = {
    people: people[0],
    name: matching(NAMES, options.nameColumn)[0],
    latitude: matching(LATITUDES, options.latitudeColumn)[0],
    longitude: matching(LONGITUDES, options.longitudeColumn)[0],
    location: matching(LOCATIONS)[0],
    zone: matching(ZONES)[0],
  };
  const isPlaced = hasPoints || columns.location || (columns.latitude && columns.longitude);
  if (people.length === 0 || !isPlaced) return null;
  if (people.length === 1) return columns;
  throw new FileError({
    es: `varias columnas pueden ser las personas (${people.join(', ')}); elija una con la opción peopleColumn`,
    en: `several columns could be the people (${people.join(', ')}); choose one with the option peopleColumn`,
  });
}

export function missingColumns(headers: string[]): FileError {
  const present = headers.join(', ').slice(0, 300) || '—';
  return new FileError({
    es: `faltan las columnas de personas, latitud o longitud; indíquelas con peopleColumn, latitudeColumn y longitudeColumn (tiene: ${present})`,
    en: `the columns for people, latitude or longitude are missing; name them with peopleColumn, latitudeColumn and longitudeColumn (it has: ${present})`,
  });
}
