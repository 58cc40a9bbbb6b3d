// Suspension, reinstatement, revocation, renewal and expiry.
import { In, LessThan } from 'typeorm';
import { inSpanish, LICENSE_STATUSES } from '../../language/vocabulary';
import { RegistryError } from '../../platform/errors';
import { MAX_NOTE_LENGTH, Problems } from '../../platform/problems';
import { getOwn } from '../../platform/records/find';
import { changeRecord, requireRevision } from '../../platform/records/save';
import type { Transaction } from '../../platform/runtime';
import { type CalendarDate, endOfLicenseTerm } from '../../regulation/calendar';
import { License, LICENSE, LicenseStatus, LIVE_STATUSES, statusOn } from './license.entity';
import type { LicenseActArgs } from './license.inputs';

const { IN_FORCE, SUSPENDED, EXPIRED } = LicenseStatus;

type GivenDate = string | null | undefined;

async function act(
  tx: Transaction,
  { id, expectedRevision, reason }: LicenseActArgs,
  allowedFrom: LicenseStatus[],
  changesOf: (license: License, problems: Problems) => Partial<License>,
): Promise<License> {
  const license = await getOwn(tx, LICENSE, id);
  requireRevision(license, expectedRevision);
  const status = statusOn(license, tx.today);
  if (!allowedFrom.includes(status)) {
    throw new RegistryError('CONFLICT', {
      es: `La licencia está ${inSpanish(LICENSE_STATUSES, status)}, y esto requiere que esté ${inSpanish(LICENSE_STATUSES, ...allowedFrom)}.`,
      en: `The licence is ${status}, and this needs it to be ${allowedFrom.join(' or ')}.`,
    });
  }
  const problems = new Problems();
  const grounds = problems.at('reason').text(reason, MAX_NOTE_LENGTH);
  const changes = changesOf(license, problems);
  problems.throwIfAny();
  return changeRecord(
    tx,
    LICENSE,
    license,
    { ...changes, status: statusOn({ ...license, ...changes }, tx.today) },
    grounds,
  );
}

export function checkSinceGrant({ grantedOn }: License, date: CalendarDate, problems: Problems): CalendarDate {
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
  return checkSinceGrant(license, problems.pastDate(given ?? today, today), problems);
}

export function suspendLicense(tx: Transaction, args: LicenseActArgs, effectiveOn?: GivenDate): Promise<License> {
  return act(tx, args, [IN_FORCE], (license, problems) => ({
    suspendedOn: checkEffectiveDate(tx, license, effectiveOn, problems.at('effectiveOn')),
  }));
}

export function reinstateLicense(tx: Transaction, args: LicenseActArgs): Promise<License> {
  return act(tx, args, [SUSPENDED], () => ({ suspendedOn: null }));
}

export function revokeLicense(tx: Transaction, args: LicenseActArgs, effectiveOn?: GivenDate): Promise<License> {
  return act(tx, args, [IN_FORCE, SUSPENDED, EXPIRED], (license, problems) => ({
    revokedOn: checkEffectiveDate(tx, license, effectiveOn, problems.at('effectiveOn')),
  }));
}

export function renewLicense(tx: Transaction, args: LicenseActArgs, newExpiresOn?: GivenDate): Promise<License> {
  return act(tx, args, [IN_FORCE, SUSPENDED, EXPIRED], (license, problems) => {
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

/** Records the expiry of those whose last day has passed, which takes their stations out of the checks. */
export async function expireLicenses(tx: Transaction): Promise<void> {
  const lapsed = await tx.manager.find(License, {
    where: { status: In(LIVE_STATUSES), expiresOn: LessThan(tx.today) },
    order: { id: 'ASC' },
  });
  for (const license of lapsed) await changeRecord(tx, LICENSE, license, { status: EXPIRED });
}
