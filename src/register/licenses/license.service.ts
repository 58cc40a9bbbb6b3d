import type { SelectQueryBuilder } from 'typeorm';
import { fold } from '../../language/typed-text';
import { givenFields, Problems } from '../../platform/problems';
import { getOwn, type Id, Listing, loadReferences, type References } from '../../platform/records/find';
import { reachesVoided } from '../../platform/records/record-filter';
import { type RecordService, saveOne, type SaveRequest } from '../../platform/records/record-service';
import { requireRevision } from '../../platform/records/save';
import type { ReadContext, Transaction } from '../../platform/runtime';
import { type CalendarDate, endOfLicenseTerm } from '../../regulation/calendar';
import { FIRST_CHANNEL, LAST_CHANNEL } from '../../regulation/channels';
import { LICENSEE } from '../licensees/licensee.entity';
import { SERVICE_AREA, type ServiceArea } from '../service-areas/service-area.entity';
import { withStatus } from './license-lifecycle';
import { License, LICENSE, LicenseKind, LICENSES_CHANGED_BY_DATE, STATUS_TODAY, statusOn } from './license.entity';
import type { LicenseChanges, LicenseFilter, LicenseInput } from './license.inputs';

const MAX_NUMBER_LENGTH = 100;

/** Nothing more can be recorded of a voided licence. */
export function requireNotVoided({ voidedAt }: License, problems: Problems): void {
  if (voidedAt) problems.fail({ es: 'la licencia está anulada', en: 'the licence is voided' }, { code: 'CONFLICT' });
}

type Twin = Pick<License, 'id' | 'number'>;

/** What a licence is checked against. */
interface Known {
  /** By a number as it was given: the licence that has it, whatever its accents and case. */
  twins: Map<string, Twin>;
  areas: References<ServiceArea>;
  hosts: References<License>;
}

const readNumber = (given: string | null | undefined, problems: Problems): string =>
  problems.text(given, MAX_NUMBER_LENGTH).replace(/\s+/g, ' ');

async function findTwins({ manager }: ReadContext, given: (string | null | undefined)[]): Promise<Known['twins']> {
  const numbers = given.flatMap((each) => {
    const problems = new Problems();
    const number = readNumber(each, problems);
    return problems.isSound ? [number] : [];
  });
  const twins = await manager.query<(Twin & { given: string })[]>(
    `SELECT given, id, number FROM unnest($1::text[]) given
     JOIN licenses ON folded_number = fold_text(given) AND voided_at IS NULL`,
    [numbers],
  );
  return new Map(twins.map((twin) => [twin.given, twin]));
}

function checkNumber(
  { twins }: Known,
  given: string | null | undefined,
  ownId: number | null,
  problems: Problems,
): string {
  const number = readNumber(given, problems);
  if (!problems.isSound) return number;
  const twin = twins.get(number);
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

function checkHost(
  { hosts }: Known,
  kind: LicenseKind,
  id: Id | null | undefined,
  existing: License | null,
  problems: Problems,
): number | null {
  if (id === null || id === undefined) return null;
  const host = hosts(id, problems);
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

function checkLicense(
  known: Known,
  given: LicenseChanges & { kind: LicenseKind },
  existing: License | null,
  problems: Problems,
): Partial<License> & Pick<License, 'grantedOn' | 'expiresOn'> {
  const values = {
    number: checkNumber(known, given.number, existing?.id ?? null, problems.at('number')),
    serviceAreaId: known.areas(given.serviceAreaId, problems.at('serviceAreaId'))?.id,
    hostLicenseId: checkHost(known, given.kind, given.hostLicenseId, existing, problems.at('hostLicenseId')),
    channel: checkChannel(given.kind, given.channel, problems.at('channel')),
    virtualChannel: problems.at('virtualChannel').optionalNumber(given.virtualChannel, { min: 1, max: 99 }),
    ...checkTerm(given, existing, problems),
  };
  problems.throwIfAny();
  return values;
}

export type LicenseRequest = SaveRequest<License, LicenseInput, LicenseChanges>;

/** The licence as it would be. A last day that only followed from the grant goes on following it. */
function proposalOf({ before, input }: LicenseRequest): LicenseChanges & { kind: LicenseKind } {
  if (!before) return input;
  const hasOwnTerm = before.expiresOn !== endOfLicenseTerm(before.grantedOn);
  return { ...before, expiresOn: hasOwnTerm ? before.expiresOn : null, ...givenFields(input) };
}

const NO_ACTS = { suspendedOn: null, reinstatedOn: null, revokedOn: null, voidedAt: null };

export const LICENSE_SERVICE: RecordService<License, LicenseRequest> = {
  kind: LICENSE,
  claimsOf: ({ before, input }) => [before?.number, input.number].flatMap((number) => (number ? [fold(number)] : [])),
  async prepare(tx, requests) {
    const proposals = requests.map(proposalOf);
    const known = {
      twins: await findTwins(
        tx,
        proposals.map(({ number }) => number),
      ),
      areas: await loadReferences(
        tx,
        SERVICE_AREA,
        proposals.map(({ serviceAreaId }) => serviceAreaId),
      ),
      hosts: await loadReferences(
        tx,
        LICENSE,
        proposals.map(({ hostLicenseId }) => hostLicenseId),
      ),
    };
    const licenseeIds = requests.map(({ before, input }) => (before ? null : input.licenseeId));
    const licensees = await loadReferences(tx, LICENSEE, licenseeIds);
    return (request) => {
      const { before, input } = request;
      if (before) {
        requireNotVoided(before, new Problems(['id']));
        return withStatus(
          before,
          checkLicense(known, proposalOf(request), before, new Problems(['changes'])),
          tx.today,
        );
      }
      const problems = new Problems(['input']);
      const licensee = licensees(input.licenseeId, problems.at('licenseeId'));
      const values = checkLicense(known, input, null, problems);
      const status = statusOn({ ...values, ...NO_ACTS }, tx.today);
      return { ...values, status, kind: input.kind, licenseeId: licensee!.id };
    };
  },
};

export function grantLicense(tx: Transaction, input: LicenseInput): Promise<License> {
  return saveOne(tx, LICENSE_SERVICE, { before: null, input });
}

export async function updateLicense(
  tx: Transaction,
  id: Id,
  expectedRevision: number,
  changes: LicenseChanges,
): Promise<License> {
  const license = await getOwn(tx, LICENSE, id);
  requireRevision(license, expectedRevision);
  return saveOne(tx, LICENSE_SERVICE, { before: license, input: changes });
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
    .where('(license.flags_held_at IS NOT NULL) = ?', filter.hasFlagsHeld)
    .where('license.expires_on <= ?', filter.expiresUntilOn).query;
}
