import { Int, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { hasDayBegunSince } from '../../platform/database/change-stamps';
import { EventType } from '../../platform/events/event.entity';
import { describeEnum, Open, OPTIONAL, Owned } from '../../platform/graphql/decorators';
import { DateScalar, DateTimeScalar } from '../../platform/graphql/scalars';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import { addDays, type CalendarDate, earliestOf } from '../../regulation/calendar';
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
  NOT_YET_IN_FORCE = 'NOT_YET_IN_FORCE',
  VOIDED = 'VOIDED',
}

describeEnum(LicenseStatus, 'LicenseStatus', 'Where a licence stands.', {
  IN_FORCE: 'Vigente.',
  SUSPENDED: 'Suspendida. Its stations stay in the interference checks.',
  REVOKED: 'Revocada. Its stations leave the checks.',
  EXPIRED: 'Vencida: its last day has passed. Its stations leave the checks until it is renewed.',
  NOT_YET_IN_FORCE: 'Its grant is dated ahead. It holds its channel meanwhile, so its stations are in the checks.',
  VOIDED: 'Anulada: it should never have been recorded. It can be read by its id, and is in no list or check.',
});

/** The statuses under which a licence holds its channel: its stations are protected, and must protect others. */
export const LIVE_STATUSES = [LicenseStatus.IN_FORCE, LicenseStatus.SUSPENDED, LicenseStatus.NOT_YET_IN_FORCE];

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

  @Owned(() => DateScalar, 'Since when it is suspended, or will be.', OPTIONAL)
  @Column('date', { nullable: true })
  suspendedOn!: CalendarDate | null;

  @Owned(() => DateScalar, 'The day ahead on which its suspension will be lifted.', OPTIONAL)
  @Column('date', { nullable: true })
  reinstatedOn!: CalendarDate | null;

  @Owned(() => DateScalar, 'When it was revoked, or will be.', OPTIONAL)
  @Column('date', { nullable: true })
  revokedOn!: CalendarDate | null;

  @Owned(() => DateScalar, 'When it passed to its present holder; null if it was never transferred.', OPTIONAL)
  @Column('date', { nullable: true })
  transferredOn!: CalendarDate | null;

  @Owned(() => DateTimeScalar, 'When it was voided.', OPTIONAL)
  @Column('timestamptz', { nullable: true })
  voidedAt!: Date | null;

  @Owned(() => DateTimeScalar, 'Since when its flags, reminders and mail are held; null if they are not.', OPTIONAL)
  @Column('timestamptz', { nullable: true })
  flagsHeldAt!: Date | null;

  @Owned(() => String, 'Why they are held.', OPTIONAL)
  @Column('text', { nullable: true })
  flagHoldReason!: string | null;

  /** As of the last write. Studies follow this; the API shows `statusOn` today, which needs no job to have run. */
  @Column('text')
  status!: LicenseStatus;
}

@ObjectType({ description: 'A licence to broadcast in a service area (licencia, título habilitante).' })
@Entity('licenses')
export class License extends LicenseFacts {}

/** All that a licence's status depends on. */
export const STATUS_DATES = ['grantedOn', 'expiresOn', 'suspendedOn', 'reinstatedOn', 'revokedOn', 'voidedAt'] as const;

export function statusOn(license: Pick<License, (typeof STATUS_DATES)[number]>, day: CalendarDate): LicenseStatus {
  const hasCome = (date: CalendarDate | null): boolean => Boolean(date && date <= day);
  if (license.voidedAt) return LicenseStatus.VOIDED;
  if (hasCome(license.revokedOn)) return LicenseStatus.REVOKED;
  if (!hasCome(license.grantedOn)) return LicenseStatus.NOT_YET_IN_FORCE;
  if (license.expiresOn < day) return LicenseStatus.EXPIRED;
  return hasCome(license.suspendedOn) && !hasCome(license.reinstatedOn)
    ? LicenseStatus.SUSPENDED
    : LicenseStatus.IN_FORCE;
}

export const isLiveOn = (license: License, day: CalendarDate): boolean =>
  LIVE_STATUSES.includes(statusOn(license, day));

/** `statusOn`, in SQL, for a `license` on the day `:today`. */
export const STATUS_TODAY = `CASE WHEN license.voided_at IS NOT NULL THEN 'VOIDED'
  WHEN license.revoked_on <= :today THEN 'REVOKED'
  WHEN license.granted_on > :today THEN 'NOT_YET_IN_FORCE'
  WHEN license.expires_on < :today THEN 'EXPIRED'
  WHEN license.suspended_on <= :today AND (license.reinstated_on <= :today) IS NOT TRUE THEN 'SUSPENDED'
  ELSE 'IN_FORCE' END`;

/** SQL for the ids of licences whose status may have changed by the date alone, since the instant ?. */
export const LICENSES_CHANGED_BY_DATE = `SELECT id FROM licenses
  WHERE ${hasDayBegunSince('granted_on', 'expires_on + 1', 'suspended_on', 'reinstated_on', 'revoked_on')}`;

/** SQL for a row whose licence, if it has one, is not voided. */
export const isNotVoided = (licenseIdSql: string): string =>
  `NOT EXISTS (SELECT FROM licenses voided WHERE voided.id = ${licenseIdSql} AND voided.voided_at IS NOT NULL)`;

/** The first day on which it no longer binds its holder. A voided one never did. */
export function endOf({ grantedOn, expiresOn, revokedOn, voidedAt }: License): CalendarDate {
  return voidedAt ? grantedOn : earliestOf(revokedOn, addDays(expiresOn, 1))!;
}

export const LICENSE: RecordKind<License> = {
  entity: License,
  type: RecordType.LICENSE,
  noun: { es: 'una licencia', en: 'licence' },
  ownerOf: ({ licenseeId }) => licenseeId,
  eventOf: ({ id, revision, status, licenseeId }, before) => ({
    type: EventType.LICENSE_CHANGED,
    data: { licenseId: String(id), revision, status },
    // A seller's portal reads the licence again, and learns that it is gone.
    licenseeIds: [...new Set([licenseeId, before?.licenseeId ?? null])],
  }),
};
