// What reading and writing a sheet must agree on.

/** A calendar date, which a spreadsheet should treat as one. */
export interface DateCell {
  date: string;
}

export type OutCell = string | number | boolean | DateCell | null;

/** Text that starts so would be run as a formula. It gets an apostrophe, as does text that has one before such a start. */
const FORMULA = /^'*[=+\-@\t\r]/;

export function guardFormula(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
