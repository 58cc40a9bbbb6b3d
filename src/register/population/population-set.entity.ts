import { Int, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';

@ObjectType({ description: 'Places and how many people live at each (población). Its points never change.' })
@Entity('population_sets')
export class PopulationSet extends BareRecord {
  @Open(() => String, 'The name that results give as their source.')
  @Column('text')
  name!: string;

  @Open(() => String, 'Where the figures come from, and the credit due.', OPTIONAL)
  @Column('text', { nullable: true })
  source!: string | null;

  @Open(() => Int, 'How many points it has.')
  @Column('int')
  pointCount!: number;

  @Open(() => Int, 'The people at all of them, to the nearest person.')
  @Column('int')
  people!: number;

  @Open(() => Boolean, 'Whether population is counted from it. When no set is in use, the packaged gazetteer is.')
  @Column('boolean')
  isInUse!: boolean;

  /** Of the points of each file that went into it. They tell a file that is added again, once its points are gathered. */
  @Column('text', { array: true })
  fileDigests!: string[];
}

export const POPULATION_SET: RecordKind<PopulationSet> = {
  entity: PopulationSet,
  type: RecordType.POPULATION_SET,
  noun: { es: 'un conjunto de población', en: 'population set' },
  ownerOf: () => null,
};
