// What a previewed station adds to its licence's coverage.
import { Ctx, ObjectType, Resolver, Root } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { isStanding, STANDING_STATUSES } from '../../register/stations/station-facts';
import { CoverageSummary, findNetwork, summarizeCoverage } from '../studies/coverage-summary';
import { type AskedPreview, type ProposedStation, StationPreview } from '../studies/preview';

@ObjectType({ description: "A licence's coverage by the contours of its operating and authorized stations (Art. 10)." })
export class CoverageGain {
  @Open(() => CoverageSummary, 'As they are recorded.')
  before!: CoverageSummary;

  @Open(() => CoverageSummary, 'With the previewed station.')
  after!: CoverageSummary;
}

async function measureGain(runtime: Runtime, { facts, stationId }: ProposedStation): Promise<CoverageGain> {
  const licenseId = facts.licenseId!;
  const before = await findNetwork(runtime, licenseId, STANDING_STATUSES);
  const after = [...before.filter(({ id }) => id !== stationId), ...(isStanding(facts) ? [facts] : [])];
  return {
    before: await summarizeCoverage(runtime, licenseId, before),
    after: await summarizeCoverage(runtime, licenseId, after),
  };
}

@Resolver(() => StationPreview)
export class CoverageGainResolver {
  @Open(
    () => CoverageGain,
    "The licence's coverage before and after. Null for a neighbouring country's station.",
    OPTIONAL,
  )
  coverageGain(@Root() { proposed }: AskedPreview, @Ctx() context: Context): Promise<CoverageGain> | null {
    if (proposed.facts.licenseId === null) return null;
    return context.heavy(() => measureGain(context.runtime, proposed));
  }
}
