// Suspension, reinstatement, revocation, renewal and expiry, and how each is put right.
import { inSpanish, LICENSE_STATUSES } from '../../language/vocabulary';
import { RegistryError } from '../../platform/errors';
import { MAX_NOTE_LENGTH, Problems } from '../../platform/problems';
import { getOwn, Listing } from '../../platform/records/find';
import { changeRecord, requireRevision } from '../../platform/records/save';
import type { Transaction } from '../../platform/runtime';
import { type CalendarDate, endOfLicenseTerm } from '../../regulation/calendar';
import { License, LICENSE, LicenseStatus, STATUS_TODAY, statusOn } from './license.entity';
import type { LicenseActArgs, LicenseDateChanges } from './license.inputs';

const { IN_FORCE, SUSPENDED, EXPIRED, NOT_YET_IN_FORCE, REVOKED } = LicenseStatus;
const UNREVOKED = [IN_FORCE, SUSPENDED, EXPIRED, NOT_YET_IN_FORCE];

type GivenDate = string | null | undefined;

/** Changes, with the status that they give today. A suspension that has been lifted leaves only its history. */
export function withStatus(license: License, changes: Partial<License>, today: CalendarDate): Partial<License> {
  const { reinstatedOn } = { ...license, ...changes };
  const values = {
    ...changes,
    ...(reinstatedOn && reinstatedOn <= today && { suspendedOn: null, reinstatedOn: null }),
  };
  return { ...values, status: statusOn({ ...license, ...values }, today) };
}

export function changeLicense(tx: Transaction, license: License, changes: Partial<License>): Promise<License> {
  return changeRecord(tx, LICENSE, license, withStatus(license, changes, tx.today));
}

function refuseStatus(status: LicenseStatus, allowed: LicenseStatus[]): never {
  throw new RegistryError('CONFLICT', {
    es: `La licencia está ${inSpanish(LICENSE_STATUSES, status)}, y esto requiere que esté ${inSpanish(LICENSE_STATUSES, ...allowed)}.`,
    en: `The licence is ${status}, and this needs it to be ${allowed.join(' or ')}.`,
  });
}

/** `isOpenByDates` lets it apply under another status too, as to a revocation that is dated ahead. */
async function act(
  tx: Transaction,
  { id, expectedRevision, reason: givenReason }: LicenseActArgs,
  allowedFrom: LicenseStatus[],
  changesOf: (license: License, problems: Problems) => Partial<License>,
  isOpenByDates: (license: License) => boolean = () => false,
): Promise<License> {
  const license = await getOwn(tx, LICENSE, id);
  requireRevision(license, expectedRevision);
  const status = statusOn(license, tx.today);
  if (!allowedFrom.includes(status) && !(UNREVOKED.includes(status) && isOpenByDates(license)))
    refuseStatus(status, allowedFrom);
  const problems = new Problems();
  const reason = problems.at('reason').text(givenReason, MAX_NOTE_LENGTH);
  const changes = changesOf(license, problems);
  problems.throwIfAny();
  return changeLicense({ ...tx, reason }, license, changes);
}

export function checkSinceGrant(
  { grantedOn }: Pick<License, 'grantedOn'>,
  date: CalendarDate,
  problems: Problems,
): CalendarDate {
  if (problems.isSound && date < grantedOn) {
    problems.add({
      es: `no puede ser anterior al otorgamiento, ${grantedOn}`,
      en: `cannot be before the grant, ${grantedOn}`,
    });
  }
  return date;
}

function checkEffectiveDate(
  { today }: Transaction,
  license: License,
  given: GivenDate,
  problems: Problems,
): CalendarDate {
  const at = problems.at('effectiveOn');
  return checkSinceGrant(license, at.date(given ?? today), at);
}

/** A second one dated ahead would silently replace the first. One that takes effect at once overtakes it. */
function checkNotAhead(
  recordedOn: CalendarDate | null,
  date: CalendarDate,
  today: CalendarDate,
  problems: Problems,
): void {
  if (!recordedOn || recordedOn <= today || date <= today) return;
  const text = {
    es: `ya hay una fechada para el ${recordedOn}; corrija esa fecha`,
    en: `one is already dated for ${recordedOn}; correct that date instead`,
  };
  problems.at('effectiveOn').add(text, { code: 'CONFLICT' });
}

export function suspendLicense(tx: Transaction, args: LicenseActArgs, effectiveOn?: GivenDate): Promise<License> {
  const changesOf = (license: License, problems: Problems): Partial<License> => {
    const suspendedOn = checkEffectiveDate(tx, license, effectiveOn, problems);
    checkNotAhead(license.suspendedOn, suspendedOn, tx.today, problems);
    return { suspendedOn, reinstatedOn: null };
  };
  // A licence that has expired, or is not yet in force, can still be given a suspension that falls within its term.
  const isInTerm = ({ suspendedOn, expiresOn }: License): boolean =>
    !suspendedOn && !!effectiveOn && effectiveOn <= expiresOn;
  return act(tx, args, [IN_FORCE], changesOf, isInTerm);
}

/** Lifting it on or before the day that it would start calls off a suspension that is dated ahead. */
export function reinstateLicense(tx: Transaction, args: LicenseActArgs, effectiveOn?: GivenDate): Promise<License> {
  const changesOf = ({ suspendedOn }: License, problems: Problems): Partial<License> => {
    const at = problems.at('effectiveOn');
    const reinstatedOn = at.date(effectiveOn ?? tx.today);
    if (reinstatedOn > suspendedOn!) return { reinstatedOn };
    if (at.isSound && suspendedOn! <= tx.today && reinstatedOn < suspendedOn!) {
      at.add({
        es: `no puede ser anterior a la suspensión, ${suspendedOn}`,
        en: `cannot be before the suspension, ${suspendedOn}`,
      });
    }
    return { suspendedOn: null, reinstatedOn: null };
  };
  return act(tx, args, [SUSPENDED], changesOf, ({ suspendedOn }) => suspendedOn !== null && suspendedOn > tx.today);
}

export function revokeLicense(tx: Transaction, args: LicenseActArgs, effectiveOn?: GivenDate): Promise<License> {
  return act(tx, args, UNREVOKED, (license, problems) => {
    const revokedOn = checkEffectiveDate(tx, license, effectiveOn, problems);
    checkNotAhead(license.revokedOn, revokedOn, tx.today, problems);
    return { revokedOn };
  });
}

export function annulRevocation(tx: Transaction, args: LicenseActArgs): Promise<License> {
  return act(
    tx,
    args,
    [REVOKED],
    () => ({ revokedOn: null }),
    ({ revokedOn }) => revokedOn !== null,
  );
}

export function renewLicense(tx: Transaction, args: LicenseActArgs, newExpiresOn?: GivenDate): Promise<License> {
  return act(tx, args, UNREVOKED, (license, problems) => {
    const expiresOn = problems.at('expiresOn').date(newExpiresOn ?? endOfLicenseTerm(license.expiresOn));
    if (problems.at('expiresOn').isSound && expiresOn <= license.expiresOn) {
      problems.at('expiresOn').add({
        es: `debe ser posterior al vencimiento actual, ${license.expiresOn}`,
        en: `must be after the present last day, ${license.expiresOn}`,
      });
    }
    return { expiresOn };
  });
}

export function voidLicense(tx: Transaction, args: LicenseActArgs): Promise<License> {
  return act(tx, args, [...UNREVOKED, REVOKED], () => ({ voidedAt: tx.now }));
}

export function correctLicenseDates(
  tx: Transaction,
  args: LicenseActArgs,
  given: LicenseDateChanges,
): Promise<License> {
  return act(tx, args, [...UNREVOKED, REVOKED], (license, problems) => {
    const corrected: Partial<License> = {};
    for (const field of ['suspendedOn', 'reinstatedOn', 'revokedOn'] as const) {
      const [date, at] = [given[field], problems.at('dates', field)];
      if (date === undefined || date === null) continue;
      corrected[field] = checkSinceGrant(license, at.date(date), at);
      if (license[field]) continue;
      at.add(
        { es: 'la licencia no tiene esa fecha', en: 'the licence has no such date to correct' },
        { code: 'CONFLICT' },
      );
    }
    if (Object.keys(corrected).length === 0)
      problems.at('dates').add({ es: 'necesita al menos una fecha', en: 'needs at least one date' });
    const { suspendedOn, reinstatedOn } = { ...license, ...corrected };
    if (suspendedOn && reinstatedOn && reinstatedOn < suspendedOn) {
      problems.at('dates').add({
        es: `la rehabilitación, ${reinstatedOn}, quedaría antes de la suspensión, ${suspendedOn}`,
        en: `the reinstatement, ${reinstatedOn}, would come before the suspension, ${suspendedOn}`,
      });
    }
    return corrected;
  });
}

/** Records what has taken effect by its date alone, so that studies, terms and filings follow. */
export async function recordLicenseStatuses(tx: Transaction): Promise<void> {
  const changed = await new Listing(tx, License, 'license').query
    .where(`license.status <> ${STATUS_TODAY} OR license.reinstated_on <= :today`)
    .orderBy('license.id')
    .getMany();
  for (const license of changed) await changeLicense(tx, license, {});
}
