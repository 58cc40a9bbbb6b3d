// A population file's rows, whether it is a table, a list in JSON or a map of points.
import type { Position } from 'geojson';
import { FileError, type ImportJob, type Place } from '../../importer';
import { decodeText } from '../../tables/decode-text';
import { readSheets } from '../../tables/read-sheets';
import type { Cell } from '../../tables/sheet';
import { inThread } from '../shapes/in-thread';
import type { Properties } from '../shapes/shape';
import { type Columns, findColumns, missingColumns } from './columns';

const MAX_TITLE_ROWS = 30;

export interface Row {
  place: Place;
  properties: Properties;
  /** A map feature's. */
  points?: Position[];
}

export interface Table {
  columns: Columns;
  rows: Row[];
}

function isMap(bytes: Buffer): boolean {
  if (bytes.toString('latin1', 0, 2) === 'PK') return !bytes.includes('xl/workbook');
  return /^\s*[[{<]/.test(decodeText(bytes).slice(0, 1000));
}

async function mapTables({ request: { bytes, options } }: ImportJob): Promise<Table[]> {
  const shapes = await inThread('readShapes', bytes, options.utmZone);
  const headers = [...new Set(shapes.flatMap(({ properties }) => Object.keys(properties)))];
  const hasPoints = shapes.some(({ points }) => points.length > 0);
  const columns = findColumns(headers, options, hasPoints);
  if (!columns) throw missingColumns(headers);
  return [
    {
      columns,
      rows: shapes.map(({ place, properties, points }) => ({
        place,
        properties,
        points: hasPoints ? points : undefined,
      })),
    },
  ];
}

const headersOf = (cells: Cell[]): string[] => cells.map((cell) => String(cell ?? ''));

async function sheetTables(job: ImportJob): Promise<Table[]> {
  const { options } = job.request;
  const sheets = await readSheets(job);
  const tables = sheets.flatMap(({ name, rows }): Table[] => {
    const sheet = sheets.length > 1 ? name : undefined;
    const start = rows.slice(0, MAX_TITLE_ROWS).findIndex((cells) => findColumns(headersOf(cells), options));
    if (start < 0) {
      if (sheet)
        job.notice(
          { es: 'se omitió: no tiene columnas de población', en: 'left out: it has no population columns' },
          { sheet },
        );
      return [];
    }
    const headers = headersOf(rows[start]);
    const body = rows.flatMap((cells, index): Row[] => {
      if (index <= start || cells.every((cell) => cell === null)) return [];
      const place = { sheet, row: index + 1 };
      // An unquoted comma shifts every value after it.
      if (cells.slice(headers.length).some((cell) => cell !== null))
        throw new FileError({ es: 'tiene más valores que encabezados', en: 'it has more values than headers' }, place);
      return [{ place, properties: Object.fromEntries(headers.map((header, at) => [header, cells[at]])) }];
    });
    return [{ columns: findColumns(headers, options)!, rows: body }];
  });
  if (tables.length > 0) return tables;
  throw missingColumns(headersOf(sheets[0]?.rows.find((cells) => cells.filter(Boolean).length > 1) ?? []));
}

export function readTables(job: ImportJob): Promise<Table[]> {
  return isMap(job.request.bytes) ? mapTables(job) : sheetTables(job);
}
