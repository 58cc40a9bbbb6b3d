import type { Feature } from '../../platform/runtime';
import { License } from './license.entity';
import { LicenseeLicensesResolver, LicenseFactsResolver, LicenseResolver } from './license.resolver';

export const LICENSES: Feature = {
  entities: [License],
  resolvers: [LicenseeLicensesResolver, LicenseFactsResolver, LicenseResolver],
};
