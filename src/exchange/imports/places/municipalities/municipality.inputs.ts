import { InputType } from 'type-graphql';
import { Input, OPTIONAL } from '../../../../platform/graphql/decorators';
import { DateScalar } from '../../../../platform/graphql/scalars';
import { Department } from '../../../../register/service-areas/service-area.entity';
import { CoverageType } from '../../../../regulation/coverage-types';

@InputType({ description: 'Narrows a list of municipalities.' })
export class MunicipalityFilter {
  @Input(() => String, 'Words of its code, name or province, whatever their accents and case.', OPTIONAL)
  search?: string | null;

  @Input(() => Department, 'In this department.', OPTIONAL)
  department?: Department | null;
}

@InputType({ description: 'A new service area that is a union of municipalities.' })
export class MunicipalServiceAreaInput {
  @Input(() => String, 'Its name.')
  name!: string;

  @Input(() => [String], "The municipalities' INE codes.")
  municipalityCodes!: string[];

  @Input(() => Department, "Where it lies: the municipalities' department unless given, if they share one.", OPTIONAL)
  department?: Department | null;

  @Input(() => CoverageType, 'Its coverage type (Art. 11).', OPTIONAL)
  coverageType?: CoverageType | null;

  @Input(() => DateScalar, 'The last day of analog broadcasting here (apagón analógico).', OPTIONAL)
  analogSwitchOffOn?: string | null;
}
