// Every deadline that the registry knows, as one list.
import type { EntityManager } from 'typeorm';
import { type CalendarDate, LEGAL_TIME_ZONE } from '../../regulation/calendar';
import type { WatchedDeadline, NoticeFacts } from './notice.entity';

/** `recorded_at` is when the registry learnt of the deadline. What no longer binds is left out. */
const DEADLINES = `(
  SELECT 'OBLIGATION' AS subject, id AS subject_id, license_id, id AS obligation_id, kind AS obligation_kind,
    NULL AS label, due_on, last_day_on, fulfilled_on, created_at AS recorded_at
  FROM obligations WHERE cancelled_on IS NULL AND due_on IS NOT NULL
  UNION ALL
  SELECT 'MILESTONE', milestone.id, milestone.license_id, obligation.id, obligation.kind, milestone.description,
    milestone.due_on, milestone.last_day_on, milestone.fulfilled_on, milestone.created_at
  FROM milestones milestone JOIN obligations obligation ON obligation.id = milestone.obligation_id
  WHERE milestone.cancelled_on IS NULL
  UNION ALL
  SELECT 'LICENSE_TERM', id, id, NULL, NULL, NULL, expires_on, expires_on, NULL, created_at
  FROM licenses WHERE revoked_on IS NULL
  UNION ALL
  SELECT 'ANALOG_SWITCH_OFF', station.id, station.license_id, NULL, NULL, station.name,
    area.analog_switch_off_on, area.analog_switch_off_on, NULL, station.created_at
  FROM stations station JOIN licenses ON licenses.id = station.license_id JOIN service_areas area ON area.id = service_area_id
  WHERE station.technology = 'ANALOG' AND station.status = 'OPERATING' AND area.analog_switch_off_on IS NOT NULL
) deadline JOIN licenses license ON license.id = deadline.license_id`;

const COLUMNS = `subject, subject_id AS "subjectId", license_id AS "licenseId", licensee_id AS "licenseeId",
  obligation_id AS "obligationId", obligation_kind AS "obligationKind", number AS "licenseNumber", label,
  due_on AS "dueOn", last_day_on AS "lastDayOn"`;

const ORDER = 'ORDER BY last_day_on, license_id, subject, subject_id';

const EARLIER_NOTICE = `SELECT FROM deadline_notices notice
  WHERE (notice.subject, notice.subject_id, notice.due_on) = (deadline.subject, deadline.subject_id, deadline.due_on)`;

export function findOpenDeadlines(manager: EntityManager, licenseeId: number): Promise<WatchedDeadline[]> {
  return manager.query(`SELECT ${COLUMNS} FROM ${DEADLINES} WHERE licensee_id = $1 AND fulfilled_on IS NULL ${ORDER}`, [
    licenseeId,
  ]);
}

/** Deadlines that had been missed by a day, also those that have since been met late. */
export function findMisses(manager: EntityManager, day: CalendarDate, isNewOnly: boolean): Promise<NoticeFacts[]> {
  return manager.query(
    `SELECT ${COLUMNS}, NULL AS "daysAhead" FROM ${DEADLINES}
     WHERE last_day_on < $1 AND (fulfilled_on IS NULL OR fulfilled_on > last_day_on)
       ${isNewOnly ? `AND NOT EXISTS (${EARLIER_NOTICE} AND notice.days_ahead IS NULL)` : ''} ${ORDER}`,
    [day],
  );
}

/**
 * The nearest reminder whose day has come, unless it or a nearer one was made. So after downtime a late reminder still
 * goes out, and only one. One whose day came before the deadline was recorded never does.
 */
export function findDueReminders(
  manager: EntityManager,
  day: CalendarDate,
  daysAhead: readonly number[],
): Promise<NoticeFacts[]> {
  return manager.query(
    `SELECT ${COLUMNS}, nearest.days AS "daysAhead" FROM ${DEADLINES},
       LATERAL (SELECT min(days) AS days FROM unnest($2::int[]) days WHERE last_day_on - days <= $1) nearest
     WHERE last_day_on BETWEEN $1 AND $1::date + $3::int AND fulfilled_on IS NULL
       AND last_day_on - nearest.days >= (recorded_at AT TIME ZONE $4)::date
       AND NOT EXISTS (${EARLIER_NOTICE} AND notice.days_ahead <= nearest.days) ${ORDER}`,
    [day, daysAhead, Math.max(0, ...daysAhead), LEGAL_TIME_ZONE],
  );
}
