// Tells a pattern file's format by its contents, and gives its patterns as a station takes them.
import { STATION_FIELDS } from '../../../../language/station-fields';
import type { Text } from '../../../../language/text';
import { round } from '../../../../radio/geo/location';
import type { PatternPoint } from '../../../../radio/propagation/antenna-pattern';
import type { VerticalPoint } from '../../../../radio/propagation/vertical-pattern';
import { type ColumnUse, FileError } from '../../importer';
import type { Sheet } from '../../tables/sheet';
import type { Attenuations } from './attenuations';
import { chooseCuts, oneOf, unreadCut } from './choose-cuts';
import { readEdx } from './edx';
import { linesOf, MAX_LINES, sheetOf, TOO_LARGE } from './lines';
import { readMsiPlanet } from './msi-planet';
import { readNsma } from './nsma';
import {
  type Cut,
  ElevationSense,
  type Line,
  PatternFormat,
  type PatternOptions,
  type PatternUnit,
  type RawPattern,
} from './pattern';
import { horizontalPoints, verticalPoints } from './points';
import { readRadioMobile } from './radio-mobile';
import { readTables } from './read-tables';
import { readSplat } from './splat';

export interface FilePattern {
  format: PatternFormat;
  /** Empty for a file with only a vertical pattern. */
  points: PatternPoint[];
  verticalPoints: VerticalPoint[] | null;
  rotationDeg: number | null;
  gainDbd: number | null;
  /** The strongest direction's, where the values are an ERP. */
  erpDbk: number | null;
  notices: Text[];
  columns: ColumnUse[];
}

const UNIT_TEXTS: Record<PatternUnit, Text> = {
  DB: { es: 'dB bajo el máximo', en: 'dB below the maximum' },
  DBD: { es: 'ganancia en dBd', en: 'gain in dBd' },
  DBI: { es: 'ganancia en dBi', en: 'gain in dBi' },
  FIELD: { es: 'campo relativo, de 0 a 1', en: 'relative field, 0 to 1' },
  PERCENT: { es: 'campo relativo, de 0 a 100', en: 'relative field, 0 to 100' },
  LEVEL: { es: 'nivel en dB; el más alto es el haz', en: 'level in dB; the highest is the beam' },
  POWER: { es: 'potencia, respecto de la más alta', en: 'power, relative to the highest' },
  FIELD_STRENGTH: { es: 'campo, respecto del más alto', en: 'field, relative to the highest' },
};
const AZIMUTH: Text = { es: 'Acimut', en: 'Azimuth' };
const ELEVATION: Text = { es: 'Elevación', en: 'Elevation' };
const CLOCKWISE: Text = { es: 'en sentido horario', en: 'clockwise' };
const COUNTERCLOCKWISE: Text = { es: 'en sentido antihorario', en: 'counterclockwise' };
const SENSE_TEXTS: Record<ElevationSense, Text> = {
  [ElevationSense.UP]: { es: 'ángulos positivos sobre el horizonte', en: 'positive angles above the horizon' },
  [ElevationSense.DOWN]: { es: 'ángulos positivos bajo el horizonte', en: 'positive angles below the horizon' },
};

function readNamedFormat(lines: Line[], options: PatternOptions): RawPattern | null {
  return (
    readNsma(lines) ??
    readMsiPlanet(lines) ??
    readEdx(lines) ??
    readSplat(lines, options) ??
    readRadioMobile(lines, options)
  );
}

function rawPatternOf(file: string | Sheet[], options: PatternOptions): RawPattern {
  if (typeof file === 'string') {
    const lines = linesOf(file);
    return readNamedFormat(lines, options) ?? readTables([sheetOf(lines)], options);
  }
  // A maker's file may have been pasted into a workbook.
  const filled = file.filter(({ rows }) => rows.some((row) => row.some((cell) => cell !== null)));
  if (filled.some(({ rows }) => rows.length > MAX_LINES)) throw new FileError(TOO_LARGE);
  const texts = filled.length === 1 ? filled[0].rows.map((row) => row.join('\t').trim()) : [];
  const lines = texts.map((text, index) => ({ row: index + 1, text })).filter(({ text }) => text);
  const fileName = `${filled[0]?.name} ${options.fileName}`;
  return readNamedFormat(lines, { ...options, fileName }) ?? readTables(filled, options);
}

function columnsOf({ cut, unit }: Attenuations, field: Text, angle: Text, sense: Text): ColumnUse[] {
  const { sheet, name, angleColumns } = cut;
  const values = UNIT_TEXTS[unit];
  const how = angleColumns ? values : { es: `${values.es}; ${sense.es}`, en: `${values.en}; ${sense.en}` };
  return [
    ...(angleColumns ?? []).map((column) => ({ sheet, column, takenAs: angle, how: sense })),
    { sheet, column: name, takenAs: field, how },
  ];
}

function addHorizontal(pattern: FilePattern, cuts: Cut[], options: PatternOptions): void {
  const read = oneOf(cuts, options, pattern.columns);
  const isCounterclockwise = options.isCounterclockwise ?? read.cut.isCounterclockwise ?? false;
  pattern.notices.push(...read.notices);
  pattern.points = horizontalPoints(read, isCounterclockwise, pattern.notices);
  pattern.gainDbd = read.gainDbd ?? pattern.gainDbd;
  pattern.erpDbk = read.cut.erpDbk ?? null;
  pattern.columns.push(
    ...columnsOf(read, STATION_FIELDS.pattern.label, AZIMUTH, isCounterclockwise ? COUNTERCLOCKWISE : CLOCKWISE),
  );
}

function addVertical(pattern: FilePattern, cuts: Cut[], options: PatternOptions): void {
  const isAlone = pattern.points.length === 0;
  try {
    // Beside a horizontal pattern, the option is for that one, and for a vertical one that has no unit of its own.
    const read = oneOf(cuts, { ...options, unit: isAlone || !cuts[0].unit ? options.unit : null }, pattern.columns);
    const { points, sense } = verticalPoints(read, options.elevations);
    pattern.verticalPoints = points;
    pattern.notices.push(...read.notices);
    pattern.columns.push(...columnsOf(read, STATION_FIELDS.verticalPattern.label, ELEVATION, SENSE_TEXTS[sense]));
  } catch (error) {
    // These formats demand a vertical block, which makers often fill with anything.
    const mayBeFiller = [PatternFormat.MSI_PLANET, PatternFormat.RADIO_MOBILE, PatternFormat.EDX].includes(
      pattern.format,
    );
    if (!(error instanceof FileError) || isAlone || !mayBeFiller) throw error;
    pattern.columns.push(unreadCut(cuts[0], error.text));
  }
}

export function readPattern(file: string | Sheet[], options: PatternOptions = {}): FilePattern {
  const { format, cuts, gainDbd = null, rotationDeg = null, notices, unread = [] } = rawPatternOf(file, options);
  if (cuts.length === 0) {
    throw new FileError({
      es: 'no tiene un diagrama de MSI Planet, Radio Mobile, SPLAT!, EDX ni NSMA, ni una tabla de ángulos y valores',
      en: 'it holds no MSI Planet, Radio Mobile, SPLAT!, EDX or NSMA pattern, and no table of angles and values',
    });
  }
  const pattern: FilePattern = {
    format,
    points: [],
    verticalPoints: null,
    rotationDeg,
    gainDbd,
    erpDbk: null,
    notices,
    columns: unread,
  };
  const { horizontal, vertical } = chooseCuts(cuts, options, pattern.columns);
  if (horizontal.length > 0) addHorizontal(pattern, horizontal, options);
  if (vertical.length > 0) addVertical(pattern, vertical, options);
  return { ...pattern, gainDbd: pattern.gainDbd === null ? null : round(pattern.gainDbd, 4) };
}

/** What was passed over and why, in words. */
export function unreadTexts({ columns }: FilePattern): Text[] {
  return columns.flatMap(({ column, takenAs, how }) =>
    takenAs || !how ? [] : [{ es: `no se leyó «${column}»: ${how.es}`, en: `"${column}" was not read: ${how.en}` }],
  );
}
