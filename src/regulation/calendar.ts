// Legal dates are calendar dates in Bolivia. They stay strings, so that no time zone can shift them.
import { DateTime } from 'luxon';

/** YYYY-MM-DD, which also sorts as text. */
export type CalendarDate = string;

export const LEGAL_TIME_ZONE = 'America/La_Paz';

/** Ley 164, Art. 30. */
const LICENSE_TERM_MONTHS = 15 * 12;

const parse = (date: CalendarDate): DateTime => DateTime.fromISO(date, { zone: 'utc' });

export function isCalendarDate(text: string): boolean {
  return /^\d{4}-\d{2}-\d{2}$/.test(text) && parse(text).isValid;
}

export function dateInBolivia(instant: Date): CalendarDate {
  return DateTime.fromJSDate(instant, { zone: LEGAL_TIME_ZONE }).toISODate()!;
}

/** Ley 2341, Art. 20: months run from date to date, and end on the month's last day where it has no such date. */
export function addMonths(date: CalendarDate, months: number): CalendarDate {
  return parse(date).plus({ months }).toISODate()!;
}

/** The last day of a full licence term that starts on the date. */
export function endOfLicenseTerm(startsOn: CalendarDate): CalendarDate {
  return addMonths(startsOn, LICENSE_TERM_MONTHS);
}

export function addDays(date: CalendarDate, days: number): CalendarDate {
  return parse(date).plus({ days }).toISODate()!;
}

export function daysBetween(from: CalendarDate, to: CalendarDate): number {
  return parse(to).diff(parse(from), 'days').days;
}

/** Null when none of the dates is after today. */
export function firstAfter(today: CalendarDate, ...dates: (CalendarDate | null)[]): CalendarDate | null {
  return earliestOf(...dates.filter((date) => date !== null && date > today));
}

/** The day after a last day, while that is still ahead. */
export function passesOn(lastDayOn: CalendarDate | null, today: CalendarDate): CalendarDate | null {
  return lastDayOn && today <= lastDayOn ? addDays(lastDayOn, 1) : null;
}

const FRIDAY = 5;

/** Ley 2341, Art. 21: a term whose last day is not a working day runs to the next one that is. */
export function firstWorkingDayFrom(date: CalendarDate, holidays: ReadonlySet<CalendarDate>): CalendarDate {
  let day = date;
  while (parse(day).weekday > FRIDAY || holidays.has(day)) day = addDays(day, 1);
  return day;
}

const inOrder = (dates: (CalendarDate | null)[]): CalendarDate[] => dates.filter((date) => date !== null).sort();

/** Both are null only when no date is given. */
export const earliestOf = (...dates: (CalendarDate | null)[]): CalendarDate | null => inOrder(dates).at(0) ?? null;
export const latestOf = (...dates: (CalendarDate | null)[]): CalendarDate | null => inOrder(dates).at(-1) ?? null;
