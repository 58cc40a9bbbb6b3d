// A flag stands only while its ground holds.
import { Any } from 'typeorm';
import { emit, EventType } from '../../platform/events/event.entity';
import { announce, type Transaction } from '../../platform/runtime';
import { adoptObligationRules } from '../obligations/reactions';
import { findHolders } from './holders';
import { DeadlineNotice, eventDataOf, IS_STANDING } from './notice.entity';
import { DEADLINES, IS_VOIDED } from './watched-deadlines';

/** Announced in the transaction that withdraws them. */
export class WithdrawnFlags {
  flags!: DeadlineNotice[];
}

/** Why a `notice` has lost its ground, or null while it holds. Only a station that never went on air has no deadline. */
const CAUSE = `(SELECT CASE WHEN count(*) = 0 THEN 'OFF_AIR' ELSE min(CASE
    WHEN ${IS_VOIDED} THEN 'VOIDED'
    WHEN due_on IS NULL THEN 'DATE_REMOVED'
    WHEN due_on <> notice.due_on THEN 'DUE_DATE_CHANGED'
    WHEN last_day_on <> notice.last_day_on THEN 'LAST_DAY_MOVED'
    WHEN fulfilled_on <= last_day_on THEN 'MET_IN_TIME'
    WHEN subject = 'MILESTONE' AND EXISTS (
      SELECT FROM milestones milestone JOIN obligations met ON met.id = milestone.obligation_id
      WHERE milestone.id = deadline.subject_id AND closed_on IS NOT NULL AND met.fulfilled_on <= met.last_day_on
    ) THEN 'OBLIGATION_MET'
    WHEN ends_on <= last_day_on THEN CASE subject WHEN 'ANALOG_SWITCH_OFF' THEN 'OFF_AIR' ELSE 'NO_LONGER_BINDING' END
    WHEN notice.is_premature THEN 'REPORT_PENDING' END) END
  FROM ${DEADLINES} WHERE subject = notice.subject AND subject_id = notice.subject_id)`;

/** Of the standing flags that a condition on `notice` selects, withdraws those without ground. */
export async function withdrawGroundlessFlags(
  tx: Transaction,
  condition = 'TRUE',
  values: unknown[] = [],
): Promise<void> {
  const standing = `FROM deadline_notices notice WHERE ${IS_STANDING} AND ${condition}`;
  // Most changes touch no flag, and this is much quicker to plan.
  if ((await tx.manager.query<unknown[]>(`SELECT ${standing} LIMIT 1`, values)).length === 0) return;
  const judged = await tx.manager.query<{ id: number; cause: string | null }[]>(
    `SELECT id, ${CAUSE} AS cause ${standing}`,
    values,
  );
  const groundless = judged.filter(({ cause }) => cause);
  if (groundless.length === 0) return;
  await tx.manager.query(
    `UPDATE deadline_notices SET withdrawn_at = $1, withdrawal_note = $2, withdrawal_cause = cause
     FROM jsonb_to_recordset($3) AS given (id int, cause text) WHERE deadline_notices.id = given.id`,
    [tx.now, tx.reason ?? null, JSON.stringify(groundless)],
  );
  const ids = groundless.map(({ id }) => id);
  const flags = await tx.manager.find(DeadlineNotice, { where: { id: Any(ids) }, order: { id: 'ASC' } });
  const holders = await findHolders(tx.manager, flags);
  await emit(
    tx,
    flags.map((flag) => ({
      type: EventType.FLAG_WITHDRAWN,
      data: { ...eventDataOf(flag), cause: flag.withdrawalCause },
      licenseeIds: [holders.get(flag.licenseId)!],
    })),
  );
  await announce(tx, WithdrawnFlags, { flags }, null);
}

/** Brings stored terms up to date with this release, and withdraws the flags that an earlier one raised wrongly. */
export async function adoptDeadlineRules(tx: Transaction): Promise<void> {
  await adoptObligationRules(tx);
  await withdrawGroundlessFlags(tx);
}
