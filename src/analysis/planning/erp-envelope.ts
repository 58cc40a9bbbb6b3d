import { Float, ObjectType } from 'type-graphql';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { PatternPoint } from '../../radio/propagation/antenna-pattern';
import { PatternPointType } from '../../register/stations/station-facts';
import { ErpLimit } from './erp-limit';

@ObjectType({ description: 'The most that a site may radiate toward one bearing.' })
export class EnvelopeRadial {
  @Open(() => Float, 'Clockwise from true north.')
  azimuthDeg!: number;

  @Open(() => Float, 'Rounded down to 0.01 dB. Null when the mast is outside its service area.', OPTIONAL)
  erpDbk!: number | null;
}

@ObjectType({ description: 'Neighbouring bearings that one thing limits.' })
export class EnvelopeSector {
  @Open(() => Float, 'Its first bearing.')
  fromDeg!: number;

  @Open(() => Float, 'Its last bearing, clockwise. It is under fromDeg when the sector passes north.')
  toDeg!: number;

  @Open(() => ErpLimit, 'What limits it, with the ERP and the place of its lowest bearing.')
  limit!: ErpLimit;
}

@ObjectType({
  description:
    'The most that a site may radiate in each direction. A pattern that is under it at whole degrees, and linear in dB between them, keeps Art. 2 and 8 and protects every neighbour.',
})
export class ErpEnvelope {
  @Open(() => [EnvelopeRadial], 'One for each whole degree, from 0 to 359.')
  radials!: EnvelopeRadial[];

  @Open(() => [EnvelopeSector], 'Clockwise, from the one that holds north.')
  sectors!: EnvelopeSector[];
}

@ObjectType({ description: "An antenna and a power that have passed the registry's own checks of Art. 2, 8 and 16." })
export class AntennaOffer {
  @Open(() => Float, 'Rounded down to 0.01 dB. Null when even the least recordable ERP is too much.', OPTIONAL)
  erpDbk!: number | null;

  @Open(() => Float, 'The ERP in kW, rounded down.', OPTIONAL)
  erpKw!: number | null;

  @Open(
    () => Float,
    'The output that gives it with the declared gain and losses, if a transmitter was declared.',
    OPTIONAL,
  )
  transmitterPowerW!: number | null;

  @Open(() => [PatternPointType], 'The horizontal pattern to record. Null when it is omnidirectional.', OPTIONAL)
  pattern!: PatternPoint[] | null;

  @Open(() => Float, "Where the pattern's zero points, clockwise from true north.")
  patternRotationDeg!: number;

  @Open(() => ErpLimit, 'The limit that more power would meet first. With no ERP, it is why there is none.')
  limitedBy!: ErpLimit;

  @Open(
    () => Float,
    "The share of the service area inside this station's own protected contour. Null with no ERP.",
    OPTIONAL,
  )
  coveredPercent!: number | null;
}
