import { Float, Int, ObjectType } from 'type-graphql';
import { Column } from 'typeorm';
import { describeEnum, Open, OPTIONAL, Owned, WithInterface } from '../../platform/graphql/decorators';
import { LocationType } from '../../platform/graphql/location';
import { DateScalar } from '../../platform/graphql/scalars';
import { SnapshotColumn } from '../../platform/records/stored-snapshot';
import type { Location } from '../../radio/geo/location';
import type { PatternPoint } from '../../radio/propagation/antenna-pattern';
import type { VerticalPoint } from '../../radio/propagation/vertical-pattern';
import type { CalendarDate } from '../../regulation/calendar';
import { Technology } from '../../regulation/channels';
import type { TransmitterChain } from '../../regulation/power';
import { StationDeclarations } from './station-declarations';

export enum StationRole {
  MAIN = 'MAIN',
  REPEATER = 'REPEATER',
  GAP_FILLER = 'GAP_FILLER',
}

describeEnum(StationRole, 'StationRole', "A station's part in its licence's network (Art. 2).", {
  MAIN: 'Estación principal. A licence has at most one that has not ceased.',
  REPEATER: 'Repetidora.',
  GAP_FILLER: 'Gap-filler, which fills a shadow zone.',
});

export enum StationStatus {
  AUTHORIZED = 'AUTHORIZED',
  OPERATING = 'OPERATING',
  CEASED = 'CEASED',
  VOIDED = 'VOIDED',
}

describeEnum(StationStatus, 'StationStatus', 'Where a station stands.', {
  AUTHORIZED: 'Autorizada, and not yet on air.',
  OPERATING: 'En operación.',
  CEASED: 'Cesada. It takes no part in interference checks.',
  VOIDED: 'Anulada: it should never have been recorded. It can be read by its id, and is in no list or check.',
});

/** The statuses of a station that is part of its licence's network: it has neither ceased nor been voided. */
export const STANDING_STATUSES = [StationStatus.AUTHORIZED, StationStatus.OPERATING];

export const isStanding = ({ status }: Pick<StationFacts, 'status'>): boolean => STANDING_STATUSES.includes(status);

export enum Country {
  BO = 'BO',
  AR = 'AR',
  BR = 'BR',
  CL = 'CL',
  PE = 'PE',
  PY = 'PY',
  UY = 'UY',
}

describeEnum(Country, 'Country', 'A country, by its ISO 3166 code.', {
  BO: 'Bolivia.',
  AR: 'Argentina.',
  BR: 'Brazil.',
  CL: 'Chile.',
  PE: 'Peru.',
  PY: 'Paraguay.',
  UY: 'Uruguay, which shares its lists of assignments with Argentina, Brazil and Paraguay.',
});

export enum Polarization {
  HORIZONTAL = 'HORIZONTAL',
  VERTICAL = 'VERTICAL',
  CIRCULAR = 'CIRCULAR',
  ELLIPTICAL = 'ELLIPTICAL',
}

describeEnum(Polarization, 'Polarization', "An antenna's polarization (polarización).", {
  HORIZONTAL: 'Horizontal.',
  VERTICAL: 'Vertical.',
  CIRCULAR: 'Circular.',
  ELLIPTICAL: 'Elíptica.',
});

describeEnum(Technology, 'Technology', 'How a station broadcasts.', { DIGITAL: 'ISDB-Tb.', ANALOG: 'Analog.' });

@ObjectType({ description: 'The chain from which the ERP follows (Art. 2).' })
export class Transmitter implements TransmitterChain {
  @Open(() => Float, "The transmitter's output.")
  powerW!: number;

  @Open(() => Float, "The antenna's gain over a dipole.")
  antennaGainDbd!: number;

  @Open(() => Float, 'In line, connectors and combiner.')
  lossesDb!: number;
}

@ObjectType('PatternPoint', {
  description: 'One direction of a horizontal pattern. Between points it is linear in dB.',
})
export class PatternPointType implements PatternPoint {
  @Open(() => Float, "Clockwise from the antenna's own zero.")
  azimuthDeg!: number;

  @Open(() => Float, "How far below the station's ERP.")
  attenuationDb!: number;
}

@ObjectType('VerticalPatternPoint', {
  description:
    'One elevation of a vertical pattern. It is linear in dB between points, and keeps its end values beyond them.',
})
export class VerticalPointType implements VerticalPoint {
  @Open(() => Float, 'Positive above the horizon.')
  elevationDeg!: number;

  @Open(() => Float, 'How far below the strongest beam.')
  attenuationDb!: number;
}

/** What is declared of a station. A recorded station, a past version and a proposal all have it. */
@WithInterface('The data of a station, whether or not it is recorded.', {
  name: 'StationData',
  description:
    'What a recorded station, a past version and a proposal all have, so that one fragment serves the three.',
})
export class StationFacts extends StationDeclarations {
  /** Null for a neighbouring country's station. */
  @Column('int', { nullable: true })
  licenseId!: number | null;

  /** This, the channel and the technology are the licence's; a foreign key keeps them so. */
  @Column('int', { nullable: true })
  licenseeId!: number | null;

  @Open(() => Country, 'BO for every licensed station.')
  @Column('text')
  country!: Country;

  @Open(() => String, "For a neighbouring country's station: its id in that country's register.", OPTIONAL)
  @Column('text', { nullable: true })
  foreignReference!: string | null;

  @Open(() => Int, "Its channel, which is its licence's if it has one.")
  @Column('int')
  channel!: number;

  @Open(() => Technology, "Digital or analog, by its licence's kind.")
  @Column('text')
  technology!: Technology;

  @Open(() => String, 'Its name.')
  @Column('text')
  name!: string;

  @Open(() => StationRole, 'Its part in the network.')
  @Column('text')
  role!: StationRole;

  @Owned(() => StationStatus, 'Where it stands.')
  @Column('text')
  status!: StationStatus;

  @Open(() => LocationType, 'Where its mast stands (sitio).')
  @Column(() => LocationType, { prefix: false })
  location!: Location;

  @Owned(() => String, "The site's address or description.", OPTIONAL)
  @Column('text', { nullable: true })
  siteAddress!: string | null;

  @Open(() => Float, "The site's height above sea level as declared (cota). Studies take the terrain's.", OPTIONAL)
  @Column('float8', { nullable: true })
  declaredElevationM!: number | null;

  @Open(() => Float, "The height of the antenna's centre above the ground (Art. 32).")
  @Column('float8')
  antennaHeightM!: number;

  @Open(() => Float, 'Effective radiated power in the strongest direction (PER, Art. 2), in dB over 1 kW.')
  @Column('float8')
  erpDbk!: number;

  @Open(() => Transmitter, 'Set when the power was declared as a transmitter, a gain and losses.', OPTIONAL)
  @SnapshotColumn(() => Transmitter, { nullable: true })
  transmitter!: Transmitter | null;

  @Open(() => Polarization, 'As declared. Studies give no credit for it.', OPTIONAL)
  @Column('text', { nullable: true })
  polarization!: Polarization | null;

  @Open(() => Float, 'Beam tilt below the horizon (inclinación, Art. 32). Studies give no credit for it.', OPTIONAL)
  @Column('float8', { nullable: true })
  tiltDeg!: number | null;

  @Open(
    () => [PatternPointType],
    'The horizontal pattern (diagrama de radiación); null when omnidirectional.',
    OPTIONAL,
  )
  @SnapshotColumn(() => PatternPointType, { nullable: true })
  pattern!: PatternPoint[] | null;

  @Open(() => Float, "Where the pattern's zero points, clockwise from true north.")
  @Column('float8')
  patternRotationDeg!: number;

  @Open(
    () => [VerticalPointType],
    'The vertical pattern, with its electrical tilt; null where not declared. The legal studies give no credit for it.',
    OPTIONAL,
  )
  @SnapshotColumn(() => VerticalPointType, { nullable: true })
  verticalPattern!: VerticalPoint[] | null;

  @Owned(() => DateScalar, 'When it went on air (inicio de operaciones).', OPTIONAL)
  @Column('date', { nullable: true })
  operationsStartedOn!: CalendarDate | null;

  @Owned(
    () => Boolean,
    'Whether nobody has stated when it went on air. `operationsStartedOn` is then null, or a day that the first release assumed and that counts for nothing.',
  )
  @Column('boolean', { default: false })
  isStartUnknown!: boolean;

  @Owned(() => DateScalar, 'When it ceased, if that is known, or when it will.', OPTIONAL)
  @Column('date', { nullable: true })
  ceasedOn!: CalendarDate | null;
}
