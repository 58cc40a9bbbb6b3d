// The API's importers and their options, as docs/imports.md gives them.
import type { Text } from '../../language/text';
import { COUNTRIES, DEPARTMENTS, SECTORS, TECHNOLOGIES } from '../../language/vocabulary';
import type { Choices } from '../ui/fields';
import { COVERAGE_TYPES } from './coverage-types';

export interface ImportOption {
  label: Text;
  hint?: Text;
  choices?: Choices;
  /** A station, which must be chosen. */
  isStation?: boolean;
}

export interface ImportKind {
  name: Text;
  files: Text;
  accept: string;
  /** Where it is not the usual limit. */
  maxMb?: number;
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

const YES = { true: text('Sí', 'Yes') };

const SHEET_OPTIONS = {
  hidden: {
    label: text('Partes ocultas', 'Hidden parts'),
    hint: text('La opción hidden. En blanco, se omiten.', 'The option hidden. If blank, they are left out.'),
    choices: { include: text('Incluirlas', 'Include them') },
  },
  encoding: {
    label: text('Codificación del texto', "The text's encoding"),
    hint: text('La opción encoding, si los acentos salen mal.', 'The option encoding, if accents come out wrong.'),
    choices: plain('utf-8', 'windows-1252', 'cp850', 'cp437', 'macintosh'),
  },
};

const FEATURE_OPTIONS = {
  only: {
    label: text('Tomar solo estos elementos', 'Take only these features'),
    hint: text(
      'La opción only. Por ejemplo: Tarija; COD_DEP=8; #3',
      'The option only. For example: Tarija; COD_DEP=8; #3',
    ),
  },
  leaveOut: {
    label: text('Omitir estos elementos', 'Leave out these features'),
    hint: text('La opción leaveOut, escrita igual.', 'The option leaveOut, written likewise.'),
  },
};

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
  ...SHEET_OPTIONS,
};

const TABLES = {
  files: text('XLSX, XLS, ODS, CSV o una tabla HTML', 'XLSX, XLS, ODS, CSV or an HTML table'),
  accept: '.xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt,.html,.htm',
  hasTemplate: true,
};
const MAPS = {
  files: text('GeoJSON, KML, KMZ o shapefile en ZIP', 'GeoJSON, KML, KMZ or a zipped shapefile'),
  accept: '.geojson,.topojson,.json,.kml,.kmz,.zip',
};

export const IMPORT_KINDS: Record<string, ImportKind> = {
  records: {
    name: text('Licencias y estaciones', 'Licences and stations'),
    ...TABLES,
    options: {
      ...TABLE_OPTIONS,
      holdFlags: {
        label: text('Retener avisos de plazos', 'Hold flags of deadlines'),
        hint: text(
          'La opción holdFlags: hasta que un funcionario los libere.',
          'The option holdFlags: until an officer releases them.',
        ),
        choices: YES,
      },
      sector: {
        label: text('Sector de titulares nuevos', 'Sector of new licensees'),
        hint: WHERE_UNSAID,
        choices: SECTORS,
      },
    },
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
      ...FEATURE_OPTIONS,
      utmZone,
    },
  },
  'antenna-pattern': {
    name: text('Diagrama de antena', 'Antenna pattern'),
    files: text(
      'MSI Planet, Radio Mobile, SPLAT!, EDX, NSMA o una tabla',
      'MSI Planet, Radio Mobile, SPLAT!, EDX, NSMA or a table',
    ),
    // Makers give these files any ending.
    accept: '',
    options: {
      stationId: { label: text('Estación', 'Station'), isStation: true },
      rotationDeg: {
        label: text('Rotación (°)', 'Rotation (°)'),
        hint: text('En blanco, la de la estación.', "If blank, the station's."),
      },
      unit: {
        label: text('Unidad de los valores', "The values' unit"),
        hint: WHERE_UNSAID,
        choices: {
          DB: text('dB bajo el máximo', 'dB below the maximum'),
          DBD: text('dBd', 'dBd'),
          DBI: text('dBi', 'dBi'),
          FIELD: text('Campo relativo, de 0 a 1', 'Relative field, 0 to 1'),
          PERCENT: text('Campo relativo, en %', 'Relative field, in %'),
        },
      },
      direction: {
        label: text('Sentido de los azimuts', 'Direction of the azimuths'),
        choices: { clockwise: text('Horario', 'Clockwise'), counterclockwise: text('Antihorario', 'Counterclockwise') },
      },
    },
  },
  municipalities: {
    name: text('Municipios', 'Municipalities'),
    ...MAPS,
    isForAdmin: true,
    options: {
      codeProperty: { label: text('Propiedad con el código INE', 'Property with the INE code') },
      nameProperty,
      ...FEATURE_OPTIONS,
      utmZone,
    },
  },
  population: {
    name: text('Población', 'Population'),
    files: text('Una tabla, JSON, un mapa de puntos o un GeoTIFF', 'A table, JSON, a map of points or a GeoTIFF'),
    accept: `${TABLES.accept},${MAPS.accept},.tif,.tiff`,
    maxMb: 1000,
    isForAdmin: true,
    options: {
      name: {
        label: text('Nombre del conjunto', "The set's name"),
        hint: text('En blanco, el del archivo.', "If blank, the file's."),
      },
      source: { label: text('Fuente', 'Source') },
      add: {
        label: text('Sumar al conjunto en uso', 'Add to the set in use'),
        hint: text('La opción add. En blanco, lo reemplaza.', 'The option add. If blank, it replaces that set.'),
        choices: YES,
      },
      cellValues: {
        label: text('Contenido de las celdas del GeoTIFF', "What a GeoTIFF's cells hold"),
        choices: { people: text('Personas', 'People'), density: text('Personas por km²', 'People per km²') },
      },
      peopleColumn: { label: text('Columna de personas', 'Column of people') },
      latitudeColumn: { label: text('Columna de latitud', 'Column of latitudes') },
      longitudeColumn: { label: text('Columna de longitud', 'Column of longitudes') },
      nameColumn: { label: text('Columna de nombres', 'Column of names') },
      utmZone,
      ...SHEET_OPTIONS,
    },
  },
};
