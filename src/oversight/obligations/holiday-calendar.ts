// A year is copied from the date-holidays library when a term first needs it. From then on it is the registry's own,
// so that an upgrade of the library cannot move a legal date.
import { Between, type EntityManager } from 'typeorm';
import { SYSTEM } from '../../platform/actor';
import { Problems } from '../../platform/problems';
import { changeRecord, createRecord, saveRecords } from '../../platform/records/save';
import type { Transaction } from '../../platform/runtime';
import { type CalendarDate, firstWorkingDayFrom } from '../../regulation/calendar';
import { Holiday, HOLIDAY, type HolidayFacts } from './holiday.entity';

/** What decrees changed, and the library does not know; 2025's are as the press reported them. Null takes a holiday away. */
const DECREED: Record<CalendarDate, string | null> = {
  '2025-08-07': 'Feriado adicional del Día de la Independencia',
  '2025-11-03': 'Feriado adicional de Todos Santos',
  '2025-12-26': 'Feriado adicional de Navidad',
  '2026-01-02': 'Feriado adicional de Año Nuevo',
  '2026-01-22': null,
  '2026-01-23': 'Día del Estado Plurinacional (trasladado)',
  '2026-06-05': 'Feriado adicional de Corpus Christi',
  '2026-08-07': 'Feriado adicional del Día de la Independencia',
};

async function seedOf(year: number): Promise<HolidayFacts[]> {
  // It holds every country's calendar, so it is loaded only when needed.
  const { default: Holidays } = await import('date-holidays');
  const known = new Holidays('BO', { types: ['public'] }).getHolidays(year, 'es');
  const names = { ...Object.fromEntries(known.map(({ date, name }) => [date.slice(0, 10), name])), ...DECREED };
  return Object.keys(names)
    .sort()
    .flatMap((fallsOn) =>
      fallsOn.startsWith(`${year}-`) && names[fallsOn] ? [{ fallsOn, name: names[fallsOn] }] : [],
    );
}

function findYear(manager: EntityManager, year: number): Promise<Holiday[]> {
  return manager.find(Holiday, {
    where: { fallsOn: Between(`${year}-01-01`, `${year}-12-31`) },
    order: { fallsOn: 'ASC' },
  });
}

export async function listHolidays(manager: EntityManager, year: number): Promise<HolidayFacts[]> {
  const stored = await findYear(manager, year);
  return stored.length > 0 ? stored.filter(({ isObserved }) => isObserved) : seedOf(year);
}

async function adoptYear(tx: Transaction, year: number): Promise<Holiday[]> {
  const stored = await findYear(tx.manager, year);
  if (stored.length > 0) return stored;
  // No term ends in this year yet, so there is nothing to react to.
  const seeding = { ...tx, actor: SYSTEM, reactions: [], reason: null };
  const writes = (await seedOf(year)).map((seed) => ({ before: null, values: { ...seed, isObserved: true } }));
  return saveRecords(seeding, HOLIDAY, writes);
}

const yearOf = (date: CalendarDate): number => Number(date.slice(0, 4));

/** Adds to the years already held the decreed days that they lack. A day that an officer has set or removed stays as it is. */
export async function adoptDecreedHolidays(tx: Transaction): Promise<void> {
  for (const [fallsOn, name] of Object.entries(DECREED)) {
    const stored = await findYear(tx.manager, yearOf(fallsOn));
    if (name && stored.length > 0 && !stored.some((holiday) => holiday.fallsOn === fallsOn))
      await createRecord(tx, HOLIDAY, { fallsOn, name, isObserved: true });
  }
}

/** Reads each year once, so it must not be kept over a change of the holidays. */
export class TermCalendar {
  private readonly holidaysByYear = new Map<number, Set<CalendarDate>>();

  constructor(private readonly tx: Transaction) {}

  /** The last day of a term that falls due on a date. */
  async lastDayOf(dueOn: CalendarDate): Promise<CalendarDate> {
    const year = yearOf(dueOn);
    if (!this.holidaysByYear.has(year)) {
      const observed = (await adoptYear(this.tx, year)).filter(({ isObserved }) => isObserved);
      this.holidaysByYear.set(year, new Set(observed.map(({ fallsOn }) => fallsOn)));
    }
    const day = firstWorkingDayFrom(dueOn, this.holidaysByYear.get(year)!);
    return yearOf(day) === year ? day : this.lastDayOf(day);
  }
}

export const lastDayOf = (tx: Transaction, dueOn: CalendarDate): Promise<CalendarDate> =>
  new TermCalendar(tx).lastDayOf(dueOn);

async function findDay(tx: Transaction, given: string, problems: Problems): Promise<Holiday | undefined> {
  const fallsOn = problems.at('fallsOn').date(given);
  problems.throwIfAny();
  return (await adoptYear(tx, yearOf(fallsOn))).find((holiday) => holiday.fallsOn === fallsOn);
}

export async function setHoliday(tx: Transaction, fallsOn: string, givenName: string): Promise<Holiday> {
  const problems = new Problems();
  const values = { fallsOn, name: problems.at('name').text(givenName), isObserved: true };
  const holiday = await findDay(tx, fallsOn, problems);
  return holiday ? changeRecord(tx, HOLIDAY, holiday, values) : createRecord(tx, HOLIDAY, values);
}

export async function removeHoliday(tx: Transaction, fallsOn: string): Promise<Holiday> {
  const holiday = await findDay(tx, fallsOn, new Problems());
  if (holiday?.isObserved) return changeRecord(tx, HOLIDAY, holiday, { isObserved: false });
  return new Problems(['fallsOn']).fail({ es: 'no es feriado', en: 'is not a holiday' }, { code: 'NOT_FOUND' });
}
