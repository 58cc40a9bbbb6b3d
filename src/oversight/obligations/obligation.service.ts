import { Any } from 'typeorm';
import { findRows } from '../../platform/database/rows';
import { Problems } from '../../platform/problems';
import { getOwn, type Id } from '../../platform/records/find';
import { changeRecord, createRecord, requireRevision, saveRecords, type Write } from '../../platform/records/save';
import type { ReadContext, Transaction } from '../../platform/runtime';
import { endOf, License } from '../../register/licenses/license.entity';
import { requireNotVoided } from '../../register/licenses/license.service';
import { type CalendarDate, earliestOf, latestOf } from '../../regulation/calendar';
import { DueFrom, DUTIES, ObligationKind } from '../../regulation/obligations';
import { lastDayOf, TermCalendar } from './holiday-calendar';
import {
  type Deadline,
  type Extension,
  Milestone,
  MILESTONE,
  Obligation,
  OBLIGATION,
  type PlannedMilestone,
} from './obligation.entity';

/** What an obligation's other values follow from, besides its licence and the calendar. */
export type ObligationChanges = Partial<
  Pick<
    Obligation,
    'unextendedDueOn' | 'extensions' | 'fulfilledOn' | 'confirmedCoveragePercent' | 'droppedOn' | 'isScheduleFiled'
  >
>;

/** The licence's end cancels a term from the day that it comes, and no longer does if it is taken back. */
function bindingOf(
  { today }: Transaction,
  license: License,
  ...ownEndsOn: (CalendarDate | null)[]
): Pick<Deadline, 'bindsFromOn' | 'licenseEndsOn' | 'cancelledOn'> {
  const licenseEndsOn = endOf(license);
  const cancelledOn = earliestOf(...ownEndsOn, licenseEndsOn <= today ? licenseEndsOn : null);
  return { bindsFromOn: license.grantedOn, licenseEndsOn, cancelledOn };
}

async function datesOf(
  calendar: TermCalendar,
  { kind, unextendedDueOn, extensions }: Obligation,
): Promise<Pick<Obligation, 'dueOn' | 'lastDayOn'>> {
  if (unextendedDueOn === null) return { dueOn: null, lastDayOn: null };
  // A corrected grant date may overtake an extension, which must never shorten a term.
  const dueOn = latestOf(unextendedDueOn, ...extensions.map((extension) => extension.dueOn))!;
  // The start of operations is an event and not a term, so it does not move to a working day.
  const isEvent = DUTIES[kind].dueFrom === DueFrom.OPERATIONS && dueOn === unextendedDueOn;
  return { dueOn, lastDayOn: isEvent ? dueOn : await calendar.lastDayOf(dueOn) };
}

async function valuesOf(
  tx: Transaction,
  calendar: TermCalendar,
  license: License,
  before: Obligation,
  changes: ObligationChanges,
): Promise<Partial<Obligation>> {
  const changed = { ...before, ...changes };
  // An officer's correction changes what the regulation gave. A filing can only give a first date.
  const isCorrected = !tx.isFiling && changed.unextendedDueOn !== before.unextendedDueOn;
  return {
    ...changes,
    originalDueOn: isCorrected ? changed.unextendedDueOn : (before.originalDueOn ?? changed.unextendedDueOn),
    ...(await datesOf(calendar, changed)),
    ...bindingOf(tx, license, changed.droppedOn),
  };
}

/**
 * Meeting an obligation closes the milestones that were never reported. One whose last day was still ahead was met by
 * then too. Of an earlier one nothing is known, so it gets no date. This holds for one that a later schedule
 * dropped too, since it may have been flagged before that.
 */
async function settleMilestone(
  tx: Transaction,
  license: License,
  obligation: Obligation,
  milestone: Milestone,
): Promise<void> {
  const lastDayOn = await lastDayOf(tx, milestone.dueOn!);
  const reportedOn = milestone.closedOn ? null : milestone.fulfilledOn;
  const closedOn = reportedOn ? null : obligation.fulfilledOn;
  const { droppedOn } = milestone;
  const isMetWithIt = closedOn !== null && closedOn <= lastDayOn && (!droppedOn || closedOn < droppedOn);
  const fulfilledOn = isMetWithIt ? closedOn : reportedOn;
  const binding = bindingOf(tx, license, droppedOn, fulfilledOn ? null : closedOn);
  await changeRecord(tx, MILESTONE, milestone, { lastDayOn, closedOn, fulfilledOn, ...binding });
}

const licenseOf = ({ manager }: Transaction, { licenseId }: Deadline): Promise<License> =>
  manager.findOneByOrFail(License, { id: licenseId });

function findMilestones({ manager }: ReadContext, { id }: Obligation): Promise<Milestone[]> {
  return manager.find(Milestone, { where: { obligationId: id }, order: { id: 'ASC' } });
}

/** What a licence's obligation of one kind is to become. */
export interface ObligationRequest {
  license: License;
  kind: ObligationKind;
  /** Null to create it. */
  before: Obligation | null;
  changes: ObligationChanges;
}

function freshObligation({ license: { id: licenseId, licenseeId }, kind }: ObligationRequest): Partial<Obligation> {
  const undated = { originalDueOn: null, unextendedDueOn: null, droppedOn: null };
  return { licenseId, licenseeId, kind, extensions: [] as Extension[], isScheduleFiled: false, ...undated };
}

/** The one way in which obligations arise and change: it works out all that follows, for their milestones too. */
export async function saveObligations(tx: Transaction, requests: readonly ObligationRequest[]): Promise<Obligation[]> {
  const calendar = new TermCalendar(tx);
  const writes: Write<Obligation>[] = [];
  for (const request of requests) {
    const { license, before, changes } = request;
    const fresh = before ? {} : freshObligation(request);
    const values = await valuesOf(tx, calendar, license, before ?? (fresh as Obligation), changes);
    writes.push({ before, values: { ...fresh, ...values } });
  }
  const saved = await saveRecords(tx, OBLIGATION, writes);
  const indexes = new Map(requests.flatMap(({ before }, index) => (before ? [[before.id, index]] : [])));
  if (indexes.size === 0) return saved;
  const where = { obligationId: Any([...indexes.keys()]) };
  for (const milestone of await tx.manager.find(Milestone, { where, order: { id: 'ASC' } })) {
    const index = indexes.get(milestone.obligationId)!;
    await settleMilestone(tx, requests[index].license, saved[index], milestone);
  }
  // A schedule may have come to count, or ceased to, with the new dates.
  const changedIds = saved.flatMap((after, index) => (after === requests[index].before ? [] : [after.id]));
  const latest = await findRows(tx.manager, Obligation, changedIds);
  return saved.map((after) => latest.get(after.id) ?? after);
}

export async function changeObligation(
  tx: Transaction,
  before: Obligation,
  changes: ObligationChanges = {},
): Promise<Obligation> {
  return (await saveObligations(tx, [{ license: await licenseOf(tx, before), kind: before.kind, before, changes }]))[0];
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
  changes: ObligationChanges,
): Promise<Obligation> {
  const before = await findObligation(tx, license.id, kind);
  return (await saveObligations(tx, [{ license, kind, before, changes }]))[0];
}

/** A milestone that the new schedule repeats keeps its fulfilment and its flag. */
export async function adoptSchedule(
  tx: Transaction,
  obligation: Obligation,
  planned: PlannedMilestone[],
): Promise<void> {
  const keyOf = ({ dueOn, description, targetPercent }: PlannedMilestone | Milestone): string =>
    JSON.stringify([dueOn, description, targetPercent]);
  const license = await licenseOf(tx, obligation);
  const standing = (await findMilestones(tx, obligation)).filter(({ droppedOn }) => !droppedOn);
  const [plannedKeys, standingKeys] = [new Set(planned.map(keyOf)), new Set(standing.map(keyOf))];
  for (const dropped of standing.filter((milestone) => !plannedKeys.has(keyOf(milestone)))) {
    await changeRecord(tx, MILESTONE, dropped, { droppedOn: tx.today, ...bindingOf(tx, license, tx.today) });
  }
  const { id: obligationId, licenseId, licenseeId } = obligation;
  for (const added of planned.filter((milestone) => !standingKeys.has(keyOf(milestone)))) {
    const dates = { lastDayOn: await lastDayOf(tx, added.dueOn), ...bindingOf(tx, license) };
    await createRecord(tx, MILESTONE, { ...added, obligationId, licenseId, licenseeId, ...dates });
  }
}

/** What every correction of an obligation starts with. */
export async function getForCorrection(
  tx: Transaction,
  id: Id,
  expectedRevision: number,
  argument?: string,
): Promise<Obligation> {
  const obligation = await getOwn(tx, OBLIGATION, id, argument);
  requireRevision(obligation, expectedRevision);
  requireNotVoided(await licenseOf(tx, obligation), new Problems([argument ?? 'id']));
  return obligation;
}
