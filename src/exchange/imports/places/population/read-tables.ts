// A population file's rows, whether it is a table, a list in JSON or a map of points.
import type { Position } from 'geojson';
import type { Text } from '../../../../language/text';
import { wordsOf } from '../../../../language/typed-text';
import { FileError, type ImportJob, type Place } from '../../importer';
import { isFilled, sortRows, valuesIn } from '../../tables/data-rows';
import { holdsSheets } from '../../tables/file-kind';
import { type Block, blocksOf, findHeader, type Header } from '../../tables/headers';
import { readSheets } from '../../tables/read-sheets';
import type { Cell, Sheet } from '../../tables/sheet';
import type { Vocabulary } from '../../tables/vocabulary';
import { inThread } from '../shapes/in-thread';
import {
  chooseColumns,
  type Column,
  columnNamed,
  type Columns,
  type Field,
  missingColumns,
  vocabularyFor,
  yearsIn,
} from './columns';

export interface Row {
  place: Place;
  /** With each merge filled in. */
  cells: Cell[];
  /** A map feature's. */
  points?: Position[];
  /** Why it looks like a heading, a total or a note. */
  passedAs?: Text;
  /** Its count is a merged cell that a row above has too. */
  sharesCount?: boolean;
}

export interface Table {
  /** Only where a file has several. */
  sheet?: string;
  titles: string[];
  all: Column[];
  columns: Columns;
  rows: Row[];
}

function isMap(bytes: Buffer): boolean {
  if (holdsSheets(bytes)) return false;
  const start = bytes.toString('latin1', 0, 1000).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '');
  return /^(PK\W|\s*[[{<])/.test(start);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim() || null;
  return typeof value === 'number' && !Number.isNaN(value) ? value : null;
}

async function mapTable(job: ImportJob, vocabulary: Vocabulary<Field>): Promise<Table> {
  const { bytes, options } = job.request;
  const { shapes, notices } = await inThread('readShapes', bytes, options.utmZone);
  for (const notice of notices) job.notice(notice);
  const headers = [...new Set(shapes.flatMap(({ properties }) => Object.keys(properties)))];
  const hasPoints = shapes.some(({ points }) => points.length > 0);
  const all = headers.map((header, index) => columnNamed(vocabulary, header, index));
  const columns = chooseColumns(all, options, hasPoints);
  if (!columns) throw missingColumns(headers);
  const rows = shapes.map(({ place, properties, points }) => ({
    place,
    cells: headers.map((header) => cellOf(properties[header])),
    points: hasPoints ? points : undefined,
  }));
  return { titles: [], all, columns, rows };
}

/** A row of nothing but years under `Población` is part of the header, though its cells are numbers. */
function withYears(vocabulary: Vocabulary<Field>, sheet: Sheet, header: Header<Field>): Header<Field> {
  const years = valuesIn(sheet, header.end).map(String);
  if (years.length < 2 || !years.every((text) => yearsIn(text)[0] === text)) return header;
  let above = '';
  const columns = sheet.rows[header.end].map((year, index) => {
    const column = header.columns[index] ?? columnNamed(vocabulary, '', index);
    above = column.header || above;
    return isFilled(year) ? columnNamed(vocabulary, `${above} ${String(year)}`, index) : column;
  });
  return { ...header, end: header.end + 1, columns: [...columns, ...header.columns.slice(columns.length)] };
}

function tableIn(
  job: ImportJob,
  vocabulary: Vocabulary<Field>,
  sheet: Sheet,
  block: Block,
  name?: string,
): Table | null {
  const found = findHeader(vocabulary, sheet, block);
  if (!found) return null;
  const header = withYears(vocabulary, sheet, found);
  const all = header.columns.map((column) => ({ ...column, isHidden: sheet.hiddenColumns.has(column.index) }));
  const columns = chooseColumns(all, job.request.options);
  if (!columns) return null;
  const { data, passed } = sortRows(sheet, header.end, block.to, all.length);
  const notices = new Map(passed.map(({ index, notice }) => [index, notice]));
  const indexes = [...data, ...notices.keys()].sort((a, b) => a - b);
  const rows = indexes.map((index): Row => {
    const [place, passedAs] = [{ sheet: name, row: index + 1 }, notices.get(index)];
    // An unquoted comma shifts every value after it.
    if (!passedAs && sheet.rows[index].slice(all.length).some(isFilled))
      throw new FileError({ es: 'tiene más valores que encabezados', en: 'it has more values than headers' }, place);
    const { top = index } = sheet.mergeAt(index, columns.people.index) ?? {};
    const cells = all.map((_, at) => ((sheet.mergeAt(index, at)?.left ?? at) === at ? sheet.seenAt(index, at) : null));
    return { place, cells, passedAs, sharesCount: top < index };
  });
  return { sheet: name, titles: header.titles, all, columns, rows };
}

function chosenSheets(job: ImportJob, sheets: Sheet[]): Sheet[] {
  const wanted = job.request.options.sheet?.split(';').map(wordsOf);
  if (!wanted) return sheets;
  const found = sheets.filter(({ name }) => wanted.includes(wordsOf(name)));
  if (found.length >= new Set(wanted).size) return found;
  const names = sheets.map(({ name }) => name).join('; ');
  throw new FileError({
    es: `la opción sheet nombra una hoja que no existe (hay: ${names})`,
    en: `the option sheet names a sheet that is not there (there are: ${names})`,
  });
}

async function sheetTables(job: ImportJob, vocabulary: Vocabulary<Field>): Promise<Table[]> {
  const sheets = await readSheets(job);
  const chosen = chosenSheets(job, sheets);
  const tables = chosen.flatMap((sheet) => {
    const name = sheets.length > 1 ? sheet.name : undefined;
    const blocks = blocksOf(sheet, (header) => Boolean(vocabulary.meaningOf(header)));
    return blocks.flatMap((block) => {
      const table = tableIn(job, vocabulary, sheet, block, name);
      if (!table && (name || blocks.length > 1)) {
        job.notice(
          { es: 'se omitió: no tiene columnas de población', en: 'left out: it has no population columns' },
          { sheet: name, row: blocks.length > 1 ? block.from + 1 : undefined },
        );
      }
      return table ?? [];
    });
  });
  if (tables.length > 0) return tables;
  throw missingColumns(
    (chosen[0]?.rows.find((cells) => cells.filter(isFilled).length > 1) ?? []).filter(isFilled).map(String),
  );
}

export async function readTables(job: ImportJob): Promise<Table[]> {
  const vocabulary = vocabularyFor(job.request.options);
  return isMap(job.request.bytes) ? [await mapTable(job, vocabulary)] : sheetTables(job, vocabulary);
}
