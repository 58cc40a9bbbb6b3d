import type { Transaction } from '../../../platform/runtime';
import { Licensee } from '../../../register/licensees/licensee.entity';
import type { LicenseeInput } from '../../../register/licensees/licensee.inputs';
import { createLicensee, updateLicensee } from '../../../register/licensees/licensee.service';
import type { Entry } from './entry';
import { pick } from './fields';
import type { Progress } from './progress';

/** Returns their ids by NIT. One that could not be created is left out. */
export async function saveLicensees(
  tx: Transaction,
  entries: Map<string, Entry>,
  progress: Progress,
): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  for (const [nit, entry] of entries) {
    await progress.step();
    const before = /^\d+$/.test(nit) ? await tx.manager.findOneBy(Licensee, { nit }) : null;
    const input = { name: entry.values.licenseeName, ...pick(entry.values, ['nit', 'sector', 'address', 'contacts']) };
    const after = await entry.attempt({ name: 'licenseeName' }, () =>
      before ? updateLicensee(tx, before.id, before.revision, input) : createLicensee(tx, input as LicenseeInput),
    );
    if (after) entry.report('licensee', after.name, before, after);
    const id = (after ?? before)?.id;
    if (id) ids.set(nit, id);
  }
  return ids;
}
