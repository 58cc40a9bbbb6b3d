// The life of a study, whether it is a station's, a licence's or a filing's.
import type { EntityManager } from 'typeorm';
import type { SharedInputs } from '../../engine/engine';
import { SYSTEM } from '../../platform/actor';
import { emit, type NewEvent } from '../../platform/events/event.entity';
import type { Job } from '../../platform/jobs/jobs';
import type { JobRequest } from '../../platform/jobs/outbox.entity';
import { isSameValue } from '../../platform/records/save';
import type { Runtime, Transaction } from '../../platform/runtime';
import { reasonOf } from '../../platform/threads';
import type { CalendarDate } from '../../regulation/calendar';
import { readSharedInputs } from './shared-inputs';
import type { StudyQueue } from './study-queue';

/** What differs between the kinds of study. */
export interface StudyKind<Inputs, Result> {
  queue: StudyQueue;
  read(manager: EntityManager, id: number, today: CalendarDate): Promise<Inputs>;
  /** Runs outside the write lock. `earlier` is a result that `store` turned down. */
  compute(runtime: Runtime, inputs: Inputs, sharedInputs: SharedInputs, earlier?: Result): Promise<Result>;
  /** Stores the result and marks the study as current. False has it computed again. */
  store(tx: Transaction, inputs: Inputs, result: Result): Promise<boolean>;
  failureEventOf(inputs: Inputs): NewEvent;
}

/**
 * Reads, computes and stores one study.
 *
 * The records may change while it computes. Every change that the study depends on raises its serial and asks for a
 * new job, in the transaction that makes the change. So a result is stored only if its request still has the latest
 * serial, checked under the write lock; an outdated one is dropped, and the newer job takes its place.
 */
export async function runStudy<Inputs, Result>(
  runtime: Runtime,
  kind: StudyKind<Inputs, Result>,
  request: JobRequest,
): Promise<void> {
  const { queue } = kind;
  const given = await runtime.database.snapshot(async (manager) =>
    (await queue.isWanted(manager, request))
      ? {
          inputs: await kind.read(manager, request.targetId, runtime.today),
          sharedInputs: await readSharedInputs(manager),
        }
      : null,
  );
  if (!given) return;
  const { inputs, sharedInputs } = given;
  const ifStillWanted = (work: (tx: Transaction) => Promise<boolean>): Promise<boolean> =>
    runtime.write(SYSTEM, async (tx) => !(await queue.isWanted(tx.manager, request)) || work(tx));

  try {
    let result: Result | undefined;
    do result = await kind.compute(runtime, inputs, sharedInputs, result);
    while (!(await ifStillWanted((tx) => kind.store(tx, inputs, result!))));
  } catch (error) {
    const reason = reasonOf(error);
    await ifStillWanted(async (tx) => {
      // The terrain file that it failed on may have been replaced meanwhile.
      if (isSameValue(await readSharedInputs(tx.manager), sharedInputs)) {
        await queue.fail(tx, request.targetId, reason);
        await emit(tx, [kind.failureEventOf(inputs)]);
        runtime.log.error(kind.failureEventOf(inputs).data, `A study failed: ${reason}`);
      } else await queue.request(tx, 'id = $1', [request.targetId]);
      return true;
    });
  }
}

export function studyJob<Inputs, Result>(kind: StudyKind<Inputs, Result>): Job {
  return {
    queue: kind.queue.name,
    run: (runtime, request) => runStudy(runtime, kind, request),
    findDue: ({ manager }) => kind.queue.findPending(manager),
  };
}
