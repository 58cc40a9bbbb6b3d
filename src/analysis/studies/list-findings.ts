import { ID, InputType, Int } from 'type-graphql';
import type { SelectQueryBuilder } from 'typeorm';
import { Input, OPTIONAL } from '../../platform/graphql/decorators';
import { Listing } from '../../platform/records/find';
import type { ReadContext } from '../../platform/runtime';
import { Severity } from '../../regulation/rules/rule';
import { StoredFinding } from './finding.entity';

@InputType({ description: 'Narrows a list of findings.' })
export class FindingFilter {
  @Input(() => ID, 'Of this station.', OPTIONAL) stationId?: string | null;
  @Input(() => ID, 'Of this licence or its stations.', OPTIONAL) licenseId?: string | null;
  @Input(() => ID, 'Of this licensee.', OPTIONAL) licenseeId?: string | null;
  @Input(() => Int, 'Under this article.', OPTIONAL) article?: number | null;
  @Input(() => Severity, 'Of this severity.', OPTIONAL) severity?: Severity | null;
  @Input(() => String, 'Of the rule with this code.', OPTIONAL) rule?: string | null;
  @Input(() => Boolean, 'With a waiver, or without.', OPTIONAL) isWaived?: boolean | null;
}

const OF_LICENSEE = 'finding.license_id IN (SELECT id FROM licenses WHERE licensee_id = ?)';

export function listFindings(ctx: ReadContext, filter: FindingFilter): SelectQueryBuilder<StoredFinding> {
  const { query } = new Listing(ctx, StoredFinding, 'finding')
    .forOperator(OF_LICENSEE)
    .whereId('finding.station_id = ?', filter.stationId)
    .whereId('finding.license_id = ?', filter.licenseId)
    .whereId(OF_LICENSEE, filter.licenseeId)
    .where('finding.article = ?', filter.article)
    .where('finding.severity = ?', filter.severity)
    .where('finding.rule = ?', filter.rule)
    .where('EXISTS (SELECT FROM waivers WHERE finding_id = finding.id) = ?', filter.isWaived);
  return query;
}
