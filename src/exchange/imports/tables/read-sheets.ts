import { FileError } from '../importer';
import { decodeText } from './decode-text';
import { readCsv } from './read-csv';
import { readXlsx } from './read-xlsx';

/** Text is trimmed, and an empty cell is null. A CSV has only text. A date is in UTC. */
export type Cell = string | number | boolean | Date | null;

export interface Sheet {
  name: string;
  /** A row's index plus 1 is its number in the spreadsheet. Rows may differ in length. */
  rows: Cell[][];
}

/** Reads XLSX or delimited text, which it tells apart by content. A CSV is one sheet, named after the file. */
export async function readSheets(bytes: Buffer, fileName: string): Promise<Sheet[]> {
  if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04') return readXlsx(bytes);
  const text = decodeText(bytes);
  if (text.includes('\0') || /^\s*(%PDF|<\?xml|<html|<!doctype)/i.test(text.slice(0, 100))) {
    throw new FileError({
      es: 'El archivo no es CSV ni XLSX. Si es un libro XLS o tiene contraseña, guárdelo como XLSX sin contraseña.',
      en: 'The file is neither CSV nor XLSX. If it is an XLS workbook or has a password, save it as XLSX with none.',
    });
  }
  return [{ name: fileName, rows: await readCsv(text) }];
}
