// The set that a file makes, alone or with the set in use. It is worked out before the write lock is taken.
import path from 'node:path';
import { MAX_NOTE_LENGTH, MAX_NAME_LENGTH } from '../../../../platform/problems';
import { MAX_POPULATION_POINTS, type PopulationPoint, totalPeople } from '../../../../register/population/check-points';
import type { PopulationSet } from '../../../../register/population/population-set.entity';
import { type NewPopulation, pointsOfSet } from '../../../../register/population/population.service';
import type { ImportJob } from '../../importer';
import { digestOf, notAmong, peopleInCommon } from './compare-points';
import { gatheredNotice, METRES_PER_DEGREE, pointsOf, scatterOf } from './gather';
import { inThread } from './in-thread';

/** Of the smaller source. */
const SUSPECT_SHARE = 0.4;

type Points = readonly PopulationPoint[];

export interface FileSet extends NewPopulation {
  fileDigests: string[];
}

async function withinLimit(job: ImportJob, points: Points): Promise<Points> {
  if (points.length <= MAX_POPULATION_POINTS) return points;
  const { scatter, side } = await inThread('gather', scatterOf(points));
  job.notice(gatheredNotice(points.length, scatter.people.length, side * METRES_PER_DEGREE));
  return pointsOf(scatter);
}

export async function setOfFile(job: ImportJob, name: string, points: Points): Promise<FileSet> {
  const { source } = job.request.options;
  return { name, source, points: await withinLimit(job, points), fileDigests: [digestOf(points)] };
}

function warnOfDoubleCount(job: ImportJob, inUse: PopulationSet, earlier: Points, added: Points): void {
  const common = peopleInCommon(added, earlier);
  if (common <= SUSPECT_SHARE * Math.min(inUse.people, totalPeople(added))) return;
  job.implausible({
    es: `el archivo y «${inUse.name}» parecen contar a las mismas personas: ambos tienen ${common} en los mismos lugares, que se contarían dos veces`,
    en: `the file and "${inUse.name}" seem to count the same people: both have ${common} in the same places, who would be counted twice`,
  });
}

/** Keeps the end, which tells one sum of sets from the last. */
const within = (text: string, length: number): string => (text.length <= length ? text : `…${text.slice(1 - length)}`);

/** Null if the set in use has the file already. Points that it has are not added again. */
export async function setWithFile(
  job: ImportJob,
  name: string,
  points: Points,
  inUse: PopulationSet,
): Promise<FileSet | null> {
  const digest = digestOf(points);
  if (inUse.fileDigests.includes(digest)) return null;
  const earlier = await pointsOfSet(job.runtime, inUse);
  const added = notAmong(points, earlier);
  if (added.length === 0) return null;
  if (added.length < points.length) {
    const count = points.length - added.length;
    job.notice({
      es: `puntos omitidos porque el conjunto en uso ya los tiene, con las mismas personas: ${count}`,
      en: `points left out because the set in use has them, with the same people: ${count}`,
    });
  }
  warnOfDoubleCount(job, inUse, earlier, added);
  const { options } = job.request;
  return {
    name: options.name === undefined ? within(`${inUse.name} + ${name}`, MAX_NAME_LENGTH) : name,
    source: within(
      [...new Set([inUse.source ?? inUse.name, options.source ?? fileNameOf(job)])].join('; '),
      MAX_NOTE_LENGTH,
    ),
    points: await withinLimit(job, [...earlier, ...added]),
    fileDigests: [...inUse.fileDigests, digest],
  };
}

export const fileNameOf = (job: ImportJob): string => path.parse(job.request.fileName).name;
