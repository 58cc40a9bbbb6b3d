import type { Feature } from '../platform/runtime';
import { ParameterSet } from './parameter-set';
import { ParameterResolver } from './parameter.resolver';

export const PARAMETER_VERSIONS: Feature = { entities: [ParameterSet], resolvers: [ParameterResolver] };
