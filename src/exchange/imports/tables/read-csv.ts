import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseSync } from 'csv-parse/sync';
import { FileError } from '../importer';
import { requireWithinLimits } from './limits';

/** On a tie the earlier wins, since commas also turn up in numbers and prose. */
const DELIMITERS = ['\t', ';', '|', ','];
const CHUNK_BYTES = 1 << 16;
const SAMPLE_ROWS = 50;
const MAX_ROW_LENGTH = 1_000_000;
const OPTIONS: Options = {
  relax_column_count: true,
  relax_quotes: true,
  record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
  max_record_size: MAX_ROW_LENGTH,
};

/** How many cells lie in rows of the commonest width. A header must have that width too, which decimal commas do not give it. */
function scoreOf(sample: string, delimiter: string): number {
  const rows = parseSync(sample, { ...OPTIONS, delimiter, to: SAMPLE_ROWS, skip_records_with_error: true });
  const isWord = (cell: string): boolean => /^\s*\p{L}[^\t;|]*$/u.test(cell);
  const headerWidth = Math.max(0, ...rows.filter((row) => row.length > 1).map((row) => row.filter(isWord).length));
  const rowCounts = new Map<number, number>();
  for (const { length } of rows) rowCounts.set(length, (rowCounts.get(length) ?? 0) + 1);
  return Math.max(
    0,
    ...[...rowCounts].map(([width, count]) => count * (Math.min(width, headerWidth + 1) - 1 || (width - 1) / 100)),
  );
}

function delimiterOf(text: string): string {
  const scores = DELIMITERS.map((delimiter) => scoreOf(text.slice(0, CHUNK_BYTES), delimiter));
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

async function* chunksOf(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.subarray(start, start + CHUNK_BYTES);
    await setImmediate();
  }
}

export async function readCsv(whole: string): Promise<(string | null)[][]> {
  // Excel takes such a first line for the delimiter, and does not show it as a row.
  const [line = '', declared] = /^"?sep=(.)"?[\r\n]+/i.exec(whole) ?? [];
  const text = whole.slice(line.length).replace(/\cZ$/, '');
  const rows: (string | null)[][] = [];
  let cellCount = 0;
  try {
    const parser = parse({ ...OPTIONS, delimiter: declared ?? delimiterOf(text), ltrim: true });
    for await (const row of Readable.from(chunksOf(Buffer.from(text))).pipe(parser) as AsyncIterable<string[]>) {
      requireWithinLimits(rows.length + 1, (cellCount += row.length));
      rows.push(row.map((cell) => cell.trim().replace(/^="([^"]*)"$/, '$1') || null));
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new FileError(
      {
        es: 'Hay comillas sin cerrar, o una fila demasiado larga.',
        en: 'A quotation mark is not closed, or a row is too long.',
      },
      { row: Number(error.records) + 1 },
    );
  }
  return rows;
}
