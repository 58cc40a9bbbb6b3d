// Tables of azimuth and value.
import { fold } from '../../../language/reading';
import { FileError } from '../../importer';
import { decimalOf, type Line, PatternFormat, PatternUnit, type RawPattern, type Sample, unreadable } from './pattern';

const UNIT_WORDS: [RegExp, PatternUnit][] = [
  [/(?<![a-z])dbi\b/, PatternUnit.DBI],
  [/(?<![a-z])dbd\b/, PatternUnit.DBD],
  [/(?<![a-z])db\b|atenuacion|attenuation/, PatternUnit.DB],
  [/%|porcentaje|percent/, PatternUnit.PERCENT],
  [/campo|field|e ?\/ ?e ?max/, PatternUnit.FIELD],
];

export function cellsOf(text: string): string[] {
  const bare = text.replace(/\s*(°|º|%|db[id]?)/gi, '');
  const isQuoted = bare.includes('"') && !/[;\t|]/.test(bare);
  const separator = [/[;\t|]/, /,\s+/, /\s+/].find((each) => each.test(bare)) ?? ',';
  const cells = isQuoted ? (bare.match(/"[^"]*"|[^,"]+/g) ?? []) : bare.split(separator);
  return cells.map((cell) => cell.replaceAll('"', '').trim()).filter(Boolean);
}

export function sampleOf(line: Line): Sample {
  const cells = cellsOf(line.text).map(decimalOf);
  const [azimuthDeg, value] = cells;
  if (cells.length === 2 && azimuthDeg !== null && value !== null) return { row: line.row, azimuthDeg, value };
  throw unreadable(line, { es: 'un acimut y un valor, en dos columnas', en: 'an azimuth and a value, in two columns' });
}

export const startsWithNumber = ({ text }: Line): boolean => decimalOf(cellsOf(text)[0] ?? '') !== null;

export function readTable(headings: Line[], lines: Line[]): RawPattern {
  const header = headings.at(-1);
  if (
    header &&
    /elevaci|elevation|vertical/.test(fold(header.text)) &&
    !/a[cz]imut|horizontal/.test(fold(header.text))
  ) {
    throw new FileError(
      {
        es: 'es un diagrama vertical, y se necesita el horizontal',
        en: 'it is a vertical pattern, and the horizontal one is needed',
      },
      { row: header.row },
    );
  }
  // A title above the header may give the antenna's gain, which says nothing of the column.
  const labels = fold(`${lines[0].text} ${header?.text.replace(/\d\s*db[id]?/gi, '') ?? ''}`).replaceAll('_', ' ');
  const unit = UNIT_WORDS.find(([words]) => words.test(labels))?.[1];
  const samples = lines.map(sampleOf);
  const isPower = /potencia|power/.test(labels) && unit === PatternUnit.PERCENT;
  if (isPower || (!unit && /potencia|power/.test(labels) && samples.every(({ value }) => value >= 0))) {
    throw new FileError(
      {
        es: 'no se admite potencia relativa; dé los valores en dB o como campo relativo',
        en: 'relative power is not supported; give the values in dB or as relative field',
      },
      { row: header?.row },
    );
  }
  return { format: PatternFormat.TABLE, samples, unit, notices: [] };
}
