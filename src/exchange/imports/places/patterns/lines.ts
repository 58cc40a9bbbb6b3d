// A pattern file's text as lines, and its lines as cells.
import type { Text } from '../../../../language/text';
import { FileError } from '../../importer';
import { Sheet } from '../../tables/sheet';
import { decimalOf, type Line, type Sample, unreadable } from './pattern';

export const MAX_PATTERN_BYTES = 1_000_000;
export const MAX_LINES = 10_000;
export const MAX_DIRECTIONS = 3600;
/** Room for a value a degree along one row. */
const MAX_LINE_LENGTH = 4000;

export const TOO_LARGE: Text = {
  es: `un diagrama admite como máximo ${MAX_PATTERN_BYTES / 1e6} MB, ${MAX_LINES} líneas de ${MAX_LINE_LENGTH} caracteres y ${MAX_DIRECTIONS} direcciones`,
  en: `a pattern takes at most ${MAX_PATTERN_BYTES / 1e6} MB, ${MAX_LINES} lines of ${MAX_LINE_LENGTH} characters and ${MAX_DIRECTIONS} directions`,
};

const UNIT = / ?(°|º|%|db[a-zµμ/]*|k?w\b)/gi;

/** A line keeps the tabs that it starts with, since they are empty cells. */
export function linesOf(whole: string): (Line & { indent: number })[] {
  if (whole.length > MAX_PATTERN_BYTES) throw new FileError(TOO_LARGE);
  const texts = whole.replace(/\cZ/g, '').split(/\r{0,2}\n|\r/, MAX_LINES + 1);
  if (texts.length > MAX_LINES || texts.some(({ length }) => length > MAX_LINE_LENGTH)) throw new FileError(TOO_LARGE);
  return texts
    .map((text, index) => ({
      row: index + 1,
      indent: /^\t*/.exec(text)![0].length,
      text: text
        .replace(/ +/g, ' ')
        .trim()
        .replace(/(?<![;,])[;,]+$/, ''),
    }))
    .filter(({ text }) => /[^\s",;]/.test(text));
}

const isNumbers = (text: string): boolean => /^[\d\s.,;|"+\-−–e]*$/i.test(text.replace(UNIT, '')) && /\d/.test(text);

function split(text: string): string[] {
  if (/[;\t|]/.test(text)) return text.split(/[;\t|]/);
  if (text.includes('"')) return [...`,${text}`.matchAll(/, ?("[^"]*"|[^,]*)/g)].map(([, cell]) => cell);
  if (!isNumbers(text))
    return text.split(/( [-−]?\d[\d.,]*){4}$/.test(text.slice(-80)) && !text.includes(', ') ? / (?=[-−]?\d)/ : ',');
  const close = text.replace(UNIT, '$1');
  return close.split([', ', ' '].find((each) => close.includes(each)) ?? ',');
}

const cellsOf = (text: string): string[] => split(text).map((cell) => cell.replaceAll('"', '').trim());

/** The cells that are not empty, as numbers. */
export function numbersOf({ text }: Line): (number | null)[] {
  return cellsOf(text.replace(UNIT, '')).filter(Boolean).map(decimalOf);
}

export function sampleOf(line: Line): Sample {
  const [angleDeg = null, value = null, ...more] = numbersOf(line);
  if (angleDeg !== null && value !== null && more.length === 0) return { row: line.row, angleDeg, value };
  throw unreadable(line, { es: 'un ángulo y un valor', en: 'an angle and a value' });
}

/** Each line has its own separator, since files made by hand mix them. */
export function sheetOf(lines: ReturnType<typeof linesOf>): Sheet {
  const first = lines.find(({ text }) => isNumbers(text));
  const width = first ? cellsOf(first.text).length : 0;
  const rows: (string | null)[][] = Array.from({ length: lines.at(-1)?.row ?? 0 }, () => []);
  const isIndented = lines.every(({ text, indent }) => indent > 0 || !isNumbers(text));
  for (const { row, text, indent } of lines) {
    if (text.startsWith('#') && first && row > first.row) continue;
    const cells = cellsOf(text.replace(/^# ?/, ''));
    const words = cells[0].split(/ (?![([])/);
    const isSpacedHeader = cells.length === 1 && words.length === width && words.every((word) => !/\d/.test(word));
    const isSpaced = first && !/[;\t|]/.test(first.text) && first.text.includes(' ');
    const before = Array<string>(isIndented ? 0 : indent).fill('');
    rows[row - 1] = [...before, ...(isSpacedHeader && isSpaced ? words : cells)].map((cell) => cell || null);
  }
  return new Sheet('', rows);
}
