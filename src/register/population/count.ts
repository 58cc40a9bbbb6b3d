import { LRUCache } from 'lru-cache';
import type { PeopleTally } from '../../engine/coverage/tally-people';
import type { Runtime } from '../../platform/runtime';
import type { Area } from '../../radio/geo/polygon';
import { packPoints, type WeightedPoints } from '../../radio/geo/weighted-points';
import { GAZETTEER_NAME, type PopulationBasis, populationBasisOf } from './population-basis';
import { PopulationSet } from './population-set.entity';

export { GAZETTEER_NAME, LOAD_POPULATION } from './population-basis';

/** Keeps a task short even when every area holds most of the largest set. */
const AREAS_PER_TASK = 50;
/** The one in use, and those that older maps name. */
const CACHED_SETS = 3;
/** No set has this id. */
const GAZETTEER_ID = 0;

export interface PopulationCount {
  basis: PopulationBasis;
  /** In the service area. Every count is to the nearest person. */
  people: number;
  /** One count for each part, in their order. It means nothing for a small part unless `basis.isFineGrained`. */
  partPeople: number[];
}

/** The points last used. A set's never change, so its id tells whether they still serve. */
const loaded = new WeakMap<Runtime, LRUCache<number, Promise<WeightedPoints>>>();

async function readSet({ manager }: Runtime, setId: number): Promise<WeightedPoints> {
  const rows = await manager.query<{ latitude: number; longitude: number; people: number }[]>(
    'SELECT latitude, longitude, people FROM population_points WHERE set_id = $1 AND people > 0 ORDER BY 1, 2, 3',
    [setId],
  );
  return packPoints(rows, ({ people }) => people);
}

function pointsOf(runtime: Runtime, setId: number): Promise<WeightedPoints> {
  if (!loaded.has(runtime)) loaded.set(runtime, new LRUCache({ max: CACHED_SETS }));
  const sets = loaded.get(runtime)!;
  let points = sets.get(setId);
  if (!points) {
    points = setId === GAZETTEER_ID ? runtime.threads.run('readGazetteer') : readSet(runtime, setId);
    sets.set(setId, points);
    points.catch(() => sets.delete(setId));
  }
  return points;
}

/** A loaded set's points, in the same order every time. They are shared, so they must not be changed. */
export const readFinePopulation = (runtime: Runtime, setId: number): Promise<WeightedPoints> =>
  pointsOf(runtime, setId);

/**
 * The people of a service area and of some parts of it: by the source of that name, or else the set in use, or else the
 * gazetteer. It computes in threads, so a resolver calls it inside `context.heavy`.
 */
export async function countPopulation(
  runtime: Runtime,
  boundary: Area,
  parts: Area[],
  sourceName?: string,
): Promise<PopulationCount> {
  const set = await runtime.manager.findOneBy(PopulationSet, sourceName ? { name: sourceName } : { isInUse: true });
  const points = await pointsOf(runtime, set?.id ?? GAZETTEER_ID);
  const areas = [boundary, ...parts];
  const tallies: PeopleTally[] = [];
  for (let from = 0; from < areas.length; from += AREAS_PER_TASK) {
    tallies.push(...(await runtime.threads.run('countPeople', areas.slice(from, from + AREAS_PER_TASK), points)));
  }
  const [people, ...partPeople] = tallies.map((tally) => Math.round(tally.people));
  return { basis: populationBasisOf(set?.name ?? GAZETTEER_NAME, tallies[0]), people, partPeople };
}
