// Reads one workbook in a thread of its own, which ends with it.
import { FileError } from '../../importer';
import { serveTask } from '../../in-thread';
import { readZip, type ZipLimits } from '../../read-zip';
import { HAS_PASSWORD, isZip } from '../file-kind';
import { archiveLimits, requireWithinLimits } from '../limits';
import { damagedWorkbook, type Grid } from './grid';
import { readExcel, readExcelXml } from './read-excel';
import { readHtml } from './read-html';
import { readOds } from './read-ods';
import { readXlsx } from './read-xlsx';

const WORKBOOK: ZipLimits = archiveLimits(
  /\.(xml|rels)$|^xl\/(workbook|styles|sharedStrings|metadata|\w+sheets\/\w+)\.bin$/i,
);

async function readPackage(bytes: Buffer): Promise<Grid[]> {
  const parts = await readZip(bytes, WORKBOOK);
  if (!parts.has('content.xml')) return readXlsx(parts);
  if (parts.get('META-INF/manifest.xml')?.includes('encryption-data')) throw new FileError(HAS_PASSWORD);
  return readOds(String(parts.get('content.xml')), parts.get('styles.xml')?.toString());
}

async function checked(read: () => Grid[] | Promise<Grid[]>): Promise<Grid[]> {
  try {
    const grids = await read();
    let [rowCount, cellCount] = [0, 0];
    for (const { rows, width } of grids)
      requireWithinLimits((rowCount += rows.length), (cellCount += rows.length * width));
    return grids;
  } catch (error) {
    throw error instanceof FileError ? error : damagedWorkbook();
  }
}

const TASKS = {
  binary(file: Uint8Array): Promise<Grid[]> {
    const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
    return checked(() => (isZip(bytes) ? readPackage(bytes) : readExcel(bytes)));
  },
  excel: (xml: string) => checked(() => readExcelXml(xml)),
  openDocument: (xml: string) => checked(() => readOds(xml)),
  html: (html: string, fileName: string) => checked(() => readHtml(html, fileName)),
};

export type Tasks = typeof TASKS;

serveTask(TASKS);
