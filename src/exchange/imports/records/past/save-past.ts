import { fold } from '../../../../language/typed-text';
import { holdFlags } from '../../../../oversight/deadlines/flag-holds';
import { countMissesToFlag } from '../../../../oversight/deadlines/watched-deadlines';
import type { Transaction } from '../../../../platform/runtime';
import type { ImportJob } from '../../importer';
import type { Entry } from '../entry';
import type { Subject } from '../find-tables';
import type { Gathered } from '../gather-records';
import { PastContext } from './past-context';
import { MEASUREMENTS_SHEET, MULTIPLEXES_SHEET } from './past-sheets';
import { saveDeadlines } from './save-deadlines';
import { saveMeasurements } from './save-measurements';
import { saveMultiplexes } from './save-multiplexes';

export const PAST_OPTIONS = {
  holdFlags: "hold the flags, reminders and mail of the file's licences until an officer releases them",
};

function wantsHold(job: ImportJob): boolean {
  const given = job.request.options.holdFlags ?? 'false';
  if (given !== 'true' && given !== 'false')
    job.problem({ es: 'La opción holdFlags es true o false.', en: 'The option holdFlags is true or false.' });
  return given === 'true';
}

async function foretellFlags({ job, tx }: PastContext, licenseIds: number[]): Promise<void> {
  const { flagCount, heldCount } = await countMissesToFlag(tx.manager, tx.today, licenseIds);
  job.missedDeadlineCount = flagCount;
  if (flagCount > 0) {
    job.notice({
      es: `Plazos de estas licencias que la próxima revisión marcará como vencidos, con aviso a sus titulares: ${flagCount}. La opción holdFlags retiene los avisos hasta que un funcionario los libere.`,
      en: `Deadlines of these licences that the next check will flag as missed, and mail to their holders: ${flagCount}. The option holdFlags (--hold-flags) holds that until an officer releases it.`,
    });
  }
  if (heldCount > 0) {
    job.notice({
      es: `Plazos vencidos cuyos avisos quedan retenidos hasta que un funcionario los libere: ${heldCount}.`,
      en: `Missed deadlines whose flags are held until an officer releases them (releaseFlags, or deadlines release): ${heldCount}.`,
    });
  }
}

/** Runs after the licences and stations are saved, in their transaction, so no check sees them without their hold. */
export async function savePast(
  job: ImportJob,
  tx: Transaction,
  { licenses, past }: Gathered,
  /** By folded number. */
  licenseIds: Map<string, number>,
): Promise<void> {
  const context = new PastContext(job, tx, licenseIds, licenses);
  const rowsOf = (subject: Subject): Entry[] => past.filter(({ table }) => table.subject === subject);
  await saveDeadlines(
    context,
    past.filter(({ table }) => ![MULTIPLEXES_SHEET, MEASUREMENTS_SHEET].includes(table.subject)),
  );
  await saveMultiplexes(context, rowsOf(MULTIPLEXES_SHEET));
  await saveMeasurements(context, rowsOf(MEASUREMENTS_SHEET));
  context.giveRemarks();
  const named = [...licenses.keys(), ...past.map(({ values }) => fold(values.licenseNumber ?? ''))];
  const ids = [...new Set(named.flatMap((number) => licenseIds.get(number) ?? []))];
  if (wantsHold(job)) {
    for (const { number } of await holdFlags(tx, ids, context.tx.reason))
      job.change({ action: 'created', record: 'hold', label: number });
  }
  await foretellFlags(context, ids);
}

/** For an operator's import. */
export function declinePast(job: ImportJob, { past }: Gathered): void {
  if (past.length === 0 && !wantsHold(job)) return;
  job.notice({
    es: 'Los plazos, múltiplex y mediciones del archivo, y la opción holdFlags, no cambian nada: solo los importa la ATT. Preséntelos en el registro.',
    en: "The file's deadlines, multiplexes and measurements, and the option holdFlags, change nothing: only ATT imports them. File them in the registry.",
  });
}
