import { MAX_NOTE_LENGTH, Problems } from '../../platform/problems';
import { getOwn, type Id } from '../../platform/records/find';
import { changeRecord, createRecord } from '../../platform/records/save';
import type { Transaction } from '../../platform/runtime';
import { checkPoints, type PopulationPoint, totalPeople } from './check-points';
import { GAZETTEER_NAME } from './count';
import { POPULATION_SET, PopulationSet } from './population-set.entity';

export interface NewPopulation {
  name: string;
  source?: string | null;
  points: readonly PopulationPoint[];
  fileDigests?: string[];
}

async function putAsideSetInUse(tx: Transaction): Promise<void> {
  const inUse = await tx.manager.findOneBy(PopulationSet, { isInUse: true });
  if (inUse) await changeRecord(tx, POPULATION_SET, inUse, { isInUse: false });
}

/** Stores a set and puts it in use. */
export async function loadPopulation(tx: Transaction, input: NewPopulation): Promise<PopulationSet> {
  const problems = new Problems(['input']);
  const name = problems.at('name').text(input.name);
  const source = problems.at('source').optionalText(input.source, MAX_NOTE_LENGTH);
  if (
    problems.at('name').isSound &&
    (name === GAZETTEER_NAME || (await tx.manager.existsBy(PopulationSet, { name })))
  ) {
    problems
      .at('name')
      .add({ es: 'ya es el nombre de otro conjunto', en: 'is already the name of another set' }, { code: 'CONFLICT' });
  }
  const points = checkPoints(input.points, problems.at('points'));
  problems.throwIfAny();

  await putAsideSetInUse(tx);
  const totals = { pointCount: points.length, people: totalPeople(points) };
  const set = await createRecord(tx, POPULATION_SET, {
    name,
    source,
    ...totals,
    fileDigests: input.fileDigests ?? [],
    isInUse: true,
  });
  const columns = (['latitude', 'longitude', 'people', 'name'] as const).map((key) => points.map((each) => each[key]));
  await tx.manager.query(
    `INSERT INTO population_points (set_id, latitude, longitude, people, name)
     SELECT $1, * FROM unnest($2::float8[], $3::float8[], $4::float8[], $5::text[])`,
    [set.id, ...columns],
  );
  return set;
}

export function pointsOfSet({ manager }: Pick<Transaction, 'manager'>, set: PopulationSet): Promise<PopulationPoint[]> {
  return manager.query('SELECT latitude, longitude, people, name FROM population_points WHERE set_id = $1', [set.id]);
}

export async function usePopulationSet(tx: Transaction, id: Id): Promise<PopulationSet> {
  const set = await getOwn(tx, POPULATION_SET, id);
  if (!set.isInUse) await putAsideSetInUse(tx);
  return changeRecord(tx, POPULATION_SET, set, { isInUse: true });
}

/** Returns the name that results then give as their source. */
export async function useGazetteer(tx: Transaction): Promise<string> {
  await putAsideSetInUse(tx);
  return GAZETTEER_NAME;
}
