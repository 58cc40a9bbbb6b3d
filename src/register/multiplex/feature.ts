import type { Feature } from '../../platform/runtime';
import { Multiplex } from './multiplex.entity';
import {
  LicenseMultiplexResolver,
  MultiplexPlanResolver,
  MultiplexResolver,
  MultiplexServiceResolver,
} from './multiplex.resolver';

export const MULTIPLEXES: Feature = {
  entities: [Multiplex],
  resolvers: [LicenseMultiplexResolver, MultiplexPlanResolver, MultiplexResolver, MultiplexServiceResolver],
};
