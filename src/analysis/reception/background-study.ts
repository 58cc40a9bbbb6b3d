// Runs a kind of study behind the legal ones.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Job } from '../../platform/jobs/jobs';
import type { JobRequest } from '../../platform/jobs/outbox';
import type { Runtime } from '../../platform/runtime';
import { runStudy, type StudyKind } from '../studies/run-study';
import { isAnyPending, type StudyQueue } from '../studies/study-queue';

const FIRST_WAIT_MS = 20;
const LONGEST_WAIT_MS = 500;

/** The study stays pending, for a newer request or another process. The fields solved so far stay cached. */
class GivenUp extends Error {}

/**
 * A process computes one of the kind at a time, with one short task in the threads at a time. Before each task it waits
 * until no legal study is pending, so such a study finds at most that one task of the kind ahead of it.
 */
export function backgroundStudyJob<Inputs, Result>(
  queue: StudyQueue,
  kindWith: (beforeTask: () => Promise<void>) => StudyKind<Inputs, Result>,
  legalStudies: StudyQueue[],
): Job {
  async function giveWay({ manager }: Runtime, request: JobRequest, stopping?: AbortSignal): Promise<void> {
    for (let waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS)) {
      if (stopping?.aborted || !(await queue.isWanted(manager, request))) throw new GivenUp();
      if (!(await isAnyPending(manager, legalStudies))) return;
      await sleep(waitMs, undefined, { signal: stopping }).catch(() => undefined);
    }
  }
  return {
    queue: queue.name,
    concurrency: 1,
    async run(runtime, request, stopping) {
      const beforeTask = (): Promise<void> => giveWay(runtime, request, stopping);
      try {
        await beforeTask();
        await runStudy(runtime, kindWith(beforeTask), request);
      } catch (error) {
        if (!(error instanceof GivenUp)) throw error;
      }
    },
    findDue: ({ manager }) => queue.findPending(manager),
  };
}
