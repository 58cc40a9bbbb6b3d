import { ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import { describeEnum, Open, OPTIONAL, Owned } from '../../platform/graphql/decorators';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import { SnapshotColumn } from '../../platform/records/stored-snapshot';

export enum Sector {
  STATE = 'STATE',
  COMMERCIAL = 'COMMERCIAL',
  COMMUNITY = 'COMMUNITY',
  INDIGENOUS = 'INDIGENOUS',
}

describeEnum(Sector, 'Sector', 'The broadcasting sector (Ley 164, Art. 10).', {
  STATE: 'Estatal.',
  COMMERCIAL: 'Comercial.',
  COMMUNITY: 'Social comunitario.',
  INDIGENOUS: 'Pueblos indígena originario campesinos, y comunidades interculturales y afrobolivianas.',
});

@ObjectType({ description: 'A person or office to reach at a licensee (contacto).' })
export class Contact {
  @Open(() => String, 'Who.')
  name!: string;

  @Open(() => String, 'Their position (cargo).', OPTIONAL)
  position!: string | null;

  @Open(() => String, 'Their mail address.', OPTIONAL)
  email!: string | null;

  @Open(() => String, 'Their telephone.', OPTIONAL)
  phone!: string | null;
}

@ObjectType({ description: 'An operator or provider who holds licences (titular).' })
@Entity('licensees')
export class Licensee extends BareRecord {
  @Open(() => String, 'Its legal name (razón social).')
  @Column('text')
  name!: string;

  @Owned(() => String, 'Its tax number (Número de Identificación Tributaria), digits only.')
  @Column('text')
  nit!: string;

  @Owned(() => Sector, 'Its sector.')
  @Column('text')
  sector!: Sector;

  @Owned(() => String, 'Its legal address (domicilio).', OPTIONAL)
  @Column('text', { nullable: true })
  address!: string | null;

  @Owned(() => [Contact], 'Whom to reach.')
  @SnapshotColumn(() => Contact)
  contacts!: Contact[];

  /** What the guard on owned fields looks for. */
  get licenseeId(): number {
    return this.id;
  }
}

export const LICENSEE: RecordKind<Licensee> = {
  entity: Licensee,
  type: RecordType.LICENSEE,
  noun: { es: 'un titular', en: 'licensee' },
  ownerOf: ({ id }) => id,
  eventOf: ({ id, revision }) => ({ type: EventType.LICENSEE_CHANGED, data: { licenseeId: String(id), revision } }),
};
