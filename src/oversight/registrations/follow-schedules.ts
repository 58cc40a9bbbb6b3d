// What the schedules that were filed for an obligation mean for it.
import { Any } from 'typeorm';
import type { ReadContext, Transaction } from '../../platform/runtime';
import { License } from '../../register/licenses/license.entity';
import { type CalendarDate, dateInBolivia } from '../../regulation/calendar';
import { DueFrom, DUTIES, type ObligationKind, ObligationStatus, termStatus } from '../../regulation/obligations';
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

function findSchedules(
  { manager }: ReadContext,
  licenseId: number,
  obligationKind: ObligationKind,
): Promise<Registration[]> {
  const status = Any([...PENDING_STATUSES, RegistrationStatus.APPROVED]);
  return manager.findBy(Registration, { licenseId, obligationKind, kind: RegistrationKind.SCHEDULE, status });
}

/** One that comes after the last day counts only once it is approved. */
function isAnyFiled(schedules: Registration[], lastDayOn: CalendarDate | null): boolean {
  return schedules.some(
    ({ status, receivedAt }) =>
      status === RegistrationStatus.APPROVED || !lastDayOn || dateInBolivia(receivedAt!) <= lastDayOn,
  );
}

/** After an obligation's last day has moved. */
export async function recountSchedules(tx: Transaction, obligation: Obligation): Promise<void> {
  const isScheduleFiled = isAnyFiled(
    await findSchedules(tx, obligation.licenseId, obligation.kind),
    obligation.lastDayOn,
  );
  if (isScheduleFiled !== obligation.isScheduleFiled) await changeObligation(tx, obligation, { isScheduleFiled });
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
    dateInBolivia(schedule.receivedAt!) <= obligation.lastDayOn!;
  return isAnyStanding || isEvading ? {} : { droppedOn: tx.today };
}

/** After a step in the life of a schedule. */
export async function followSchedule(given: Transaction, schedule: Registration): Promise<void> {
  const [tx, kind] = [{ ...given, isFiling: true }, schedule.obligationKind!];
  const license = await tx.manager.findOneByOrFail(License, { id: schedule.licenseId });
  const [obligation, schedules] = [
    await findObligation(tx, license.id, kind),
    await findSchedules(tx, license.id, kind),
  ];
  const option =
    DUTIES[kind].dueFrom === DueFrom.SCHEDULE ? optionChanges(tx, obligation, schedule, schedules.length > 0) : {};
  const lastDayOn = option.unextendedDueOn ? await lastDayOf(tx, option.unextendedDueOn) : obligation!.lastDayOn;
  await setObligation(tx, license, kind, { ...option, isScheduleFiled: isAnyFiled(schedules, lastDayOn) });
}
