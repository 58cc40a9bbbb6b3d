import { setImmediate } from 'node:timers/promises';
import { isSameValue } from '../../../platform/records/save';
import type { ImportJob } from '../importer';
import type { Cell } from '../tables/sheet';
import { Entry } from './entry';
import { FIELDS } from './fields';
import type { Table } from './find-tables';
import { settleLocations } from './row-location';

const ROWS_PER_TURN = 200;
const NO_VALUE = /^([-–—]+|n\/?[ad]|s\/[dn]|null)$/i;
const TOTAL = /^(sub)?total(es| general)?:?$/i;

const isFilled = (cell: Cell): boolean => cell !== null && cell !== '';

function readRow(entry: Entry, cells: Cell[]): Entry {
  for (const column of entry.table.columns) {
    const [cell, { field }] = [cells[column.index] ?? '', column];
    if (cell === '' || (!FIELDS[field].isText && typeof cell === 'string' && NO_VALUE.test(cell))) continue;
    const value = entry.ctx(field, () => FIELDS[field].read(cell, column));
    const earlier = entry.values[field];
    if (value === undefined) continue;
    if (earlier === undefined) Object.assign(entry.values, { [field]: value });
    else if (
      !isSameValue(earlier, value) &&
      !(Math.abs(Number(earlier) - Number(value)) <= (FIELDS[field].quantity?.tolerance ?? 0))
    ) {
      entry.problem(field, { es: 'estas columnas dan valores distintos', en: 'these columns give different values' });
    }
  }
  settleLocations(entry);
  return entry;
}

/** An entry for each row of data. Empty rows, repeated headers, totals and the notes under a table are none. */
export async function readRows(job: ImportJob, table: Table): Promise<Entry[]> {
  const { sheet, header } = table;
  const lastIndex = sheet.rows.findLastIndex((cells) => cells.filter(isFilled).length > 1);
  const entries: Entry[] = [];
  for (let index = header.end; index < sheet.rows.length; index++) {
    if (index % ROWS_PER_TURN === 0) await setImmediate();
    const cells = sheet.rows[index];
    const first = cells.find(isFilled);
    if (first === undefined || cells.every((cell, at) => cell === sheet.rows[header.start][at])) continue;
    const place = { sheet: sheet.name, row: index + 1 };
    if (index > lastIndex || TOTAL.test(String(first))) {
      job.notice(
        {
          es: 'Esta fila no se lee: parece una nota o un total.',
          en: 'This row is not read: it looks like a note or a total.',
        },
        place,
      );
    } else if (cells.slice(header.columns.length).some(isFilled)) {
      job.problem(
        {
          es: 'tiene más celdas que el encabezado; un valor que lleva el separador va entre comillas',
          en: 'has more cells than the header; a value with the delimiter in it goes in quotation marks',
        },
        place,
      );
    } else entries.push(readRow(new Entry(job, table, place.row), cells));
  }
  return entries;
}
