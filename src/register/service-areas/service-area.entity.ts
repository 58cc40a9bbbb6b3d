import { Float, ObjectType } from 'type-graphql';
import { Column, Entity } from 'typeorm';
import { EventType } from '../../platform/events/event.entity';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationType } from '../../platform/graphql/location';
import { DateScalar, GeoJsonScalar } from '../../platform/graphql/scalars';
import { BareRecord, type RecordKind, RecordType } from '../../platform/records/record';
import type { Location } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import type { CalendarDate } from '../../regulation/calendar';
import { CoverageType, TABLE_3 } from '../../regulation/coverage-types';

export enum Department {
  BENI = 'BENI',
  CHUQUISACA = 'CHUQUISACA',
  COCHABAMBA = 'COCHABAMBA',
  LA_PAZ = 'LA_PAZ',
  ORURO = 'ORURO',
  PANDO = 'PANDO',
  POTOSI = 'POTOSI',
  SANTA_CRUZ = 'SANTA_CRUZ',
  TARIJA = 'TARIJA',
}

describeEnum(Department, 'Department', "Bolivia's nine departments (departamentos).", {
  BENI: 'Beni.',
  CHUQUISACA: 'Chuquisaca.',
  COCHABAMBA: 'Cochabamba.',
  LA_PAZ: 'La Paz.',
  ORURO: 'Oruro.',
  PANDO: 'Pando.',
  POTOSI: 'Potosí.',
  SANTA_CRUZ: 'Santa Cruz.',
  TARIJA: 'Tarija.',
});

describeEnum(
  CoverageType,
  'CoverageType',
  'How far the protected contour must reach (tipo de cobertura, Art. 11).',
  Object.fromEntries(Object.entries(TABLE_3).map(([type, { radiusKm }]) => [type, `${radiusKm} km.`])) as Record<
    CoverageType,
    string
  >,
);

@ObjectType({ description: 'The ground that a licence must cover (área de servicio, Art. 8 and 10).' })
@Entity('service_areas')
export class ServiceArea extends BareRecord {
  @Open(() => String, 'Its name.')
  @Column('text')
  name!: string;

  @Open(() => Department, 'Where it lies.', OPTIONAL)
  @Column('text', { nullable: true })
  department!: Department | null;

  @Open(() => CoverageType, 'Its coverage type (Art. 11).', OPTIONAL)
  @Column('text', { nullable: true })
  coverageType!: CoverageType | null;

  @Open(
    () => LocationType,
    "Set when the boundary is the circle of the coverage type's radius around this point.",
    OPTIONAL,
  )
  @Column('jsonb', { nullable: true })
  center!: Location | null;

  @Open(() => GeoJsonScalar, 'A Polygon or MultiPolygon (límite).')
  @Column('jsonb')
  boundary!: Area;

  @Open(() => Float, 'The surface inside the boundary.')
  @Column('float8')
  areaKm2!: number;

  @Open(() => DateScalar, 'The last day of analog broadcasting here (apagón analógico).', OPTIONAL)
  @Column('date', { nullable: true })
  analogSwitchOffOn!: CalendarDate | null;
}

export const SERVICE_AREA: RecordKind<ServiceArea> = {
  entity: ServiceArea,
  type: RecordType.SERVICE_AREA,
  noun: { es: 'un área de servicio', en: 'service area' },
  ownerOf: () => null,
  eventOf: ({ id, revision }) => ({
    type: EventType.SERVICE_AREA_CHANGED,
    data: { serviceAreaId: String(id), revision },
  }),
};
