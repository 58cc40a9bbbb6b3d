import { Any } from 'typeorm';
import { fold } from '../../../language/typed-text';
import type { ReadContext, Transaction } from '../../../platform/runtime';
import { revokeLicense, suspendLicense } from '../../../register/licenses/license-lifecycle';
import { License, LicenseKind, LicenseStatus, statusOn } from '../../../register/licenses/license.entity';
import type { LicenseActArgs, LicenseInput } from '../../../register/licenses/license.inputs';
import { LICENSE_SERVICE, type LicenseRequest, listLicenses } from '../../../register/licenses/license.service';
import type { CalendarDate } from '../../../regulation/calendar';
import { licenseDoubts } from '../preview/implausible';
import { AlikeNumbers, isAlikeName } from '../preview/look-alikes';
import { damageText, Originals, restoredText } from '../preview/spreadsheet-damage';
import { LICENSE_STATUSES } from './choices';
import type { Entry, Renames } from './entry';
import { EntryBatch } from './entry-batch';
import { pick } from './fields';
import { AreaFinder } from './find-area';
import { LicenseeFinder } from './find-licensee';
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

const numbersOf = (ctx: ReadContext): Promise<Pick<License, 'id' | 'number'>[]> =>
  listLicenses(ctx, {}).select(['license.id', 'license.number']).getMany();

function idsOf(licenses: Pick<License, 'id' | 'number'>[]): Map<string, number> {
  const ids = new Map(licenses.map(({ id, number }) => [fold(number), id]));
  const originals = new Originals(ids.keys());
  for (const [number, id] of [...ids]) {
    const short = number.replace(/^0+/, '');
    if (!ids.has(short) && originals.restore(short) === number) ids.set(short, id);
  }
  return ids;
}

/** The ids of the licences that the reader may see, by folded number, and by what is left of `0058` in a spreadsheet. */
export async function licenseIdsOf(ctx: ReadContext): Promise<Map<string, number>> {
  return idsOf(await numbersOf(ctx));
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
  /** By id: the number of every licence, and the whole of those that the file names. */
  numbers: Map<number, string>;
  licenses: Map<number, License>;
  originals: Originals;
  alikeNumbers: AlikeNumbers;
  licensees: LicenseeFinder;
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

/** Null for a new one, and undefined with a problem. */
function findLicense(entry: Entry, key: string, known: Known): License | null | undefined {
  const number = entry.values.licenseNumber!;
  const restored = known.originals.restore(key);
  const license = known.licenses.get(known.licenseIds.get(key) ?? known.licenseIds.get(restored ?? '') ?? 0);
  if (license && fold(license.number) === key) return license;
  // With another day of grant, the row may be of another licence.
  if (license && (entry.values.grantedOn ?? license.grantedOn) === license.grantedOn) {
    entry.job.notice(restoredText(number, license.number), entry.placeOf('licenseNumber'));
    return license;
  }
  const [damage] = known.originals.of(key);
  if (!damage) return null;
  known.licenseIds.delete(key);
  return entry.problem('licenseNumber', damageText(number, damage));
}

/** Beside a recorded licence, a name with no NIT changes nothing. It may be a trade name, or show that the row is another licence's. */
function checkHolderName(entry: Entry, { licenseeId }: License, { licensees }: Known): void {
  const [name, holder] = [entry.values.licenseeName, licensees.nameOf(licenseeId)!];
  if (!name || entry.states('nit')) return;
  const named = licensees.named(name);
  if (named.some(({ id }) => id === licenseeId)) return;
  if (named.length > 0) entry.problem('licenseeName', OTHER_HOLDER);
  else if (!isAlikeName(name, holder)) {
    entry.pointOut([
      [
        'licenseeName',
        `El titular de la licencia es «${holder}», no «${name}», y no cambia.`,
        `The licence's holder is "${holder}", not "${name}", and does not change.`,
      ],
    ]);
  }
}

function report(entry: Entry, before: License | null, after: License, today: CalendarDate, known: Known): void {
  const { number } = after;
  entry.pointOut(licenseDoubts(before, after, today, entry.values.licenseStatus));
  const twin = !before && known.alikeNumbers.add(number);
  if (twin) {
    entry.pointOut([
      [
        'licenseNumber',
        `«${number}» solo difiere de «${twin}» en ceros o signos, y crea otra licencia.`,
        `"${number}" differs from "${twin}" only by zeros or punctuation, and makes another licence.`,
      ],
    ]);
  }
  const nameOf = (field: string, id: number): string | undefined => {
    if (field === 'licenseeId') return known.licensees.nameOf(id);
    return field === 'serviceAreaId' ? known.areas.nameOf(id) : known.numbers.get(id);
  };
  entry.report('license', number, before, after, { nameOf });
}

async function requestOf(entry: Entry, before: License | null, known: Known): Promise<LicenseRequest | undefined> {
  const { licenseNumber: number, nit, kind } = entry.values;
  if (!before && !entry.table.has('kind', 'grantedOn') && !entry.states('grantedOn')) {
    return entry.problem('licenseNumber', {
      es: `no existe la licencia «${number}», y el archivo no trae sus datos`,
      en: `there is no licence "${number}", and the file does not give its details`,
    });
  }
  const licenseeId = nit ? known.licenseeIds.get(nit) : before ? undefined : known.licensees.byName(entry)?.id;
  if (nit && !licenseeId) entry.faulty.add('nit');
  const changes = {
    ...pick(entry.values, TERMS),
    serviceAreaId: await known.areas.find(entry, before?.serviceAreaId),
    hostLicenseId: findHost(entry, known),
  };
  if (before) {
    if (kind && kind !== before.kind) entry.problem('kind', FIXED);
    if (licenseeId && licenseeId !== before.licenseeId) entry.problem('nit', OTHER_HOLDER);
    checkHolderName(entry, before, known);
    return { before, input: changes };
  }
  // With no kind the import has failed already, and the likelier one lets the rest be checked.
  const likely = entry.states('channel') ? LicenseKind.DIGITAL_BROADCASTING : LicenseKind.VALUE_ADDED;
  return { before, input: { ...changes, number, licenseeId, kind: entry.require('kind') ?? likely } as LicenseInput };
}

/** Returns the ids of all licences, by folded number. */
export async function saveLicenses(
  tx: Transaction,
  entries: Map<string, Entry>,
  licenseeIds: Map<string, number>,
  progress: Progress,
): Promise<Map<string, number>> {
  const all = await numbersOf(tx);
  const licenseIds = idsOf(all);
  const named = await tx.manager.findBy(License, {
    id: Any([...entries.keys()].flatMap((key) => licenseIds.get(key) ?? [])),
  });
  const known: Known = {
    entries,
    licenseeIds,
    licenseIds,
    numbers: new Map(all.map(({ id, number }) => [id, number])),
    licenses: new Map(named.map((license) => [license.id, license])),
    originals: new Originals(all.map(({ number }) => fold(number))),
    alikeNumbers: new AlikeNumbers(all.map(({ number }) => number)),
    licensees: await LicenseeFinder.load(tx),
    areas: await AreaFinder.load(tx),
  };
  // Hosts come before their guests, and the rows that can create an area before those that only name it.
  // A row that only names a licence comes last, since its number may be another row's without the zeros.
  const rank = ({ values }: Entry): number => (values.hostLicense ? 2 : values.center ? 0 : values.grantedOn ? 1 : 3);
  const zeros = (number: string): number => Number(number.startsWith('0'));
  const sorted = [...entries].sort(([x, a], [y, b]) => rank(a) - rank(b) || zeros(y) - zeros(x));
  const batch = new EntryBatch(tx, LICENSE_SERVICE, RENAMES);
  for await (const some of progress.batchesOf(sorted)) {
    for (const [key, entry] of some) {
      await batch.saveIfNamed(key, fold(entry.values.hostLicense ?? ''));
      const found = findLicense(entry, key, known);
      if (found === undefined) continue;
      if (found) await batch.saveIfChanging(found.id);
      const before = found && known.licenses.get(found.id)!;
      const request = await requestOf(entry, before, known);
      const onSaved = async (saved: License): Promise<void> => {
        const license = await applyActs(tx, entry, saved);
        report(entry, before, license, tx.today, known);
        licenseIds.set(key, license.id);
        known.licenses.set(license.id, license);
        known.numbers.set(license.id, license.number);
        if (!before) known.originals.add(key);
      };
      if (request) batch.add(entry, request, onSaved, [key]);
    }
    await batch.save();
  }
  return licenseIds;
}
