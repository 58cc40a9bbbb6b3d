import { Args, Ctx, ID, InputType, Int, Resolver, Root } from 'type-graphql';
import { connectionOf, Page, PageArgs } from '../graphql/connection';
import type { Context } from '../graphql/context';
import { FilterArgument, Input, Open, OPTIONAL, QueryFor } from '../graphql/decorators';
import { Listing } from '../records/find';
import { ChannelRelation } from '../regulation/channels';
import { isProtected } from '../regulation/protection';
import { Department } from '../service-areas/service-area';
import { Station, StudyStatus } from '../stations/station';
import { CheckFacts, InterferenceCase, InterferenceCheck } from './interference';

const InterferenceCaseConnection = connectionOf(InterferenceCase, 'InterferenceCase');

const IS_CURRENT = 'False while the study of either station is pending or failed, when the check may be out of date.';

@InputType({
  description: 'Narrows the list of interference cases. A condition on a station may be met by either of the two.',
})
class InterferenceCaseFilter {
  @Input(() => Boolean, 'False for the conflicts alone, true for the near misses.', OPTIONAL)
  isProtected?: boolean | null;

  @Input(() => ChannelRelation, 'With this relation between the channels.', OPTIONAL)
  relation?: ChannelRelation | null;

  @Input(() => Int, 'With a station on this channel.', OPTIONAL)
  channel?: number | null;

  @Input(() => ID, 'With a station of this licence.', OPTIONAL)
  licenseId?: string | null;

  @Input(() => ID, 'With a station of this licensee.', OPTIONAL)
  licenseeId?: string | null;

  @Input(() => Department, 'With a station licensed in this department; for an operator, one of its own.', OPTIONAL)
  department?: Department | null;
}

function either(condition: string): string {
  const stations = `SELECT id FROM stations WHERE ${condition}`;
  return `pair.victim_id IN (${stations}) OR pair.interferer_id IN (${stations})`;
}

async function areCurrent(context: Context, ...stationIds: number[]): Promise<boolean> {
  const stations = await Promise.all(stationIds.map((id) => context.row(Station, id)));
  return stations.every(({ studyStatus }) => studyStatus === StudyStatus.CURRENT);
}

@Resolver(() => InterferenceCase)
export class InterferenceCaseResolver {
  @QueryFor(
    'read',
    () => InterferenceCaseConnection,
    "The country's checks, worst first. An operator gets those of its own stations.",
  )
  interferenceCases(
    @FilterArgument(() => InterferenceCaseFilter) filter: InterferenceCaseFilter | null,
    @Args(() => PageArgs) page: PageArgs,
    @Ctx() context: Context,
  ): Page<InterferenceCase> {
    const inDepartment = `license_id IN (SELECT id FROM licenses WHERE licensee_id = COALESCE(:viewer, licensee_id)
      AND service_area_id IN (SELECT id FROM service_areas WHERE department = ?))`;
    const { query } = new Listing(context, InterferenceCase, 'pair')
      .forOperator(either('licensee_id = ?'))
      .where('(pair.margin_db > 0) = ?', filter?.isProtected)
      .where('pair.relation = ?', filter?.relation)
      .where(either('channel = ?'), filter?.channel)
      .whereId(either('license_id = ?'), filter?.licenseId)
      .whereId(either('licensee_id = ?'), filter?.licenseeId)
      .where(either(inDepartment), filter?.department);
    query.setParameter('viewer', context.actor.licenseeId);
    return new Page(query, page, { sql: 'pair.margin_db', of: ({ marginDb }) => marginDb });
  }

  @Open(() => Station, 'The station whose area is harmed (señal interferida).')
  victim(@Root() { victimId }: InterferenceCase, @Ctx() context: Context): Promise<Station> {
    return context.row(Station, victimId);
  }

  @Open(() => Station, 'The station that harms it (señal interferente).')
  interferer(@Root() { interfererId }: InterferenceCase, @Ctx() context: Context): Promise<Station> {
    return context.row(Station, interfererId);
  }

  @Open(() => Boolean, IS_CURRENT)
  isCurrent(@Root() { victimId, interfererId }: InterferenceCase, @Ctx() context: Context): Promise<boolean> {
    return areCurrent(context, victimId, interfererId);
  }
}

@Resolver(() => InterferenceCheck)
export class InterferenceCheckResolver {
  @Open(() => Station, 'The other station, as it is now.')
  neighbor(@Root() { neighborId }: InterferenceCheck, @Ctx() context: Context): Promise<Station> {
    return context.row(Station, neighborId);
  }

  @Open(() => Boolean, `${IS_CURRENT} Always true in a preview, which reads the records themselves.`)
  async isCurrent(@Root() { stationId, neighborId }: InterferenceCheck, @Ctx() context: Context): Promise<boolean> {
    return stationId === null || areCurrent(context, stationId, neighborId);
  }
}

@Resolver(() => CheckFacts)
export class CheckFactsResolver {
  @Open(() => Boolean, 'True only when the margin is above 0 (Art. 16).')
  isProtected(@Root() { marginDb }: CheckFacts): boolean {
    return isProtected(marginDb);
  }
}
