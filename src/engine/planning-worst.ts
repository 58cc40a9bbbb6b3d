// The worst of many checks, without computing those that cannot be it.
import { pathBetween } from '../geo/geodesy';
import type { Parameters } from '../regulation/parameters';
import { protectedLevel, protectionOf } from '../regulation/protection';
import { checkInterference, type CheckResult, type Party } from './pair-study';
import { protectedReachKm } from './reach';

export interface NeighborCheck extends CheckResult {
  neighborId: number;
}

export interface Contest {
  neighborId: number;
  victim: Party;
  interferer: Party;
}

/** No margin is lower: the victim's weakest protected field, against the most that the interferer can put on it. */
function marginFloorDb({ victim, interferer }: Contest, parameters: Parameters): number {
  const protection = protectionOf(victim.emitter, interferer.emitter, parameters);
  if (!protection) return Infinity;
  const gapKm =
    pathBetween(victim.emitter.site, interferer.emitter.site).distanceKm - protectedReachKm(victim, parameters);
  const unwantedDbuVm = interferer.unwanted.ceilingDbuVm(Math.max(gapKm, parameters.nearestInterfererKm));
  return protectedLevel(victim.emitter, parameters).fieldDbuVm - unwantedDbuVm - protection.protectionRatioDb;
}

/** The check that a preview would list first, of these and the worst one known so far. */
export function worstCheck(
  contests: Contest[],
  known: NeighborCheck | null,
  parameters: Parameters,
): NeighborCheck | null {
  const likeliestFirst = contests
    .map((contest) => ({ ...contest, floorDb: marginFloorDb(contest, parameters) }))
    .filter(({ floorDb }) => floorDb < parameters.keptMarginDb)
    .sort((a, b) => a.floorDb - b.floorDb);
  let worst = known;
  for (const { neighborId, victim, interferer, floorDb } of likeliestFirst) {
    if (worst && floorDb > worst.marginDb) break;
    const check = checkInterference(victim, interferer, parameters);
    if (check && (!worst || (check.marginDb - worst.marginDb || neighborId - worst.neighborId) < 0)) {
      worst = { ...check, neighborId };
    }
  }
  return worst;
}
