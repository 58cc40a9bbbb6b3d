import type { EntityManager } from 'typeorm';
import { SYSTEM } from '../../platform/actor';
import { emit, EventType, type NewEvent } from '../../platform/events/event.entity';
import type { Runtime, Transaction } from '../../platform/runtime';
import { recordLicenseStatuses } from '../../register/licenses/license-lifecycle';
import { recordCessations } from '../../register/stations/station-lifecycle';
import { dateInBolivia } from '../../regulation/calendar';
import { restudyPastDeadlines } from '../compliance/license-study';
import { queueDigests } from './digest';
import { DeadlineCheck, DeadlineSubject, eventDataOf, type NoticeFacts } from './notice.entity';
import { findDueReminders, findMissesToFlag } from './watched-deadlines';
import { withdrawGroundlessFlags } from './withdraw-flags';

const MISSES: Record<DeadlineSubject, EventType> = {
  OBLIGATION: EventType.OBLIGATION_MISSED,
  MILESTONE: EventType.MILESTONE_MISSED,
  LICENSE_TERM: EventType.LICENSE_EXPIRED,
  ANALOG_SWITCH_OFF: EventType.SWITCH_OFF_MISSED,
};

const BATCH = 2000;
/** How long after midnight the scheduler is given before the day's check counts as lost. */
const SCHEDULER_GRACE_MS = 10 * 60_000;

function eventOf(notice: NoticeFacts & { id: number }): NewEvent {
  return {
    type: notice.daysAhead === null ? MISSES[notice.subject] : EventType.DEADLINE_APPROACHING,
    data: eventDataOf(notice),
    licenseeIds: [notice.licenseeId],
  };
}

/** Returns their ids. */
async function storeNotices(tx: Transaction, checkId: number, notices: NoticeFacts[]): Promise<number[]> {
  const rows = await tx.manager.query<{ id: number }[]>(
    `INSERT INTO deadline_notices (check_id, noticed_at, subject, subject_id, license_id, licensee_id, obligation_id,
       obligation_kind, license_number, label, due_on, last_day_on, days_ahead)
     SELECT $1, $2, * FROM jsonb_to_recordset($3) AS given (subject text, "subjectId" int, "licenseId" int, "licenseeId" int,
       "obligationId" int, "obligationKind" text, "licenseNumber" text, label text, "dueOn" date, "lastDayOn" date, "daysAhead" int)
     RETURNING id`,
    [checkId, tx.now, JSON.stringify(notices)],
  );
  await emit(
    tx,
    notices.map((notice, index) => eventOf({ ...notice, id: rows[index].id })),
  );
  return rows.map(({ id }) => id);
}

/** One transaction, so a crash leaves nothing behind, and a check that runs beside it finds nothing left to do. */
export function checkDeadlines(runtime: Runtime): Promise<NoticeFacts[]> {
  return runtime.write(SYSTEM, async (tx) => {
    const { manager, now, today } = tx;
    await recordLicenseStatuses(tx);
    await recordCessations(tx);
    await restudyPastDeadlines(tx);
    await withdrawGroundlessFlags(tx);
    const flags = await findMissesToFlag(manager, today);
    const reminders = await findDueReminders(manager, today, runtime.config.REMINDER_DAYS);
    const { identifiers } = await manager.insert(DeadlineCheck, {
      ranAt: now,
      flagCount: flags.length,
      reminderCount: reminders.length,
    });
    const [checkId, notices] = [identifiers[0].id as number, [...flags, ...reminders]];
    const noticeIds: number[] = [];
    for (let start = 0; start < notices.length; start += BATCH)
      noticeIds.push(...(await storeNotices(tx, checkId, notices.slice(start, start + BATCH))));
    await queueDigests(manager, now, { checkId, noticeIds, opening: null });
    return notices;
  });
}

export async function findLastCheck(manager: EntityManager): Promise<DeadlineCheck | null> {
  return (await manager.find(DeadlineCheck, { order: { id: 'DESC' }, take: 1 })).at(0) ?? null;
}

/** True when the day's check should have run and has not, as after Redis lost its schedule. */
export async function isCheckLate({ manager, clock }: Runtime): Promise<boolean> {
  const last = await findLastCheck(manager);
  return !last || dateInBolivia(last.ranAt) < dateInBolivia(new Date(clock.now().getTime() - SCHEDULER_GRACE_MS));
}
