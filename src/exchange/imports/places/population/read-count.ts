// A table's counts of people: their decimal mark and their multiplier.
import { type DecimalMark, decimalMarkOf, numberWith, readNumber } from '../../../../language/read-number';
import type { Text } from '../../../../language/text';
import { refuse } from '../../../../language/typed-text';
import type { ImportJob } from '../../importer';
import { isFilled } from '../../tables/data-rows';
import type { Cell } from '../../tables/sheet';
import { splitUnit } from '../../tables/units';
import { factorIn } from '../../tables/vocabulary';
import { notACount } from './columns';
import type { Table } from './read-tables';

const PEOPLE_UNIT = /^(hab|habs|habitantes|personas?|pers|people)?$/;
const MULTIPLIERS = new Map([
  ['mil', 1000],
  ['k', 1000],
]);
/** In a title, `Miles` alone may be any word. */
const STATES_FACTOR = /\(.*\)|\b(en|in) (miles|millones|thousands|millions)\b|\b(miles|millones) de (hab|pers)\w*/i;
const SAMPLED_ROWS = 1000;

export interface CountReader {
  read(cell: Cell): number;
  how?: Text;
}

/** An angle has no thousands, so any mark in one is the decimal mark. */
function markOfCoordinates({ columns: { latitude, longitude, location }, rows }: Table): DecimalMark | undefined {
  const texts = rows
    .slice(0, SAMPLED_ROWS)
    .flatMap(({ cells }) => [latitude, longitude, location].map((column) => column && cells[column.index]))
    .filter((cell) => typeof cell === 'string');
  const marks = new Set(texts.flatMap((text) => /(?<![\d.,])\d\d?([.,])\d+(?![\d]|[.,]\d{3})/.exec(text)?.[1] ?? []));
  return marks.size === 1 ? ([...marks][0] as DecimalMark) : decimalMarkOf(texts);
}

/** For a column in which every mark has three digits after it. Undefined where both readings remain. */
function guessMark(table: Table, texts: string[], isScaled: boolean): DecimalMark | undefined {
  const marked = texts.filter((text) => /[.,]/.test(text));
  const own: DecimalMark = marked[0].includes('.') ? '.' : ',';
  const other: DecimalMark = own === '.' ? ',' : '.';
  const fileMark = markOfCoordinates(table);
  if (marked.some((text) => text.includes(other))) return undefined;
  if (fileMark === other || isScaled) return fileMark;
  const isNamed = Boolean(table.columns.name);
  const hasWholeCounts = texts.some((text) => /^[1-9]\d*$/.test(text));
  if (fileMark && !hasWholeCounts) return isNamed ? undefined : own;
  // Named places have whole people, and whoever writes 850 does not write one and a half as 1.500.
  const areThousands = isNamed || (hasWholeCounts && marked.some((text) => text.endsWith('0')));
  return areThousands && marked.some((text) => !text.endsWith('000')) ? other : undefined;
}

function markOf(job: ImportJob, table: Table, isScaled: boolean): DecimalMark | undefined {
  const { index, header } = table.columns.people;
  const texts = table.rows.map(({ cells }) => splitUnit(cells[index])[0]).filter((cell) => typeof cell === 'string');
  const numbers = texts.filter((text) => (numberWith(text, '.') ?? numberWith(text, ',')) !== null);
  const example = numbers.find((text) => /[.,]/.test(text));
  const shown = decimalMarkOf(numbers);
  if (shown || example === undefined) return shown;
  const mark = guessMark(table, numbers, isScaled);
  if (!mark) return undefined;
  const [value, option] = [String(numberWith(example, mark)), mark === '.' ? 'comma' : 'point'];
  job.notice(
    {
      es: `«${example}» se leyó como ${value.replace('.', ',')}; si no es así, indique la opción decimal=${option}`,
      en: `"${example}" was read as ${value}; if that is wrong, give the option decimal=${option}`,
    },
    { sheet: table.sheet, column: header },
  );
  return mark;
}

function readDigits(digits: Cell, mark: DecimalMark | undefined): number {
  const readings = typeof digits === 'string' && !mark ? [numberWith(digits, ','), numberWith(digits, '.')] : [];
  const [withComma, withPoint] = readings;
  if (!isFilled(withComma) || !isFilled(withPoint) || withComma === withPoint) return readNumber(digits, mark);
  return refuse(digits, {
    es: `puede ser ${String(withComma).replace('.', ',')} o ${String(withPoint).replace('.', ',')} personas; indique la opción decimal=comma o decimal=point`,
    en: `could be ${withComma} or ${withPoint} people; give the option decimal=comma or decimal=point`,
  });
}

export function countReader(job: ImportJob, table: Table, givenMark: DecimalMark | undefined): CountReader {
  const { header } = table.columns.people;
  const stated = [header, ...table.titles.map((title) => STATES_FACTOR.exec(title)?.[0] ?? '')];
  const factor = stated.map(factorIn).find(Boolean);
  const mark = givenMark ?? markOf(job, table, factor !== undefined);
  const notes = [
    factor && { es: `multiplicadas por ${factor}`, en: `multiplied by ${factor}` },
    mark && { es: `con «${mark}» decimal`, en: `with "${mark}" as the decimal mark` },
  ].flatMap((note) => note || []);
  return {
    how:
      notes.length > 0
        ? { es: notes.map(({ es }) => es).join(', '), en: notes.map(({ en }) => en).join(', ') }
        : undefined,
    read(cell) {
      const [digits, unit] = splitUnit(cell);
      if (/%|km/.test(unit)) throw notACount(header);
      const ownFactor = MULTIPLIERS.get(unit) ?? factorIn(unit);
      if (!ownFactor && !PEOPLE_UNIT.test(unit)) refuse(cell, { es: 'no es un número', en: 'is not a number' });
      const [count, by] = [readDigits(digits, mark), ownFactor ?? factor];
      return by ? Number((count * by).toPrecision(14)) : count;
    },
  };
}
