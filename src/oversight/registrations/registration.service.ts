// The steps that whoever files can take.
import type { QueryDeepPartialEntity, SelectQueryBuilder } from 'typeorm';
import { Problems } from '../../platform/problems';
import { getOwn, Listing } from '../../platform/records/find';
import { changeRecord, createRecord, requireRevision } from '../../platform/records/save';
import type { ReadContext, Transaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { prepareFiling, recheckFiling } from './filings/filing-kinds';
import {
  EMPTY_CONTENT,
  type FilingContent,
  Registration,
  REGISTRATION,
  RegistrationVersion,
  SUBJECT_FIELDS,
} from './registration.entity';
import type { RegistrationFilter, RegistrationInput, StepArgs } from './registration.inputs';
import { RegistrationStatus, statusAfter, type Step } from './transitions';

const FILING_NUMBER_DIGITS = 6;

/** A seller keeps its drafts, and can only withdraw them. */
async function requireStillHeld({ manager }: ReadContext, { licenseId, licenseeId }: Registration): Promise<void> {
  if (await manager.existsBy(License, { id: licenseId, licenseeId })) return;
  const text = {
    es: 'la licencia pasó a otro titular, y este borrador solo se puede retirar',
    en: 'the licence has passed to another holder, and this draft can only be withdrawn',
  };
  new Problems(['id']).fail(text, { code: 'CONFLICT' });
}

/** The registration, if the caller may see it and the step is open. */
export async function getForStep(
  ctx: ReadContext,
  step: Step,
  { id, expectedRevision }: StepArgs,
): Promise<Registration> {
  const registration = await getOwn(ctx, REGISTRATION, id);
  statusAfter(step, registration.status);
  if (step !== 'withdraw') await requireStillHeld(ctx, registration);
  requireRevision(registration, expectedRevision ?? registration.revision);
  return registration;
}

export function takeStep(
  tx: Transaction,
  step: Step,
  registration: Registration,
  values: Partial<Registration>,
  reason: string | null = null,
): Promise<Registration> {
  return changeRecord(
    tx,
    REGISTRATION,
    registration,
    { ...values, status: statusAfter(step, registration.status) },
    reason,
  );
}

export async function draftRegistration(tx: Transaction, input: RegistrationInput): Promise<Registration> {
  return createRecord(tx, REGISTRATION, {
    ...(await prepareFiling(tx, input)),
    status: RegistrationStatus.DRAFT,
    versionCount: 0,
  });
}

export async function updateRegistration(
  tx: Transaction,
  args: StepArgs,
  input: RegistrationInput,
): Promise<Registration> {
  const registration = await getForStep(tx, 'edit', args);
  const filing = await prepareFiling(tx, input);
  if (SUBJECT_FIELDS.some((field) => filing[field] !== registration[field])) {
    new Problems(['input']).fail({
      es: 'una corrección no cambia el tipo ni el objeto de la solicitud; presente otra',
      en: 'a correction cannot change the kind of filing or what it is about; file another',
    });
  }
  return takeStep(tx, 'edit', registration, filing);
}

/** Writes take turns, and a number is taken only in the transaction that uses it, so none is skipped or doubled. */
async function nextFilingNumber({ manager, today }: Transaction): Promise<string> {
  const year = today.slice(0, 4);
  const [{ last }] = await manager.query<{ last: string | null }[]>(
    'SELECT max(filing_number) AS last FROM registrations WHERE filing_number BETWEEN $1 AND $2',
    [`${year}-`, `${year}-~`],
  );
  return `${year}-${String(Number(last?.slice(5) ?? 0) + 1).padStart(FILING_NUMBER_DIGITS, '0')}`;
}

export async function submitSavedRegistration(tx: Transaction, args: StepArgs): Promise<Registration> {
  const registration = await getForStep(tx, 'submit', args);
  await recheckFiling(tx, registration);
  const version = registration.versionCount + 1;
  const content = Object.fromEntries(
    Object.keys(EMPTY_CONTENT).map((field) => [field, registration[field as keyof FilingContent]]),
  );
  const row = { ...content, registrationId: registration.id, version, receivedAt: tx.now };
  await tx.manager.insert(RegistrationVersion, row as QueryDeepPartialEntity<RegistrationVersion>);
  return takeStep(tx, 'submit', registration, {
    versionCount: version,
    filingNumber: registration.filingNumber ?? (await nextFilingNumber(tx)),
    receivedAt: registration.receivedAt ?? tx.now,
  });
}

export async function submitRegistration(tx: Transaction, input: RegistrationInput): Promise<Registration> {
  return submitSavedRegistration(tx, { id: (await draftRegistration(tx, input)).id });
}

export function listRegistrations(ctx: ReadContext, filter: RegistrationFilter): SelectQueryBuilder<Registration> {
  return new Listing(ctx, Registration, 'registration')
    .forOperator()
    .records(filter)
    .where('registration.status = ?', filter.status)
    .where('registration.kind = ?', filter.kind)
    .whereId('registration.license_id = ?', filter.licenseId)
    .whereId('registration.licensee_id = ?', filter.licenseeId)
    .whereId('? IN (registration.station_id, registration.replaced_station_id)', filter.stationId)
    .search(
      `fold_text(concat_ws(' ', registration.filing_number, registration.proposed_station ->> 'name'))`,
      filter.search,
    ).query;
}
