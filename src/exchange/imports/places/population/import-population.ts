import path from 'node:path';
import { RegistryError } from '../../../../platform/errors';
import { Problems } from '../../../../platform/problems';
import type { Transaction } from '../../../../platform/runtime';
import { totalPeople } from '../../../../register/population/check-points';
import { PopulationSet } from '../../../../register/population/population-set.entity';
import { loadPopulation } from '../../../../register/population/population.service';
import type { Importer, ImportJob } from '../../importer';
import { UTM_ZONE_OPTION } from '../shapes/in-thread';
import { type PlacedPoint, readPoints } from './read-points';

/** The same people at the same places, in any order. */
async function holds(tx: Transaction, set: PopulationSet, points: PlacedPoint[]): Promise<boolean> {
  if (set.pointCount !== points.length || set.people !== totalPeople(points)) return false;
  const differing = await tx.manager.query<unknown[]>(
    `SELECT latitude, longitude, people::float8 FROM population_points WHERE set_id = $1
     EXCEPT ALL SELECT * FROM unnest($2::float8[], $3::float8[], $4::float8[]) LIMIT 1`,
    [set.id, ...(['latitude', 'longitude', 'people'] as const).map((key) => points.map((point) => point[key]))],
  );
  return differing.length === 0;
}

async function load(job: ImportJob, tx: Transaction, name: string, points: PlacedPoint[]): Promise<void> {
  const change = {
    record: 'population set',
    label: `${name} (${points.length} points, ${totalPeople(points)} people)`,
  };
  const earlier = await tx.manager.findOneBy(PopulationSet, { name });
  if (earlier && (await holds(tx, earlier, points))) {
    if (!earlier.isInUse) {
      job.notice({
        es: 'el conjunto ya está cargado, pero no está en uso; actívelo con usePopulationSet',
        en: 'the set is already loaded, but is not in use; choose it with usePopulationSet',
      });
    }
    return job.change({ ...change, action: 'unchanged' });
  }
  try {
    await loadPopulation(tx, { name, source: job.request.options.source, points });
    job.change({ ...change, action: 'created' });
  } catch (error) {
    if (!(error instanceof RegistryError) || error.problems.length === 0) throw error;
    for (const { text, path: steps } of error.problems) {
      const index = steps.find((step) => typeof step === 'number');
      const last = steps.at(-1);
      job.problem(text, {
        ...(index !== undefined && points[index].place),
        column: typeof last === 'string' ? last : 'location',
      });
    }
  }
}

export const POPULATION_IMPORTER: Importer = {
  kind: 'population',
  description: 'a set of population points from CSV, XLSX, JSON or a map file, which is then put in use',
  permission: 'administer',
  options: {
    name: "the set's name: the file's unless given",
    source: 'where the figures come from, and the credit due',
    peopleColumn: 'the column that holds the count of people',
    latitudeColumn: 'the column that holds the latitude or northing',
    longitudeColumn: 'the column that holds the longitude or easting',
    nameColumn: "the column that holds each place's name",
    ...UTM_ZONE_OPTION,
  },
  async run(job) {
    const problems = new Problems(['name']);
    const name = problems.text(job.request.options.name ?? path.parse(job.request.fileName).name);
    problems.throwIfAny();
    const points = await readPoints(job);
    if (points.length > 0 || job.problemCount === 0) await job.write((tx) => load(job, tx, name, points));
  },
};
