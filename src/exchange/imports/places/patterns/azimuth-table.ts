// Tables of azimuth and value.
import { fold } from '../../../../language/typed-text';
import { FileError } from '../../importer';
import { decimalOf, type Line, PatternFormat, PatternUnit, type RawPattern, type Sample, unreadable } from './pattern';

const UNIT_WORDS: [RegExp, PatternUnit][] = [
  [/(?<![a-z])dbi\b/, PatternUnit.DBI],
  [/(?<![a-z])dbd\b/, PatternUnit.DBD],
  [/(?<![a-z])db\b|atenuacion|attenuation/, PatternUnit.DB],
  [/%|porcentaje|percent/, PatternUnit.PERCENT],
  [/campo|field|e ?\/ ?e ?max/, PatternUnit.FIELD],
];

const AZIMUTH = /a[cz]imut|angul|angle|grados|degree|\baz\b/;

interface Layout {
  count: number;
  azimuthAt: number;
  valueAt: number;
}

const TWO_COLUMNS: Layout = { count: 2, azimuthAt: 0, valueAt: 1 };

export function cellsOf(text: string): string[] {
  const bare = text.replace(/ ?(°|º|%|db[id]?)/gi, '');
  const isQuoted = bare.includes('"') && !/[;\t|]/.test(bare);
  const separator = [/[;\t|]/, /,\s+/, /\s+/].find((each) => each.test(bare)) ?? ',';
  const cells = isQuoted ? (bare.match(/"[^"]*"|[^,"]+/g) ?? []) : bare.split(separator);
  return cells.map((cell) => cell.replaceAll('"', '').trim()).filter(Boolean);
}

export function sampleOf(line: Line, { count, azimuthAt, valueAt } = TWO_COLUMNS): Sample {
  const cells = cellsOf(line.text).map(decimalOf);
  const [azimuthDeg, value] = [cells[azimuthAt], cells[valueAt]];
  if (cells.length === count && azimuthDeg !== null && value !== null) return { row: line.row, azimuthDeg, value };
  throw unreadable(line, {
    es: `un acimut y un valor, en ${count} columnas`,
    en: `an azimuth and a value, in ${count} columns`,
  });
}

/** A mistyped first row counts too, so that it is refused and does not pass for a header. */
export function isValueLine({ text }: Line): boolean {
  return decimalOf(cellsOf(text)[0] ?? '') !== null || /^-?\d+[,;\t]|^[^,;\t]*\d[,;\t]-?[\d.]+$/.test(text);
}

const unitIn = (label: string): PatternUnit | undefined => UNIT_WORDS.find(([words]) => words.test(label))?.[1];

/** A header that names the azimuth may put it anywhere, and among more columns. The first with a unit is the value. */
function layoutOf(header: string): Layout & { label: string } {
  const labels = header
    .split(/[;\t|]/.test(header) ? /[;\t|]/ : ',')
    .map((label) => fold(label).replaceAll('_', ' '))
    .filter(Boolean);
  const azimuthAt = labels.findIndex((label) => AZIMUTH.test(label));
  const valueAt =
    labels.length === 2 ? 1 - azimuthAt : labels.findIndex((label, at) => at !== azimuthAt && unitIn(label));
  if (azimuthAt >= 0 && valueAt >= 0) return { count: labels.length, azimuthAt, valueAt, label: labels[valueAt] };
  // It may be a title with the antenna's gain, which says nothing of the column.
  return { ...TWO_COLUMNS, label: labels.join(' ').replace(/\d ?db[id]?/g, '') };
}

export function readTable(header: Line | undefined, lines: Line[]): RawPattern {
  const place = { row: header?.row };
  const { label, ...layout } = layoutOf(header?.text ?? '');
  const whole = fold(header?.text ?? '');
  if (/elevaci|elevation/.test(whole) || (/vertical/.test(label) && !/polariz/.test(label))) {
    throw new FileError(
      {
        es: 'es un diagrama vertical, y se necesita el horizontal',
        en: 'it is a vertical pattern, and the horizontal one is needed',
      },
      place,
    );
  }
  const unit = unitIn(`${label} ${layout.count === 2 ? fold(lines[0].text) : ''}`);
  const samples = lines.map((line) => sampleOf(line, layout));
  if (
    /potencia|power/.test(label) &&
    (!unit || unit === PatternUnit.PERCENT) &&
    samples.every(({ value }) => value >= 0)
  ) {
    throw new FileError(
      {
        es: 'no se admite potencia relativa; dé los valores en dB o como campo relativo',
        en: 'relative power is not supported; give the values in dB or as relative field',
      },
      place,
    );
  }
  return { format: PatternFormat.TABLE, samples, unit, notices: [] };
}
