import { REQUIRED } from '../../../platform/problems';
import type { Transaction } from '../../../platform/runtime';
import type { Licensee } from '../../../register/licensees/licensee.entity';
import type { LicenseeInput } from '../../../register/licensees/licensee.inputs';
import { LICENSEE_SERVICE, type LicenseeRequest } from '../../../register/licensees/licensee.service';
import { bareName } from '../preview/look-alikes';
import type { Entry } from './entry';
import { EntryBatch } from './entry-batch';
import { FIELDS, pick, type Values } from './fields';
import { LicenseeFinder } from './find-licensee';
import { contactsAfter } from './plain-contacts';
import type { Progress } from './progress';

const NO_SECTOR = {
  es: 'un titular nuevo necesita su sector; agregue una columna Sector, o use la opción sector',
  en: 'a new licensee needs its sector; add a column Sector, or give the option sector',
};

function requestOf(entry: Entry, before: Licensee | null): LicenseeRequest {
  const { nit, licenseeName: name } = entry.values;
  const input = {
    ...pick(entry.values, ['sector', 'address']),
    contacts: contactsAfter(entry, before?.contacts ?? []),
  };
  // A name that only found its licensee does not respell it.
  if (before) return { before, input: { ...input, name: nit ? name : undefined } };
  const given = entry.job.request.options.sector;
  const sector =
    input.sector ?? (given && entry.ctx('sector', () => FIELDS.sector.read(given, {}) as Values['sector']));
  if (!sector) entry.problem('sector', entry.table.has('sector') ? REQUIRED : NO_SECTOR);
  return { before, input: { ...input, name, nit, sector } as LicenseeInput };
}

/** Returns their ids, by their keys in `entries`. One that could not be created is left out. */
export async function saveLicensees(
  tx: Transaction,
  entries: Map<string, Entry>,
  progress: Progress,
): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  if (entries.size === 0) return ids;
  const finder = await LicenseeFinder.load(tx);
  // A NIT that is whole comes before the same one without its zeros, and before a row that has only the name.
  const rank = ({ values: { nit } }: Entry): number => (!nit ? 2 : nit.startsWith('0') ? 0 : 1);
  const batch = new EntryBatch(tx, LICENSEE_SERVICE, { name: 'licenseeName' });
  for await (const some of progress.batchesOf([...entries].sort(([, a], [, b]) => rank(a) - rank(b)))) {
    for (const [key, entry] of some) {
      const { nit, licenseeName } = entry.values;
      const name = licenseeName && bareName(licenseeName);
      await batch.saveIfNamed(nit, name);
      const found = nit ? finder.byNit(entry) : finder.byName(entry);
      if (found === undefined) continue;
      if (found) {
        ids.set(key, found.id);
        await batch.saveIfChanging(found.id);
      }
      const before = found && finder.byId(found.id);
      const onSaved = (after: Licensee): void => {
        ids.set(key, after.id);
        entry.pointOut(finder.remember(before, after));
        entry.report('licensee', after.name, before, after);
      };
      batch.add(entry, requestOf(entry, before), onSaved, [nit, name, before ? bareName(before.name) : undefined]);
    }
    await batch.save();
  }
  return ids;
}
