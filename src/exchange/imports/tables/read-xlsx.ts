import { setImmediate } from 'node:timers/promises';
import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { FileError } from '../importer';
import { readZip, type ZipLimits } from '../read-zip';
import { requireWithinLimits } from './limits';

type XlsxCell = string | number | boolean | Date | null;

const MAX_PARTS = 2000;
const MAX_UNZIPPED_BYTES = 150_000_000;
const SLICE_BYTES = 1 << 21;

const WORKBOOK: ZipLimits = {
  wanted: /\.(xml|rels)$/i,
  maxEntries: MAX_PARTS,
  maxUnzippedBytes: MAX_UNZIPPED_BYTES,
  refusal: () =>
    new FileError({
      es: `Descomprimido, el libro pasa de ${MAX_UNZIPPED_BYTES / 1e6} MB o de ${MAX_PARTS} partes; divídalo.`,
      en: `Unzipped, the workbook has over ${MAX_UNZIPPED_BYTES / 1e6} MB or ${MAX_PARTS} parts; split it.`,
    }),
};

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);

/** The reader fills the whole rectangle up to the last value, so one far cell could take all the memory. */
async function extentOf(part: Buffer): Promise<[rows: number, columns: number]> {
  let [rows, columns] = [0, 0];
  for (let start = 0; start < part.length; start += SLICE_BYTES) {
    const xml = part.toString('latin1', start, start + SLICE_BYTES + 300);
    for (const [, letters, row] of xml.matchAll(/<(?:\w+:)?c\s[^<>]{0,200}?\br=["']([A-Z]+)(\d+)["'][^<>/]{0,200}>/g))
      [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnNumber(letters))];
    // Rows that only carry a format may run to a sheet's end, which is at 2²⁰.
    if (/<(?:\w+:)?row\s[^<>]{0,200}?\br=["'](\d{8}|[2-9]\d{6})/.test(xml)) rows = Infinity;
    await setImmediate();
  }
  return [rows, columns];
}

/** The reader would give a formula's error, such as #N/A, as an empty cell, which leaves a field as it is. */
function withErrorsAsText(part: Buffer<ArrayBuffer>): Buffer<ArrayBuffer> {
  return part.includes(' t="e"') ? Buffer.from(part.toString().replace(/(<c [^<>]{0,200})t="e"/g, '$1t="str"')) : part;
}

export async function readXlsx(bytes: Buffer): Promise<{ name: string; rows: XlsxCell[][] }[]> {
  try {
    const parts = await readZip(bytes, WORKBOOK);
    let [rowCount, cellCount] = [0, 0];
    for (const [name, part] of parts) {
      const [rows, columns] = await extentOf(part);
      requireWithinLimits((rowCount += rows), (cellCount += rows * columns));
      parts.set(name, withErrorsAsText(part));
    }
    // Packed again, so that the reader sees only what was measured.
    const sheets = await readXlsxFile(Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }).buffer));
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as XlsxCell[][] }));
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError({
      es: 'El archivo está dañado o no es un libro XLSX; guárdelo como XLSX o CSV.',
      en: 'The file is damaged, or is no XLSX workbook; save it as XLSX or CSV.',
    });
  }
}
