// Works out a design in the background, behind the legal studies.
import { LessThan, type QueryDeepPartialEntity } from 'typeorm';
import { SYSTEM } from '../../platform/actor';
import { emit } from '../../platform/events/event.entity';
import type { Job } from '../../platform/jobs/jobs';
import type { Runtime } from '../../platform/runtime';
import { backgroundStudyJob } from '../reception/background-study';
import type { StudyKind } from '../studies/run-study';
import type { StudyQueue } from '../studies/study-queue';
import { DESIGNS_QUEUE, endEventOf } from './design.service';
import { digestOf } from './is-current';
import { DesignStatus, NetworkDesign } from './network-design.entity';
import { type DesignInputs, readDesignInputs } from './read-design-inputs';
import { searchNetwork } from './search-network';

/** Each report takes the write lock. */
const PROGRESS_STEP_PERCENT = 5;

function trackProgress(runtime: Runtime, id: number): (share: number) => Promise<void> {
  let reported = 0;
  return async (share) => {
    const progressPercent = Math.min(Math.floor(100 * share), 99);
    if (progressPercent < reported + PROGRESS_STEP_PERCENT) return;
    reported = progressPercent;
    // A run that starts over, after a worker was lost, does not lower it.
    const behind = { id, status: DesignStatus.PENDING, progressPercent: LessThan(progressPercent) };
    await runtime.write(SYSTEM, (tx) => tx.manager.update(NetworkDesign, behind, { progressPercent }));
  };
}

interface Given {
  design: NetworkDesign;
  inputs: DesignInputs;
}

function designStudy(beforeTask: () => Promise<void>): StudyKind<Given, NetworkDesign['result']> {
  return {
    queue: DESIGNS_QUEUE,
    async read(manager, id) {
      const design = await manager.findOneByOrFail(NetworkDesign, { id });
      return { design, inputs: await readDesignInputs(manager, { ...design.request, licenseId: design.licenseId }) };
    },
    compute: (runtime, { design, inputs }) =>
      searchNetwork(runtime, inputs, { beforeTask, onProgress: trackProgress(runtime, design.id) }),
    async store(tx, { design, inputs }, result) {
      const status = DesignStatus.FINISHED;
      const values = { status, result, inputsDigest: digestOf(inputs), progressPercent: 100, finishedAt: tx.now };
      await tx.manager.update(NetworkDesign, { id: design.id }, values as QueryDeepPartialEntity<NetworkDesign>);
      await emit(tx, [endEventOf(design, status)]);
      return true;
    },
    failureEventOf: ({ design }) => endEventOf(design, DesignStatus.FAILED),
  };
}

export const designJob = (legalStudies: StudyQueue[]): Job =>
  backgroundStudyJob(DESIGNS_QUEUE, designStudy, legalStudies);
