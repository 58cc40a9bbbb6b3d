// The model's own date arithmetic, by Ley 2341, Art. 20 and 21.

/** YYYY-MM-DD, so that dates compare as text. */
export type Day = string;

const partsOf = (day: Day): number[] => day.split('-').map(Number);

const dayOf = (year: number, month: number, date: number): Day =>
  new Date(Date.UTC(year, month - 1, date)).toISOString().slice(0, 10);

export function plusDays(day: Day, days: number): Day {
  const [year, month, date] = partsOf(day);
  return dayOf(year, month, date + days);
}

/** From date to date, or to the month's last day where it has no such date. */
export function plusMonths(day: Day, months: number): Day {
  const [year, month, date] = partsOf(day);
  return earliest(dayOf(year, month + months, date), dayOf(year, month + months + 1, 0));
}

export const lastOfMonth = (day: Day): Day => plusDays(plusMonths(`${day.slice(0, 8)}01`, 1), -1);

export const earliest = (day: Day, ...others: (Day | null)[]): Day =>
  others.reduce<Day>((first, other) => (other && other < first ? other : first), day);

export const latest = (day: Day, ...others: (Day | null)[]): Day =>
  others.reduce<Day>((last, other) => (other && other > last ? other : last), day);

export function workingDayFrom(day: Day, holidays: Set<Day>): Day {
  const isWeekend = [0, 6].includes(new Date(day).getUTCDay());
  return isWeekend || holidays.has(day) ? workingDayFrom(plusDays(day, 1), holidays) : day;
}
