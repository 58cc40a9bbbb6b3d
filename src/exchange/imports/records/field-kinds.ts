// How each kind of field is read from a cell, and written to one.
import { readDate } from '../../../language/read-date';
import { type DecimalMark, numberWith, readNumber } from '../../../language/read-number';
import { fold, refuse } from '../../../language/typed-text';
import type { Datum } from '../../../radio/geo/datum';
import type { OutCell } from '../../cells';
import type { Named } from '../tables/headers';
import type { Cell } from '../tables/sheet';
import { COUNT, IN_PERCENT, lossOfEfficiency, type Quantity, readQuantity, splitUnit } from '../tables/units';
import { type Choices, YES_OR_NO } from './choices';

/** What a column settles for all its cells. */
export interface Notation {
  unit?: string;
  /** From an option, for a cell that has no other. */
  fallbackUnit?: string;
  /** 1000 under `(miles)`. */
  factor?: number;
  mark?: DecimalMark;
  /** The mark that the sheet's other columns show. */
  hintedMark?: DecimalMark;
  datum?: Datum;
}

export interface Field<T = unknown> extends Named {
  read: (cell: NonNullable<Cell>, notation: Notation) => T;
  write?(value: T): OutCell;
  isText?: boolean;
  /** Digits that are no quantity, so that leading zeros count. */
  isCode?: boolean;
  isDate?: boolean;
  /** Read later, with the other parts of a location. */
  isPart?: boolean;
}

export type Kind<T> = (header: string, aliases?: string) => Field<T>;

const kind =
  <T>(how: Omit<Field<T>, 'header' | 'aliases'>): Kind<T> =>
  (header, aliases = '') => ({ header, aliases, ...how });

function readText(cell: NonNullable<Cell>): string {
  if (cell instanceof Date)
    refuse(cell, { es: 'es una fecha; dé a la celda formato de texto', en: 'is a date; format the cell as text' });
  if (/^#(N\/[AD]|[¡¿]?[A-Z/0]+[!?])$/.test(String(cell)))
    refuse(cell, { es: 'es el error de una fórmula', en: "is a formula's error" });
  return String(cell);
}

export const text = kind({ read: readText, isText: true });

function readCode(cell: NonNullable<Cell>): string {
  const code = readText(cell);
  // A spreadsheet keeps 15 digits of a number.
  if (/^\d([.,]\d+)?e\+\d+$/i.test(code) || (typeof cell === 'number' && cell >= 1e15)) {
    refuse(cell, {
      es: 'perdió dígitos: la hoja de cálculo lo abrevió en notación científica; dé a la columna formato de texto y escríbalo de nuevo',
      en: 'has lost digits: the spreadsheet shortened it to scientific notation; format the column as text and type it again',
    });
  }
  return code;
}

/** Text that identifies a record. */
export const code = kind({ read: readCode, isText: true });

/** A spreadsheet may have taken it for a number, and given it separators or decimals. */
export const taxNumber = kind({
  isCode: true,
  read(cell) {
    const text = readCode(cell).replace(/^nit[ .:]*/i, '');
    if ((text.match(/\d{1,3}(\.\d{3}){2,}|\d{6,}/g)?.length ?? 0) > 1)
      refuse(cell, {
        es: 'tiene más de un NIT; deje el del titular',
        en: "has more than one NIT; leave the licensee's",
      });
    return text.replace(/^(\d+|\d{1,3}([.,]\d{3})+)[.,]00?$/, '$1').replace(/[\s.,-]/g, '');
  },
});

/** A part of a location, which is read together with the others. */
export const part = kind({ read: (cell) => cell, isPart: true });

export const date = kind({ read: readDate, isDate: true, write: (day) => ({ date: day }) });

export const flag = kind({ read: (cell) => YES_OR_NO.read(cell) === 'true' });

function readWhole(cell: Cell, { mark, hintedMark }: Notation): number {
  const number = readQuantity(cell, COUNT, undefined, mark ?? hintedMark);
  return Number.isInteger(number) ? number : refuse(cell, { es: 'no es un entero', en: 'is not a whole number' });
}

export const whole = kind({ quantity: COUNT, read: readWhole });

const CHANNEL =
  /^(?:(?:canal|channel|ch|c|uhf|vhf|n[o°]?)[ .:-]*)*(\d+)(?:[ -]*\(?(?:uhf|vhf)\)?)?(?: \(\d+ ?- ?\d+ ?mhz\))?$/;

/** As `30`, `Canal 30` or `30 UHF`. */
export const channel = kind({
  quantity: COUNT,
  read: (cell, notation) => readWhole(CHANNEL.exec(fold(String(cell)))?.[1] ?? cell, notation),
});

/** Units in which a thousand is as usual as one, or more so. */
const COUNTED_IN_THOUSANDS = /^(w|watts?|vatios|wrms|milliwatts|m|mts?|metros|msnm|ft|pies|hz|us|μs)?$/;

/**
 * The mark of a number such as `1.000`, which its own column does not settle. Other columns are weak evidence: they
 * count only for the reading that is the usual one in its unit, a thousand watts or one kilowatt.
 */
function markOf(cell: Cell, { unit, mark, hintedMark }: Notation, max: number): DecimalMark | undefined {
  const [digits, ownUnit] = splitUnit(cell);
  if (mark || typeof digits !== 'string') return mark;
  const [withPoint, withComma] = [numberWith(digits, '.'), numberWith(digits, ',')];
  if (withPoint === null || withComma === null || withPoint === withComma) return undefined;
  const [small, large] = [withPoint, withComma].sort((a, b) => Math.abs(a) - Math.abs(b));
  const usual = Math.abs(large) < max && COUNTED_IN_THOUSANDS.test(ownUnit || (unit ?? '')) ? large : small;
  if (hintedMark && numberWith(digits, hintedMark) === usual) return hintedMark;
  return refuse(cell, {
    es: `puede ser ${large} o ${String(small).replace('.', ',')}; diga cuál es la marca decimal con la opción decimal: coma o punto`,
    en: `could be ${large} or ${small}; say which is the decimal mark with the option decimal: comma or point`,
  });
}

/** `max` is given where no value reaches the thousands. */
export const measure = (quantity: Quantity, max = Infinity): Kind<number> =>
  kind({
    quantity,
    read(cell, notation) {
      const [{ unit, factor }, mark] = [notation, markOf(cell, notation, max)];
      return readQuantity(factor ? readNumber(splitUnit(cell)[0], mark) * factor : cell, quantity, unit, mark);
    },
  });

/** Gives the loss in dB. */
export const efficiency = kind({
  quantity: IN_PERCENT,
  read(cell, { unit, mark }) {
    const lossDb = lossOfEfficiency(readQuantity(cell, IN_PERCENT, unit, mark), unit === '%');
    return lossDb >= 0 && lossDb < Infinity
      ? lossDb
      : refuse(cell, { es: 'no es una eficiencia de hasta 100 %', en: 'is not an efficiency of up to 100%' });
  },
});

export const oneOf = <T extends string>(choices: Choices<T>): Kind<T> =>
  kind({ read: (cell) => choices.read(cell), write: (value) => choices.labelOf(value) });

export const json = <T>(read: (cell: unknown) => T, write: (value: T) => string = JSON.stringify): Kind<T> =>
  kind({ read, write });
