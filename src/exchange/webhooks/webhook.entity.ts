import { ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';

@ObjectType({
  description: 'An address to which events are posted, signed as the Standard Webhooks specification says.',
})
@Entity('webhooks')
export class Webhook extends BareRecord {
  @Open(() => String, 'What it is for.')
  @Column('text')
  name!: string;

  @Open(() => String, 'Where events are posted.')
  @Column('text')
  url!: string;

  @Open(() => [EventType], 'The types that it gets; null for all, present and future.', OPTIONAL)
  @Column('text', { array: true, nullable: true })
  eventTypes!: EventType[] | null;

  @Column('int', { nullable: true })
  licenseeId!: number | null;

  @Open(() => Boolean, 'While false it gets no new events, and its retries wait.')
  @Column('boolean')
  isActive!: boolean;

  @Column('text')
  secret!: string;

  @Column('text', { nullable: true })
  previousSecret!: string | null;

  @Open(() => DateTimeScalar, 'When its secret was last replaced.', OPTIONAL)
  @Column('timestamptz', { nullable: true })
  secretRotatedAt!: Date | null;
}

export const WEBHOOK: RecordKind<Webhook> = {
  entity: Webhook,
  type: RecordType.WEBHOOK,
  noun: { es: 'un webhook', en: 'webhook' },
  ownerOf: () => null,
  derived: ['secret', 'previousSecret'],
};
