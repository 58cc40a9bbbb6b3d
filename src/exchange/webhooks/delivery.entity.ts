import { ID, Int, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { DateTimeScalar } from '../../platform/graphql/scalars';

export enum DeliveryStatus {
  PENDING = 'PENDING',
  DELIVERED = 'DELIVERED',
  FAILED = 'FAILED',
}

describeEnum(DeliveryStatus, 'DeliveryStatus', "Where an event's delivery stands.", {
  PENDING: 'To be tried, or tried again.',
  DELIVERED: 'The receiver answered with a 2xx status.',
  FAILED: 'Every try failed.',
});

@ObjectType({ description: 'One try at a delivery.' })
export class DeliveryAttempt {
  @Open(() => DateTimeScalar, 'When.')
  attemptedAt!: string;

  @Open(() => Int, "The receiver's HTTP status, if it answered.", OPTIONAL)
  httpStatus!: number | null;

  @Open(() => String, 'Why there was no answer.', OPTIONAL)
  error!: string | null;
}

@ObjectType({ description: 'One event on its way to one webhook.' })
@Entity('webhook_deliveries')
export class WebhookDelivery {
  @Open(() => ID, 'Its id.')
  @PrimaryGeneratedColumn('identity', { type: 'int' })
  id!: number;

  @Column('int')
  webhookId!: number;

  @Column('bigint')
  eventId!: number;

  @Open(() => DeliveryStatus, 'Where it stands.')
  @Column('text')
  status!: DeliveryStatus;

  @Open(() => DateTimeScalar, 'When it is next tried, while it is PENDING.', OPTIONAL)
  @Column('timestamptz', { nullable: true })
  nextAttemptAt!: Date | null;

  @Open(() => [DeliveryAttempt], 'Every try, oldest first.')
  @Column('jsonb')
  attempts!: DeliveryAttempt[];
}
