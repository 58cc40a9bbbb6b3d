// Keeps audiences current, behind the legal studies, and checks them for `verify`.
import type { QueryDeepPartialEntity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import type { Job } from '../../platform/jobs/jobs';
import { isSameValue } from '../../platform/records/save';
import { reasonOf } from '../../platform/threads';
import { StudyStatus } from '../../register/stations/station.entity';
import type { StudyKind } from '../studies/run-study';
import type { StudyQueue } from '../studies/study-queue';
import type { FurtherCheck } from '../studies/verify';
import { AUDIENCES, StoredAudience, type AudienceFigures } from './audience.entity';
import { backgroundStudyJob } from './background-study';
import { computeAudience, readAudienceRecords, type AudienceRecords } from './compute-audience';
import { newFieldCache } from './thread-fields';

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

export const audienceJob = (legalStudies: StudyQueue[]): Job =>
  backgroundStudyJob(AUDIENCES, audienceStudy, legalStudies);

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
