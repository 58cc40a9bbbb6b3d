import { Ctx, ID, Resolver, Root } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Argument, Open, OPTIONAL, QueryFor } from '../../platform/graphql/decorators';
import { Problems } from '../../platform/problems';
import { License } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';
import { listStations } from '../../register/stations/station.service';
import { readSharedInputs } from '../studies/shared-inputs';
import { findBoundary } from './channel-ranking.inputs';
import { findChannelUsers } from './channel-users';
import { type BandScenario, countsIn } from './neighbors';
import { ScenarioArgument } from './planning.resolver';
import { channelsOf, ChannelUser, Spectrum } from './spectrum';

@Resolver(() => ChannelUser)
export class SpectrumResolver {
  @QueryFor('read', () => Spectrum, 'Who is on each channel in a service area. An operator uses its own areas.')
  async spectrum(
    @Argument('serviceAreaId', () => ID, 'The area.') serviceAreaId: string,
    @ScenarioArgument() scenario: BandScenario | null,
    @Ctx() context: Context,
  ): Promise<Spectrum> {
    const problems = new Problems(['serviceAreaId']);
    const boundary = await findBoundary(context, serviceAreaId, problems);
    problems.throwIfAny();
    return context.heavy(async () => {
      const behind = listStations(context, { isActive: true }).andWhere(`station.study_status <> 'CURRENT'`);
      const isCurrent = !(await behind.getExists());
      const users = await findChannelUsers(context.runtime, context.actor, boundary!);
      const counted = users.filter(({ technology }) => countsIn(scenario, technology));
      return { isCurrent, channels: channelsOf(counted, (await readSharedInputs(context.manager)).parameters) };
    });
  }

  @Open(() => License, "Its licence. Null for a neighbouring country's station.", OPTIONAL)
  license(@Root() { licenseId }: ChannelUser, @Ctx() context: Context): Promise<License> | null {
    return context.optionalRow(License, licenseId);
  }

  @Open(() => Station, 'One of its stations whose contour enters the area, the main one by preference.', OPTIONAL)
  station(@Root() { stationId }: ChannelUser, @Ctx() context: Context): Promise<Station> | null {
    return context.optionalRow(Station, stationId);
  }
}
