import { REQUIRED } from '../../../platform/problems';
import type { Transaction } from '../../../platform/runtime';
import type { Licensee } from '../../../register/licensees/licensee.entity';
import type { LicenseeInput } from '../../../register/licensees/licensee.inputs';
import { createLicensee, updateLicensee } from '../../../register/licensees/licensee.service';
import type { Entry } from './entry';
import { FIELDS, pick, type Values } from './fields';
import { LicenseeFinder } from './find-licensee';
import type { Progress } from './progress';

const NO_SECTOR = {
  es: 'un titular nuevo necesita su sector; agregue una columna Sector, o use la opción sector',
  en: 'a new licensee needs its sector; add a column Sector, or give the option sector',
};

async function create(tx: Transaction, entry: Entry, input: Partial<LicenseeInput>): Promise<Licensee | undefined> {
  const given = entry.job.request.options.sector;
  const sector =
    input.sector ?? (given && entry.ctx('sector', () => FIELDS.sector.read(given, {}) as Values['sector']));
  if (!sector) entry.problem('sector', entry.table.has('sector') ? REQUIRED : NO_SECTOR);
  return entry.attempt({ name: 'licenseeName' }, () => createLicensee(tx, { ...input, sector } as LicenseeInput));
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
  for (const [key, entry] of [...entries].sort(([, a], [, b]) => rank(a) - rank(b))) {
    await progress.step();
    const { nit, licenseeName: name } = entry.values;
    const before = nit ? finder.byNit(entry) : finder.byName(entry);
    if (before === undefined) continue;
    const input = pick(entry.values, ['sector', 'address', 'contacts']);
    // A name that only found its licensee does not respell it.
    const after = before
      ? await entry.attempt({ name: 'licenseeName' }, () =>
          updateLicensee(tx, before.id, before.revision, { ...input, name: nit ? name : undefined }),
        )
      : await create(tx, entry, { ...input, name, nit });
    if (after) {
      entry.pointOut(finder.remember(before, after));
      entry.report('licensee', after.name, before, after);
    }
    const id = (after ?? before)?.id;
    if (id) ids.set(key, id);
  }
  return ids;
}
