import { FileError, type ImportJob } from '../importer';
import { decodeText } from './decode-text';
import { readCsv } from './read-csv';
import { readXlsx } from './read-xlsx';
import { Sheet } from './sheet';

/** Every importer of tables takes these. */
export const SHEET_OPTIONS = {};

/** Reads XLSX or delimited text, which it tells apart by content. A CSV is one sheet, named after the file. */
export async function readSheets(job: ImportJob): Promise<Sheet[]> {
  const { bytes, fileName } = job.request;
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04')
    return (await readXlsx(bytes)).map(({ name, rows }) => new Sheet(name, rows));
  const text = decodeText(bytes);
  if (text.includes('\0') || /^\s*(%PDF|<\?xml|<html|<!doctype)/i.test(text.slice(0, 100))) {
    throw new FileError({
      es: 'El archivo no es CSV ni XLSX. Si es un libro XLS o tiene contraseña, guárdelo como XLSX sin contraseña.',
      en: 'The file is neither CSV nor XLSX. If it is an XLS workbook or has a password, save it as XLSX with none.',
    });
  }
  return [new Sheet(fileName, await readCsv(text))];
}
