import type { Runtime } from '../../platform/runtime';
import type { Area } from '../../radio/geo/polygon';
import { countPopulation } from '../../register/population/count';
import type { PopulationCoverage } from './license-coverage';

export interface CoveredPopulation {
  population: PopulationCoverage;
  /** For each of the parts; null when the source is too coarse for them, or says nothing about the service area. */
  partPeople: number[] | null;
}

/** One count for all, so that the figures cannot come from two different sets. */
export async function countCovered(
  runtime: Runtime,
  boundary: Area,
  contourUnion: Area,
  parts: Area[] = [],
): Promise<CoveredPopulation> {
  // The boundary is rounded as the overlays round it, so that a point on it counts alike in all of them.
  const whole = await runtime.threads.run('intersectAreas', boundary, [boundary]);
  const covered = await runtime.threads.run('intersectAreas', boundary, [contourUnion]);
  const count = await countPopulation(runtime, whole, [covered, ...parts]);
  const { basis, people: serviceAreaPeople } = count;
  const [coveredPeople, ...partPeople] = count.partPeople;
  const source = { sourceName: basis.sourceName, basis, serviceAreaPeople };
  // Contours that hold no town's point still hold some of its streets.
  const missesEveryTown = !basis.isFineGrained && coveredPeople === 0 && covered.coordinates.length > 0;
  if (serviceAreaPeople === 0 || missesEveryTown) {
    return { population: { ...source, coveredPeople: null, coveredPercent: null }, partPeople: null };
  }
  const coveredPercent = Math.floor((coveredPeople * 10_000) / serviceAreaPeople) / 100;
  return {
    population: { ...source, coveredPeople, coveredPercent },
    partPeople: basis.isFineGrained ? partPeople : null,
  };
}
