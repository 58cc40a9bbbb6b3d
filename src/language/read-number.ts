import { refuse, tidy } from './typed-text';

export type DecimalMark = '.' | ',';

const MARKS: DecimalMark[] = ['.', ','];
const MAX_LENGTH = 40;
const FORMS: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, '’])\d{3}(\2\d{3})*)(\.\d*)?(e[+-]?\d+)?$/i,
  ',': /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. '’])\d{3}(\2\d{3})*)(,\d*)?(e[+-]?\d+)?$/i,
};

/** What the text means if this is the decimal mark, or null if it is then no number. */
export function numberWith(text: string, mark: DecimalMark): number | null {
  const plain = tidy(text).replace(/^([+-]) /, '$1');
  if (plain.length > MAX_LENGTH || !FORMS[mark].test(plain)) return null;
  const value = Number(plain.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : null;
}

/** The decimal mark that some of the values show, if none shows the other. Pass it a column. */
export function decimalMarkOf(values: Iterable<unknown>): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  for (const value of values) {
    if (typeof value !== 'string' || !/[.,]/.test(value)) continue;
    const possible = MARKS.filter((mark) => numberWith(value, mark) !== null);
    if (possible.length === 1) shown.add(possible[0]);
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

/** Reads `1.234,5` and `1,234.5` alike. `1.500` needs the decimal mark, and without it throws a ValueError. */
export function readNumber(value: unknown, mark?: DecimalMark): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  const [withPoint, withComma] = MARKS.map((each) => (typeof value === 'string' ? numberWith(value, each) : null));
  if (withPoint === null || withComma === null || withPoint === withComma)
    return withPoint ?? withComma ?? refuse(value, { es: 'no es un número', en: 'is not a number' });
  if (mark) return mark === '.' ? withPoint : withComma;
  const [small, large] = [withPoint, withComma].sort((a, b) => Math.abs(a) - Math.abs(b));
  return refuse(value, {
    es: `puede ser ${large} o ${String(small).replace('.', ',')}; escríbalo sin separador de miles, o con otra cantidad de decimales`,
    en: `could be ${large} or ${small}; write it with no thousands separator, or with another count of decimals`,
  });
}
