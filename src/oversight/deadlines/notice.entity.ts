import { ID, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Text } from '../../language/text';
import type { EventData } from '../../platform/events/event.entity';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { DateScalar, DateTimeScalar } from '../../platform/graphql/scalars';
import type { CalendarDate } from '../../regulation/calendar';
import { DUTIES, type ObligationKind } from '../../regulation/obligations';
import { WithdrawalCause, withdrawalReasonOf } from './withdrawal-cause';

export enum DeadlineSubject {
  OBLIGATION = 'OBLIGATION',
  MILESTONE = 'MILESTONE',
  LICENSE_TERM = 'LICENSE_TERM',
  ANALOG_SWITCH_OFF = 'ANALOG_SWITCH_OFF',
}

describeEnum(DeadlineSubject, 'DeadlineSubject', 'What has a deadline.', {
  OBLIGATION: "An obligation's legal deadline.",
  MILESTONE: "A step of the operator's own schedule.",
  LICENSE_TERM: "A licence's last day.",
  ANALOG_SWITCH_OFF: "An analog station on air, and its service area's switch-off.",
});

/** One deadline of any kind, with the words that describe it. */
@ObjectType()
export class WatchedDeadline {
  @Open(() => DeadlineSubject, 'What has the deadline.')
  @Column('text')
  subject!: DeadlineSubject;

  /** The id of the obligation, milestone, licence or station. */
  @Column('int') subjectId!: number;
  @Column('int') licenseId!: number;
  /** Who held the licence then. */
  @Column('int') licenseeId!: number;
  @Column('int', { nullable: true }) obligationId!: number | null;
  @Column('text', { nullable: true }) obligationKind!: ObligationKind | null;
  @Column('text') licenseNumber!: string;
  /** The milestone's description or the station's name. */
  @Column('text', { nullable: true }) label!: string | null;

  @Open(() => DateScalar, 'When it fell or falls due.')
  @Column('date')
  dueOn!: CalendarDate;

  @Open(() => DateScalar, 'The last day to meet it.')
  @Column('date')
  lastDayOn!: CalendarDate;
}

export type NoticeFacts = WatchedDeadline & { daysAhead: number | null };

@ObjectType({
  description:
    'A flag that a deadline was missed, or a reminder that one is near. It stays on file, and only a withdrawal changes it.',
})
@Entity('deadline_notices')
export class DeadlineNotice extends WatchedDeadline {
  @Open(() => ID, 'Its id.')
  @PrimaryGeneratedColumn('identity', { type: 'int' })
  id!: number;

  @Column('int')
  checkId!: number;

  @Open(() => Int, 'For a reminder, which one it is, such as 30. Null for a flag.', OPTIONAL)
  @Column('int', { nullable: true })
  daysAhead!: number | null;

  @Open(() => DateTimeScalar, 'When the check made it.')
  @Column('timestamptz')
  noticedAt!: Date;

  @Open(() => DateTimeScalar, "Set when the flag's ground has gone.", OPTIONAL)
  @Column('timestamptz', { nullable: true })
  withdrawnAt!: Date | null;

  @Open(() => WithdrawalCause, 'Which ground has gone.', OPTIONAL)
  @Column('text', { nullable: true })
  withdrawalCause!: WithdrawalCause | null;

  /** The reason given for the change that took the ground away, such as a resolution. */
  @Column('text', { nullable: true })
  withdrawalNote!: string | null;

  /** The first release raised it while a report dated in time awaited the officer. */
  @Column('boolean')
  isPremature!: boolean;
}

/** SQL for a `notice` that is a flag, and is not withdrawn. */
export const IS_STANDING = '(notice.days_ahead IS NULL AND notice.withdrawn_at IS NULL)';

export function eventDataOf(notice: NoticeFacts & { id: number }): EventData {
  const { id, subject, subjectId, licenseId, obligationId, obligationKind, lastDayOn, daysAhead } = notice;
  return {
    noticeId: String(id),
    subject,
    licenseId: String(licenseId),
    lastDayOn,
    ...(obligationId !== null && { obligationId: String(obligationId), kind: obligationKind }),
    ...(subject === DeadlineSubject.MILESTONE && { milestoneId: String(subjectId) }),
    ...(subject === DeadlineSubject.ANALOG_SWITCH_OFF && { stationId: String(subjectId) }),
    ...(daysAhead !== null && { daysAhead }),
  };
}

@ObjectType({ description: 'One run of the deadline check.' })
@Entity('deadline_checks')
export class DeadlineCheck {
  @PrimaryGeneratedColumn('identity', { type: 'int' })
  id!: number;

  @Open(() => DateTimeScalar, 'When it ran.')
  @Column('timestamptz')
  ranAt!: Date;

  @Open(() => Int, 'How many misses it flagged.')
  @Column('int')
  flagCount!: number;

  @Open(() => Int, 'How many reminders it made.')
  @Column('int')
  reminderCount!: number;
}

export function titleOf({ subject, obligationKind, licenseNumber, label }: WatchedDeadline): Text {
  const duty = obligationKind && DUTIES[obligationKind];
  const what = {
    OBLIGATION: { es: `${duty?.name.es} (Art. ${duty?.article})`, en: `${duty?.name.en} (Art. ${duty?.article})` },
    MILESTONE: {
      es: `Hito «${label}» del cronograma del Art. ${duty?.article}`,
      en: `Milestone "${label}" of the schedule under Art. ${duty?.article}`,
    },
    LICENSE_TERM: { es: 'Vigencia', en: 'Term' },
    ANALOG_SWITCH_OFF: { es: `Apagón analógico de «${label}»`, en: `Analog switch-off of "${label}"` },
  }[subject];
  return { es: `Licencia ${licenseNumber}: ${what.es}`, en: `Licence ${licenseNumber}: ${what.en}` };
}

export function messageOfNotice(notice: NoticeFacts & Partial<DeadlineNotice>): Text {
  const { es, en } = titleOf(notice);
  const dayFirst = notice.lastDayOn.split('-').reverse().join('/');
  if (notice.withdrawalCause) {
    const reason = withdrawalReasonOf(notice.withdrawalCause, notice.withdrawalNote ?? null);
    return {
      es: `${es}. Se retiró el aviso de que venció el ${dayFirst}. ${reason.es}`,
      en: `${en}. The flag for ${notice.lastDayOn} was withdrawn. ${reason.en}`,
    };
  }
  return notice.daysAhead === null
    ? { es: `${es}. Venció el ${dayFirst}.`, en: `${en}. Its last day was ${notice.lastDayOn}.` }
    : { es: `${es}. Vence el ${dayFirst}.`, en: `${en}. Its last day is ${notice.lastDayOn}.` };
}
