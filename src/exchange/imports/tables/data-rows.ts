// Tells a table's rows of data from the headings, totals and signatures among them.
import type { Text } from '../../../language/text';
import { fold } from '../../../language/typed-text';
import type { Cell, Sheet } from './sheet';

export interface PassedRow {
  index: number;
  /** All that it says. */
  text: string;
  notice: Text;
}

const TOTAL =
  /^(gran |sub ?-?)?(total(es)?|suma|promedio)( general(es)?| nacional| del? .*| (estaciones|licencias|registros).*)? ?(:.*)?$/;
const LIKE_A_TOTAL = /^(sub ?-?)?total(es)?\b/;
const SIGNATURE =
  /^((elaborad|revisad|aprobad|preparad|autorizad|verificad)o por\b|(prepared|approved|checked) by\b|v\.?[o°]\.? ?b\.?[o°]|_{4,}|(firmas?|fuentes?|notas?|fecha|lugar y fecha|responsable|cargo|observacion(es)?|elaboro|reviso|aprobo|elaboracion|source|notes?)( ?:|$))/;

const notRead = (es: string, en: string): Text => ({
  es: `Esta fila no se lee: parece ${es}.`,
  en: `This row is not read: it looks like ${en}.`,
});
const [HEADING, SUM, FOOT] = [
  notRead('un título o una nota', 'a heading or a note'),
  notRead('un total', 'a total'),
  notRead('una firma o una nota', 'a signature or a note'),
];

export const isFilled = (cell: Cell | undefined): cell is NonNullable<Cell> => (cell ?? '') !== '';

/** The values that a row shows, with each merge once. None for a row that only merges from above reach. */
export function valuesIn(sheet: Sheet, row: number): NonNullable<Cell>[] {
  const cells = sheet.rows[row] ?? [];
  if (!cells.some(isFilled)) return [];
  return Array.from(cells, (cell, at) => (sheet.mergeAt(row, at)?.left === at ? sheet.seenAt(row, at) : cell)).filter(
    isFilled,
  );
}

/** Sorts the rows from `start` to before `end`, under a header of `width` columns. Empty rows are in neither list. */
export function sortRows(
  sheet: Sheet,
  start: number,
  end: number,
  width: number,
): { data: number[]; passed: PassedRow[] } {
  const [data, passed]: [number[], PassedRow[]] = [[], []];
  let [isAfterGap, isInFoot] = [false, false];
  for (let index = start; index < end; index++) {
    const values = valuesIn(sheet, index);
    if (values.length === 0) {
      isAfterGap = true;
      continue;
    }
    const first = typeof values[0] === 'string' ? fold(values[0].slice(0, 100)) : '';
    const isSparse = values.length <= width / 2;
    const isProse = values.every((value) => typeof value === 'string' && !/\d/.test(value));
    // A number alone in the middle of a row is a value that has lost its record, and no heading.
    const isStray = !/\p{L}/u.test(first) && !isFilled(sheet.rows[index][0]);
    let notice: Text | undefined;
    if (TOTAL.test(first) || (isSparse && LIKE_A_TOTAL.test(first))) notice = SUM;
    else if (SIGNATURE.test(first) && (isSparse || isAfterGap || first.endsWith(':'))) notice = FOOT;
    else if (values.length === 1 && !isStray) notice = HEADING;
    else if (isProse && (isInFoot || (isAfterGap && isSparse && values.length <= 3))) notice = FOOT;
    if (notice) passed.push({ index, text: values.join(' '), notice });
    else data.push(index);
    isInFoot = notice === FOOT || (isInFoot && Boolean(notice));
    isAfterGap &&= Boolean(notice);
  }
  return { data, passed };
}
