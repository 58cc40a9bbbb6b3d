import { Args, Ctx, Resolver, Root } from 'type-graphql';
import {
  connectionOf,
  decodeCursor,
  encodeCursor,
  MAX_PAGE_SIZE,
  PageArgs,
  type PageInfo,
} from '../../platform/graphql/connection';
import type { Context } from '../../platform/graphql/context';
import { Argument, Open, OPTIONAL, QueryFor } from '../../platform/graphql/decorators';
import { LocationInput } from '../../platform/graphql/location';
import { Problems } from '../../platform/problems';
import { checkBolivianSite } from '../../platform/records/check-location';
import { Station } from '../../register/stations/station.entity';
import { BandScenario } from './neighbors';
import { computeInTurn, ScenarioArgument } from './planning.resolver';
import { findReceptions, Reception } from './reception';

const ReceptionConnection = connectionOf(Reception, 'Reception');
const LIST = 'reception';
const DEFAULT_PAGE_SIZE = 50;

@Resolver(() => Reception)
export class ReceptionResolver {
  @QueryFor(
    'read',
    () => ReceptionConnection,
    'The authorized and operating stations that serve a point, strongest first.',
  )
  async stationsServing(
    @Argument('location', () => LocationInput, 'The point.') location: LocationInput,
    @ScenarioArgument() scenario: BandScenario | null,
    @Args(() => PageArgs) { first, after }: PageArgs,
    @Ctx() context: Context,
  ): Promise<{ nodes: Reception[]; pageInfo: PageInfo; totalCount: number }> {
    const problems = new Problems();
    const point = checkBolivianSite(location, problems.at('location'));
    const size = first ?? DEFAULT_PAGE_SIZE;
    if (size < 0 || size > MAX_PAGE_SIZE) {
      problems.at('first').add(
        {
          es: `debe estar entre 0 y ${MAX_PAGE_SIZE}, y es ${size}`,
          en: `must be from 0 to ${MAX_PAGE_SIZE}, and is ${size}`,
        },
        { code: size < 0 ? 'BAD_USER_INPUT' : 'LIMIT_EXCEEDED' },
      );
    }
    const [afterDbuVm, afterId] = after ? decodeCursor(after, LIST, 2, problems.at('after')) : [Infinity, 0];
    problems.throwIfAny();

    const all = await computeInTurn(context, (runtime) =>
      findReceptions(runtime, point, scenario ?? BandScenario.PRESENT),
    );
    const rest = all.filter(({ fieldDbuVm, stationId }) => (afterDbuVm - fieldDbuVm || stationId - afterId) > 0);
    const nodes = rest.slice(0, size);
    const last = nodes.at(-1);
    const endCursor = last ? encodeCursor(LIST, [last.fieldDbuVm, last.stationId]) : (after ?? null);
    return { nodes, pageInfo: { hasNextPage: rest.length > size, endCursor }, totalCount: all.length };
  }

  @Open(() => Station, 'The station that serves the point.')
  station(@Root() { stationId }: Reception, @Ctx() context: Context): Promise<Station> {
    return context.row(Station, stationId);
  }

  @Open(() => Station, 'The station that leaves it the least margin at the point, if under 10 dB.', OPTIONAL)
  interferer(@Root() { interfererId }: Reception, @Ctx() context: Context): Promise<Station> | null {
    return context.optionalRow(Station, interfererId);
  }
}
