import type { Polygon } from 'geojson';
import { Float, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Open } from '../../platform/graphql/decorators';
import { GeoJsonScalar } from '../../platform/graphql/scalars';

@ObjectType({
  description: "Adjoining cells of the service area whose field is under a map's threshold (zona de sombra, Art. 2).",
})
@Entity('shadow_zones')
export class ShadowZone {
  /** Within a map, the larger zone has the lower id. */
  @PrimaryGeneratedColumn('identity', { type: 'int' })
  id!: number;

  @Column('int')
  mapId!: number;

  @Open(() => GeoJsonScalar, "A Polygon along the cells' edges, with a hole for each served patch inside.")
  @Column('jsonb')
  geometry!: Polygon;

  @Open(() => Float, 'Its surface.')
  @Column('float8')
  areaKm2!: number;

  @Column('int', { nullable: true })
  people!: number | null;
}
