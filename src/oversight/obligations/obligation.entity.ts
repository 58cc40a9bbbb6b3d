import { Float, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { DateScalar, DateTimeScalar } from '../../platform/graphql/scalars';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import type { CalendarDate } from '../../regulation/calendar';
import { DueFrom, DUTIES, ObligationKind, ObligationStatus, type Term } from '../../regulation/obligations';

describeEnum(
  ObligationKind,
  'ObligationKind',
  'What a digital broadcasting licence must do.',
  Object.fromEntries(Object.entries(DUTIES).map(([kind, duty]) => [kind, duty.description])) as Record<
    ObligationKind,
    string
  >,
);

describeEnum(DueFrom, 'DueFrom', "Where an obligation's date comes from.", {
  GRANT: 'It is some months after the grant, and a schedule must be filed.',
  OPERATIONS: 'It is the day that operations start, which does not move to a working day.',
  SCHEDULE: 'It is optional. Filing a schedule opts in, and its last date becomes the deadline.',
});

describeEnum(ObligationStatus, 'ObligationStatus', 'Where an obligation or a milestone stands on a day.', {
  PENDING: 'Pendiente: its last day has not passed, or it has no date yet.',
  OVERDUE: 'Vencida: not fulfilled, from the day after its last day.',
  FULFILLED: 'Cumplida on or before its last day.',
  FULFILLED_LATE: 'Cumplida fuera de plazo.',
  CANCELLED:
    'Sin efecto: the licence has ended, the schedule that set it no longer stands, or it is a milestone that was never reported and whose obligation was met.',
  NOT_STARTED: 'The day is before the grant. Lists and totals leave these out unless they are asked for.',
});

/** What obligations and milestones share. */
@ObjectType()
export class Deadline extends BareRecord implements Term {
  @Column('int')
  licenseId!: number;

  @Column('int')
  licenseeId!: number;

  @Open(
    () => DateScalar,
    'When it falls due (vencimiento), extensions included. Null for an EPG until operations start.',
    OPTIONAL,
  )
  @Column('date', { nullable: true })
  dueOn!: CalendarDate | null;

  @Open(
    () => DateScalar,
    "The last day to meet it: dueOn, or the next working day (Ley 2341, Art. 21). EPG's does not move.",
    OPTIONAL,
  )
  @Column('date', { nullable: true })
  lastDayOn!: CalendarDate | null;

  @Open(() => DateScalar, 'When it was fulfilled, once an officer has confirmed that.', OPTIONAL)
  @Column('date', { nullable: true })
  fulfilledOn!: CalendarDate | null;

  @Open(() => DateScalar, 'Since when it no longer binds.', OPTIONAL)
  @Column('date', { nullable: true })
  cancelledOn!: CalendarDate | null;

  /** These two are the licence's, and let a status be told for any day from this row alone. */
  @Column('date') bindsFromOn!: CalendarDate;
  @Column('date') licenseEndsOn!: CalendarDate;

  /** Since when the schedule that set it no longer stands. Unlike the licence's end, this is not taken back. */
  @Column('date', { nullable: true })
  droppedOn!: CalendarDate | null;
}

@ObjectType({ description: 'A later date granted by resolution (ampliación de plazo).' })
export class Extension {
  @Open(() => String, 'The resolution.')
  resolution!: string;

  @Open(() => DateScalar, 'The date that it set.')
  dueOn!: CalendarDate;

  @Open(() => DateTimeScalar, 'When it was recorded.')
  recordedAt!: string;
}

@ObjectType({ description: 'Something that a licence must do by a legal deadline (obligación).' })
@Entity('obligations')
export class Obligation extends Deadline {
  @Open(() => ObligationKind, 'What must be done.')
  @Column('text')
  kind!: ObligationKind;

  @Open(() => DateScalar, 'The date that the regulation first gave. No extension or filing changes it.', OPTIONAL)
  @Column('date', { nullable: true })
  originalDueOn!: CalendarDate | null;

  @Open(
    () => DateScalar,
    'Its date without the extensions: originalDueOn, unless an approved filing moved it.',
    OPTIONAL,
  )
  @Column('date', { nullable: true })
  unextendedDueOn!: CalendarDate | null;

  @Open(() => [Extension], 'Its extensions, oldest first.')
  @Column('jsonb')
  extensions!: Extension[];

  @Open(
    () => Boolean,
    'Whether a schedule for it is approved, or was submitted by its last day and awaits a decision or was closed without one.',
  )
  @Column('boolean')
  isScheduleFiled!: boolean;

  @Open(() => Float, 'For coverage: the share of the service area with which a report of it was approved.', OPTIONAL)
  @Column('float8', { nullable: true })
  confirmedCoveragePercent!: number | null;
}

@ObjectType({ description: 'One step of a schedule, as it is filed.' })
export class PlannedMilestone {
  @Open(() => DateScalar, 'By when.')
  dueOn!: CalendarDate;

  @Open(() => String, 'What will have been done.')
  description!: string;

  @Open(() => Float, 'For coverage: the share of the service area by then.', OPTIONAL)
  targetPercent!: number | null;
}

@ObjectType({ description: 'One step of an approved schedule (hito). Missing it is not missing the legal deadline.' })
@Entity('milestones')
export class Milestone extends Deadline {
  @Column('int')
  obligationId!: number;

  @Open(() => String, 'What must have been done.')
  @Column('text')
  description!: string;

  @Open(() => Float, 'For coverage: the share of the service area by then.', OPTIONAL)
  @Column('float8', { nullable: true })
  targetPercent!: number | null;

  @Open(
    () => DateScalar,
    'When its obligation was met, if it had not been reported by then. It takes that date only if its own had not passed.',
    OPTIONAL,
  )
  @Column('date', { nullable: true })
  closedOn!: CalendarDate | null;
}

export const OBLIGATION: RecordKind<Obligation> = {
  entity: Obligation,
  type: RecordType.OBLIGATION,
  noun: { es: 'una obligación', en: 'obligation' },
  ownerOf: ({ licenseeId }) => licenseeId,
  eventOf: ({ id, licenseId, kind, dueOn, lastDayOn, fulfilledOn, cancelledOn }) => ({
    type: EventType.OBLIGATION_CHANGED,
    data: { obligationId: String(id), licenseId: String(licenseId), kind, dueOn, lastDayOn, fulfilledOn, cancelledOn },
  }),
};

export const MILESTONE: RecordKind<Milestone> = {
  entity: Milestone,
  type: RecordType.MILESTONE,
  noun: { es: 'un hito', en: 'milestone' },
  ownerOf: ({ licenseeId }) => licenseeId,
};
