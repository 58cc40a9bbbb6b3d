import { Int, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import { describeEnum, Open, OPTIONAL, Owned } from '../../platform/graphql/decorators';
import { DateScalar } from '../../platform/graphql/scalars';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import type { CalendarDate } from '../../regulation/calendar';
import { Technology } from '../../regulation/channels';

export enum LicenseKind {
  DIGITAL_BROADCASTING = 'DIGITAL_BROADCASTING',
  ANALOG_BROADCASTING = 'ANALOG_BROADCASTING',
  VALUE_ADDED = 'VALUE_ADDED',
}

describeEnum(LicenseKind, 'LicenseKind', 'What a licence allows.', {
  DIGITAL_BROADCASTING: 'Radiodifusión televisiva digital terrestre: a channel and its stations.',
  ANALOG_BROADCASTING: 'Radiodifusión televisiva analógica.',
  VALUE_ADDED: "Servicio de valor agregado: a provider's programme on an operator's channel (Art. 19).",
});

export enum LicenseStatus {
  IN_FORCE = 'IN_FORCE',
  SUSPENDED = 'SUSPENDED',
  REVOKED = 'REVOKED',
  EXPIRED = 'EXPIRED',
}

describeEnum(LicenseStatus, 'LicenseStatus', 'Where a licence stands.', {
  IN_FORCE: 'Vigente.',
  SUSPENDED: 'Suspendida. Its stations stay in the interference checks.',
  REVOKED: 'Revocada, for good. Its stations leave the checks.',
  EXPIRED: 'Vencida: its last day has passed. Its stations leave the checks until it is renewed.',
});

/** The statuses under which stations are protected, and must protect others. */
export const LIVE_STATUSES = [LicenseStatus.IN_FORCE, LicenseStatus.SUSPENDED];

export const TECHNOLOGIES: Record<LicenseKind, Technology | null> = {
  DIGITAL_BROADCASTING: Technology.DIGITAL,
  ANALOG_BROADCASTING: Technology.ANALOG,
  VALUE_ADDED: null,
};

@ObjectType()
export class LicenseFacts extends BareRecord {
  @Open(() => String, 'Its number, unique whatever its accents and case.')
  @Column('text')
  number!: string;

  @Open(() => LicenseKind, 'What it allows.')
  @Column('text')
  kind!: LicenseKind;

  @Column('int')
  licenseeId!: number;

  @Column('int')
  serviceAreaId!: number;

  @Column('int', { nullable: true })
  hostLicenseId!: number | null;

  @Open(() => Int, 'Its radio channel (canal físico), 2 to 69. Null for a value-added licence.', OPTIONAL)
  @Column('int', { nullable: true })
  channel!: number | null;

  @Owned(() => Int, 'The number that receivers show (canal virtual).', OPTIONAL)
  @Column('int', { nullable: true })
  virtualChannel!: number | null;

  @Owned(() => DateScalar, 'When it was granted (otorgamiento). Legal terms run from this day.')
  @Column('date')
  grantedOn!: CalendarDate;

  @Owned(() => DateScalar, 'Its last day.')
  @Column('date')
  expiresOn!: CalendarDate;

  @Owned(() => DateScalar, 'Since when it is suspended.', OPTIONAL)
  @Column('date', { nullable: true })
  suspendedOn!: CalendarDate | null;

  @Owned(() => DateScalar, 'When it was revoked.', OPTIONAL)
  @Column('date', { nullable: true })
  revokedOn!: CalendarDate | null;

  /** As of the last write. Studies follow this; the API shows `statusOn` today, which needs no job to have run. */
  @Column('text')
  status!: LicenseStatus;
}

@ObjectType({ description: 'A licence to broadcast in a service area (licencia, título habilitante).' })
@Entity('licenses')
export class License extends LicenseFacts {}

export function statusOn(
  license: Pick<License, 'expiresOn' | 'suspendedOn' | 'revokedOn'>,
  today: CalendarDate,
): LicenseStatus {
  if (license.revokedOn) return LicenseStatus.REVOKED;
  if (license.expiresOn < today) return LicenseStatus.EXPIRED;
  return license.suspendedOn ? LicenseStatus.SUSPENDED : LicenseStatus.IN_FORCE;
}

export const LICENSE: RecordKind<License> = {
  entity: License,
  type: RecordType.LICENSE,
  noun: { es: 'una licencia', en: 'licence' },
  ownerOf: ({ licenseeId }) => licenseeId,
  eventOf: ({ id, revision, status }) => ({
    type: EventType.LICENSE_CHANGED,
    data: { licenseId: String(id), revision, status },
  }),
};
