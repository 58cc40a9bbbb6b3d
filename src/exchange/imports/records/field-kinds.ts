// How each kind of field is read from a cell, and written to one.
import { readDate } from '../../../language/read-date';
import type { DecimalMark } from '../../../language/read-number';
import { refuse } from '../../../language/typed-text';
import type { OutCell } from '../../cells';
import type { Named } from '../tables/headers';
import type { Cell } from '../tables/sheet';
import { COUNT, type Quantity, readQuantity } from '../tables/units';
import { type Choices, YES_OR_NO } from './choices';

/** What a column settles for all its cells. */
export interface Notation {
  unit?: string;
  mark?: DecimalMark;
}

export interface Field<T = unknown> extends Named {
  read(cell: NonNullable<Cell>, notation: Notation): T;
  write?(value: T): OutCell;
  /** Set where a dash or `s/d` is a value, and does not stand for an empty cell. */
  isText?: boolean;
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

/** A spreadsheet may have taken it for a number, and given it separators or decimals. */
export const taxNumber = kind({
  read: (cell) =>
    readText(cell)
      .replace(/^(\d+|\d{1,3}([.,]\d{3})+)[.,]00?$/, '$1')
      .replace(/[\s.,-]/g, ''),
});

/** A part of a location, which is read together with the others. */
export const part = kind({ read: (cell) => cell });

export const date = kind({ read: readDate, write: (day) => ({ date: day }) });

export const flag = kind({ read: (cell) => YES_OR_NO.read(cell) === 'true' });

export const whole = kind({
  quantity: COUNT,
  read(cell, { mark }) {
    const number = readQuantity(cell, COUNT, undefined, mark);
    return Number.isInteger(number) ? number : refuse(cell, { es: 'no es un entero', en: 'is not a whole number' });
  },
});

export const measure = (quantity: Quantity): Kind<number> =>
  kind({ quantity, read: (cell, { unit, mark }) => readQuantity(cell, quantity, unit, mark) });

export const oneOf = <T extends string>(choices: Choices<T>): Kind<T> =>
  kind({ read: (cell) => choices.read(cell), write: (value) => choices.labelOf(value) });

export const json = <T>(read: (cell: unknown) => T, write: (value: T) => string = JSON.stringify): Kind<T> =>
  kind({ read, write });
