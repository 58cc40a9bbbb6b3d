import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Argument, Open, OPTIONAL, Owned } from '../../platform/graphql/decorators';
import { License, LicenseKind } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { CoverageSummary } from '../studies/coverage-summary';
import { computeCoverage } from './compute-coverage';
import { countCovered } from './covered-population';
import { CountedStations, LicenseCoverage, PopulationCoverage } from './license-coverage';

@Resolver(() => License)
export class LicenseCoverageResolver {
  @Owned(
    () => LicenseCoverage,
    'What its stations cover now. Null for a value-added licence, which has none.',
    OPTIONAL,
  )
  coverage(
    @Root() license: License,
    @Argument('stations', () => CountedStations, 'OPERATING unless given.', OPTIONAL) stations: CountedStations | null,
    @Ctx() context: Context,
  ): Promise<LicenseCoverage> | null {
    if (license.kind === LicenseKind.VALUE_ADDED) return null;
    return context.heavy(() => computeCoverage(context.runtime, license, stations ?? CountedStations.OPERATING));
  }
}

@Resolver(() => CoverageSummary)
export class CoverageSummaryResolver {
  @Open(
    () => PopulationCoverage,
    'The people inside these contours, by the population set and the service area as they are now; null with no data.',
    OPTIONAL,
  )
  async population(
    @Root() { geometry, serviceAreaId }: Partial<CoverageSummary>,
    @Ctx() context: Context,
  ): Promise<PopulationCoverage | null> {
    // A summary that an earlier release stored has only its figures.
    if (!geometry || !serviceAreaId) return null;
    const { boundary } = await context.row(ServiceArea, serviceAreaId);
    return (await context.heavy(() => countCovered(context.runtime, boundary, geometry))).population;
  }
}
