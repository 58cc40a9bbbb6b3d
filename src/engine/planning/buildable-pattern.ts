// The highest pattern under an envelope that an antenna maker could build. It counts in whole thousandths of a dB, so
// that rounding can break neither the depth nor the slope.
import type { PatternPoint } from '../../radio/propagation/antenna-pattern';
import { RADIALS } from '../../radio/propagation/effective-heights';

export interface PatternLimits {
  maxErpDbk: number;
  maxDepthDb?: number;
  maxSlopeDbPerDeg?: number;
}

export interface Buildable {
  /** In steps of 0.01 dB. −Infinity when the envelope allows nothing. */
  erpDbk: number;
  /** From true north, on whole degrees. Empty when it is omnidirectional. */
  pattern: PatternPoint[];
}

export const DEFAULT_DEPTH_DB = 20;
export const DEFAULT_SLOPE_DB_PER_DEG = 1 / 3;

const UNITS_PER_DB = 1000;
const ERP_STEP = 10;
/** Points stand this far under the envelope, so that a straight line between two can pass under a hollow. */
const CLEARANCE = 100;
/** A line may cut this much more off a bulge. */
const SHORTCUT = 150;

const unitsAtMost = (db: number): number => Math.floor(db * UNITS_PER_DB + 1e-6);
const stepAtMost = (units: number): number => Math.floor(units / ERP_STEP) * ERP_STEP;

/** The highest values under these that change by at most `slope` a degree. Two turns each way carry a null past north. */
function withSlope(values: number[], slope: number): number[] {
  const eased = [...values];
  for (const step of [1, RADIALS - 1]) {
    for (let count = 0, at = 0; count < 2 * RADIALS; count++) {
      const next = (at + step) % RADIALS;
      eased[next] = Math.min(eased[next], eased[at] + slope);
      at = next;
    }
  }
  return eased;
}

/** Degrees of `levels`, from `start` round the circle, whose straight lines stay under `limits` and near the levels. */
function cornersOf(levels: number[], limits: number[], start: number): number[] {
  const corners: number[] = [];
  for (let from = start; from < start + RADIALS;) {
    corners.push(from % RADIALS);
    const level = levels[from % RADIALS];
    let [lowestSlope, highestSlope, farthest] = [-Infinity, Infinity, from + 1];
    for (let to = from + 1; to <= start + RADIALS && lowestSlope <= highestSlope; to++) {
      const slope = (levels[to % RADIALS] - level) / (to - from);
      if (slope >= lowestSlope && slope <= highestSlope) farthest = to;
      lowestSlope = Math.max(lowestSlope, slope - SHORTCUT / (to - from));
      highestSlope = Math.min(highestSlope, (limits[to % RADIALS] - level) / (to - from));
    }
    from = farthest;
  }
  return corners.sort((a, b) => a - b);
}

/** Where a null would be too deep, the ERP is lowered. */
export function buildablePattern(
  limitsDbk: ArrayLike<number>,
  { maxErpDbk, maxDepthDb = DEFAULT_DEPTH_DB, maxSlopeDbPerDeg = DEFAULT_SLOPE_DB_PER_DEG }: PatternLimits,
): Buildable {
  const limits = Array.from(limitsDbk, (limitDbk) => unitsAtMost(Math.min(limitDbk, maxErpDbk)));
  const lowest = stepAtMost(Math.min(...limits));
  if (!Number.isFinite(lowest)) return { erpDbk: lowest, pattern: [] };
  const cap = stepAtMost(Math.min(unitsAtMost(maxErpDbk), lowest + unitsAtMost(maxDepthDb)));
  const cleared = limits.map((limit) => (limit >= cap ? cap : Math.max(lowest, limit - CLEARANCE)));
  const eased = withSlope(cleared, unitsAtMost(maxSlopeDbPerDeg));
  const erp = stepAtMost(Math.max(...eased));
  const levels = eased.map((level) => Math.min(level, erp));
  const pattern = cornersOf(levels, limits, levels.indexOf(erp)).map((azimuthDeg) => ({
    azimuthDeg,
    attenuationDb: (erp - levels[azimuthDeg]) / UNITS_PER_DB,
  }));
  return { erpDbk: erp / UNITS_PER_DB + 0, pattern: pattern.length > 1 ? pattern : [] };
}
