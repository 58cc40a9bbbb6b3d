import type { Feature } from '../platform/runtime';
import { BaseMapResolver } from './base-map.resolver';
import { CoverageMap } from './coverage-map';
import { CoverageMapResolver } from './map.resolver';
import { PathFieldResolver } from './path-field.resolver';
import { ShadowZone } from './shadow-zone';

export const MAPS: Feature = {
  entities: [CoverageMap, ShadowZone],
  resolvers: [BaseMapResolver, CoverageMapResolver, PathFieldResolver],
};
