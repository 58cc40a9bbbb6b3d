import { Float } from 'type-graphql';
import type { Bounds } from '../../radio/geo/location';
import { BothWays, Open } from './decorators';

@BothWays('Bounds', 'A rectangle, in degrees on WGS 84.')
export class BoundsType implements Bounds {
  @Open(() => Float, 'The least longitude.') west!: number;
  @Open(() => Float, 'The least latitude.') south!: number;
  @Open(() => Float, 'The greatest longitude.') east!: number;
  @Open(() => Float, 'The greatest latitude.') north!: number;
}
