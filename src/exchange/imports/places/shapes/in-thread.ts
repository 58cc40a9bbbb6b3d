import type { ImportJob } from '../../importer';
import { threadFor } from '../../in-thread';
import type { FileArea } from './read-areas';
import type { Tasks } from './thread';

const MAX_SECONDS = 60;
const MAX_HEAP_MB = 768;

export const UTM_ZONE_OPTION = { utmZone: '19, 20 or 21, for a file in UTM that does not declare its zone' };

export const inThread = threadFor<Tasks>('exchange/imports/places/shapes/thread', MAX_SECONDS, MAX_HEAP_MB);

/** The sound areas of an import's file. The others become its problems. */
export async function areasOf(job: ImportJob): Promise<FileArea[]> {
  const { areas, faults, skippedCount } = await inThread('readAreas', job.request.bytes, job.request.options.utmZone);
  for (const { text, place } of faults) job.problem(text, place);
  if (skippedCount > 0) {
    job.notice({
      es: `elementos omitidos por no tener polígonos: ${skippedCount}`,
      en: `features left out because they have no polygon: ${skippedCount}`,
    });
  }
  return areas;
}
