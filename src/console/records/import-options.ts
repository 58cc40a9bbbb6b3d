// The options that several importers share.
import type { Text } from '../../language/text';
import type { Choices } from '../ui/fields';

export interface ImportOption {
  label: Text;
  hint?: Text;
  choices?: Choices;
  /** A station, which must be chosen. */
  isStation?: boolean;
}

export const text = (es: string, en: string): Text => ({ es, en });
const plain = (...values: string[]): Choices => values.map((value): [string, string] => [value, value]);

export const WHERE_UNSAID = text('Donde el archivo no lo diga.', 'Where the file does not say.');
export const FOR_ALL = text('Para todas las áreas.', 'For every area.');

export const utmZone = { label: text('Zona UTM', 'UTM zone'), hint: WHERE_UNSAID, choices: plain('19', '20', '21') };
const datum = {
  label: text('Datum', 'Datum'),
  hint: text('Como PSAD56, donde el archivo no lo diga.', 'Such as PSAD56, where the file does not say.'),
};
export const nameProperty = { label: text('Propiedad con el nombre', 'Property with the name') };

export const YES = { true: text('Sí', 'Yes') };

export const SHEET_OPTIONS = {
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

export const FEATURE_OPTIONS = {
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

export const TABLE_OPTIONS = {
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
  dateOrder: {
    label: text('Orden de las fechas', 'Order of dates'),
    hint: text(
      'La opción dateOrder, para fechas como 04/03/2024.',
      'The option dateOrder, for dates such as 04/03/2024.',
    ),
    choices: { dmy: text('Día, mes y año', 'Day, month, year'), mdy: text('Mes, día y año', 'Month, day, year') },
  },
  utmZone,
  datum,
  subject: {
    label: text('Tema de cada hoja', 'What each sheet is about'),
    hint: text(
      'La opción subject. Por ejemplo: Hoja1=records; Pagos=-',
      'The option subject. For example: Hoja1=records; Pagos=-',
    ),
  },
  map: {
    label: text('Otros encabezados', 'Other headers'),
    hint: text('La opción map. Por ejemplo: Pot.=PER (kW); Obs=-', 'The option map. For example: Pot.=PER (kW); Obs=-'),
  },
  ...SHEET_OPTIONS,
};
