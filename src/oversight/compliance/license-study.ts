import { IsNull, type QueryDeepPartialEntity } from 'typeorm';
import { findingsOf, StoredFinding } from '../../analysis/studies/finding.entity';
import type { StudyKind } from '../../analysis/studies/run-study';
import { restudyOutdatedStations } from '../../analysis/studies/station-study';
import { replaceLicenseFindings } from '../../analysis/studies/store-findings';
import { compareFindings, type FurtherCheck } from '../../analysis/studies/verify';
import { emit, EventType, type NewEvent } from '../../platform/events/event.entity';
import { isSameValue } from '../../platform/records/save';
import { announce, type Transaction } from '../../platform/runtime';
import { reasonOf } from '../../platform/threads';
import type { License } from '../../register/licenses/license.entity';
import { StudyStatus } from '../../register/stations/station.entity';
import { isOutdated } from '../../regulation/rulebook';
import { assessLicense, type Assessment, type LicenseRecords, readLicenseRecords } from './assess-license';
import { LICENSE_STUDIES, LicenseStudy } from './license-study.entity';

async function store(tx: Transaction, { license }: LicenseRecords, assessment: Assessment): Promise<boolean> {
  const { findings, outcomes: ruleOutcomes, ...results } = assessment;
  // Midnight may have come while it was computed.
  if (isOutdated(results, tx.today)) return false;
  const values = { ...results, ruleOutcomes, studyStatus: StudyStatus.CURRENT, computedAt: tx.now };
  await tx.manager.update(LicenseStudy, { id: license.id }, values as QueryDeepPartialEntity<LicenseStudy>);
  await replaceLicenseFindings(tx, license.id, findingsOf(findings));
  await emit(tx, [eventOf(EventType.LICENSE_STUDIED, license)]);
  return true;
}

function eventOf(type: EventType, { id, licenseeId }: License): NewEvent {
  return { type, data: { licenseId: String(id) }, licenseeIds: [licenseeId] };
}

export const LICENSE_STUDY: StudyKind<LicenseRecords, Assessment> = {
  queue: LICENSE_STUDIES,
  read: readLicenseRecords,
  compute: (runtime, records, sharedInputs) => assessLicense(runtime, records, sharedInputs, runtime.today),
  store,
  failureEventOf: ({ license }) => eventOf(EventType.LICENSE_STUDY_FAILED, license),
};

/** Announced by the daily check, for features that keep studies of their own. */
export class NewDay {}

/** For the daily check: the studies whose findings change with a date that has now come. */
export async function restudyPastDeadlines(tx: Transaction): Promise<void> {
  await LICENSE_STUDIES.request(tx, `outdated_on <= $1 AND study_status = 'CURRENT'`, [tx.today]);
  await restudyOutdatedStations(tx);
  await announce(tx, NewDay, {}, null);
}

export const verifyLicenses: FurtherCheck = async (runtime, manager, sharedInputs) => {
  const differences: string[] = [];
  for (const { id, studyStatus, timingConflicts, ruleOutcomes, outdatedOn } of await manager.find(LicenseStudy, {
    order: { id: 'ASC' },
  })) {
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
    if (outdatedOn !== result.outdatedOn) report(`it holds until ${outdatedOn}, and not ${result.outdatedOn}`);
    if (!isSameValue(ruleOutcomes, result.outcomes)) report("its rules' outcomes differ");
  }
  return differences;
};
