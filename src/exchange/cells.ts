// What reading and writing a sheet must agree on.

/** A calendar date, which a spreadsheet should treat as one. */
export interface DateCell {
  date: string;
}

export type OutCell = string | number | boolean | DateCell | null;

/** Text that starts so would be run as a formula. */
const FORMULA = /^[=+\-@\t\r]/;
/** Text that a spreadsheet would change into a number or a date: `0058`, a long NIT, `12E3`, `1.500`, `3/4` or `12/2017`. */
const NUMBER_LIKE = /^(0\d+|\d{12,}|\d+E[+-]?\d+|\d{1,3}(\.\d{3})+|\d\d?[/-]\d\d?|(0?[1-9]|1[0-2])[/-](19|20)\d\d)$/i;

/** Text that is such after its own apostrophes counts too, so that taking one off always gives the text back. */
export function needsGuard(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return FORMULA.test(bare) || NUMBER_LIKE.test(bare);
}

/** With an apostrophe, a spreadsheet keeps it as text. */
export function guardText(text: string): string {
  return needsGuard(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text.startsWith("'") && needsGuard(text) ? text.slice(1) : text;
}
