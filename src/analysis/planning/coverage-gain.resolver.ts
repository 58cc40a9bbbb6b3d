// What a previewed station adds to its licence's coverage.
import { Ctx, ObjectType, Resolver, Root } from 'type-graphql';
import { In } from 'typeorm';
import type { Context } from '../../platform/graphql/context';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import type { Area } from '../../radio/geo/polygon';
import { License } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { STANDING_STATUSES, type StationFacts } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { CoverageSummary } from '../studies/coverage-summary';
import { type AskedPreview, type ProposedStation, StationPreview } from '../studies/preview';
import { readSharedInputs } from '../studies/shared-inputs';
import { emitterOf } from '../studies/site-inputs';

@ObjectType({ description: "A licence's coverage by the contours of its operating and authorized stations (Art. 10)." })
export class CoverageGain {
  @Open(() => CoverageSummary, 'As they are recorded.')
  before!: CoverageSummary;

  @Open(() => CoverageSummary, 'With the previewed station.')
  after!: CoverageSummary;
}

async function measureGain({ database, threads }: Runtime, { facts, stationId }: ProposedStation): Promise<CoverageGain> {
  const licenseId = facts.licenseId!;
  const { stations, area, sharedInputs } = await database.snapshot(async (manager) => {
    const { serviceAreaId } = await manager.findOneByOrFail(License, { id: licenseId });
    return {
      stations: await manager.find(Station, { where: { licenseId, status: In(STANDING_STATUSES) }, order: { id: 'ASC' } }),
      area: await manager.findOneByOrFail(ServiceArea, { id: serviceAreaId }),
      sharedInputs: await readSharedInputs(manager),
    };
  });
  const trace = (station: StationFacts): Promise<Area> => threads.run('traceProtectedContour', emitterOf(station), sharedInputs);
  const measure = async (contours: Area[]): Promise<CoverageSummary> => ({
    ...(await threads.run('measureContours', contours, area.boundary)),
    serviceAreaId: area.id,
  });
  const before: Area[] = [];
  for (const station of stations) before.push(await trace(station));
  const after = before.filter((_, index) => stations[index].id !== stationId);
  if (STANDING_STATUSES.includes(facts.status)) after.push(await trace(facts));
  return { before: await measure(before), after: await measure(after) };
}

@Resolver(() => StationPreview)
export class CoverageGainResolver {
  @Open(() => CoverageGain, "The licence's coverage before and after. Null for a neighbouring country's station.", OPTIONAL)
  coverageGain(@Root() { proposed }: AskedPreview, @Ctx() context: Context): Promise<CoverageGain> | null {
    return proposed.facts.licenseId === null ? null : context.heavy(() => measureGain(context.runtime, proposed));
  }
}
