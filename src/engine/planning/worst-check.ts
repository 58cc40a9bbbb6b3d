// The worst of many checks, without computing those that cannot be it.
import type { Parameters } from '../../regulation/parameters';
import { protectionOf } from '../../regulation/protection';
import { checkInterference, type CheckResult, type Party } from '../studies/pair-study';
import { roughFloorDb, sampledFloorDb } from './margin-floors';

export interface NeighborCheck extends CheckResult {
  neighborId: number;
}

/** The names of PairResult's two checks. */
export type Side = 'caused' | 'suffered';

export interface WorstCheck extends NeighborCheck {
  side: Side;
}

export interface Contest {
  neighborId: number;
  side: Side;
  victim: Party;
  interferer: Party;
}

function isWorse(a: WorstCheck, b: WorstCheck): boolean {
  return (a.marginDb - b.marginDb || a.neighborId - b.neighborId || a.side.localeCompare(b.side)) < 0;
}

/** The check that a preview would list first, of these and the worst one known so far. */
export function worstCheck(contests: Contest[], known: WorstCheck | null, parameters: Parameters): WorstCheck | null {
  const open = contests.flatMap((contest) => {
    const ratioDb = protectionOf(contest.victim.emitter, contest.interferer.emitter, parameters)?.protectionRatioDb;
    if (ratioDb === undefined) return [];
    return {
      ...contest,
      ratioDb,
      floorDb: roughFloorDb(contest.victim, contest.interferer, parameters) - ratioDb,
      isRough: true,
    };
  });
  let worst = known;
  // The lowest floor is first raised, and its check is computed only if it is still the lowest.
  for (;;) {
    const next = open.sort((a, b) => b.floorDb - a.floorDb).pop();
    if (!next || next.floorDb > (worst?.marginDb ?? parameters.keptMarginDb)) return worst;
    const { neighborId, side, victim, interferer } = next;
    if (next.isRough) {
      const floorDb = Math.max(next.floorDb, sampledFloorDb(victim, interferer, parameters) - next.ratioDb);
      open.push({ ...next, floorDb, isRough: false });
      continue;
    }
    const check = checkInterference(victim, interferer, parameters);
    const found = check && { ...check, neighborId, side };
    if (found && (!worst || isWorse(found, worst))) worst = found;
  }
}
