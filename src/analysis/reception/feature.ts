import type { Feature } from '../../platform/runtime';
import { TerrainModelBasisResolver } from './terrain-model-basis';

export const RECEPTION: Feature = {
  resolvers: [TerrainModelBasisResolver],
};
