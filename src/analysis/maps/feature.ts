import type { Feature } from '../../platform/runtime';
import { BaseMapResolver } from './base-map.resolver';
import { CoverageMap } from './coverage-map.entity';
import { MapLayersResolver } from './map-layers.resolver';
import { MapPeopleResolver, ZonePeopleResolver } from './map-people.resolver';
import { CoverageMapResolver } from './map.resolver';
import { PathFieldResolver } from './path-field.resolver';
import { ShadowZone } from './shadow-zone.entity';

export const MAPS: Feature = {
  entities: [CoverageMap, ShadowZone],
  resolvers: [
    BaseMapResolver,
    CoverageMapResolver,
    MapLayersResolver,
    MapPeopleResolver,
    ZonePeopleResolver,
    PathFieldResolver,
  ],
};
