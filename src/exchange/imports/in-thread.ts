// A map file or a workbook is parsed in one piece, which may take seconds and much memory. So it gets a thread that can
// be stopped, and holds up neither the event loop nor the threads that compute studies.
import { once } from 'node:events';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Text } from '../../language/text';
import { builtModule } from '../../platform/package';
import { FileError, type Place } from './importer';

type AnyTasks = Record<string, (...args: never[]) => unknown>;
type Outcome = { value: unknown } | { text: Text; place: Place };

/** Gives a function that runs one task in a new thread. The module at `pathInSrc` calls `serveTask`. */
export function threadFor<Tasks extends AnyTasks>(pathInSrc: string, maxSeconds: number, maxHeapMb: number) {
  return async <Task extends keyof Tasks>(
    task: Task,
    ...args: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> => {
    const worker = new Worker(builtModule(pathInSrc), {
      workerData: { task, args },
      resourceLimits: { maxOldGenerationSizeMb: maxHeapMb },
    });
    try {
      const [outcome] = (await once(worker, 'message', { signal: AbortSignal.timeout(maxSeconds * 1000) })) as [
        Outcome,
      ];
      if ('text' in outcome) throw new FileError(outcome.text, outcome.place);
      return outcome.value as Awaited<ReturnType<Tasks[Task]>>;
    } catch (error) {
      const { code, name } = error as NodeJS.ErrnoException;
      if (code !== 'ABORT_ERR' && code !== 'ERR_WORKER_OUT_OF_MEMORY' && name !== 'RangeError') throw error;
      throw new FileError({
        es: `es demasiado complejo para leerlo en ${maxSeconds} s y ${maxHeapMb} MB; simplifíquelo o divídalo`,
        en: `it is too complex to read in ${maxSeconds} s and ${maxHeapMb} MB; simplify or split it`,
      });
    } finally {
      await worker.terminate();
    }
  };
}

async function perform(tasks: AnyTasks): Promise<Outcome> {
  const { task, args } = workerData as { task: string; args: never[] };
  try {
    return { value: await tasks[task](...args) };
  } catch (error) {
    if (error instanceof FileError) return { text: error.text, place: error.place };
    throw error;
  }
}

/** In the thread: does the task that it was started for. */
export function serveTask(tasks: AnyTasks): void {
  void perform(tasks).then((outcome) => parentPort!.postMessage(outcome));
}
