import { ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { Open } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import type { CalendarDate } from '../../regulation/calendar';

@ObjectType('Holiday', { description: 'A national holiday (feriado), on which no term ends.' })
export class HolidayFacts {
  @Open(() => DateScalar, 'Its date.')
  fallsOn!: CalendarDate;

  @Open(() => String, 'Its name, or the decree behind it.')
  name!: string;
}

@Entity('holidays')
export class Holiday extends BareRecord implements HolidayFacts {
  @Column('date') fallsOn!: CalendarDate;
  @Column('text') name!: string;
  /** False once it has been removed. */
  @Column('boolean') isObserved!: boolean;
}

export const HOLIDAY: RecordKind<Holiday> = {
  entity: Holiday,
  type: RecordType.HOLIDAY,
  noun: { es: 'un feriado', en: 'holiday' },
  ownerOf: () => null,
};
