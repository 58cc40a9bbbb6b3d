import { ID, InputType, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Text } from '../../../language/text';
import { Input, OPTIONAL } from '../../../platform/graphql/decorators';
import { DateScalar } from '../../../platform/graphql/scalars';
import type { Id } from '../../../platform/records/find';

@InputType({ description: 'Which part of a design to draft, and how.' })
export class DesignDraftInput {
  @Input(() => ID, 'A design that is FINISHED and current.')
  designId!: Id;

  @Input(() => [Int], "The positions of the stations to draft: all unless given. The design's order holds.", OPTIONAL)
  positions?: number[] | null;

  @Input(
    () => Boolean,
    'True drafts nothing unless the coverage schedule can be drafted too, and false leaves it out. Unless given, it is drafted where it can be, and scheduleNote says why not.',
    OPTIONAL,
  )
  hasSchedule?: boolean | null;

  @Input(
    () => Boolean,
    'Where the stations cover under 100 %, true ends the schedule with a stage that promises the rest, by stations yet to be designed.',
    OPTIONAL,
  )
  hasClosingStage?: boolean | null;

  @Input(
    () => [DateScalar],
    "The date of each stage: one for each station, and one for a closing stage. Unless given, they are spread evenly up to the obligation's last day. Giving them requires the schedule.",
    OPTIONAL,
  )
  stagesDueOn?: string[] | null;

  @Input(
    () => [ID],
    "Documents for every station's filing. A main station needs its technical study (Art. 6).",
    OPTIONAL,
  )
  documentIds?: Id[] | null;
}

@ObjectType({ description: 'The draft filings that were made from a design.' })
@Entity('design_drafts')
export class DesignDraft {
  @PrimaryGeneratedColumn('identity', { type: 'int' }) id!: number;
  @Column('int') designId!: number;
  @Column('int', { array: true }) stationFilingIds!: number[];
  @Column('int', { nullable: true }) scheduleFilingId!: number | null;
  @Column('jsonb', { nullable: true }) scheduleNote!: Text | null;
}
