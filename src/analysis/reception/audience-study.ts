// Keeps audiences current, behind the legal studies, and checks them for `verify`.
import { setTimeout as sleep } from 'node:timers/promises';
import type { QueryDeepPartialEntity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import type { Job } from '../../platform/jobs/jobs';
import type { JobRequest } from '../../platform/jobs/outbox';
import { isSameValue } from '../../platform/records/save';
import type { Runtime } from '../../platform/runtime';
import { reasonOf } from '../../platform/threads';
import { StudyStatus } from '../../register/stations/station.entity';
import { runStudy, type StudyKind } from '../studies/run-study';
import { isAnyPending, type StudyQueue } from '../studies/study-queue';
import type { FurtherCheck } from '../studies/verify';
import { AUDIENCES, StoredAudience, type AudienceFigures } from './audience.entity';
import { computeAudience, readAudienceRecords, type AudienceRecords } from './compute-audience';
import { newFieldCache } from './thread-fields';

const FIRST_WAIT_MS = 20;
const LONGEST_WAIT_MS = 500;

/** The audience stays pending, for a newer request or another process. The fields solved so far stay cached. */
class GivenUp extends Error {}

function audienceStudy(beforeTask: () => Promise<void>): StudyKind<AudienceRecords, AudienceFigures> {
  return {
    queue: AUDIENCES,
    read: readAudienceRecords,
    compute: (runtime, records, sharedInputs) => computeAudience(runtime, records, { sharedInputs, beforeTask }),
    async store({ manager, now }, { license }, figures) {
      const values = { figures, studyStatus: StudyStatus.CURRENT, computedAt: now };
      await manager.update(StoredAudience, { id: license.id }, values as QueryDeepPartialEntity<StoredAudience>);
      return true;
    },
    failureEventOf: ({ license }) => ({
      type: EventType.AUDIENCE_FAILED,
      data: { licenseId: String(license.id) },
      licenseeIds: [license.licenseeId],
    }),
  };
}

/**
 * A process computes one audience at a time, with one short task in the threads at a time. Before each task it waits
 * until no legal study is pending, so a study finds at most that one task ahead of it.
 */
export function audienceJob(legalStudies: StudyQueue[]): Job {
  async function giveWay({ manager }: Runtime, request: JobRequest, stopping?: AbortSignal): Promise<void> {
    for (let waitMs = FIRST_WAIT_MS; ; waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS)) {
      if (stopping?.aborted || !(await AUDIENCES.isWanted(manager, request))) throw new GivenUp();
      if (!(await isAnyPending(manager, legalStudies))) return;
      await sleep(waitMs, undefined, { signal: stopping }).catch(() => undefined);
    }
  }
  return {
    queue: AUDIENCES.name,
    concurrency: 1,
    async run(runtime, request, stopping) {
      const beforeTask = (): Promise<void> => giveWay(runtime, request, stopping);
      try {
        await beforeTask();
        await runStudy(runtime, audienceStudy(beforeTask), request);
      } catch (error) {
        if (!(error instanceof GivenUp)) throw error;
      }
    },
    findDue: ({ manager }) => AUDIENCES.findPending(manager),
  };
}

export const verifyAudiences: FurtherCheck = async (runtime, manager, sharedInputs) => {
  const differences: string[] = [];
  // It trusts no field that a worker of this process solved.
  const cache = newFieldCache();
  const licenses = await manager.query<{ id: number; number: string }[]>(
    'SELECT id, number FROM licenses WHERE channel IS NOT NULL ORDER BY id',
  );
  for (const { id, number } of licenses) {
    const report = (text: string): unknown => differences.push(`Licence ${id} (${number}): its audience${text}`);
    const stored = await manager.findOneBy(StoredAudience, { id });
    if (stored?.studyStatus !== StudyStatus.CURRENT) {
      report(` is ${stored?.studyStatus ?? 'missing'}${stored?.studyFailure ? `: ${stored.studyFailure}` : ''}`);
      continue;
    }
    const records = await readAudienceRecords(manager, id);
    const computed = await computeAudience(runtime, records, { sharedInputs, cache }).catch(reasonOf);
    if (typeof computed === 'string') report(` cannot be computed: ${computed}`);
    else {
      for (const field of Object.keys(computed) as (keyof AudienceFigures)[]) {
        if (!isSameValue(stored.figures?.[field], computed[field])) report(`'s ${field} differs`);
      }
    }
  }
  return differences;
};
