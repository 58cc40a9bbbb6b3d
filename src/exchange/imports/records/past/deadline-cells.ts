// Cells about a deadline, which mix words and dates: `Cumplido el 10/02/2021`, `RAR 12/2020 hasta el 05/03/2021`.
import { readDate } from '../../../../language/read-date';
import { refuse, tidy, ValueError, wordsOf } from '../../../../language/typed-text';
import type { CalendarDate } from '../../../../regulation/calendar';

export interface Standing {
  /** `LAPSED` is a deadline that has passed, which it may have before it was met. */
  state: 'MET' | 'UNMET' | 'LAPSED' | 'CANCELLED' | 'UNKNOWN';
  metOn?: CalendarDate;
}

export interface Extended {
  dueOns: CalendarDate[];
  resolution?: string;
}

const MET_WORDS =
  'cumplid[oa]|cumplio|cumple|implementad[oa]|instalad[oa]|fulfilled|met|done|si|yes|ok|x|true|verdadero|1';
const HOW = 'fuera de plazo|(a|en) (tiempo|plazo)|dentro del? plazo|con (retraso|atraso)|tarde|late';
const STATES: [Standing['state'], RegExp][] = [
  ['MET', new RegExp(`^(si )?(${MET_WORDS})( (${HOW}))?( (el|en fecha|desde( el)?|on))?$`)],
  [
    'UNMET',
    new RegExp(`^(no( (${MET_WORDS}))?|pendiente|pending|sin cumplir|en (curso|proceso|plazo)|falso|false|0)$`),
  ],
  ['LAPSED', /^((plazo )?vencid[oa]|incumplid[oa]|overdue)$/],
  ['CANCELLED', /^(sin efecto|no aplica|no corresponde|aun no corre|cancelled)$/],
];
const DATE_IN_TEXT = /(?<![\d/-])(\d\d?[-/.]\d\d?[-/.]\d{2,4}|\d{4}-\d\d-\d\d|\d\d? de \p{L}+ del? \d{4})(?![\d/])/iu;

const stateOf = (text: string): Standing['state'] =>
  STATES.find(([, words]) => words.test(wordsOf(text.replace(/[✓✔]/, ' si '))))?.[0] ?? 'UNKNOWN';

function dateIn(cell: unknown): CalendarDate | undefined {
  try {
    return readDate(cell);
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}

/** A date counts as that of fulfilment only alone, or after a word for met: `Previsto 10/02/2021` is not one. */
export function readStanding(cell: unknown): Standing {
  const whole = dateIn(cell);
  if (whole) return { state: 'MET', metOn: whole };
  const text = tidy(String(cell));
  const [found] = DATE_IN_TEXT.exec(text) ?? [];
  if (!found) return { state: stateOf(text) };
  const words = text.replace(found, ' ');
  const state = wordsOf(words) ? stateOf(words) : 'MET';
  return state === 'MET' ? { state, metOn: readDate(found) } : { state };
}

/** For a column that is meant for the date. */
export function readMetOn(cell: unknown): Standing {
  const standing = readStanding(cell);
  return standing.state === 'UNKNOWN' ? { state: 'MET', metOn: readDate(cell) } : standing;
}

/** New dates, separated by semicolons; or a resolution, with or without the date that it sets. */
export function readExtended(cell: unknown): Extended | undefined {
  // A resolution's number could pass for a count of days.
  const dueOns = (typeof cell === 'string' ? cell.split(';') : [cell]).map((each) =>
    typeof each === 'string' && /^\d+$/.test(each) ? undefined : dateIn(each),
  );
  if (dueOns.every((day) => day !== undefined)) return { dueOns };
  const text = tidy(String(cell));
  if (/^(no|ninguna|none|0|sin (prorroga|ampliacion))$/.test(wordsOf(text))) return undefined;
  const until = /^(.*?)[\s,:(]*\b(?:hasta(?: el)?|al|until) (.+?)\)?$/i.exec(text);
  if (until) return { dueOns: [readDate(until[2])], ...(/\d/.test(until[1]) && { resolution: until[1] }) };
  if (DATE_IN_TEXT.exec(text)?.[0] === text) readDate(text);
  if (stateOf(text) === 'MET' || /^\d+( (mes|ano|dia|month|year|day)e?s?)?$/.test(wordsOf(text)))
    refuse(cell, {
      es: 'no dice la nueva fecha; póngala en su lugar',
      en: 'does not give the new date; put that in its place',
    });
  return { dueOns: [], resolution: text };
}
