// Radio Mobile: a gain in dB on each line for 0° to 359°, which a vertical pattern may follow from +90° downward.
import type { Text } from '../../../../language/text';
import { FileError } from '../../importer';
import { planeIn } from './labels';
import { numbersOf } from './lines';
import {
  type Cut,
  decimalOf,
  ElevationSense,
  type Line,
  PatternFormat,
  type PatternOptions,
  PatternPlane,
  type RawPattern,
  unreadable,
} from './pattern';

/** Its three versions. Descriptions of the second differ by a line. */
const LINE_COUNTS = [360, 540, 541, 720];
/** Files made by hand are often a few lines off. Beyond this, a line is probably not a degree. */
const MAX_LINES_OFF = 10;

function noticeOf(count: number, offBy: number): Text {
  const counted = {
    es: `tiene ${count} valores, y un archivo de Radio Mobile tiene 360, 540, 541 o 720`,
    en: `it has ${count} values, and a Radio Mobile file has 360, 540, 541 or 720`,
  };
  if (offBy > MAX_LINES_OFF) throw new FileError(counted);
  const used = Math.min(count, 360);
  return {
    es: `${counted.es}; los primeros ${used} se leyeron como 0° a ${used - 1}°, y las direcciones pueden estar corridas hasta ${offBy}°`,
    en: `${counted.en}; the first ${used} were read as 0° to ${used - 1}°, and directions may be up to ${offBy}° off`,
  };
}

/** "10,5" is a row of a table or one number. In a table, what comes before the comma is an azimuth and seldom repeats. */
function isOneColumn(lines: Line[]): boolean {
  const rows = lines.map(numbersOf);
  if (rows.filter(({ length, 0: first }) => length === 1 && first !== null).length > rows.length / 2) return true;
  const firsts = new Set(rows.map(([first]) => first));
  return lines.every(({ text }) => /^[^\s,;]+(,\d+)?$/.test(text)) && firsts.size < rows.length / 3;
}

const valueOf = ({ text }: Line): number | null => decimalOf(text.replaceAll('"', ''));

function verticalOf(lines: Line[]): Pick<RawPattern, 'cuts' | 'unread'> {
  const name = PatternPlane.VERTICAL;
  const rest = lines.slice(360);
  if (rest.length <= MAX_LINES_OFF) return { cuts: [] };
  if (!LINE_COUNTS.includes(lines.length) || rest.some((line) => valueOf(line) === null)) {
    const how = {
      es: 'le faltan o sobran números, y un grado importa en un diagrama vertical',
      en: 'it has too few or too many numbers, and a degree matters in a vertical pattern',
    };
    return { cuts: [], unread: [{ column: name, takenAs: null, how }] };
  }
  const samples = rest.map((line, at) => ({
    row: line.row,
    angleDeg: at > 270 ? 450 - at : 90 - at,
    value: valueOf(line)!,
  }));
  return { cuts: [{ name, plane: name, sense: ElevationSense.UP, samples }] };
}

export function readRadioMobile(all: Line[], { fileName }: PatternOptions): RawPattern | null {
  const start = all.findIndex((line) => numbersOf(line).some((each) => each !== null) && !/^[#\p{L}]/u.test(line.text));
  const lines = all.slice(start).filter(({ text }) => !text.startsWith('#'));
  if (start < 0 || !isOneColumn(lines)) return null;
  const samples = lines.slice(0, 360).map((line, angleDeg) => {
    const value = valueOf(line);
    if (value === null) throw unreadable(line, { es: 'un número', en: 'a number' });
    return { row: line.row, angleDeg, value };
  });
  const offBy = Math.min(...LINE_COUNTS.map((count) => Math.abs(count - lines.length)));
  const notices = offBy > 0 ? [noticeOf(lines.length, offBy)] : [];
  const { cuts, unread } = verticalOf(lines);
  // An .ant file always starts with the horizontal pattern, but a bare column may be either.
  const names = [
    ...all.slice(0, start).map(({ text }) => text),
    /\.ant$/i.test(fileName ?? '') ? '' : (fileName ?? ''),
  ];
  const isDisputed = cuts.length === 0 && names.some((name) => planeIn(name) === PatternPlane.VERTICAL);
  const first: Cut = { name: '0°–359°', samples, isDisputed, plane: isDisputed ? undefined : PatternPlane.HORIZONTAL };
  return { format: PatternFormat.RADIO_MOBILE, cuts: [first, ...cuts], notices, unread };
}
