import { Float, InputType, ObjectType } from 'type-graphql';
import { Column } from 'typeorm';
import { OPTIONAL, Owned } from '../../platform/graphql/decorators';
import { SnapshotColumn } from '../../platform/records/stored-snapshot';
import { type Declarations, EmissionMask } from '../../regulation/declarations';
import {
  AuxiliaryTransmitterType,
  CodingType,
  FacilitiesType,
  MonitoringType,
  MultiplexerType,
  TransmissionType,
} from './declaration-types';

/** Both columns and input fields. Null is "never declared", and a group that is given is replaced whole. */
@ObjectType()
@InputType()
export class StationDeclarations implements Declarations {
  @Owned(() => TransmissionType, 'Mode, guard interval and layers (Art. 5).', OPTIONAL)
  @SnapshotColumn(() => TransmissionType, { nullable: true })
  transmission!: TransmissionType | null;

  @Owned(() => Float, 'Its static delay in the single-frequency network (retardo, Art. 14).', OPTIONAL)
  @Column('float8', { nullable: true })
  sfnDelayUs!: number | null;

  @Owned(() => Float, 'The most that its frequency strays either way (desvío, Art. 5).', OPTIONAL)
  @Column('float8', { nullable: true })
  frequencyDeviationHz!: number | null;

  @Owned(() => CodingType, 'On the main station: how the programmes are coded (Art. 5).', OPTIONAL)
  @SnapshotColumn(() => CodingType, { nullable: true })
  coding!: CodingType | null;

  @Owned(() => EmissionMask, 'Its emission mask (Art. 17).', OPTIONAL)
  @Column('text', { nullable: true })
  emissionMask!: EmissionMask | null;

  @Owned(() => AuxiliaryTransmitterType, 'Its standby transmitter, or that it has none (Art. 30).', OPTIONAL)
  @SnapshotColumn(() => AuxiliaryTransmitterType, { nullable: true })
  auxiliaryTransmitter!: AuxiliaryTransmitterType | null;

  @Owned(() => FacilitiesType, "The site's facilities (Art. 24 to 28).", OPTIONAL)
  @SnapshotColumn(() => FacilitiesType, { nullable: true })
  facilities!: FacilitiesType | null;

  @Owned(() => MonitoringType, 'On the main station: what is monitored (Art. 31).', OPTIONAL)
  @SnapshotColumn(() => MonitoringType, { nullable: true })
  monitoring!: MonitoringType | null;

  @Owned(() => MultiplexerType, 'On the main station: the multiplexer (Art. 18).', OPTIONAL)
  @SnapshotColumn(() => MultiplexerType, { nullable: true })
  multiplexer!: MultiplexerType | null;

  @Owned(
    () => Boolean,
    'On the main station: whether ATT has its technical study (Art. 6 and 8). A filing sets it from its documents.',
    OPTIONAL,
  )
  @Column('boolean', { nullable: true })
  isTechnicalStudyOnFile!: boolean | null;

  @Owned(
    () => Boolean,
    'On a repeater or gap-filler: whether the operator has registered it (Art. 15). An approved filing sets it.',
    OPTIONAL,
  )
  @Column('boolean', { nullable: true })
  isRegistrationOnFile!: boolean | null;
}

/** The same fields in an input, where any may be left out. */
export const DeclarationsInput = StationDeclarations as new () => Partial<StationDeclarations>;
