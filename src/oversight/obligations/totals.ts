import { Int, ObjectType } from 'type-graphql';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { ReadContext } from '../../platform/runtime';
import { Department } from '../../register/service-areas/service-area.entity';
import { ObligationKind, ObligationStatus } from '../../regulation/obligations';
import { DEPARTMENT, listObligations, STATUS_AS_OF } from './list-obligations';
import type { ObligationFilter } from './obligation.inputs';

export enum ObligationGrouping {
  KIND = 'kind',
  DEPARTMENT = 'department',
  LICENSEE = 'licenseeId',
}

describeEnum(ObligationGrouping, 'ObligationGrouping', 'What obligations are totalled by.', {
  KIND: 'Their kind.',
  DEPARTMENT: "Their service area's department.",
  LICENSEE: 'Their licensee.',
});

@ObjectType({ description: 'How many obligations of a group have each status.' })
export class ObligationTotals {
  @Open(() => ObligationKind, "The group's kind, when grouped by it.", OPTIONAL)
  kind?: ObligationKind;

  @Open(() => Department, "The group's department, when grouped by it and known.", OPTIONAL)
  department?: Department | null;

  licenseeId?: number;

  @Open(() => Int, 'All of them.') total!: number;
  @Open(() => Int, 'PENDING.') pending!: number;
  @Open(() => Int, 'OVERDUE.') overdue!: number;
  @Open(() => Int, 'FULFILLED.') fulfilled!: number;
  @Open(() => Int, 'FULFILLED_LATE.') fulfilledLate!: number;
  @Open(() => Int, 'CANCELLED.') cancelled!: number;
}

const GROUPS = { kind: 'obligation.kind', department: DEPARTMENT, licenseeId: 'obligation.licensee_id' };

const COUNTS = {
  pending: ObligationStatus.PENDING,
  overdue: ObligationStatus.OVERDUE,
  fulfilled: ObligationStatus.FULFILLED,
  fulfilledLate: ObligationStatus.FULFILLED_LATE,
  cancelled: ObligationStatus.CANCELLED,
};

export function totalObligations(
  ctx: ReadContext,
  groupBy: ObligationGrouping[],
  filter: ObligationFilter,
): Promise<ObligationTotals[]> {
  const query = listObligations(ctx, filter).select('count(*)', 'total');
  for (const [name, status] of Object.entries(COUNTS))
    query.addSelect(`count(*) FILTER (WHERE ${STATUS_AS_OF} = '${status}')`, name);
  for (const name of new Set(groupBy))
    query.addSelect(GROUPS[name], name).addGroupBy(`"${name}"`).addOrderBy(`"${name}"`);
  return query.getRawMany<ObligationTotals>();
}
