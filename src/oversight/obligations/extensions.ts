import type { Text } from '../../language/text';
import { inSpanish, TERM_STATUSES } from '../../language/vocabulary';
import { Problems } from '../../platform/problems';
import type { Id } from '../../platform/records/find';
import type { Transaction } from '../../platform/runtime';
import { addMonths } from '../../regulation/calendar';
import { ObligationStatus, termStatus } from '../../regulation/obligations';
import { listObligations } from './list-obligations';
import type { Obligation } from './obligation.entity';
import type { ExtensionInput, ObligationFilter } from './obligation.inputs';
import { changeObligation, getForCorrection } from './obligation.service';

function checkExtension(input: ExtensionInput, problems: Problems): ExtensionInput {
  const at = problems.at('input');
  at.exactlyOne(input, ['dueOn', 'months']);
  const checked = {
    resolution: at.at('resolution').text(input.resolution),
    dueOn: at.at('dueOn').optionalDate(input.dueOn),
    months: at.at('months').optionalNumber(input.months, { min: 1, max: 180 }),
  };
  problems.throwIfAny();
  return checked;
}

/** Why the extension does not apply, if it does not. One that was met late can be put in time. */
function obstacleTo(obligation: Obligation, { resolution, dueOn }: ExtensionInput, today: string): Text | null {
  const status = termStatus(obligation, today);
  // One that was missed before its licence ended may have been extended at the time.
  const wasMissed =
    obligation.lastDayOn !== null && obligation.lastDayOn < obligation.licenseEndsOn && !obligation.droppedOn;
  if (status === ObligationStatus.FULFILLED || (status === ObligationStatus.CANCELLED && !wasMissed)) {
    return { es: `la obligación figura como «${inSpanish(TERM_STATUSES, status)}»`, en: `the obligation is ${status}` };
  }
  if (obligation.dueOn === null)
    return { es: 'la obligación aún no tiene fecha', en: 'the obligation has no date yet' };
  if (obligation.extensions.some((earlier) => earlier.resolution === resolution)) {
    return { es: 'esta resolución ya la amplió', en: 'this resolution has already extended it' };
  }
  if (!dueOn || dueOn > obligation.dueOn) return null;
  return {
    es: `la fecha debe ser posterior a la actual, ${obligation.dueOn}`,
    en: `the date must be after the present one, ${obligation.dueOn}`,
  };
}

function extend(
  tx: Transaction,
  obligation: Obligation,
  { resolution, dueOn, months }: ExtensionInput,
): Promise<Obligation> {
  const extension = {
    resolution,
    dueOn: dueOn ?? addMonths(obligation.dueOn!, months!),
    recordedAt: tx.now.toISOString(),
  };
  return changeObligation({ ...tx, reason: tx.reason ?? resolution }, obligation, {
    extensions: [...obligation.extensions, extension],
  });
}

export async function extendObligation(
  tx: Transaction,
  id: Id,
  expectedRevision: number,
  input: ExtensionInput,
): Promise<Obligation> {
  const obligation = await getForCorrection(tx, id, expectedRevision);
  const extension = checkExtension(input, new Problems());
  const obstacle = obstacleTo(obligation, extension, tx.today);
  return obstacle ? new Problems(['input']).fail(obstacle, { code: 'CONFLICT' }) : extend(tx, obligation, extension);
}

/** Leaves alone those that it does not apply to, so repeating it changes nothing. Returns how many it extended. */
export async function extendObligations(
  tx: Transaction,
  filter: ObligationFilter,
  input: ExtensionInput,
): Promise<number> {
  const problems = new Problems();
  if (Object.values({ ...filter, asOf: null }).every((value) => (value ?? null) === null)) {
    problems.at('filter').add({ es: 'necesita al menos una condición', en: 'needs at least one condition' });
  }
  const extension = checkExtension(input, problems);
  const matching = await listObligations(tx, filter).orderBy('obligation.id').getMany();
  const extensible = matching.filter(
    (obligation) =>
      termStatus(obligation, tx.today) !== ObligationStatus.CANCELLED && !obstacleTo(obligation, extension, tx.today),
  );
  for (const obligation of extensible) await extend(tx, obligation, extension);
  return extensible.length;
}
