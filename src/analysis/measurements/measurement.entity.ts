import { Float, Int, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationType } from '../../platform/graphql/location';
import { DateTimeScalar } from '../../platform/graphql/scalars';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import type { Location } from '../../radio/geo/location';

@ObjectType({ description: "A picture's size (resolución)." })
export class VideoResolution {
  @Open(() => Int, 'Pixels in a line.')
  widthPx!: number;

  @Open(() => Int, 'Lines.')
  heightPx!: number;
}

@ObjectType({ description: "What was measured of a station's signal at one place and instant (Art. 31 and 8)." })
@Entity('measurements')
export class Measurement extends BareRecord {
  @Column('int')
  stationId!: number;

  @Column('int')
  licenseId!: number;

  @Column('int')
  licenseeId!: number;

  @Open(() => DateTimeScalar, 'When it was taken.')
  @Column('timestamptz')
  measuredAt!: Date;

  @Open(() => LocationType, 'Where it was taken.')
  @Column(() => LocationType, { prefix: false })
  location!: Location;

  @Open(() => Float, "The receiving antenna's height above the ground, where it was stated.", OPTIONAL)
  @Column('float8', { nullable: true })
  receiverHeightM!: number | null;

  @Open(() => Float, 'Bit rate (tasa de bits).', OPTIONAL)
  @Column('float8', { nullable: true })
  bitRateMbps!: number | null;

  @Open(() => VideoResolution, "The picture's size.", OPTIONAL)
  @Column('jsonb', { nullable: true })
  resolution!: VideoResolution | null;

  @Open(() => Float, 'Bit error ratio: wrong bits over all bits.', OPTIONAL)
  @Column('float8', { nullable: true })
  ber!: number | null;

  @Open(() => Float, 'Modulation error ratio.', OPTIONAL)
  @Column('float8', { nullable: true })
  merDb!: number | null;

  @Open(() => Float, 'Field strength (intensidad de campo).', OPTIONAL)
  @Column('float8', { nullable: true })
  fieldDbuVm!: number | null;

  @Open(() => String, 'The instrument, the conditions, or anything else of note.', OPTIONAL)
  @Column('text', { nullable: true })
  remarks!: string | null;

  @Open(() => Boolean, 'Whether the operator recorded it, and not ATT.')
  @Column('boolean')
  isSelfReported!: boolean;

  @Open(() => DateTimeScalar, 'When it was voided (anulada). No summary counts it after that.', OPTIONAL)
  @Column('timestamptz', { nullable: true })
  voidedAt!: Date | null;

  @Open(() => String, 'Why it was voided.', OPTIONAL)
  @Column('text', { nullable: true })
  voidReason!: string | null;
}

export const MEASUREMENT: RecordKind<Measurement> = {
  entity: Measurement,
  type: RecordType.MEASUREMENT,
  noun: { es: 'una medición', en: 'measurement' },
  ownerOf: ({ licenseeId }) => licenseeId,
};
