// The one way in for every importer of tables, whatever the file's format.
import path from 'node:path';
import iconv from 'iconv-lite';
import { unguardFormula } from '../../cells';
import { FileError, type ImportJob } from '../importer';
import { threadFor } from '../in-thread';
import { readZip } from '../read-zip';
import { mendDoubleEncoding } from './code-pages';
import { NOT_TEXT, readText } from './decode-text';
import { describeUnreadable, isXls, isZip, markupOf } from './file-kind';
import { archiveLimits, MAX_HEAP_MB, MAX_SECONDS } from './limits';
import { readCsv } from './read-csv';
import { Sheet } from './sheet';
import { visibleSheet } from './visible-sheet';
import { damagedWorkbook, type Grid } from './workbooks/grid';
import type { Tasks } from './workbooks/thread';

/** Every importer of tables takes these. */
export const SHEET_OPTIONS = {
  hidden: 'include, to take hidden sheets, rows and columns too',
  encoding: 'of a text file whose accents come out wrong: windows-1252, cp850, macintosh or utf-8',
};

const inThread = threadFor<Tasks>('exchange/imports/tables/workbooks/thread', MAX_SECONDS, MAX_HEAP_MB);

/** Not what a document embeds, the copies that macOS adds, or the lock files of an open workbook. */
const ZIPPED_TABLE = /^(?!(?:xl|word|ppt)\/)(.*\/)?[^./~][^/]*\.(csv|tsv|txt|xls[xmb]?|f?ods|html?)$/i;

function takesHidden({ request: { options } }: ImportJob): boolean {
  if (/^(include|incluir|true|yes|s[ií]|1)$/i.test(options.hidden ?? '')) return true;
  if (/^(skip|omitir|false|no|0|)$/i.test(options.hidden ?? '')) return false;
  throw new FileError({
    es: 'La opción hidden debe ser include o skip.',
    en: 'The option hidden must be include or skip.',
  });
}

export function encodingOf({ request: { options } }: ImportJob): string | undefined {
  if (!options.encoding || iconv.encodingExists(options.encoding)) return options.encoding || undefined;
  throw new FileError({
    es: 'La opción encoding debe ser una codificación, como windows-1252, cp850, macintosh o utf-8.',
    en: 'The option encoding must be an encoding, such as windows-1252, cp850, macintosh or utf-8.',
  });
}

/** The one table of an archive that is not itself a workbook. */
async function unzipTable(archive: Buffer): Promise<[name: string, bytes: Buffer] | undefined> {
  const entries = await readZip(archive, archiveLimits(ZIPPED_TABLE)).catch((error: unknown) => {
    throw error instanceof FileError ? error : damagedWorkbook();
  });
  // A text file beside a table is its description.
  const others = [...entries].filter(([name]) => !/\.txt$/i.test(name));
  const tables = others.length > 0 ? others : [...entries];
  if (tables.length <= 1) return tables[0];
  const names = tables
    .slice(0, 5)
    .map(([name]) => name)
    .join(', ');
  throw new FileError({
    es: `El ZIP tiene varias tablas (${names}); descomprímalo e impórtelas una por una.`,
    en: `The ZIP holds several tables (${names}); unpack it and import them one by one.`,
  });
}

async function sheetsIn(job: ImportJob, fileName: string, bytes: Buffer): Promise<Sheet[]> {
  const [hidden, encoding] = [takesHidden(job), encodingOf(job)];
  const visible = (grids: Grid[]): Sheet[] => grids.flatMap((grid) => visibleSheet(job, grid, hidden) ?? []);
  const unreadable = describeUnreadable(bytes);
  if (unreadable) throw new FileError(unreadable);
  if (isZip(bytes) || isXls(bytes)) return visible(await inThread('binary', bytes));
  const { text, notice } = readText(bytes, encoding);
  if (notice) job.notice(notice);
  const markup = markupOf(text);
  if (markup) return visible(await (markup === 'html' ? inThread(markup, text, fileName) : inThread(markup, text)));
  if (text.includes('\0')) throw new FileError(NOT_TEXT);
  if (/^\s*(<\?xml|<kml|\[\s*\{\s*"|\{\s*")/.test(text.slice(0, 100))) {
    throw new FileError({
      es: 'El archivo es XML o JSON, y no una hoja de cálculo; guarde sus datos como XLSX o CSV.',
      en: 'The file is XML or JSON, and no spreadsheet; save its data as XLSX or CSV.',
    });
  }
  return [new Sheet(fileName, await readCsv(text))];
}

/** Undoes what earlier saves did to the text: an export's apostrophes, and UTF-8 that was opened as windows-1252. */
function restoreText(job: ImportJob, { name, rows }: Sheet): void {
  let first: { row: number; text: string } | undefined;
  for (const [index, cells] of rows.entries()) {
    cells.forEach((cell, column) => {
      if (typeof cell !== 'string') return;
      const text = job.request.options.encoding ? cell : mendDoubleEncoding(cell);
      if (text !== cell) first ??= { row: index + 1, text: text.slice(0, 60) };
      cells[column] = unguardFormula(text.trim()) || null;
    });
  }
  if (!first) return;
  const notice = {
    es: `Se repararon los acentos dañados por una doble codificación, como en «${first.text}». Con encoding=utf-8 quedan como están.`,
    en: `Accents garbled by being encoded twice were mended, as in "${first.text}". With encoding=utf-8 they stay as they are.`,
  };
  job.notice(notice, { sheet: name, row: first.row });
}

/** Formats are told apart by content. A CSV is one sheet, named after the file. */
export async function readSheets(job: ImportJob): Promise<Sheet[]> {
  const { bytes, fileName } = job.request;
  const zipped = isZip(bytes) ? await unzipTable(bytes) : undefined;
  const sheets = await sheetsIn(job, zipped ? path.basename(zipped[0]) : fileName, zipped?.[1] ?? bytes);
  for (const sheet of sheets) restoreText(job, sheet);
  return sheets;
}
