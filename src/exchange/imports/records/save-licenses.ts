import { fold } from '../../../language/typed-text';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { revokeLicense, suspendLicense } from '../../../register/licenses/license-lifecycle';
import { type License, LicenseKind, LicenseStatus, statusOn } from '../../../register/licenses/license.entity';
import type { LicenseActArgs, LicenseInput } from '../../../register/licenses/license.inputs';
import { grantLicense, listLicenses, updateLicense } from '../../../register/licenses/license.service';
import { LICENSE_STATUSES } from './choices';
import type { Entry, Renames } from './entry';
import { pick } from './fields';
import { AreaFinder } from './find-area';
import type { Progress } from './progress';

const RENAMES: Renames = {
  number: 'licenseNumber',
  licenseeId: 'nit',
  serviceAreaId: 'serviceArea',
  hostLicenseId: 'hostLicense',
};
const TERMS = ['channel', 'virtualChannel', 'grantedOn', 'expiresOn'] as const;
const OTHER_HOLDER = {
  es: 'no es el del titular de la licencia; un cambio de titular se registra con transferLicense',
  en: "is not that of the licence's holder; a change of holder is recorded with transferLicense",
};
const FIXED = {
  es: 'no es el de la licencia, y no se puede cambiar',
  en: "is not the licence's, and cannot be changed",
};
const NOT_BY_IMPORT = {
  es: 'una importación no anula licencias; quite la fila, o anule la licencia en el registro',
  en: 'an import voids no licence; remove the row, or void the licence in the registry',
};

/** The ids of the licences that the reader may see, by folded number. */
export async function licenseIdsOf(ctx: ReadContext): Promise<Map<string, number>> {
  const licenses = await listLicenses(ctx, {}).select(['license.id', 'license.number']).getMany();
  return new Map(licenses.map(({ id, number }) => [fold(number), id]));
}

/** Records a suspension or revocation that the file dates, and the registry does not have. */
async function applyActs(tx: Transaction, entry: Entry, given: License): Promise<License> {
  const { suspendedOn, revokedOn, licenseStatus } = entry.values;
  let license = given;
  const reason = `Importación de ${entry.job.request.fileName}`;
  const args = (): LicenseActArgs => ({ id: license.id, expectedRevision: license.revision, reason });
  if (suspendedOn && suspendedOn !== license.suspendedOn)
    license =
      (await entry.attempt({ effectiveOn: 'suspendedOn' }, () => suspendLicense(tx, args(), suspendedOn))) ?? license;
  if (revokedOn && revokedOn !== license.revokedOn)
    license =
      (await entry.attempt({ effectiveOn: 'revokedOn' }, () => revokeLicense(tx, args(), revokedOn))) ?? license;

  const status = statusOn(license, tx.today);
  if (licenseStatus === LicenseStatus.SUSPENDED && !license.suspendedOn) entry.require('suspendedOn');
  else if (licenseStatus === LicenseStatus.REVOKED && !license.revokedOn) entry.require('revokedOn');
  else if (licenseStatus === LicenseStatus.VOIDED) entry.problem('licenseStatus', NOT_BY_IMPORT);
  else if (licenseStatus && licenseStatus !== status) {
    const label = LICENSE_STATUSES.labelOf(status).toLowerCase();
    entry.job.notice(
      { es: `Por sus fechas, la licencia queda ${label}.`, en: `By its dates, the licence is ${status}.` },
      entry.placeOf('licenseStatus'),
    );
  }
  return license;
}

interface Known {
  entries: Map<string, Entry>;
  licenseeIds: Map<string, number>;
  licenseIds: Map<string, number>;
  areas: AreaFinder;
}

function findHost(entry: Entry, { entries, licenseIds }: Known): number | undefined {
  const { hostLicense } = entry.values;
  const id = hostLicense ? licenseIds.get(fold(hostLicense)) : undefined;
  if (hostLicense && !id && !entries.get(fold(hostLicense))?.faulty.size)
    entry.problem('hostLicense', {
      es: `no existe la licencia «${hostLicense}»`,
      en: `there is no licence "${hostLicense}"`,
    });
  return id;
}

async function saveLicense(
  tx: Transaction,
  entry: Entry,
  id: number | undefined,
  known: Known,
): Promise<License | undefined> {
  const { licenseNumber: number, nit, kind } = entry.values;
  const before = id ? await listLicenses(tx, {}).andWhere('license.id = :id', { id }).getOneOrFail() : null;
  if (!before && !entry.table.has('kind', 'grantedOn') && !entry.states('grantedOn')) {
    return entry.problem('licenseNumber', {
      es: `no existe la licencia «${number}», y el archivo no trae sus datos`,
      en: `there is no licence "${number}", and the file does not give its details`,
    });
  }
  const licenseeId = nit ? known.licenseeIds.get(nit) : undefined;
  if (nit && !licenseeId) entry.faulty.add('nit');
  const changes = {
    ...pick(entry.values, TERMS),
    serviceAreaId: await known.areas.find(entry, before?.serviceAreaId),
    hostLicenseId: findHost(entry, known),
  };
  if (before) {
    if (kind && kind !== before.kind) entry.problem('kind', FIXED);
    if (licenseeId && licenseeId !== before.licenseeId) entry.problem('nit', OTHER_HOLDER);
  } else entry.require('kind');
  const after = await entry.attempt(RENAMES, () => {
    if (before) return updateLicense(tx, before.id, before.revision, changes);
    // With no kind the import has failed already, and the likelier one lets the rest be checked.
    const likely = entry.states('channel') ? LicenseKind.DIGITAL_BROADCASTING : LicenseKind.VALUE_ADDED;
    return grantLicense(tx, { ...changes, number, licenseeId, kind: kind ?? likely } as LicenseInput);
  });
  if (after) entry.report('license', after.number, before, await applyActs(tx, entry, after));
  return after;
}

/** Returns the ids of all licences, by folded number. */
export async function saveLicenses(
  tx: Transaction,
  entries: Map<string, Entry>,
  licenseeIds: Map<string, number>,
  progress: Progress,
): Promise<Map<string, number>> {
  const known = { entries, licenseeIds, licenseIds: await licenseIdsOf(tx), areas: await AreaFinder.load(tx) };
  // Hosts come before their guests, and the rows that can create an area before those that only name it.
  const rank = ({ values }: Entry): number => (values.hostLicense ? 2 : values.center ? 0 : 1);
  for (const [key, entry] of [...entries].sort(([, a], [, b]) => rank(a) - rank(b))) {
    await progress.step();
    const license = await saveLicense(tx, entry, known.licenseIds.get(key), known);
    if (license) known.licenseIds.set(key, license.id);
  }
  return known.licenseIds;
}
