// Numbers with a unit in the cell, in the header, or in neither.
import { type DecimalMark, readNumber } from '../../../language/read-number';
import { fold, refuse, wordsOf } from '../../../language/typed-text';
import { dbkToKilowatts, kilowattsToDbk } from '../../../regulation/power';
import { Amount, type Cell } from './sheet';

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

const [WATTS, KILOWATTS] = ['w watt watts vatios wrms', 'kw kilowatt kilowatts kilovatios kwrms'];
const POWER = { shown: 'W, kW, dBW, dBk, dBm', needsUnit: true };

export const IN_DBK: Quantity = {
  ...POWER,
  tolerance: 0.1,
  units: unitsOf({
    [WATTS]: (watts) => kilowattsToDbk(watts / 1000),
    [KILOWATTS]: kilowattsToDbk,
    milliwatts: (milliwatts) => kilowattsToDbk(milliwatts / 1e6),
    megawatts: (megawatts) => kilowattsToDbk(megawatts * 1000),
    'dbk dbkw': same,
    dbw: (dbw) => clean(dbw - 30),
    dbm: (dbm) => clean(dbm - 60),
  }),
};

export const IN_WATTS: Quantity = {
  ...POWER,
  units: unitsOf({
    [WATTS]: same,
    milliwatts: (milliwatts) => clean(milliwatts / 1000),
    megawatts: (megawatts) => clean(megawatts * 1e6),
    [KILOWATTS]: (kilowatts) => clean(kilowatts * 1000),
    'dbk dbkw': (dbk) => clean(dbkToKilowatts(dbk + 30)),
    dbw: (dbw) => clean(dbkToKilowatts(dbw)),
    dbm: (dbm) => clean(dbkToKilowatts(dbm - 30)),
  }),
};

export const DIPOLE_GAIN_DBI = 2.15;
const decibelsOf = (ratio: number): number => clean(10 * Math.log10(ratio)) + 0;

export const IN_DBD: Quantity = {
  shown: 'dBd, dBi',
  needsUnit: true,
  tolerance: 0.1,
  units: unitsOf({ dbd: same, dbi: (dbi) => clean(dbi - DIPOLE_GAIN_DBI), 'veces times x': decibelsOf }),
};

/** Metres that say what they are counted from. */
export const [ABOVE_SEA, ABOVE_GROUND] = ['msnm', 'agl'];

export const IN_METRES: Quantity = {
  shown: 'm, ft',
  units: unitsOf({
    [`m mt mts metros metres meters ${ABOVE_SEA} ${ABOVE_GROUND}`]: same,
    'ft feet pies': (feet) => clean(feet * 0.3048),
  }),
};

/** A loss, which may be given as the share of the power that is lost. */
const IN_DB: Quantity = {
  shown: 'dB, %',
  tolerance: 0.1,
  units: unitsOf({ db: same, '%': (lost) => decibelsOf(100 / (100 - lost)) }),
};

/** A loss in dB, from the share of the power that gets through. A bare number is a fraction up to 1, and then per cent. */
export function lossOfEfficiency(share: number, isPercent: boolean): number {
  return decibelsOf((isPercent || share > 1 ? 100 : 1) / share);
}

export const IN_PERCENT = plain('%', '%');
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

const SEA_LEVEL =
  /\b((m|mts|metros)\.? ?)?(s\.? ?n\.? ?m\b\.?|sobre (el )?nivel (medio )?del mar|above (mean )?sea level|a\.?m?\.?s\.?l\b\.?)/gi;
const GROUND_LEVEL =
  /\b((m|mts|metros)\.? ?)?(s\.?n\.?[st]\b\.?|sobre (el )?(nivel del )?(suelo|terreno)|above ground( level)?|agl\b)/gi;

/** Gives one word to each unit that has several, or that folding would lose: mW and MW differ only in case. */
export function spellUnits(text: string): string {
  return text
    .replace(/(?<![a-z])mW\b|\bmilivatios\b/g, 'milliwatts')
    .replace(/(?<![a-z])MW\b|\bmegavatios\b/g, 'megawatts')
    .replace(/\b(por ?ciento|per ?cent|porcentaje|pct)\b/gi, '%')
    .replace(SEA_LEVEL, ABOVE_SEA)
    .replace(GROUND_LEVEL, ABOVE_GROUND);
}

/** A unit as a quantity lists it, from `(kW)`, `en kW` or `m.s.n.m.`. */
export function unitKey(text: string): string {
  return fold(spellUnits(text)).replace(/^[([]?(en|in) |[. ()[\]]/g, '');
}

const UNIT_NAMES = new Set([
  ...Object.values(QUANTITIES).flatMap((quantity) => [...quantity!.units.keys()]),
  ...'mw khz mhz km cm hp va kva dbu dbuv/m dbμv/m mv/m v/m'.split(' '),
]);

/** Whether the text is a unit and no more, of any quantity. */
export const isUnit = (text: string): boolean => text.length < 40 && UNIT_NAMES.has(unitKey(text));

/** Whether two names are of one unit, as `w` and `vatios` are. */
export function isSameUnit({ units }: Quantity, a: string, b: string): boolean {
  if ([a, b].includes(ABOVE_SEA) && [a, b].includes(ABOVE_GROUND)) return false;
  return a === b || (units.has(a) && units.get(a) === units.get(b));
}

/** The unit is the one typed after the number, or the one that the cell's format shows. */
export function splitUnit(cell: Cell): [number: Cell, unit: string] {
  if (cell instanceof Amount) return [cell.value, unitKey(cell.unit)];
  const start = typeof cell === 'string' ? cell.search(/\(?[\p{L}°%](?<![\d.,][eE](?=[+-]?\d))/u) : -1;
  if (typeof cell !== 'string' || start < 1) return [cell, ''];
  return [cell.slice(0, start).trim(), unitKey(cell.slice(start))];
}

function refuseTwofold(cell: Cell, unit: string, quantity: Quantity): void {
  const readings = unit === 'db' && quantity === IN_DBD ? 'dBd, dBi' : unit === 'mw' && quantity.needsUnit && 'mW, MW';
  if (!readings) return;
  refuse(cell, {
    es: `puede estar en dos unidades (${readings}); escriba cuál, o dígalo con la opción map`,
    en: `could be in either of two units (${readings}); write which, or say it with the option map`,
  });
}

/** The cell's own unit comes before the column's. */
export function readQuantity(cell: Cell, quantity: Quantity, columnUnit?: string, mark?: DecimalMark): number {
  const [digits, ownUnit] = splitUnit(cell);
  const unit = ownUnit || columnUnit;
  const { shown, needsUnit, units } = quantity;
  if (unit) refuseTwofold(cell, unit, quantity);
  if (unit && !units.has(unit))
    refuse(cell, { es: `no es un número${shown && ` en ${shown}`}`, en: `is not a number${shown && ` in ${shown}`}` });
  const number = readNumber(digits, mark);
  if (!unit && needsUnit) {
    refuse(cell, {
      es: `no tiene unidad; ponga una de ${shown} en el encabezado o en la celda, o dígala con la opción map`,
      en: `has no unit; put one of ${shown} in the header or the cell, or say it with the option map`,
    });
  }
  const value = unit ? units.get(unit)!(number) : number;
  if (Number.isFinite(value)) return value;
  return refuse(
    cell,
    unit === '%'
      ? { es: 'debe ser menos de 100 %', en: 'must be under 100%' }
      : { es: 'debe ser mayor que cero', en: 'must be above zero' },
  );
}
