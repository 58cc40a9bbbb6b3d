import { IsNull, type QueryDeepPartialEntity } from 'typeorm';
import { findingsOf, StoredFinding } from '../../analysis/studies/finding.entity';
import { readSharedInputs } from '../../analysis/studies/shared-inputs';
import { replaceLicenseFindings } from '../../analysis/studies/store-findings';
import { compareFindings, type FurtherCheck } from '../../analysis/studies/verify';
import { SYSTEM } from '../../platform/actor';
import { emit, EventType } from '../../platform/events/event.entity';
import type { JobRequest } from '../../platform/jobs/outbox';
import { isSameValue } from '../../platform/records/save';
import type { Runtime, Transaction } from '../../platform/runtime';
import { reasonOf } from '../../platform/threads';
import { StudyStatus } from '../../register/stations/station.entity';
import { type Assessment, assessLicense, readLicenseRecords } from './assess-license';
import { LICENSE_STUDIES, LicenseStudy } from './license-study.entity';

async function store(
  tx: Transaction,
  id: number,
  licenseeId: number,
  { findings, ...results }: Assessment,
): Promise<void> {
  // Midnight may have come while it was computed.
  if (results.outdatedOn && results.outdatedOn <= tx.today)
    return void (await LICENSE_STUDIES.request(tx, 'id = $1', [id]));
  const values = { ...results, studyStatus: StudyStatus.CURRENT, computedAt: tx.now };
  await tx.manager.update(LicenseStudy, { id }, values as QueryDeepPartialEntity<LicenseStudy>);
  await replaceLicenseFindings(tx, id, findingsOf(findings));
  await emit(tx, [{ type: EventType.LICENSE_STUDIED, data: { licenseId: String(id) }, licenseeIds: [licenseeId] }]);
}

export async function runLicenseStudy(runtime: Runtime, request: JobRequest): Promise<void> {
  const id = request.targetId;
  const inputs = await runtime.database.snapshot(async (manager) =>
    (await LICENSE_STUDIES.isWanted(manager, request))
      ? ([await readLicenseRecords(manager, id), await readSharedInputs(manager)] as const)
      : null,
  );
  if (!inputs) return;
  const result = await assessLicense(runtime, ...inputs, runtime.today).catch(reasonOf);
  await runtime.write(SYSTEM, async (tx) => {
    if (!(await LICENSE_STUDIES.isWanted(tx.manager, request))) return;
    if (typeof result !== 'string') return store(tx, id, inputs[0].license.licenseeId, result);
    await tx.manager.update(LicenseStudy, { id }, { studyStatus: StudyStatus.FAILED, studyFailure: result });
  });
}

/** For the daily check: a passed deadline turns warnings into violations. */
export async function restudyPastDeadlines(tx: Transaction): Promise<void> {
  await LICENSE_STUDIES.request(tx, `outdated_on <= $1 AND study_status = 'CURRENT'`, [tx.today]);
}

export const verifyLicenses: FurtherCheck = async (runtime, manager, sharedInputs) => {
  const differences: string[] = [];
  for (const { id, studyStatus, timingConflicts } of await manager.find(LicenseStudy, { order: { id: 'ASC' } })) {
    const records = await readLicenseRecords(manager, id);
    const report = (...texts: string[]): unknown =>
      differences.push(...texts.map((text) => `Licence ${id} (${records.license.number}): ${text}`));
    const result =
      studyStatus === StudyStatus.CURRENT
        ? await assessLicense(runtime, records, sharedInputs, runtime.today).catch(reasonOf)
        : `its study is ${studyStatus}`;
    if (typeof result === 'string') {
      report(result);
      continue;
    }
    report(
      ...compareFindings(
        await manager.findBy(StoredFinding, { licenseId: id, stationId: IsNull() }),
        findingsOf(result.findings),
      ),
    );
    if (!isSameValue(timingConflicts, result.timingConflicts)) report('its timing conflicts differ');
  }
  return differences;
};
