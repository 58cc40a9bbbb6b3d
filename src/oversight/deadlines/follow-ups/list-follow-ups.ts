import type { SelectQueryBuilder } from 'typeorm';
import { Problems } from '../../../platform/problems';
import { Listing } from '../../../platform/records/find';
import type { ReadContext } from '../../../platform/runtime';
import { LEGAL_TIME_ZONE } from '../../../regulation/calendar';
import { IS_HELD_BY } from '../holders';
import { DeadlineNotice, IS_STANDING } from '../notice.entity';
import { FollowUp } from './follow-up.entity';
import type { FollowUpFilter, OpenFlagFilter } from './follow-up.inputs';

/** The flags that stand and whose follow-up is not closed, also those that nobody has taken. */
export function listOpenFlags(ctx: ReadContext, filter: OpenFlagFilter): SelectQueryBuilder<DeadlineNotice> {
  const problems = new Problems(['filter']);
  const minAgeDays = problems.at('minAgeDays').optionalNumber(filter.minAgeDays, { min: 0, max: 36_500 });
  const officerName = problems.at('officerName').optionalText(filter.officerName);
  problems.throwIfAny();
  const followUp = 'SELECT FROM follow_ups WHERE notice_id = notice.id';
  const flaggedOn = `CAST(notice.noticed_at AT TIME ZONE '${LEGAL_TIME_ZONE}' AS date)`;
  return new Listing(ctx, DeadlineNotice, 'notice')
    .forOperator(IS_HELD_BY)
    .whereId(IS_HELD_BY, filter.licenseeId)
    .whereId('notice.license_id = ?', filter.licenseId)
    .where(`EXISTS (${followUp}) = ?`, filter.isTaken)
    .where(`EXISTS (${followUp} AND fold_text(officer_name) = fold_text(?))`, officerName)
    .where(`CAST(:today AS date) - ${flaggedOn} >= ?`, minAgeDays)
    .query.andWhere(`${IS_STANDING} AND NOT EXISTS (${followUp} AND status = 'CLOSED')`);
}

export function listFollowUps(ctx: ReadContext, filter: FollowUpFilter): SelectQueryBuilder<FollowUp> {
  const problems = new Problems(['filter', 'officerName']);
  const officerName = problems.optionalText(filter.officerName);
  problems.throwIfAny();
  return new Listing(ctx, FollowUp, 'follow_up')
    .forOperator()
    .whereId('follow_up.licensee_id = ?', filter.licenseeId)
    .whereId('follow_up.license_id = ?', filter.licenseId)
    .where('fold_text(follow_up.officer_name) = fold_text(?)', officerName)
    .where('follow_up.status = ?', filter.status)
    .where('follow_up.outcome = ?', filter.outcome)
    .where(
      '(SELECT withdrawn_at IS NOT NULL FROM deadline_notices WHERE id = follow_up.notice_id) = ?',
      filter.isFlagWithdrawn,
    ).query;
}
