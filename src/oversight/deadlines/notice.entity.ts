import { ID, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Text } from '../../language/text';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { DateScalar, DateTimeScalar } from '../../platform/graphql/scalars';
import type { CalendarDate } from '../../regulation/calendar';
import { DUTIES, type ObligationKind } from '../../regulation/obligations';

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
    'A flag that a deadline was missed, or a reminder that one is near. Each is made once, and never changes.',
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

export function messageOfNotice(notice: NoticeFacts): Text {
  const { es, en } = titleOf(notice);
  const dayFirst = notice.lastDayOn.split('-').reverse().join('/');
  return notice.daysAhead === null
    ? { es: `${es}. Venció el ${dayFirst}.`, en: `${en}. Its last day was ${notice.lastDayOn}.` }
    : { es: `${es}. Vence el ${dayFirst}.`, en: `${en}. Its last day is ${notice.lastDayOn}.` };
}
