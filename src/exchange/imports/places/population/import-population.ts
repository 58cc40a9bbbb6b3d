import { RegistryError } from '../../../../platform/errors';
import { Problems } from '../../../../platform/problems';
import type { Transaction } from '../../../../platform/runtime';
import { checkPoints, totalPeople } from '../../../../register/population/check-points';
import { PopulationSet } from '../../../../register/population/population-set.entity';
import { loadPopulation, pointsOfSet } from '../../../../register/population/population.service';
import { FileError, type Importer, type ImportJob, MAX_IMPORT_BYTES } from '../../importer';
import { SHEET_OPTIONS } from '../../tables/read-sheets';
import { UTM_ZONE_OPTION } from '../shapes/file-areas';
import { overLimit } from '../shapes/shape';
import { digestOf } from './compare-points';
import { fileNameOf, type FileSet, setOfFile, setWithFile } from './plan-set';
import { isRaster, rasterPoints } from './rasters/raster-points';
import { MAX_RASTER_BYTES } from './rasters/read-rasters';
import { type PlacedPoint, readPoints } from './read-points';

/** The 2024 census counted 11.4 million, and models give up to 12.5. */
const MOST_LIKELY_PEOPLE = 14_000_000;

function reportSet(
  job: ImportJob,
  action: 'created' | 'unchanged',
  name: string,
  pointCount: number,
  people: number,
): void {
  job.change({ action, record: 'population set', label: `${name} (${pointCount} points, ${people} people)` });
}

/** Before any gathering, while each point still has its row. */
function areSound(job: ImportJob, points: PlacedPoint[]): boolean {
  const problems = new Problems();
  checkPoints(points, problems, Infinity);
  try {
    problems.throwIfAny();
  } catch (error) {
    if (!(error instanceof RegistryError)) throw error;
    for (const { text, path } of error.problems) {
      const [index, field = 'location'] = path;
      job.problem(
        text,
        typeof index === 'number' ? { ...points[index].place, column: String(field) } : { column: 'points' },
      );
    }
  }
  return job.problemCount === 0;
}

function noticeReplacement(job: ImportJob, { name, people }: PopulationSet, newPeople: number): void {
  const verb = job.request.isDryRun ? { es: 'sustituiría', en: 'would replace' } : { es: 'sustituye', en: 'replaces' };
  job.notice({
    es: `este conjunto, de ${newPeople} personas, ${verb.es} al que está en uso, «${name}», de ${people} personas; para sumarlos, indique la opción add=true`,
    en: `this set of ${newPeople} people ${verb.en} the set in use, "${name}", of ${people} people; to add to it, give the option add=true`,
  });
}

async function save(job: ImportJob, tx: Transaction, set: FileSet, addedTo: PopulationSet | null): Promise<void> {
  const { name, points } = set;
  const people = totalPeople(points);
  const earlier = await tx.manager.findOneBy(PopulationSet, { name });
  if (earlier?.people === people && digestOf(await pointsOfSet(tx, earlier)) === digestOf(points)) {
    if (!earlier.isInUse) {
      job.notice({
        es: 'el conjunto ya está cargado, pero no está en uso; actívelo con usePopulationSet',
        en: 'the set is already loaded, but is not in use; choose it with usePopulationSet',
      });
    }
    return reportSet(job, 'unchanged', name, points.length, people);
  }
  const inUse = await tx.manager.findOneBy(PopulationSet, { isInUse: true });
  if (addedTo && inUse?.id !== addedTo.id) {
    throw new FileError({
      es: 'el conjunto en uso cambió mientras se leía el archivo; impórtelo de nuevo',
      en: 'the set in use changed while the file was being read; import it again',
    });
  }
  await loadPopulation(tx, set);
  reportSet(job, 'created', name, points.length, people);
  if (addedTo) {
    job.notice({
      es: `el archivo se suma a «${addedTo.name}», de ${addedTo.people} personas, en un nuevo conjunto de ${people}`,
      en: `the file is added to "${addedTo.name}", of ${addedTo.people} people, in a new set of ${people}`,
    });
  } else if (inUse) noticeReplacement(job, inUse, people);
  if (people > MOST_LIKELY_PEOPLE) {
    job.implausible({
      es: `${people} personas son más de las que viven en Bolivia: ¿son densidades, o se cuentan dos veces?`,
      en: `${people} people are more than live in Bolivia: are they densities, or counted twice?`,
    });
  }
}

function wantsAdding({ request: { options } }: ImportJob): boolean {
  if ([undefined, 'true', 'false'].includes(options.add)) return options.add === 'true';
  throw new FileError({ es: 'la opción add debe ser true o false', en: 'the option add must be true or false' });
}

function readFile(job: ImportJob): Promise<PlacedPoint[]> {
  const { bytes } = job.request;
  if (isRaster(bytes)) return rasterPoints(job);
  if (bytes.length <= MAX_IMPORT_BYTES) return readPoints(job);
  throw overLimit(MAX_IMPORT_BYTES / 1e6, { es: 'MB y no es un GeoTIFF', en: 'MB and is not a GeoTIFF' });
}

export const POPULATION_IMPORTER: Importer = {
  kind: 'population',
  description: 'a set of population points from a table, JSON, a map file or a GeoTIFF, which is then put in use',
  permission: 'administer',
  maxBytes: MAX_RASTER_BYTES,
  options: {
    name: "the set's name: the file's unless given",
    source: 'where the figures come from, and the credit due',
    add: 'true adds the file to the set in use, which it otherwise replaces',
    cellValues: "what a GeoTIFF's cells hold: people, or density in people per km²",
    peopleColumn: 'the column that holds the count of people',
    latitudeColumn: 'the column that holds the latitude or northing',
    longitudeColumn: 'the column that holds the longitude or easting',
    nameColumn: "the column that holds each place's name",
    sheet: 'the sheets to read, separated by semicolons: all that have these columns unless given',
    year: 'the year to read, in a file with counts of several',
    decimal: 'comma or point: the decimal mark, where a count such as 1.500 could have either',
    ...UTM_ZONE_OPTION,
    ...SHEET_OPTIONS,
  },
  async run(job) {
    const problems = new Problems(['name']);
    const name = problems.text(job.request.options.name ?? fileNameOf(job));
    problems.throwIfAny();
    const isAdding = wantsAdding(job);
    const points = await readFile(job);
    if ((points.length === 0 && job.problemCount > 0) || !areSound(job, points)) return;
    const addedTo = isAdding ? await job.runtime.manager.findOneBy(PopulationSet, { isInUse: true }) : null;
    if (isAdding && !addedTo) {
      job.notice({
        es: 'no hay un conjunto en uso al que sumarlo, y las ciudades de GeoNames no se suman',
        en: "no set is in use to add it to, and GeoNames' towns are not added",
      });
    }
    const set = addedTo ? await setWithFile(job, name, points, addedTo) : await setOfFile(job, name, points);
    if (set) await job.write((tx) => save(job, tx, set, addedTo));
    else reportSet(job, 'unchanged', addedTo!.name, addedTo!.pointCount, addedTo!.people);
  },
};
