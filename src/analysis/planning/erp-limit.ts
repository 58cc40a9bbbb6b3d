import { Float, Int, ObjectType } from 'type-graphql';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationType } from '../../platform/graphql/location';
import type { Location } from '../../radio/geo/location';
import { TerrainBasis } from '../../radio/propagation/ground';

export enum ErpLimitKind {
  BOUNDARY_FIELD = 'BOUNDARY_FIELD',
  NEIGHBOR = 'NEIGHBOR',
  REPEATER_POWER = 'REPEATER_POWER',
  RECORDABLE_RANGE = 'RECORDABLE_RANGE',
  OUTSIDE_SERVICE_AREA = 'OUTSIDE_SERVICE_AREA',
}

describeEnum(ErpLimitKind, 'ErpLimitKind', "What holds a station's power down.", {
  BOUNDARY_FIELD: "The field on the service area's boundary (Art. 8).",
  NEIGHBOR: "Another licence's station, which must stay protected (Art. 16).",
  REPEATER_POWER: "The main station's power, which a repeater may not exceed (Art. 2).",
  RECORDABLE_RANGE: 'No rule: it is the most that a station can be recorded with.',
  OUTSIDE_SERVICE_AREA: 'The mast is outside the service area, where no power complies (Art. 8).',
});

@ObjectType({ description: "One limit on a station's power." })
export class ErpLimit {
  @Open(() => ErpLimitKind, 'What sets it.')
  kind!: ErpLimitKind;

  @Open(() => Int, 'The article that sets it.', OPTIONAL)
  article!: number | null;

  @Open(() => Float, 'The highest ERP that this limit alone allows; under the least recordable when it allows none.')
  erpDbk!: number;

  @Open(() => LocationType, "Where it binds: on the boundary, or in the neighbour's protected area.", OPTIONAL)
  location!: Location | null;

  stationId!: number | null;
}

@ObjectType({ description: 'The highest power at which a station keeps Art. 2 and 8 and protects every neighbour.' })
export class HighestErp {
  @Open(() => Float, 'Rounded down to 0.01 dB. Null when even the least recordable ERP is too much.', OPTIONAL)
  erpDbk!: number | null;

  @Open(() => Float, 'The highest ERP in kW, rounded down.', OPTIONAL)
  erpKw!: number | null;

  @Open(
    () => Float,
    'The output that gives it with the declared gain and losses, if a transmitter was declared.',
    OPTIONAL,
  )
  transmitterPowerW!: number | null;

  @Open(() => ErpLimit, 'The lowest limit.')
  limitedBy!: ErpLimit;

  @Open(() => [ErpLimit], 'Lowest first. A neighbour is listed when it is left under 10 dB of margin.')
  limits!: ErpLimit[];

  @Open(() => TerrainBasis, 'How much terrain there was around the site.')
  terrain!: TerrainBasis;
}
