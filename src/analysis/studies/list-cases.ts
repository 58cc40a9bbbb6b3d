import { ID, InputType, Int } from 'type-graphql';
import type { SelectQueryBuilder } from 'typeorm';
import { BoundsType } from '../../platform/graphql/bounds';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { Listing } from '../../platform/records/find';
import type { ReadContext } from '../../platform/runtime';
import type { Bounds } from '../../radio/geo/location';
import { Department } from '../../register/service-areas/service-area.entity';
import { ChannelRelation } from '../../regulation/channels';
import { InterferenceCase } from './interference-case.entity';

@InputType({
  description: 'Narrows the list of interference cases. A condition on a station may be met by either of the two.',
})
export class InterferenceCaseFilter {
  @Input(() => BoundsType, 'Whose worst point lies within these.', OPTIONAL)
  bounds?: Bounds | null;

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

export function listCases(ctx: ReadContext, filter: InterferenceCaseFilter): SelectQueryBuilder<InterferenceCase> {
  const inDepartment = `license_id IN (SELECT id FROM licenses WHERE licensee_id = COALESCE(:viewer, licensee_id)
      AND service_area_id IN (SELECT id FROM service_areas WHERE department = ?))`;
  const { query } = new Listing(ctx, InterferenceCase, 'pair')
    .forOperator(either('licensee_id = ?'))
    .where('(pair.margin_db > 0) = ?', filter.isProtected)
    .inBounds('point(pair.worst_longitude, pair.worst_latitude) <@ ?', filter.bounds)
    .where('pair.relation = ?', filter.relation)
    .where(either('channel = ?'), filter.channel)
    .whereId(either('license_id = ?'), filter.licenseId)
    .whereId(either('licensee_id = ?'), filter.licenseeId)
    .where(either(inDepartment), filter.department);
  return query.setParameter('viewer', ctx.actor.licenseeId);
}
