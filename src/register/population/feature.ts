import type { Feature } from '../../platform/runtime';
import { PopulationSet } from './population-set.entity';
import { PopulationResolver } from './population.resolver';

export const POPULATION: Feature = {
  entities: [PopulationSet],
  resolvers: [PopulationResolver],
};
