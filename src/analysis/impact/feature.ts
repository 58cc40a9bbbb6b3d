import type { Feature } from '../../platform/runtime';
import {
  ChangeImpactResolver,
  NeighborLossResolver,
  PreviewImpactResolver,
  SufferedLossResolver,
} from './impact.resolver';

export const IMPACT: Feature = {
  resolvers: [ChangeImpactResolver, NeighborLossResolver, PreviewImpactResolver, SufferedLossResolver],
};
