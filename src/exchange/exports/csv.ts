// CSV as a Spanish Excel opens it: UTF-8 with a mark, semicolons, decimal commas and day-first dates.
import { stringify } from 'csv-stringify/sync';
import { guardFormula, type OutCell } from '../cells';
import { type OutTable, yesOrNo } from './out-table';

/** Three decimals could be read as thousands, so they get a fourth. */
function numberText(value: number): string {
  return String(value)
    .replace(/\.\d{3}$/, (decimals) => `${decimals}0`)
    .replace('.', ',');
}

function textOf(cell: OutCell): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return guardFormula(cell);
  if (typeof cell === 'number') return numberText(cell);
  return typeof cell === 'boolean' ? yesOrNo(cell) : cell.date.split('-').reverse().join('/');
}

const lineOf = (cells: OutCell[]): string =>
  stringify([cells.map(textOf)], { delimiter: ';', record_delimiter: 'windows', quoted_match: /[\r\n]/ });

export async function* writeCsv({ headers, rows }: OutTable): AsyncGenerator<string> {
  yield `\ufeff${lineOf(headers)}`;
  for await (const row of rows) yield lineOf(row);
}
