// What the schedules that were filed for an obligation mean for it.
import { Any, IsNull, Not } from 'typeorm';
import type { ReadContext, Transaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { type CalendarDate, dateInBolivia } from '../../regulation/calendar';
import { DueFrom, DUTIES, ObligationStatus, termStatus } from '../../regulation/obligations';
import { lastDayOf } from '../obligations/holiday-calendar';
import type { Obligation } from '../obligations/obligation.entity';
import {
  changeObligation,
  findObligation,
  type ObligationChanges,
  setObligation,
} from '../obligations/obligation.service';
import { Registration, RegistrationKind } from './registration.entity';
import { PENDING_STATUSES, RegistrationStatus } from './transitions';

function isInTime({ receivedAt }: Registration, lastDayOn: CalendarDate | null): boolean {
  return !lastDayOn || dateInBolivia(receivedAt!) <= lastDayOn;
}

/**
 * Those that are approved or pending. One that the registry closed stands too, until another is submitted in time to
 * take its place: a sale, or a revocation that is later annulled, must neither add to a licence's faults nor lift a term.
 */
async function findSchedules(
  { manager }: ReadContext,
  licenseId: number,
  { kind: obligationKind, lastDayOn }: Pick<Obligation, 'kind' | 'lastDayOn'>,
): Promise<Registration[]> {
  const schedules = await manager.find(Registration, {
    where: { licenseId, obligationKind, kind: RegistrationKind.SCHEDULE, filingNumber: Not(IsNull()) },
    order: { filingNumber: 'ASC' },
  });
  const isReplaced = ({ decidedAt }: Registration, index: number): boolean =>
    schedules.slice(index + 1).some((later) => later.receivedAt! >= decidedAt! && isInTime(later, lastDayOn));
  return schedules.filter((schedule, index) =>
    schedule.closure
      ? !isReplaced(schedule, index)
      : [...PENDING_STATUSES, RegistrationStatus.APPROVED].includes(schedule.status),
  );
}

/** One that comes after the last day counts only once it is approved. */
function isAnyFiled(schedules: Registration[], lastDayOn: CalendarDate | null): boolean {
  return schedules.some((schedule) => schedule.status === RegistrationStatus.APPROVED || isInTime(schedule, lastDayOn));
}

/** After these obligations' last days have moved. */
export async function recountSchedules(tx: Transaction, obligations: Obligation[]): Promise<void> {
  if (obligations.length === 0) return;
  const filed = await tx.manager.find(Registration, {
    select: { id: true, licenseId: true },
    where: { licenseId: Any(obligations.map(({ licenseId }) => licenseId)), kind: RegistrationKind.SCHEDULE },
  });
  const filerIds = new Set(filed.map(({ licenseId }) => licenseId));
  for (const obligation of obligations) {
    const schedules = filerIds.has(obligation.licenseId)
      ? await findSchedules(tx, obligation.licenseId, obligation)
      : [];
    const isScheduleFiled = isAnyFiled(schedules, obligation.lastDayOn);
    if (isScheduleFiled !== obligation.isScheduleFiled) await changeObligation(tx, obligation, { isScheduleFiled });
  }
}

/**
 * Submitting a schedule is how an operator opts in to an optional obligation, and its last date becomes the deadline.
 * From then on only an approval moves that date. The obligation is dropped when no schedule stands, unless the operator
 * withdrew it after missing the date.
 */
function optionChanges(
  tx: Transaction,
  obligation: Obligation | null,
  schedule: Registration,
  isAnyStanding: boolean,
): ObligationChanges {
  if (!obligation || obligation.droppedOn)
    return isAnyStanding ? { unextendedDueOn: schedule.milestones!.at(-1)!.dueOn, droppedOn: null } : {};
  const isEvading =
    schedule.status === RegistrationStatus.WITHDRAWN &&
    termStatus(obligation, tx.today) === ObligationStatus.OVERDUE &&
    isInTime(schedule, obligation.lastDayOn);
  return isAnyStanding || isEvading ? {} : { droppedOn: tx.today };
}

/** After a step in the life of a schedule. */
export async function followSchedule(given: Transaction, schedule: Registration): Promise<void> {
  const [tx, kind] = [{ ...given, isFiling: true }, schedule.obligationKind!];
  const license = await tx.manager.findOneByOrFail(License, { id: schedule.licenseId });
  const obligation = await findObligation(tx, license.id, kind);
  const schedules = await findSchedules(tx, license.id, obligation ?? { kind, lastDayOn: null });
  const option =
    DUTIES[kind].dueFrom === DueFrom.SCHEDULE ? optionChanges(tx, obligation, schedule, schedules.length > 0) : {};
  const lastDayOn = option.unextendedDueOn ? await lastDayOf(tx, option.unextendedDueOn) : obligation!.lastDayOn;
  await setObligation(tx, license, kind, { ...option, isScheduleFiled: isAnyFiled(schedules, lastDayOn) });
}
