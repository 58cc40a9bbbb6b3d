// Saves one drawn sheet in each file format.
import * as sheetJs from '@e965/xlsx';
import iconv from 'iconv-lite';
import type { Merge } from '../../../../src/exchange/imports/tables/sheet';

/** Text, a date as `2024-03-04`, or a number with what its format puts after it. */
export type Drawn = string | { day: string } | { number: number; suffix?: string } | null;

export interface Drawing {
  rows: Drawn[][];
  merges: Merge[];
  hiddenRows: number[];
}

export interface Saving {
  format: (typeof FORMATS)[number];
  is1904: boolean;
  decimalMark: string;
  delimiter: string;
  encoding: string;
}

export const FORMATS = ['csv', 'xlsx', 'html', 'xls', 'ods', 'xlsb', 'xlml', 'fods'] as const;
export const hasMerges = ({ format }: Saving) => format !== 'csv';
/** In the others, the writer cannot hide a row. */
export const hidesRows = ({ format }: Saving) => ['xlsx', 'xlsb', 'xlml', 'html'].includes(format);

function textOf(cell: Drawn, { decimalMark }: Saving): string {
  if (cell === null || typeof cell === 'string') return cell ?? '';
  if ('day' in cell) return cell.day.split('-').reverse().join('/');
  return String(cell.number).replace('.', decimalMark) + (cell.suffix ?? '');
}

function csvOf({ rows }: Drawing, saving: Saving): string {
  const quoted = (text: string) =>
    text.includes(saving.delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  return rows.map((cells) => cells.map((cell) => quoted(textOf(cell, saving))).join(saving.delimiter)).join('\r\n');
}

function htmlOf({ rows, merges, hiddenRows }: Drawing, saving: Saving): string {
  const cellOf = (cell: Drawn, row: number, column: number) => {
    const merge = merges.find(
      ({ top, left, bottom, right }) => top <= row && row <= bottom && left <= column && column <= right,
    );
    if (merge && (merge.top !== row || merge.left !== column)) return '';
    const spans = merge ? ` rowspan=${merge.bottom - row + 1} colspan=${merge.right - column + 1}` : '';
    return `<td${spans}>${textOf(cell, saving)}</td>`;
  };
  const lines = rows.map((cells, row) => {
    const style = hiddenRows.includes(row) ? ' style="display: none"' : '';
    return `<tr${style}>${cells.map((cell, column) => cellOf(cell, row, column)).join('')}</tr>`;
  });
  return `<table>${lines.join('\n')}</table>`;
}

function workbookOf({ rows, merges, hiddenRows }: Drawing, { is1904, format }: Saving): Buffer {
  const cellOf = (cell: Drawn) => {
    if (cell === null || typeof cell === 'string') return cell;
    if ('number' in cell) return { t: 'n', v: cell.number, z: cell.suffix ? `0.00"${cell.suffix}"` : 'General' };
    const days = (Date.parse(cell.day) - Date.parse(is1904 ? '1904-01-01' : '1899-12-30')) / 86_400_000;
    return { t: 'n', v: days, z: 'dd/mm/yyyy' };
  };
  const sheet = sheetJs.utils.aoa_to_sheet(rows.map((cells) => cells.map(cellOf)));
  sheet['!merges'] = merges.map(({ top, left, bottom, right }) => ({
    s: { r: top, c: left },
    e: { r: bottom, c: right },
  }));
  sheet['!rows'] = rows.map((_, row) => ({ hidden: hiddenRows.includes(row) }));
  const book = { SheetNames: ['Hoja1'], Sheets: { Hoja1: sheet }, Workbook: { WBProps: { date1904: is1904 } } };
  return sheetJs.write(book, { bookType: format, type: 'buffer' });
}

export function save(drawing: Drawing, saving: Saving): Buffer {
  if (saving.format !== 'csv' && saving.format !== 'html') return workbookOf(drawing, saving);
  return iconv.encode((saving.format === 'csv' ? csvOf : htmlOf)(drawing, saving), saving.encoding);
}
