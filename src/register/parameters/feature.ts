import type { Feature } from '../../platform/runtime';
import { ParameterSet } from './parameter-set.entity';
import { ParameterResolver } from './parameter.resolver';

export const PARAMETER_VERSIONS: Feature = { entities: [ParameterSet], resolvers: [ParameterResolver] };
