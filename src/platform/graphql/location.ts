import { Float, InputType, ObjectType } from 'type-graphql';
import { Column } from 'typeorm';
import type { Location } from '../../radio/geo/location';
import { Input, Open } from './decorators';

const LATITUDE = 'Degrees north on WGS 84: negative throughout Bolivia.';
const LONGITUDE = 'Degrees east on WGS 84: negative throughout Bolivia.';

/** Also a pair of columns, where an entity embeds it. */
@ObjectType('Location', { description: 'A point on the ground (coordenadas).' })
export class LocationType implements Location {
  @Open(() => Float, LATITUDE)
  @Column('float8')
  latitude!: number;

  @Open(() => Float, LONGITUDE)
  @Column('float8')
  longitude!: number;
}

@InputType({ description: 'A point on the ground (coordenadas).' })
export class LocationInput implements Location {
  @Input(() => Float, LATITUDE)
  latitude!: number;

  @Input(() => Float, LONGITUDE)
  longitude!: number;
}
