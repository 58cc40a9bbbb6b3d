import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { PopulationPoint } from '../../../../../register/population/check-points';
import { FileError, type ImportJob } from '../../../importer';
import { pointsOf } from '../gather';
import { inThread } from '../in-thread';
import type { CellValues, RasterPeople } from './read-rasters';

const TIFF_MARKS = ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'];
/** An archive's directory is at its end. */
const DIRECTORY_BYTES = 65_536;

const isTiff = (bytes: Buffer): boolean => TIFF_MARKS.includes(bytes.toString('latin1', 0, 4));

export function isRaster(bytes: Buffer): boolean {
  if (bytes.toString('latin1', 0, 2) !== 'PK') return isTiff(bytes);
  // GHSL's archives also hold a workbook about the data, so only the archive's own directory counts.
  const end = bytes.subarray(-DIRECTORY_BYTES);
  const last = end.lastIndexOf('PK\x05\x06');
  const size = last >= 0 && last + 16 <= end.length ? end.readUInt32LE(last + 12) : end.length;
  const names = end.toString('latin1', Math.max(0, last - size));
  return /\.tif/i.test(names) && !/xl\/workbook|content\.xml|\.(kml|shp)/i.test(names);
}

function readCellValues(option: string | undefined): CellValues | undefined {
  if (option === undefined || option === 'people' || option === 'density') return option;
  throw new FileError({
    es: 'la opción cellValues debe ser people o density',
    en: 'the option cellValues must be people or density',
  });
}

/** The thread reads from a file, because it would otherwise need its own copy of hundreds of megabytes. */
async function readFromDisk(
  { request: { bytes, fileName } }: ImportJob,
  cellValues?: CellValues,
): Promise<RasterPeople[]> {
  const folder = await mkdtemp(path.join(tmpdir(), 'tdt-population-'));
  try {
    const file = { path: path.join(folder, 'upload'), name: path.basename(fileName), isZipped: !isTiff(bytes) };
    await writeFile(file.path, bytes);
    return await inThread('readRasters', file, cellValues);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function rasterPoints(job: ImportJob): Promise<PopulationPoint[]> {
  const cellValues = readCellValues(job.request.options.cellValues);
  const rasters = await readFromDisk(job, cellValues);
  for (const { name, cellM, notices } of rasters) {
    const side = Number(cellM.toPrecision(2));
    job.column({
      column: name,
      takenAs: { es: 'Personas', en: 'People' },
      how:
        cellValues === 'density'
          ? { es: `por km², en celdas de unos ${side} m`, en: `per km², in cells of about ${side} m` }
          : { es: `en cada celda de unos ${side} m`, en: `in each cell of about ${side} m` },
    });
    for (const notice of notices) job.notice(notice, { sheet: rasters.length > 1 ? name : undefined });
  }
  const points = rasters.flatMap(({ scatter }) => pointsOf(scatter));
  if (points.length > 0) return points;
  throw new FileError({
    es: 'ninguna de sus celdas tiene personas en Bolivia',
    en: 'none of its cells has people in Bolivia',
  });
}
