// One task in a thread of its own, which ends with it.
import { parentPort, workerData } from 'node:worker_threads';
import type { Text } from '../../../../language/text';
import { FileError, type Place } from '../../importer';
import { joinAreas, readAreas } from './read-areas';
import { readShapes } from './read-shapes';

const TASKS = { readShapes, readAreas, joinAreas };

export type Tasks = typeof TASKS;
export type Outcome = { value: unknown } | { text: Text; place: Place };

async function perform({ task, args }: { task: keyof Tasks; args: unknown[] }): Promise<Outcome> {
  try {
    return { value: await (TASKS[task] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    if (error instanceof FileError) return { text: error.text, place: error.place };
    throw error;
  }
}

void perform(workerData as Parameters<typeof perform>[0]).then((outcome) => parentPort!.postMessage(outcome));
