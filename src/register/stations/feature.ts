import type { Feature } from '../../platform/runtime';
import { StationClusterResolver } from './station-clusters';
import { VOID_WITH_LICENSE } from './station-lifecycle';
import { Station } from './station.entity';
import { LicenseStationsResolver, StationFactsResolver, StationResolver } from './station.resolver';

export const STATIONS: Feature = {
  entities: [Station],
  resolvers: [LicenseStationsResolver, StationClusterResolver, StationFactsResolver, StationResolver],
  reactions: [VOID_WITH_LICENSE],
};
