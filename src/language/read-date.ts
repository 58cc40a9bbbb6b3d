import { DateTime } from 'luxon';
import { fold, refuse } from './typed-text';

const MONTHS = [
  'enero january',
  'febrero february',
  'marzo march',
  'abril april',
  'mayo may',
  'junio june',
  'julio july',
  'agosto august',
  'septiembre setiembre september',
  'octubre october',
  'noviembre november',
  'diciembre december',
].map((names) => names.split(' '));

const WEEKDAY = /^(lunes|martes|miercoles|jueves|viernes|sabado|domingo|[a-z]+day),? /;
const TIME = /[ t,]+\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]\.? ?m\.?|z|[+-]\d\d:?\d\d)?$/;
const FORMS = [
  /^(?<year>\d{4})[-/. ](?<month>\d\d?|[a-z]+)[-/. ](?<day>\d\d?)$/,
  /^(?<year>(19|20)\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<day>\d\d?)(o|°|ro)?[-/. ]+(?<month>\d\d?|[a-z]+)[-/., ]+(?<year>\d{4}|\d\d)\.?$/,
  /^(?<month>[a-z]+)\.? (?<day>\d\d?)(st|nd|rd|th)?,? (?<year>\d{4})$/,
];
const EXCEL_EPOCH = DateTime.utc(1899, 12, 30);
const MAX_LENGTH = 80;

function monthOf(text: string): number {
  const isNamed = (names: string[]): boolean => text.length >= 3 && names.some((name) => name.startsWith(text));
  return Number(text) || MONTHS.findIndex(isNamed) + 1;
}

function dayOf(value: unknown): DateTime | undefined {
  // A second more, since a spreadsheet's midnight can come out a hair early.
  if (value instanceof Date) return DateTime.fromMillis(value.getTime() + 1000, { zone: 'utc' });
  const whole = fold(String(value));
  if (whole.length > MAX_LENGTH) return undefined;
  const text = whole
    .replace(WEEKDAY, '')
    .replace(TIME, '')
    .replace(/ del? /g, ' ');
  // A date cell that has lost its format shows its count of days.
  if (/^[2-7]\d{4}([.,]\d+)?$/.test(text)) return EXCEL_EPOCH.plus({ days: parseInt(text) });
  const parts = FORMS.map((form) => form.exec(text)?.groups).find(Boolean);
  if (!parts) return undefined;
  const year = Number(parts.year);
  return DateTime.utc(
    parts.year.length > 2 ? year : year + (year < 50 ? 2000 : 1900),
    monthOf(parts.month),
    Number(parts.day),
  );
}

/** As YYYY-MM-DD. The day comes first, unless the year does or the month is a word. Throws a ValueError. */
export function readDate(value: unknown): string {
  return (
    // A date cell can hold a year of more than four digits.
    dayOf(value)
      ?.toISODate()
      ?.match(/^\d{4}-.*/)?.[0] ??
    refuse(value, {
      es: 'no es una fecha como 19/07/2017; en todas las fechas el día va antes que el mes',
      en: 'is not a date such as 19/07/2017; in every date the day comes before the month',
    })
  );
}

export type DateOrder = 'dayFirst' | 'monthFirst';

const IN_FIGURES = /^(\d\d?)([-/.])(\d\d?)(\2(?:\d{4}|\d\d)\b.*)$/;

/** The order that a date in figures must have. `either` where the two give different days. */
export function orderShownBy(value: unknown): DateOrder | 'either' | undefined {
  const [, first, , second] = (typeof value === 'string' ? (IN_FIGURES.exec(value) ?? []) : []).map(Number);
  if (!first || !second || first === second || Math.min(first, second) > 12) return undefined;
  return first > 12 ? 'dayFirst' : second > 12 ? 'monthFirst' : 'either';
}

/** A date in figures with its first two parts changed over. */
export const swapDayAndMonth = (text: string): string => text.replace(IN_FIGURES, '$3$2$1$4');
