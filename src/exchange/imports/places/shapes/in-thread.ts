// A map file is parsed in one piece, which may take seconds and much memory. So it gets a thread that can be stopped,
// and holds up neither the event loop nor the threads that compute studies.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { builtModule } from '../../../../platform/package';
import { FileError, type ImportJob } from '../../importer';
import type { FileArea } from './read-areas';
import type { Outcome, Tasks } from './thread';

const MAX_SECONDS = 60;
const MAX_HEAP_MB = 768;

export const UTM_ZONE_OPTION = { utmZone: '19, 20 or 21, for a file in UTM that does not declare its zone' };

export async function inThread<Task extends keyof Tasks>(
  task: Task,
  ...args: Parameters<Tasks[Task]>
): Promise<Awaited<ReturnType<Tasks[Task]>>> {
  const worker = new Worker(builtModule('exchange/imports/places/shapes/thread'), {
    workerData: { task, args },
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  try {
    const [outcome] = (await once(worker, 'message', { signal: AbortSignal.timeout(MAX_SECONDS * 1000) })) as [Outcome];
    if ('text' in outcome) throw new FileError(outcome.text, outcome.place);
    return outcome.value as Awaited<ReturnType<Tasks[Task]>>;
  } catch (error) {
    const { code, name } = error as NodeJS.ErrnoException;
    if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY' && name !== 'RangeError') throw error;
    throw new FileError({
      es: `es demasiado complejo para leerlo en ${MAX_SECONDS} s y ${MAX_HEAP_MB} MB; simplifíquelo o divídalo`,
      en: `it is too complex to read in ${MAX_SECONDS} s and ${MAX_HEAP_MB} MB; simplify or split it`,
    });
  } finally {
    await worker.terminate();
  }
}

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
