import type { Feature } from '../../platform/runtime';
import { PopulationBasisResolver } from './population-basis';
import { PopulationSet } from './population-set.entity';
import { PopulationResolver } from './population.resolver';

export const POPULATION: Feature = {
  entities: [PopulationSet],
  resolvers: [PopulationResolver, PopulationBasisResolver],
};
