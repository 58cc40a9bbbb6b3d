import { type FindOptionsWhere, IsNull, type SelectQueryBuilder } from 'typeorm';
import { Problems } from '../../platform/problems';
import { Listing } from '../../platform/records/find';
import { changeRecord, createRecord } from '../../platform/records/save';
import type { ReadContext, Transaction } from '../../platform/runtime';
import type { License } from '../../register/licenses/license.entity';
import type { CalendarDate } from '../../regulation/calendar';
import { DueFrom, DUTIES, KINDS_DUE_FROM_GRANT, ObligationKind } from '../../regulation/obligations';
import { lastDayOf } from './holiday-calendar';
import { Milestone, MILESTONE, Obligation, OBLIGATION, type PlannedMilestone } from './obligation.entity';
import type { ObligationFilter } from './obligation.inputs';

async function datesOf(
  tx: Transaction,
  { kind, originalDueOn, extensions }: Obligation,
): Promise<Pick<Obligation, 'dueOn' | 'lastDayOn'>> {
  if (originalDueOn === null) return { dueOn: null, lastDayOn: null };
  // A corrected grant date may overtake an extension, which must never shorten a term.
  const dueOn = [originalDueOn, ...extensions.map((extension) => extension.dueOn)].sort().at(-1)!;
  // The start of operations is an event and not a term, so it does not move to a working day.
  const isEvent = DUTIES[kind].dueFrom === DueFrom.OPERATIONS && dueOn === originalDueOn;
  return { dueOn, lastDayOn: isEvent ? dueOn : await lastDayOf(tx, dueOn) };
}

/** Changes an obligation, and works out its dates anew. What ends it ends its open milestones too. */
export async function changeObligation(
  tx: Transaction,
  before: Obligation,
  values: Partial<Obligation>,
  reason?: string,
): Promise<Obligation> {
  const after = await changeRecord(
    tx,
    OBLIGATION,
    before,
    { ...values, ...(await datesOf(tx, { ...before, ...values })) },
    reason,
  );
  const { fulfilledOn, cancelledOn } = after;
  for (const milestone of fulfilledOn || cancelledOn
    ? await findMilestones(tx, after, { fulfilledOn: IsNull() })
    : []) {
    await changeRecord(tx, MILESTONE, milestone, { fulfilledOn, cancelledOn }, reason);
  }
  return after;
}

export function findObligation(
  { manager }: Pick<ReadContext, 'manager'>,
  licenseId: number,
  kind: ObligationKind,
): Promise<Obligation | null> {
  return manager.findOneBy(Obligation, { licenseId, kind });
}

/** Creates a licence's obligation of a kind, or changes the one that it has. */
export async function setObligation(
  tx: Transaction,
  license: License,
  kind: ObligationKind,
  values: Partial<Obligation>,
): Promise<Obligation> {
  const existing = await findObligation(tx, license.id, kind);
  const given = { ...values, ...(license.revokedOn && { cancelledOn: license.revokedOn }) };
  if (existing) return changeObligation(tx, existing, given);
  const fresh = {
    licenseId: license.id,
    licenseeId: license.licenseeId,
    kind,
    extensions: [],
    isScheduleFiled: false,
    ...given,
  };
  return createRecord(tx, OBLIGATION, { ...fresh, ...(await datesOf(tx, fresh as Obligation)) });
}

function findMilestones(
  { manager }: ReadContext,
  { id }: Obligation,
  where: FindOptionsWhere<Milestone> = {},
): Promise<Milestone[]> {
  return manager.find(Milestone, {
    where: { ...where, obligationId: id, cancelledOn: IsNull() },
    order: { id: 'ASC' },
  });
}

/** A milestone that the new schedule repeats keeps its fulfilment and its flag. */
export async function adoptSchedule(
  tx: Transaction,
  obligation: Obligation,
  planned: PlannedMilestone[],
  reason: string,
): Promise<void> {
  const keyOf = ({ dueOn, description, targetPercent }: PlannedMilestone | Milestone): string =>
    JSON.stringify([dueOn, description, targetPercent]);
  const standing = await findMilestones(tx, obligation);
  const [plannedKeys, standingKeys] = [new Set(planned.map(keyOf)), new Set(standing.map(keyOf))];
  for (const dropped of standing.filter((milestone) => !plannedKeys.has(keyOf(milestone)))) {
    await changeRecord(tx, MILESTONE, dropped, { cancelledOn: tx.today }, reason);
  }
  const { id: obligationId, licenseId, licenseeId } = obligation;
  for (const added of planned.filter((milestone) => !standingKeys.has(keyOf(milestone)))) {
    await createRecord(
      tx,
      MILESTONE,
      { ...added, obligationId, licenseId, licenseeId, lastDayOn: await lastDayOf(tx, added.dueOn) },
      reason,
    );
  }
}

/** `termStatus`, for the database. */
export const STATUS_AS_OF = `CASE
  WHEN obligation.fulfilled_on <= :asOf
    THEN CASE WHEN obligation.fulfilled_on > obligation.last_day_on THEN 'FULFILLED_LATE' ELSE 'FULFILLED' END
  WHEN obligation.cancelled_on <= :asOf THEN 'CANCELLED'
  WHEN obligation.last_day_on < :asOf THEN 'OVERDUE' ELSE 'PENDING' END`;

export const DEPARTMENT = `(SELECT department FROM service_areas
  WHERE id = (SELECT service_area_id FROM licenses WHERE id = obligation.license_id))`;

const IS_OPEN = `${STATUS_AS_OF} IN ('PENDING', 'OVERDUE')`;

export function listObligations(ctx: ReadContext, filter: ObligationFilter): SelectQueryBuilder<Obligation> {
  const problems = new Problems(['filter']);
  const asOf: CalendarDate = problems.at('asOf').date(filter.asOf ?? ctx.today);
  problems.at('dueWithinDays').optionalNumber(filter.dueWithinDays, { min: 0, max: 36_500 });
  problems.throwIfAny();
  return new Listing(ctx, Obligation, 'obligation')
    .forOperator()
    .whereId('obligation.license_id = ?', filter.licenseId)
    .whereId('obligation.licensee_id = ?', filter.licenseeId)
    .where(`${DEPARTMENT} = ?`, filter.department)
    .where('obligation.kind = ?', filter.kind)
    .where(`${STATUS_AS_OF} = ?`, filter.status)
    .where(`${IS_OPEN} AND obligation.last_day_on <= CAST(:asOf AS date) + CAST(? AS int)`, filter.dueWithinDays)
    .where(
      `(${IS_OPEN} AND NOT obligation.is_schedule_filed AND obligation.kind = ANY(:scheduled)) = ?`,
      filter.isScheduleMissing,
    )
    .query.setParameters({ asOf, scheduled: KINDS_DUE_FROM_GRANT });
}
