import { hasPermission } from '../../../platform/actor';
import type { Transaction } from '../../../platform/runtime';
import { Country } from '../../../register/stations/station-facts';
import type { Importer, ImportJob } from '../importer';
import { isWorthTheLock } from './check-ahead';
import { Drafter } from './draft-stations';
import { TABLE_OPTIONS } from './find-tables';
import { type Gathered, gatherRecords } from './gather-records';
import { matchStations } from './match-stations';
import { declinePast, PAST_OPTIONS, savePast } from './past/save-past';
import { Progress } from './progress';
import { saveLicensees } from './save-licensees';
import { licenseIdsOf, saveLicenses } from './save-licenses';
import { saveStations } from './save-stations';

async function record(job: ImportJob, tx: Transaction, gathered: Gathered): Promise<void> {
  const { licensees, licenses, stations } = gathered;
  const progress = new Progress(job, tx, licensees.size + licenses.size + stations.length);
  const licenseIds = await saveLicenses(tx, licenses, await saveLicensees(tx, licensees, progress), progress);
  await saveStations(tx, await matchStations(tx, stations, licenseIds), progress);
  await savePast(job, tx, gathered, licenseIds);
}

/** Looks at the operator's own licences only, so another's number reads just as one that does not exist. */
async function file(job: ImportJob, tx: Transaction, gathered: Gathered): Promise<void> {
  const { licensees, licenses, stations } = gathered;
  declinePast(job, gathered);
  const licenseIds = await licenseIdsOf(tx);
  for (const [key, entry] of licenses) {
    if (!licenseIds.has(key))
      entry.problem('licenseNumber', { es: 'no es una de sus licencias', en: 'is not one of your licences' });
  }
  if (licensees.size > 0 || [...licenses.values()].some(({ values }) => Object.keys(values).length > 1)) {
    job.notice({
      es: 'Solo se toman las estaciones. Los datos de titulares y licencias los cambia la ATT.',
      en: "Only the stations are taken. Licensees' and licences' data are for ATT to change.",
    });
  }
  const [progress, drafter] = [new Progress(job, tx, stations.length), await Drafter.load(tx)];
  for (const match of await matchStations(tx, stations, licenseIds)) {
    await drafter.draft(match);
    await progress.step();
  }
}

export const RECORDS_IMPORTER: Importer = {
  kind: 'records',
  description: "licensees, licences and stations, from CSV or XLSX; an operator's stations become draft registrations",
  permission: 'file',
  options: {
    ...TABLE_OPTIONS,
    ...PAST_OPTIONS,
    sector: 'such as Comercial: the sector of new licensees whose rows give none',
  },
  async run(job) {
    const gathered = await gatherRecords(job);
    if (!(await isWorthTheLock(job, gathered.stations, () => Country.BO))) return;
    await job.write((tx) => (hasPermission(tx.actor, 'manage') ? record : file)(job, tx, gathered));
  },
};
