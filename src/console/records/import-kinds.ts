// The API's importers and their options, as docs/imports.md gives them.
import type { Text } from '../../language/text';
import { COUNTRIES, DEPARTMENTS, TECHNOLOGIES } from '../../language/vocabulary';
import type { Choices } from '../ui/fields';
import { COVERAGE_TYPES } from './coverage-types';

export interface ImportOption {
  label: Text;
  hint?: Text;
  choices?: Choices;
}

export interface ImportKind {
  name: Text;
  files: Text;
  accept: string;
  hasTemplate?: boolean;
  isForAdmin?: boolean;
  options: Record<string, ImportOption>;
}

const text = (es: string, en: string): Text => ({ es, en });
const plain = (...values: string[]): Choices => values.map((value): [string, string] => [value, value]);

const { BO, ...NEIGHBORS } = COUNTRIES;
const WHERE_UNSAID = text('Donde el archivo no lo diga.', 'Where the file does not say.');
const FOR_ALL = text('Para todas las áreas.', 'For every area.');

const utmZone = { label: text('Zona UTM', 'UTM zone'), hint: WHERE_UNSAID, choices: plain('19', '20', '21') };
const nameProperty = { label: text('Propiedad con el nombre', 'Property with the name') };

const TABLE_OPTIONS = {
  decimal: {
    label: text('Separador decimal', 'Decimal mark'),
    hint: text('Para números como 1.500.', 'For numbers such as 1.500.'),
    choices: { comma: text('Coma', 'Comma'), point: text('Punto', 'Point') },
  },
  powerUnit: {
    label: text('Unidad de potencia', 'Unit of power'),
    hint: WHERE_UNSAID,
    choices: plain('W', 'kW', 'dBW', 'dBk', 'dBm'),
  },
  utmZone,
  map: {
    label: text('Otros encabezados', 'Other headers'),
    hint: text('La opción map. Por ejemplo: Pot.=PER (kW); Obs=-', 'The option map. For example: Pot.=PER (kW); Obs=-'),
  },
};

const TABLES = { files: text('XLSX o CSV', 'XLSX or CSV'), accept: '.xlsx,.csv,.tsv,.txt', hasTemplate: true };
const MAPS = {
  files: text('GeoJSON, KML, KMZ o shapefile en ZIP', 'GeoJSON, KML, KMZ or a zipped shapefile'),
  accept: '.geojson,.json,.kml,.kmz,.zip',
};

export const IMPORT_KINDS: Record<string, ImportKind> = {
  records: {
    name: text('Titulares, licencias y estaciones', 'Licensees, licences and stations'),
    ...TABLES,
    options: TABLE_OPTIONS,
  },
  'foreign-stations': {
    name: text('Estaciones extranjeras', 'Foreign stations'),
    ...TABLES,
    options: {
      country: { label: text('País', 'Country'), hint: WHERE_UNSAID, choices: NEIGHBORS },
      technology: { label: text('Tecnología', 'Technology'), hint: WHERE_UNSAID, choices: TECHNOLOGIES },
      ...TABLE_OPTIONS,
    },
  },
  'service-areas': {
    name: text('Áreas de servicio', 'Service areas'),
    ...MAPS,
    options: {
      coverageType: { label: text('Tipo de cobertura', 'Coverage type'), hint: FOR_ALL, choices: COVERAGE_TYPES },
      department: { label: text('Departamento', 'Department'), hint: FOR_ALL, choices: DEPARTMENTS },
      nameProperty,
      name: { label: text('Unir en un área llamada', 'Join into one area named') },
      utmZone,
    },
  },
  municipalities: {
    name: text('Municipios', 'Municipalities'),
    ...MAPS,
    isForAdmin: true,
    options: {
      codeProperty: { label: text('Propiedad con el código INE', 'Property with the INE code') },
      nameProperty,
      utmZone,
    },
  },
  population: {
    name: text('Población', 'Population'),
    files: text('XLSX, CSV, JSON o un mapa de puntos', 'XLSX, CSV, JSON or a map of points'),
    accept: `${TABLES.accept},${MAPS.accept}`,
    isForAdmin: true,
    options: {
      name: {
        label: text('Nombre del conjunto', "The set's name"),
        hint: text('En blanco, el del archivo.', "If blank, the file's."),
      },
      source: { label: text('Fuente', 'Source') },
      peopleColumn: { label: text('Columna de personas', 'Column of people') },
      latitudeColumn: { label: text('Columna de latitud', 'Column of latitudes') },
      longitudeColumn: { label: text('Columna de longitud', 'Column of longitudes') },
      nameColumn: { label: text('Columna de nombres', 'Column of names') },
      utmZone,
    },
  },
};
