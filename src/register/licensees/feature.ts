import type { Feature } from '../../platform/runtime';
import { Licensee } from './licensee.entity';
import { LicenseeResolver } from './licensee.resolver';

export const LICENSEES: Feature = {
  entities: [Licensee],
  resolvers: [LicenseeResolver],
};
