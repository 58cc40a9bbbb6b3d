import type { Feature } from '../platform/runtime';
import { PopulationSet } from './population-set';
import { PopulationResolver } from './population.resolver';

export const POPULATION: Feature = {
  entities: [PopulationSet],
  resolvers: [PopulationResolver],
};
