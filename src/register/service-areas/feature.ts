import type { Feature } from '../../platform/runtime';
import { ServiceArea } from './service-area.entity';
import { ServiceAreaResolver } from './service-area.resolver';

export const SERVICE_AREAS: Feature = {
  entities: [ServiceArea],
  resolvers: [ServiceAreaResolver],
};
