// Numbers, dates and places as they are written in Bolivia.
import { DateTime } from 'luxon';
import { decimal } from '../../language/text';
import type { Location } from '../../radio/geo/location';
import { type CalendarDate, LEGAL_TIME_ZONE } from '../../regulation/calendar';

export const NONE = '—';
export const UNDECLARED = 'No declarado';

/** With exactly that many decimals, for columns. */
export function fixed(value: number, digits: number): string {
  return Number(value.toFixed(digits)).toFixed(digits).replace('.', ',').replace('-', '−');
}

/** With at most that many decimals. */
export const figure = (value: number, digits = 3): string => decimal(value, digits).es.replace('-', '−');

/** A whole number, with its thousands set apart. */
export const count = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, '.');

/** A margin's sign is the verdict, so it is not rounded to zero. */
export const margin = (marginDb: number): string => fixed(marginDb, Math.abs(marginDb) < 0.01 ? 3 : 2);

export function declared<T>(value: T | null | undefined, write: (value: T) => string): string {
  return value === null || value === undefined ? UNDECLARED : write(value);
}

export function measure(value: number | null | undefined, unit: string): string {
  return declared(value, (given) => `${figure(given)}${unit === '°' ? '' : ' '}${unit}`);
}

export const yesNo = (value: boolean | null | undefined): string => declared(value, (is) => (is ? 'Sí' : 'No'));

export const day = (date: CalendarDate | null): string => date?.split('-').reverse().join('/') ?? NONE;

export function instant(at: Date): string {
  return DateTime.fromJSDate(at, { zone: LEGAL_TIME_ZONE }).toFormat('dd/MM/yyyy HH:mm');
}

function sexagesimal(degrees: number, positive: string, negative: string): string {
  const tenths = Math.round(Math.abs(degrees) * 36_000);
  const minutes = String(Math.floor(tenths / 600) % 60).padStart(2, '0');
  const seconds = fixed((tenths % 600) / 10, 1).padStart(4, '0');
  return `${Math.floor(tenths / 36_000)}°${minutes}′${seconds}″\u00a0${degrees < 0 ? negative : positive}`;
}

export function place({ latitude, longitude }: Location): string {
  return `${sexagesimal(latitude, 'N', 'S')} ${sexagesimal(longitude, 'E', 'O')}`;
}

export function level({ fieldDbuVm, timePercent }: { fieldDbuVm: number; timePercent: number }): string {
  return `E(50,${timePercent}) = ${figure(fieldDbuVm)} dBµV/m`;
}
