import type { Feature } from '../platform/runtime';
import { ServiceArea } from './service-area';
import { ServiceAreaResolver } from './service-area.resolver';

export const SERVICE_AREAS: Feature = {
  entities: [ServiceArea],
  resolvers: [ServiceAreaResolver],
};
