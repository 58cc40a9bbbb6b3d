import type { Feature } from '../../platform/runtime';
import { CoverageSummaryResolver, LicenseCoverageResolver } from './coverage.resolver';

export const COVERAGE: Feature = {
  resolvers: [LicenseCoverageResolver, CoverageSummaryResolver],
};
