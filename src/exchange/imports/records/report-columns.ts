// Says how each column of a table was taken.
import { STATION_FIELDS as CATALOGUE } from '../../../language/station-fields';
import type { Text } from '../../../language/text';
import { WGS84 } from '../../../radio/geo/datum';
import type { ImportJob } from '../importer';
import { splitUnit } from '../tables/units';
import { FIELDS } from './fields';
import { hasUnits } from './settle-columns';
import { PLACED_FIELDS } from './stated-units';
import type { Column, Table } from './table';

const ENGLISH_LABELS: Partial<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(CATALOGUE).map(([name, { label }]) => [name, label.en])),
  nit: 'NIT',
  licenseeName: 'Licensee',
  licenseNumber: 'Licence',
  kind: 'Kind of licence',
  hostLicense: 'Host licence',
  licenseStatus: "Licence's status",
  status: "Station's status",
  grantedOn: 'Date of grant',
  expiresOn: 'Date of expiry',
  suspendedOn: 'Date of suspension',
  revokedOn: 'Date of revocation',
  center: "Area's centre",
  centerLatitude: "Centre's latitude",
  centerLongitude: "Centre's longitude",
  stationName: 'Station',
  utmZone: 'UTM zone',
  erp: 'ERP',
};

const UNIT_SYMBOLS: Partial<Record<string, string>> = {
  ...Object.fromEntries('W kW dBW dBk dBm dBd dBi dB Hz'.split(' ').map((unit) => [unit.toLowerCase(), unit])),
  milliwatts: 'mW',
  megawatts: 'MW',
};

const CONVERSIONS: Partial<Record<string, Text>> = {
  bareEirp: { es: 'PIRE, menos 2,15 dB', en: 'EIRP, less 2.15 dB' },
  bareEfficiency: { es: 'a partir de la eficiencia', en: 'from the efficiency' },
  bareTowerHeight: { es: 'la altura de la torre', en: "the tower's height" },
};

const both = (text: string): Text => ({ es: text, en: text });

/** A field with no English label of its own has its name, in words. */
function labelOf({ field }: Column): Text {
  const words = field
    .replace(/^bare/, '')
    .replace(/(?<=[a-z])[A-Z][a-z]*/g, (word) => ` ${word.length > 1 ? word.toLowerCase() : word}`);
  return {
    es: FIELDS[field].header.replace(/ \(.*\)$/, ''),
    en: ENGLISH_LABELS[field] ?? words[0].toUpperCase() + words.slice(1),
  };
}

function unitOf(table: Table, column: Column): Text | undefined {
  if (column.unitColumn)
    return { es: `unidad de «${column.unitColumn.header}»`, en: `unit from "${column.unitColumn.header}"` };
  const assumed = FIELDS[column.field].quantity!.needsUnit
    ? column.fallbackUnit
    : /\((.*)\)$/.exec(FIELDS[column.field].header)?.[1];
  const ofColumn = column.unit ?? (column.named === 'bareEfficiency' ? undefined : assumed);
  const units = [ofColumn, ...table.valuesAt(column.index, 1000).map((cell) => splitUnit(cell)[1])];
  const symbols = new Set(units.flatMap((unit) => (unit ? (UNIT_SYMBOLS[unit] ?? unit) : [])));
  return symbols.size > 0 ? both([...symbols].slice(0, 5).join(', ')) : undefined;
}

function howOf(table: Table, column: Column): Text | undefined {
  const { field, named, factor, mark } = column;
  const byRow = table.modifiers.find((each) => each.field === 'datum');
  const isPlaced = PLACED_FIELDS.includes(field) && !/Zone|Hemisphere/.test(field);
  const isTyped = FIELDS[field].isDate && table.valuesAt(column.index, 100).some((cell) => typeof cell === 'string');
  const parts = [
    hasUnits(column) && unitOf(table, column),
    factor && both(`× ${factor}`),
    CONVERSIONS[named],
    mark && (mark === ',' ? { es: 'coma decimal', en: 'decimal comma' } : { es: 'punto decimal', en: 'decimal point' }),
    isPlaced &&
      (byRow && !field.startsWith('center')
        ? { es: `datum de «${byRow.header}»`, en: `datum from "${byRow.header}"` }
        : (column.datum ?? table.datum ?? WGS84).description),
    isTyped &&
      (table.dateOrder === 'dayFirst'
        ? { es: 'día/mes/año', en: 'day/month/year' }
        : { es: 'mes/día/año', en: 'month/day/year' }),
  ].filter((part): part is Text => Boolean(part));
  return parts.length > 0
    ? { es: parts.map(({ es }) => es).join('; '), en: parts.map(({ en }) => en).join('; ') }
    : undefined;
}

/** `reported` keeps a header that is repeated on each page from being listed again. */
export function reportColumns(job: ImportJob, table: Table, reported: Set<string>): void {
  const unread = new Set(table.unread().map(({ index }) => index));
  const used = [...table.columns, ...table.modifiers];
  for (let index = 0; index <= Math.max(table.header.columns.length - 1, ...used.map((each) => each.index)); index++) {
    const [column, { header = '', meaning } = {}] = [
      used.find((each) => each.index === index),
      table.header.columns.at(index),
    ];
    const place = { sheet: table.sheet.name, column: header || `#${index + 1}` };
    const key = JSON.stringify([place, index, column?.field, column?.unit, column?.datum?.name, table.datum?.name]);
    if (reported.has(key) || !(header || column || unread.has(index))) continue;
    reported.add(key);
    const whyNot = meaning === null ? { es: 'omitida con map', en: 'left out by map' } : table.leftOut.get(index);
    job.column({ ...place, takenAs: column ? labelOf(column) : null, how: column ? howOf(table, column) : whyNot });
    if (!unread.has(index)) continue;
    job.notice(
      {
        es: 'Esta columna no se lee. La opción map puede decir qué contiene.',
        en: 'This column is not read. The option map can say what it holds.',
      },
      place,
    );
  }
}
