import type { Feature } from '../../platform/runtime';
import { TerrainFieldResolver } from './terrain-field.resolver';
import { TerrainModelBasisResolver } from './terrain-model-basis';

export const RECEPTION: Feature = {
  resolvers: [TerrainModelBasisResolver, TerrainFieldResolver],
};
