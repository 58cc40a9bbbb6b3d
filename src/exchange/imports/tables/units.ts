// Numbers with a unit in the cell, in the header, or in neither.
import { type DecimalMark, readNumber } from '../../../language/read-number';
import { fold, refuse, wordsOf } from '../../../language/typed-text';
import { dbkToKilowatts, kilowattsToDbk } from '../../../regulation/power';
import type { Cell } from './sheet';

type Convert = (value: number) => number;

export interface Quantity {
  /** By folded name: how to get to the registry's unit. */
  units: Map<string, Convert>;
  /** For messages. */
  shown: string;
  /** Set where a bare number could be in any of them. */
  needsUnit?: boolean;
  /** How far two columns that state it may differ, for rounding. */
  tolerance?: number;
}

const same: Convert = (value) => value;
/** Drops the last digits, which arithmetic in binary leaves wrong. */
const clean = (value: number): number => Number(value.toPrecision(14));

function unitsOf(byNames: Record<string, Convert>): Map<string, Convert> {
  return new Map(
    Object.entries(byNames).flatMap(([names, convert]) => names.split(' ').map((name) => [name, convert])),
  );
}

const plain = (shown: string, names: string): Quantity => ({ shown, units: unitsOf({ [names]: same }) });

const [WATTS, KILOWATTS] = ['w watt watts vatios', 'kw kilowatts kilovatios'];
const POWER = { shown: 'W, kW, dBW, dBk, dBm', needsUnit: true };

export const IN_DBK: Quantity = {
  ...POWER,
  tolerance: 0.1,
  units: unitsOf({
    [WATTS]: (watts) => kilowattsToDbk(watts / 1000),
    [KILOWATTS]: kilowattsToDbk,
    'dbk dbkw': same,
    dbw: (dbw) => clean(dbw - 30),
    dbm: (dbm) => clean(dbm - 60),
  }),
};

export const IN_WATTS: Quantity = {
  ...POWER,
  units: unitsOf({
    [WATTS]: same,
    [KILOWATTS]: (kilowatts) => clean(kilowatts * 1000),
    'dbk dbkw': (dbk) => clean(dbkToKilowatts(dbk + 30)),
    dbw: (dbw) => clean(dbkToKilowatts(dbw)),
    dbm: (dbm) => clean(dbkToKilowatts(dbm - 30)),
  }),
};

const DIPOLE_GAIN_DBI = 2.15;

export const IN_DBD: Quantity = {
  shown: 'dBd, dBi',
  needsUnit: true,
  tolerance: 0.1,
  units: unitsOf({ dbd: same, dbi: (dbi) => clean(dbi - DIPOLE_GAIN_DBI) }),
};

export const IN_METRES: Quantity = {
  shown: 'm, ft',
  units: unitsOf({ 'm mt mts metros metres meters msnm': same, 'ft feet pies': (feet) => clean(feet * 0.3048) }),
};

const IN_DB = plain('dB', 'db');
const IN_DEGREES = plain('°', '° o deg grados degrees');
const IN_MICROSECONDS = plain('µs', 'us μs');
const IN_HERTZ = plain('Hz', 'hz');
export const COUNT = plain('', '');

const QUANTITIES: Partial<Record<string, Quantity>> = {
  dBk: IN_DBK,
  W: IN_WATTS,
  dBd: IN_DBD,
  m: IN_METRES,
  dB: IN_DB,
  '°': IN_DEGREES,
  µs: IN_MICROSECONDS,
  Hz: IN_HERTZ,
};

/** A unit that is not listed is read only as itself, in the forms that a cell and a header give it. */
export function quantityIn(unit: string): Quantity {
  return (
    QUANTITIES[unit] ?? plain(unit, [fold(unit), wordsOf(unit)].map((name) => name.replace(/[. ]/g, '')).join(' '))
  );
}

export function splitUnit(cell: Cell): [number: Cell, unit: string] {
  const start = typeof cell === 'string' ? cell.search(/[\p{L}°](?<![\d.,][eE](?=[+-]?\d))/u) : -1;
  if (typeof cell !== 'string' || start < 1) return [cell, ''];
  return [cell.slice(0, start).trim(), fold(cell.slice(start)).replace(/[. ]/g, '')];
}

/** The cell's own unit comes before the column's. */
export function readQuantity(cell: Cell, quantity: Quantity, columnUnit?: string, mark?: DecimalMark): number {
  const [digits, ownUnit] = splitUnit(cell);
  const unit = ownUnit || columnUnit;
  const { shown, needsUnit, units } = quantity;
  if (unit && !units.has(unit))
    refuse(cell, { es: `no es un número${shown && ` en ${shown}`}`, en: `is not a number${shown && ` in ${shown}`}` });
  const number = readNumber(digits, mark);
  if (!unit && needsUnit) {
    refuse(cell, {
      es: `no tiene unidad; ponga una de ${shown} en el encabezado o en la celda`,
      en: `has no unit; put one of ${shown} in the header or the cell`,
    });
  }
  const value = unit ? units.get(unit)!(number) : number;
  return Number.isFinite(value) ? value : refuse(cell, { es: 'debe ser mayor que cero', en: 'must be above zero' });
}
