import type { Text } from '../../language/text';
import type { Runtime } from '../../platform/runtime';
import type { Area } from '../../radio/geo/polygon';
import { packPoints, type WeightedPoints } from '../../radio/geo/weighted-points';
import { PopulationSet } from './population-set.entity';

export const GAZETTEER_NAME = 'GeoNames towns (geonames.org, CC BY 4.0)';

export const LOAD_POPULATION: Text = {
  es:
    'Solo hay población por ciudades y pueblos enteros, que no permite contar a esta escala. Un administrador puede ' +
    'importar en Población las manzanas o comunidades del censo del INE, los recintos electorales o una grilla como WorldPop.',
  en:
    'Population is known only for whole towns, which gives no count at this scale. An admin can import, as Population, ' +
    "INE's census blocks or communities, polling places or a grid such as WorldPop.",
};

/** Keeps a task short even when every area holds most of the largest set. */
const AREAS_PER_TASK = 50;

export interface PopulationCount {
  sourceName: string;
  /** One count for each area, in their order, to the nearest person. */
  people: number[];
}

/** The points last used. A set's never change, so its id tells whether they still serve. */
const loaded = new WeakMap<Runtime, { setId: number | null; points: Promise<WeightedPoints> }>();

async function readSet({ manager }: Runtime, setId: number): Promise<WeightedPoints> {
  const rows = await manager.query<{ latitude: number; longitude: number; people: number }[]>(
    'SELECT latitude, longitude, people FROM population_points WHERE set_id = $1 AND people > 0 ORDER BY 1, 2, 3',
    [setId],
  );
  return packPoints(rows, ({ people }) => people);
}

function pointsOf(runtime: Runtime, setId: number | null): Promise<WeightedPoints> {
  const last = loaded.get(runtime);
  if (last?.setId === setId) return last.points;
  const points = setId === null ? runtime.threads.run('readGazetteer') : readSet(runtime, setId);
  loaded.set(runtime, { setId, points });
  points.catch(() => loaded.delete(runtime));
  return points;
}

/** A loaded set's points, in the same order every time. They are shared, so they must not be changed. */
export const readFinePopulation = (runtime: Runtime, setId: number): Promise<WeightedPoints> =>
  pointsOf(runtime, setId);

/**
 * The people inside each area, by the set in use or else the gazetteer; null when that has no points at all. It
 * computes in threads, so a resolver calls it inside `context.heavy`.
 */
export async function countPopulation(runtime: Runtime, areas: Area[]): Promise<PopulationCount | null> {
  const set = await runtime.manager.findOneBy(PopulationSet, { isInUse: true });
  const points = await pointsOf(runtime, set?.id ?? null);
  if (points.weights.length === 0) return null;
  const people: number[] = [];
  for (let from = 0; from < areas.length; from += AREAS_PER_TASK) {
    people.push(...(await runtime.threads.run('countPeople', areas.slice(from, from + AREAS_PER_TASK), points)));
  }
  return { sourceName: set?.name ?? GAZETTEER_NAME, people: people.map(Math.round) };
}
