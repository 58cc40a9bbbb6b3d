import type { Feature } from '../../platform/runtime';
import { Multiplex } from './multiplex.entity';
import {
  LicenseMultiplexResolver,
  MultiplexPlanResolver,
  MultiplexResolver,
  MultiplexServiceResolver,
} from './multiplex.resolver';
import { MULTIPLEX_REACTIONS } from './reactions';

export const MULTIPLEXES: Feature = {
  entities: [Multiplex],
  resolvers: [LicenseMultiplexResolver, MultiplexPlanResolver, MultiplexResolver, MultiplexServiceResolver],
  reactions: MULTIPLEX_REACTIONS,
};
