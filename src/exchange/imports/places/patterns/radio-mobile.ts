// Radio Mobile: a gain in dB on each line for 0° to 359°, which a vertical pattern may follow.
import type { Text } from '../../../../language/text';
import { FileError } from '../../importer';
import { decimalOf, type Line, PatternFormat, type RawPattern, unreadable } from './pattern';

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

export function readRadioMobile(lines: Line[]): RawPattern {
  const samples = lines.slice(0, 360).map((line, azimuthDeg) => {
    const value = decimalOf(line.text.replaceAll('"', ''));
    if (value === null) throw unreadable(line, { es: 'un número', en: 'a number' });
    return { row: line.row, azimuthDeg, value };
  });
  const offBy = Math.min(...LINE_COUNTS.map((count) => Math.abs(count - lines.length)));
  return { format: PatternFormat.RADIO_MOBILE, samples, notices: offBy > 0 ? [noticeOf(lines.length, offBy)] : [] };
}
