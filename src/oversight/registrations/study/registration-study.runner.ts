// Keeps a pending filing's study current. Any change that could alter it raises its serial, so a result that was
// computed while the records moved is never stored.
import type { EntityManager, QueryDeepPartialEntity } from 'typeorm';
import { InterferenceDirection } from '../../../analysis/studies/interference-case.entity';
import { StudyQueue } from '../../../analysis/studies/study-queue';
import { decimal } from '../../../language/text';
import { SYSTEM } from '../../../platform/actor';
import { RegistryError } from '../../../platform/errors';
import { emit, EventType } from '../../../platform/events/event.entity';
import type { JobRequest } from '../../../platform/jobs/outbox';
import { isSameValue } from '../../../platform/records/save';
import type { Runtime, Transaction } from '../../../platform/runtime';
import { reasonOf } from '../../../platform/threads';
import { StudyStatus } from '../../../register/stations/station.entity';
import { type Objection, objectionsFrom, Registration } from '../registration.entity';
import { studyProposal } from './assess-proposal';
import { type ProposalResult, RegistrationStudyRow } from './registration-study.entity';

export const REGISTRATION_STUDIES = new StudyQueue('registration-study', 'registrations');

async function findStudy(manager: EntityManager, { studyId }: Registration): Promise<RegistrationStudyRow | null> {
  return studyId === null ? null : manager.findOneByOrFail(RegistrationStudyRow, { id: studyId });
}

async function storeStudy(tx: Transaction, registration: Registration, result: ProposalResult): Promise<void> {
  const { id, licenseId, licenseeId, versionCount: registrationVersion } = registration;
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
    const data = { registrationId: String(id), licenseId: String(licenseId) };
    await emit(tx, [{ type: EventType.REGISTRATION_STUDIED, data, licenseeIds: [licenseeId] }]);
  }
  await tx.manager.update(
    Registration,
    { id },
    { studyStatus: StudyStatus.CURRENT, studyId: study.id, studyFailure: null },
  );
}

export async function runRegistrationStudy(runtime: Runtime, request: JobRequest): Promise<void> {
  if (!(await REGISTRATION_STUDIES.isWanted(runtime.manager, request))) return;
  const registration = await runtime.manager.findOneByOrFail(Registration, { id: request.targetId });
  const result = await studyProposal(runtime, registration).catch(reasonOf);
  await runtime.write(SYSTEM, async (tx) => {
    if (!(await REGISTRATION_STUDIES.isWanted(tx.manager, request))) return;
    if (typeof result !== 'string') return storeStudy(tx, registration, result);
    await tx.manager.update(
      Registration,
      { id: registration.id },
      { studyStatus: StudyStatus.FAILED, studyFailure: result },
    );
  });
}

/** Does now what a worker would do later. */
export async function catchUpStudy(runtime: Runtime, id: number): Promise<void> {
  const registration = await runtime.manager.findOneBy(Registration, { id });
  if (registration) await runRegistrationStudy(runtime, { targetId: id, serial: registration.studySerial });
}

/** Computes while other writes wait, if it must. It reads outside the transaction, so call it before writing anything. */
export async function withCurrentStudy(
  tx: Transaction,
  runtime: Runtime,
  registration: Registration,
): Promise<Registration> {
  if (registration.studyStatus === null || registration.studyStatus === StudyStatus.CURRENT) return registration;
  const result = await studyProposal(runtime, registration).catch(reasonOf);
  if (typeof result === 'string') {
    throw new RegistryError('CONFLICT', {
      es: `No se puede calcular el estudio: ${result}`,
      en: `The study cannot be computed: ${result}`,
    });
  }
  await storeStudy(tx, registration, result);
  return tx.manager.findOneByOrFail(Registration, { id: registration.id });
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
