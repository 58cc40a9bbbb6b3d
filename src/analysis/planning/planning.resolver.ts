import { Ctx, Resolver, Root } from 'type-graphql';
import type { Context } from '../../platform/graphql/context';
import { Argument, IdArgument, InputArgument, Open, OPTIONAL, QueryFor } from '../../platform/graphql/decorators';
import { Problems } from '../../platform/problems';
import type { Runtime } from '../../platform/runtime';
import { checkNewStation, checkStationChanges, findLicensedStation } from '../../register/stations/check-station';
import { Station } from '../../register/stations/station.entity';
import { StationChanges, StationInput } from '../../register/stations/station.inputs';
import { readSharedInputs } from '../studies/shared-inputs';
import { syncTerrain } from '../studies/terrain-catalog';
import { ChannelRanking, rankChannels } from './channel-ranking';
import { ChannelRankingInput, checkRankingInput } from './channel-ranking.inputs';
import { ErpLimit, HighestErp } from './erp-limit';
import { findHighestErp, readAskedSite } from './highest-erp';
import { BandScenario } from './neighbors';
import { computeRequiredErp, RequiredErp, RequiredErpInput } from './required-erp';

export const ScenarioArgument = (): ParameterDecorator =>
  Argument('scenario', () => BandScenario, 'Which stations count: PRESENT unless given.', OPTIONAL);

/** Waits in the caller's line, and then computes over the terrain that the folder has by then. */
export function computeInTurn<T>(context: Context, work: (runtime: Runtime) => Promise<T>): Promise<T> {
  return context.heavy(async () => {
    await syncTerrain(context.runtime);
    return work(context.runtime);
  });
}

@Resolver(() => ErpLimit)
export class PlanningResolver {
  @QueryFor('read', () => RequiredErp, "The ERP that Art. 12 needs for a radius or coverage type, beside Table 3's.")
  async requiredErp(
    @InputArgument(() => RequiredErpInput) input: RequiredErpInput,
    @Ctx() { manager }: Context,
  ): Promise<RequiredErp> {
    return computeRequiredErp(input, (await readSharedInputs(manager)).parameters, new Problems(['input']));
  }

  @QueryFor(
    'read',
    () => HighestErp,
    "The highest ERP for a station that is not recorded. Of its power, only a transmitter's gain and losses count. An operator uses its own licences.",
  )
  async highestErp(
    @InputArgument(() => StationInput) input: StationInput,
    @ScenarioArgument() scenario: BandScenario | null,
    @Ctx() context: Context,
  ): Promise<HighestErp> {
    const problems = new Problems(['input']);
    const facts = await checkNewStation(context, input, problems);
    problems.throwIfAny();
    return computeInTurn(context, async (runtime) =>
      findHighestErp(runtime, await readAskedSite(runtime, facts, null, scenario ?? BandScenario.PRESENT)),
    );
  }

  @QueryFor('read', () => HighestErp, 'The highest ERP for a recorded station. An operator uses its own stations.')
  async highestErpOfStation(
    @IdArgument() id: string,
    @Argument('changes', () => StationChanges, 'Changes to suppose. They are not stored.', OPTIONAL)
    changes: StationChanges | null,
    @ScenarioArgument() scenario: BandScenario | null,
    @Ctx() context: Context,
  ): Promise<HighestErp> {
    const problems = new Problems();
    const station = (await findLicensedStation(context, id, problems.at('id')))!;
    problems.throwIfAny();
    const facts = checkStationChanges(station, changes ?? {}, context.today, problems.at('changes'));
    problems.throwIfAny();
    return computeInTurn(context, async (runtime) =>
      findHighestErp(runtime, await readAskedSite(runtime, facts, station.id, scenario ?? BandScenario.PRESENT)),
    );
  }

  @QueryFor(
    'read',
    () => ChannelRanking,
    'Ranks the digital channels for a site by their worst margin. An operator uses its own licences and service areas.',
  )
  async channelRanking(
    @InputArgument(() => ChannelRankingInput) input: ChannelRankingInput,
    @ScenarioArgument() scenario: BandScenario | null,
    @Ctx() context: Context,
  ): Promise<ChannelRanking> {
    const request = await checkRankingInput(context, input, new Problems(['input']));
    return computeInTurn(context, (runtime) => rankChannels(runtime, request, scenario ?? BandScenario.PRESENT));
  }

  @Open(() => Station, 'The neighbour, or the main station, that sets it.', OPTIONAL)
  station(@Root() { stationId }: ErpLimit, @Ctx() context: Context): Promise<Station> | null {
    return context.optionalRow(Station, stationId);
  }
}
