// Tells a pattern file's format by its contents, and gives its horizontal pattern as a station takes it.
import type { Text } from '../../../../language/text';
import { round } from '../../../../radio/geo/location';
import type { PatternPoint } from '../../../../radio/propagation/antenna-pattern';
import { FileError } from '../../importer';
import { attenuationsOf } from './attenuations';
import { cellsOf, isValueLine, readTable } from './azimuth-table';
import { HORIZONTAL, readMsiPlanet } from './msi-planet';
import type { Line, PatternFormat, PatternUnit, RawPattern } from './pattern';
import { readRadioMobile } from './radio-mobile';

export const MAX_PATTERN_BYTES = 1_000_000;
const MAX_LINES = 10_000;
const MAX_LINE_LENGTH = 1000;
const MAX_DIRECTIONS = 3600;
/** A wider gap is half a pattern, a vertical one, or a file cut short. */
const MAX_GAP_DEG = 90;

export interface PatternOptions {
  unit?: PatternUnit | null;
  isCounterclockwise?: boolean | null;
}

export interface FilePattern {
  format: PatternFormat;
  points: PatternPoint[];
  gainDbd: number | null;
  notices: Text[];
}

export const TOO_LARGE: Text = {
  es: `un diagrama admite como máximo ${MAX_PATTERN_BYTES / 1e6} MB, ${MAX_LINES} líneas de ${MAX_LINE_LENGTH} caracteres y ${MAX_DIRECTIONS} direcciones`,
  en: `a pattern takes at most ${MAX_PATTERN_BYTES / 1e6} MB, ${MAX_LINES} lines of ${MAX_LINE_LENGTH} characters and ${MAX_DIRECTIONS} directions`,
};

function linesOf(whole: string): Line[] {
  if (whole.length > MAX_PATTERN_BYTES) throw new FileError(TOO_LARGE);
  const texts = whole.replace(/\cZ/g, '').split(/\r{0,2}\n|\r/, MAX_LINES + 1);
  if (texts.length > MAX_LINES || texts.some(({ length }) => length > MAX_LINE_LENGTH)) throw new FileError(TOO_LARGE);
  return texts
    .map((text, index) => ({
      row: index + 1,
      text: text
        .replace(/ +/g, ' ')
        .trim()
        .replace(/(?<![;,])[;,]+$/, ''),
    }))
    .filter(({ text }) => /[^\s",;]/.test(text));
}

/** "10,5" is a row of a table or one number. In a table, what comes before the comma is an azimuth and seldom repeats. */
function isOneColumn(lines: Line[]): boolean {
  const rows = lines.map(({ text }) => cellsOf(text));
  if (rows.filter(({ length }) => length === 1).length > rows.length / 2) return true;
  const firsts = new Set(rows.map(([first]) => first));
  return lines.every(({ text }) => /^[^\s,;]+(,\d+)?$/.test(text)) && firsts.size < rows.length / 3;
}

function rawPatternOf(lines: Line[]): RawPattern {
  const isMsi = lines.some(({ text }) => HORIZONTAL.test(text));
  if (isMsi) return readMsiPlanet(lines);
  const start = lines.findIndex((line) => !line.text.startsWith('#') && isValueLine(line));
  if (start < 0) {
    throw new FileError({
      es: 'no es un diagrama de MSI Planet, de Radio Mobile ni una tabla de acimut y valor',
      en: 'it is not an MSI Planet or Radio Mobile pattern, or a table of azimuth and value',
    });
  }
  const body = lines.slice(start).filter(({ text }) => !text.startsWith('#'));
  return isOneColumn(body) ? readRadioMobile(body) : readTable(lines[start - 1], body);
}

function refuseGaps(points: PatternPoint[]): void {
  for (const [index, { azimuthDeg: from }] of points.entries()) {
    const to = points[index + 1]?.azimuthDeg ?? points[0].azimuthDeg + 360;
    if (to - from <= MAX_GAP_DEG) continue;
    throw new FileError({
      es: `no hay valores entre ${from}° y ${round(to % 360, 4)}°; se necesita el diagrama horizontal completo`,
      en: `there are no values between ${from}° and ${round(to % 360, 4)}°; the whole horizontal pattern is needed`,
    });
  }
}

export function readPattern(text: string, { unit, isCounterclockwise }: PatternOptions = {}): FilePattern {
  const raw = rawPatternOf(linesOf(text));
  if (raw.samples.length === 0)
    throw new FileError({ es: 'el diagrama no tiene valores', en: 'the pattern has no values' });
  const { attenuationsDb, gainDbd, notices } = attenuationsOf(raw, unit);
  const byAzimuth = new Map<number, number>();
  for (const [index, { row, azimuthDeg: given }] of raw.samples.entries()) {
    if (given < -180 || given > 360)
      throw new FileError({ es: `${given}° no es un acimut`, en: `${given}° is not an azimuth` }, { row });
    const azimuthDeg = round(((isCounterclockwise ? -given : given) + 720) % 360, 4) % 360;
    const attenuationDb = round(attenuationsDb[index], 4);
    if ((byAzimuth.get(azimuthDeg) ?? attenuationDb) !== attenuationDb) {
      throw new FileError(
        {
          es: `la dirección ${given}° ya figura con otro valor`,
          en: `the direction ${given}° is already given with another value`,
        },
        { row },
      );
    }
    byAzimuth.set(azimuthDeg, attenuationDb);
  }
  if (byAzimuth.size > MAX_DIRECTIONS) throw new FileError(TOO_LARGE);
  const points = [...byAzimuth]
    .sort(([a], [b]) => a - b)
    .map(([azimuthDeg, attenuationDb]) => ({ azimuthDeg, attenuationDb }));
  refuseGaps(points);
  return {
    format: raw.format,
    points,
    gainDbd: gainDbd === undefined ? null : round(gainDbd, 4),
    notices: [...raw.notices, ...notices],
  };
}
