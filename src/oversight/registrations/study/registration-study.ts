// How a pending filing's station is studied.
import type { EntityManager, QueryDeepPartialEntity } from 'typeorm';
import { InterferenceDirection } from '../../../analysis/studies/interference-case.entity';
import { runStudy, type StudyKind } from '../../../analysis/studies/run-study';
import { StudyQueue } from '../../../analysis/studies/study-queue';
import { decimal } from '../../../language/text';
import { SYSTEM } from '../../../platform/actor';
import { emit, EventType, type NewEvent } from '../../../platform/events/event.entity';
import { isSameValue } from '../../../platform/records/save';
import type { Runtime, Transaction } from '../../../platform/runtime';
import { StudyStatus } from '../../../register/stations/station.entity';
import { isOutdated } from '../../../regulation/rulebook';
import { type Objection, objectionsFrom, Registration } from '../registration.entity';
import { studyProposal } from './assess-proposal';
import { type ProposalResult, RegistrationStudyRow } from './registration-study.entity';

export const REGISTRATION_STUDIES = new StudyQueue('registration-study', 'registrations');

async function findStudy(manager: EntityManager, { studyId }: Registration): Promise<RegistrationStudyRow | null> {
  return studyId === null ? null : manager.findOneByOrFail(RegistrationStudyRow, { id: studyId });
}

export function eventOf(type: EventType, { id, licenseId, licenseeId }: Registration): NewEvent {
  return { type, data: { registrationId: String(id), licenseId: String(licenseId) }, licenseeIds: [licenseeId] };
}

async function store(tx: Transaction, registration: Registration, result: ProposalResult): Promise<boolean> {
  // Midnight may have come while it was computed.
  if (isOutdated(result, tx.today)) return false;
  const { id, versionCount: registrationVersion } = registration;
  let study: { id: number } | null = await findStudy(tx.manager, registration).then((last) =>
    last?.registrationVersion === registrationVersion && isSameValue(last.result, result) ? last : null,
  );
  if (!study) {
    const row = { registrationId: id, registrationVersion, computedAt: tx.now, result };
    const { identifiers } = await tx.manager.insert(
      RegistrationStudyRow,
      row as QueryDeepPartialEntity<RegistrationStudyRow>,
    );
    study = identifiers[0] as { id: number };
    await emit(tx, [eventOf(EventType.REGISTRATION_STUDIED, registration)]);
  }
  await tx.manager.update(
    Registration,
    { id },
    { studyStatus: StudyStatus.CURRENT, studyId: study.id, studyFailure: null },
  );
  return true;
}

export const REGISTRATION_STUDY: StudyKind<Registration, ProposalResult> = {
  queue: REGISTRATION_STUDIES,
  read: (manager, id) => manager.findOneByOrFail(Registration, { id }),
  compute: studyProposal,
  store,
  failureEventOf: (registration) => eventOf(EventType.REGISTRATION_STUDY_FAILED, registration),
};

/** SQL for a filing whose study rests on a date that has come by the day $1. */
export const IS_STUDY_OUTDATED = `study_status = 'CURRENT' AND EXISTS (
  SELECT FROM registration_studies WHERE id = registrations.study_id AND (result ->> 'outdatedOn')::date <= $1)`;

/** Does now what a worker would do later, and tries once more a study that failed. */
export async function catchUpStudy(runtime: Runtime, registration: Registration): Promise<void> {
  const [{ id, studyStatus }, last] = [registration, await findStudy(runtime.manager, registration)];
  if (last && isOutdated(last.result, runtime.today))
    await runtime.write(SYSTEM, (tx) =>
      REGISTRATION_STUDIES.request(tx, `id = $2 AND ${IS_STUDY_OUTDATED}`, [tx.today, id]),
    );
  if (studyStatus === StudyStatus.FAILED)
    await runtime.write(SYSTEM, (tx) => REGISTRATION_STUDIES.request(tx, `id = $1 AND study_status = 'FAILED'`, [id]));
  const { studySerial: serial } = await runtime.manager.findOneByOrFail(Registration, { id });
  await runStudy(runtime, REGISTRATION_STUDY, { targetId: id, serial });
}

/** Computes a pending study while other writes wait. It reads outside the transaction, so call it before writing anything. */
export async function studyUnderLock(tx: Transaction, runtime: Runtime, id: number): Promise<void> {
  const registration = await tx.manager.findOneBy(Registration, { id, studyStatus: StudyStatus.PENDING });
  if (registration) await store(tx, registration, await studyProposal(runtime, registration));
}

export function objectionsTo({ findings, newNetworkFindings, newInterference }: ProposalResult): Objection[] {
  return [
    ...objectionsFrom([...findings, ...newNetworkFindings]),
    ...newInterference.map(({ direction, neighborId, marginDb }) => {
      const [margin, isCaused] = [decimal(marginDb, 2), direction === InterferenceDirection.CAUSED];
      const text = {
        es: `${isCaused ? 'Interfiere a' : 'Sufre interferencia de'} la estación ${neighborId}, con un margen de ${margin.es} dB.`,
        en: `It ${isCaused ? 'interferes with' : 'suffers interference from'} station ${neighborId}, with a margin of ${margin.en} dB.`,
      };
      return { text, article: 16 };
    }),
  ];
}

export async function stationObjections(tx: Transaction, registration: Registration): Promise<Objection[]> {
  return objectionsTo((await findStudy(tx.manager, registration))!.result);
}
