import type { SelectQueryBuilder } from 'typeorm';
import { givenFields, Problems } from '../../platform/problems';
import { findReferenced, getOwn, type Id, Listing } from '../../platform/records/find';
import { reachesVoided } from '../../platform/records/record-filter';
import { createRecord, requireRevision } from '../../platform/records/save';
import type { ReadContext, Transaction } from '../../platform/runtime';
import { type CalendarDate, endOfLicenseTerm } from '../../regulation/calendar';
import { FIRST_CHANNEL, LAST_CHANNEL } from '../../regulation/channels';
import { LICENSEE } from '../licensees/licensee.entity';
import { SERVICE_AREA } from '../service-areas/service-area.entity';
import { changeLicense } from './license-lifecycle';
import { License, LICENSE, LicenseKind, LICENSES_CHANGED_BY_DATE, STATUS_TODAY, statusOn } from './license.entity';
import type { LicenseChanges, LicenseFilter, LicenseInput } from './license.inputs';

const MAX_NUMBER_LENGTH = 100;

/** Nothing more can be recorded of a voided licence. */
export function requireNotVoided({ voidedAt }: License, problems: Problems): void {
  if (voidedAt) problems.fail({ es: 'la licencia está anulada', en: 'the licence is voided' }, { code: 'CONFLICT' });
}

async function checkNumber(
  tx: Transaction,
  given: string | null | undefined,
  ownId: number | null,
  problems: Problems,
): Promise<string> {
  const number = problems.text(given, MAX_NUMBER_LENGTH).replace(/\s+/g, ' ');
  if (!problems.isSound) return number;
  const twin = await new Listing(tx, License, 'license')
    .where('license.folded_number = fold_text(?) AND license.voided_at IS NULL', number)
    .query.getOne();
  if (twin && twin.id !== ownId) {
    problems.add(
      {
        es: `ya existe una licencia con el número ${twin.number}`,
        en: `a licence with the number ${twin.number} already exists`,
      },
      { code: 'CONFLICT' },
    );
  }
  return number;
}

function checkChannel(kind: LicenseKind, given: number | null | undefined, problems: Problems): number | null {
  if (kind !== LicenseKind.VALUE_ADDED) return problems.number(given, { min: FIRST_CHANNEL, max: LAST_CHANNEL });
  if (given !== null && given !== undefined) {
    problems.add({
      es: 'una licencia de valor agregado no tiene canal propio; indique hostLicenseId',
      en: 'a value-added licence has no channel of its own; give hostLicenseId',
    });
  }
  return null;
}

async function checkHost(
  tx: Transaction,
  kind: LicenseKind,
  id: Id | null | undefined,
  existing: License | null,
  problems: Problems,
): Promise<number | null> {
  if (id === null || id === undefined) return null;
  const host = await findReferenced(tx, LICENSE, id, problems);
  if (host && host.id !== existing?.hostLicenseId) requireNotVoided(host, problems);
  if (host && (kind !== LicenseKind.VALUE_ADDED || host.kind !== LicenseKind.DIGITAL_BROADCASTING)) {
    const text = {
      es: 'solo una licencia de valor agregado va sobre otra, y esta debe ser de radiodifusión digital',
      en: 'only a value-added licence rides on another, which must be for digital broadcasting',
    };
    problems.add(text, { code: 'RULE_VIOLATION', article: 19 });
  }
  return host?.id ?? null;
}

function checkTerm(
  given: LicenseChanges,
  existing: License | null,
  problems: Problems,
): Record<'grantedOn' | 'expiresOn', CalendarDate> {
  const grantedOn = problems.at('grantedOn').date(given.grantedOn);
  const expiresOn = problems.at('expiresOn').optionalDate(given.expiresOn);
  if (!problems.at('grantedOn').isSound) return { grantedOn, expiresOn: grantedOn };
  if (expiresOn !== null && problems.at('expiresOn').isSound && expiresOn <= grantedOn) {
    problems
      .at('expiresOn')
      .add({ es: `debe ser posterior al otorgamiento, ${grantedOn}`, en: `must be after the grant, ${grantedOn}` });
  }
  if ([existing?.suspendedOn, existing?.revokedOn].some((date) => date && date < grantedOn)) {
    problems.at('grantedOn').add({
      es: 'no puede ser posterior a la suspensión o revocatoria',
      en: 'cannot be after the suspension or revocation',
    });
  }
  return { grantedOn, expiresOn: expiresOn ?? endOfLicenseTerm(grantedOn) };
}

async function checkLicense(
  tx: Transaction,
  given: LicenseChanges & { kind: LicenseKind },
  existing: License | null,
  problems: Problems,
): Promise<Partial<License> & Pick<License, 'grantedOn' | 'expiresOn'>> {
  const values = {
    number: await checkNumber(tx, given.number, existing?.id ?? null, problems.at('number')),
    serviceAreaId: (await findReferenced(tx, SERVICE_AREA, given.serviceAreaId, problems.at('serviceAreaId')))?.id,
    hostLicenseId: await checkHost(tx, given.kind, given.hostLicenseId, existing, problems.at('hostLicenseId')),
    channel: checkChannel(given.kind, given.channel, problems.at('channel')),
    virtualChannel: problems.at('virtualChannel').optionalNumber(given.virtualChannel, { min: 1, max: 99 }),
    ...checkTerm(given, existing, problems),
  };
  problems.throwIfAny();
  return values;
}

export async function grantLicense(tx: Transaction, input: LicenseInput): Promise<License> {
  const problems = new Problems(['input']);
  const licensee = await findReferenced(tx, LICENSEE, input.licenseeId, problems.at('licenseeId'));
  const values = await checkLicense(tx, input, null, problems);
  const status = statusOn(
    { ...values, suspendedOn: null, reinstatedOn: null, revokedOn: null, voidedAt: null },
    tx.today,
  );
  return createRecord(tx, LICENSE, { ...values, status, kind: input.kind, licenseeId: licensee!.id });
}

export async function updateLicense(
  tx: Transaction,
  id: Id,
  expectedRevision: number,
  changes: LicenseChanges,
): Promise<License> {
  const license = await getOwn(tx, LICENSE, id);
  requireRevision(license, expectedRevision);
  requireNotVoided(license, new Problems(['id']));
  const hasOwnTerm = license.expiresOn !== endOfLicenseTerm(license.grantedOn);
  const given = { ...license, expiresOn: hasOwnTerm ? license.expiresOn : null, ...givenFields(changes) };
  return changeLicense(tx, license, await checkLicense(tx, given, license, new Problems(['changes'])));
}

export function listLicenses(
  ctx: ReadContext,
  filter: LicenseFilter & { licenseId?: Id },
): SelectQueryBuilder<License> {
  return new Listing(ctx, License, 'license')
    .forOperator()
    .search(
      `license.folded_number || ' ' || (SELECT folded_name FROM licensees WHERE id = license.licensee_id)`,
      filter.search,
    )
    .records(filter, LICENSES_CHANGED_BY_DATE)
    .whereFolded('license.folded_number COLLATE "C" = ?', filter.number)
    .ofNit('license.licensee_id', filter.nit)
    .whereId('license.id = ?', filter.licenseId)
    .whereId('license.licensee_id = ?', filter.licenseeId)
    .whereId('license.service_area_id = ?', filter.serviceAreaId)
    .where('license.service_area_id IN (SELECT id FROM service_areas WHERE department = ?)', filter.department)
    .where('license.kind = ?', filter.kind)
    .where(`${STATUS_TODAY} = ?`, filter.status)
    .where('(license.voided_at IS NULL) = ?', filter.status || reachesVoided(filter) ? null : true)
    .where('license.channel = ?', filter.channel)
    .where('license.expires_on <= ?', filter.expiresUntilOn).query;
}
