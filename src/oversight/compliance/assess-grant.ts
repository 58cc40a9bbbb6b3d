// The rules that hold a licence against others: those on its channel, and its host.
import { Any, type EntityManager } from 'typeorm';
import type { Runtime } from '../../platform/runtime';
import { endOf, isLiveOn, License, LIVE_STATUSES } from '../../register/licenses/license.entity';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { type CalendarDate, firstAfter } from '../../regulation/calendar';
import type { LicenseProfile } from '../../regulation/facts';
import type { Parameters } from '../../regulation/parameters';
import { applyRules, type RuleResults } from '../../regulation/rulebook';

export interface RelatedLicenses {
  /** The live ones on its channel whose areas are near enough to overlap its own. */
  onChannel: License[];
  host: License | null;
  /** Those of their areas that are not its own. */
  otherAreas: ServiceArea[];
}

/** SQL for the ids of the service areas that may overlap one, itself among them. */
export const areasNear = (areaIdSql: string): string =>
  `SELECT id FROM service_areas WHERE bounding_box && (SELECT bounding_box FROM service_areas WHERE id = ${areaIdSql})`;

export async function readRelatedLicenses(manager: EntityManager, license: License): Promise<RelatedLicenses> {
  const { id, channel, serviceAreaId, hostLicenseId } = license;
  const onChannel = await manager
    .createQueryBuilder(License, 'license')
    .where('license.channel = :channel AND license.id <> :id AND license.status = ANY(:live)')
    .andWhere(`license.service_area_id IN (${areasNear(':serviceAreaId')})`)
    .setParameters({ id, channel, serviceAreaId, live: LIVE_STATUSES })
    .orderBy('license.id')
    .getMany();
  const host = hostLicenseId === null ? null : await manager.findOneByOrFail(License, { id: hostLicenseId });
  const areaIds = [...onChannel, ...(host ? [host] : [])]
    .map((other) => other.serviceAreaId)
    .filter((areaId) => areaId !== serviceAreaId);
  const otherAreas = areaIds.length > 0 ? await manager.findBy(ServiceArea, { id: Any(areaIds) }) : [];
  return { onChannel, host, otherAreas };
}

export async function assessGrant(
  { threads }: Runtime,
  { license, area, onChannel, host, otherAreas }: RelatedLicenses & { license: License; area: ServiceArea },
  profile: LicenseProfile,
  parameters: Parameters,
  today: CalendarDate,
): Promise<RuleResults> {
  const boundaries = otherAreas.map(({ boundary }) => boundary);
  const overlaps = boundaries.length > 0 ? await threads.run('findOverlaps', area.boundary, boundaries) : [];
  const overlappingIds = new Set([area, ...otherAreas.filter((_, index) => overlaps[index])].map(({ id }) => id));
  const servesArea = ({ serviceAreaId }: License): boolean => overlappingIds.has(serviceAreaId);
  const rivals = onChannel.filter((other) => isLiveOn(other, today) && servesArea(other));
  const results = applyRules('grant', {
    ...profile,
    channel: license.channel,
    grantedOn: license.grantedOn,
    rivals: rivals.map(({ number, kind }) => ({ number, kind })),
    host: host && { number: host.number, isLive: isLiveOn(host, today), servesArea: servesArea(host) },
    parameters,
    today,
  });
  return untilAnyEnds(results, [license, ...rivals, ...(host ? [host] : [])], today);
}

/** Results that rest on some licences being live hold until the first of them ends. */
export function untilAnyEnds(results: RuleResults, licenses: License[], today: CalendarDate): RuleResults {
  return { ...results, outdatedOn: firstAfter(today, results.outdatedOn, ...licenses.map(endOf)) };
}
