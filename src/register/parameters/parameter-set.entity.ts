import { Column, Entity, type EntityManager } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import type { Overrides } from '../../regulation/figures';

/** The one row of what admins have changed. Its revision is the parameters' version, and its history keeps the others. */
@Entity('parameter_set')
export class ParameterSet extends BareRecord {
  @Column('jsonb') overrides!: Overrides;
}

export const PARAMETER_SET: RecordKind<ParameterSet> = {
  entity: ParameterSet,
  type: RecordType.PARAMETERS,
  noun: { es: 'una versión de los parámetros', en: 'version of the parameters' },
  ownerOf: () => null,
  eventOf: ({ revision }) => ({ type: EventType.PARAMETERS_CHANGED, data: { version: revision } }),
};

export function readParameterSet(manager: EntityManager): Promise<ParameterSet> {
  return manager.findOneByOrFail(ParameterSet, { id: 1 });
}
