import { InputType } from 'type-graphql';
import { BoundsType } from '../../platform/graphql/bounds';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { DateScalar, GeoJsonScalar } from '../../platform/graphql/scalars';
import { RecordFilter } from '../../platform/records/record-filter';
import type { Bounds } from '../../radio/geo/location';
import { CoverageType } from '../../regulation/coverage-types';
import { Department } from './service-area.entity';

@InputType()
class ServiceAreaDetails {
  @Input(() => Department, 'Where it lies.', OPTIONAL)
  department?: Department | null;

  @Input(() => CoverageType, 'Its coverage type (Art. 11). A center needs one.', OPTIONAL)
  coverageType?: CoverageType | null;

  @Input(() => LocationInput, "Stands for the circle of the coverage type's radius.", OPTIONAL)
  center?: LocationInput | null;

  @Input(() => GeoJsonScalar, 'A Polygon or MultiPolygon, bare or in a Feature, wound either way.', OPTIONAL)
  boundary?: unknown;

  @Input(() => DateScalar, 'The last day of analog broadcasting here (apagón analógico).', OPTIONAL)
  analogSwitchOffOn?: string | null;
}

@InputType({ description: 'A new service area, with either a boundary or a center.' })
export class ServiceAreaInput extends ServiceAreaDetails {
  @Input(() => String, 'Its name.')
  name!: string;
}

@InputType({ description: 'Changes to a service area. A new boundary replaces a center, and the other way round.' })
export class ServiceAreaChanges extends ServiceAreaDetails {
  @Input(() => String, 'Its name.', OPTIONAL)
  name?: string | null;
}

@InputType({ description: 'Narrows a list of service areas.' })
export class ServiceAreaFilter extends RecordFilter {
  @Input(() => BoundsType, 'Whose own bounds overlap these.', OPTIONAL)
  bounds?: Bounds | null;

  @Input(() => String, 'Words of its name, whatever their accents and case.', OPTIONAL)
  search?: string | null;

  @Input(() => Department, 'In this department.', OPTIONAL)
  department?: Department | null;

  @Input(() => CoverageType, 'Of this coverage type.', OPTIONAL)
  coverageType?: CoverageType | null;
}
