// Floors under wanted field − unwanted field, over a victim's protected area. Both err on the low side.
import { pathBetween } from '../../radio/geo/geodesy';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import type { PatternPoint } from '../../radio/propagation/antenna-pattern';
import { SAMPLE_SIZE } from '../../radio/propagation/served-area';
import type { Parameters } from '../../regulation/parameters';
import { protectedLevel } from '../../regulation/protection';
import { protectedReachKm } from '../stations/reach';
import type { Party } from '../studies/pair-study';

const CEILING_BINS = 512;
/** A served point has a sample within this share of its distance from the mast: a ring and a degree away. */
const CELL_SHARE = 0.08;
/** Samples this near the mast also stand for the disc inside them. */
const INNER_KM = 0.5;
/** How far terrain may take the field below the samples around a point; the worst-point search allows as much. */
const BETWEEN_SAMPLES_DB = 3;

/** Costs nothing: the protected level, against the most that the interferer can put on the area's nearest point. */
export function roughFloorDb(victim: Party, interferer: Party, parameters: Parameters): number {
  const { distanceKm } = pathBetween(victim.emitter.site, interferer.emitter.site);
  const gapKm = Math.max(distanceKm - protectedReachKm(victim, parameters), parameters.nearestInterfererKm);
  return protectedLevel(victim.emitter, parameters).fieldDbuVm - interferer.unwanted.ceilingDbuVm(gapKm);
}

/** The most that a pattern changes within a degree. Its points are in order of azimuth. */
function steepestDb(pattern: PatternPoint[] | null): number {
  return (pattern ?? []).reduce((steepest, point, index, points) => {
    const before = points.at(index - 1)!;
    const spanDeg = point.azimuthDeg - before.azimuthDeg + (index === 0 ? 360 : 0);
    return Math.max(steepest, Math.abs((point.attenuationDb - before.attenuationDb) / spanDeg));
  }, 0);
}

/** Costs a small part of a check: the victim's sampled field, against the most that the interferer can put near each sample. */
export function sampledFloorDb(victim: Party, interferer: Party, parameters: Parameters): number {
  const { sectors, radiusKm } = victim.protectedArea;
  const { azimuthDeg, distanceKm } = pathBetween(victim.emitter.site, interferer.emitter.site);
  const mastEastKm = distanceKm * Math.sin(azimuthDeg * RADIANS_PER_DEGREE);
  const mastNorthKm = distanceKm * Math.cos(azimuthDeg * RADIANS_PER_DEGREE);
  const binKm = (distanceKm + radiusKm) / CEILING_BINS;
  const ceilings = Float64Array.from({ length: CEILING_BINS + 1 }, (_, bin) =>
    interferer.unwanted.ceilingDbuVm(Math.max(parameters.nearestInterfererKm, bin * binKm)),
  );
  let leastDb = Infinity;
  for (const samples of sectors) {
    for (let at = 0; at < samples.length; at += SAMPLE_SIZE) {
      const eastKm = samples[at];
      const northKm = samples[at + 1];
      const ownKm = Math.sqrt(eastKm * eastKm + northKm * northKm);
      const apartKm = Math.sqrt((eastKm - mastEastKm) ** 2 + (northKm - mastNorthKm) ** 2);
      const nearestKm = Math.max(0, apartKm - ownKm * (ownKm < INNER_KM ? 2 : CELL_SHARE));
      leastDb = Math.min(leastDb, samples[at + 2] - ceilings[(nearestKm / binKm) | 0]);
    }
  }
  return leastDb - BETWEEN_SAMPLES_DB - steepestDb(victim.emitter.pattern);
}
