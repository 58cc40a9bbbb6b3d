// What can be told of a large file before it takes the write lock. It rests on the cells alone, so no write that comes
// between can make it untrue, and the services check everything again under the lock.
import { setImmediate } from 'node:timers/promises';
import { RegistryError } from '../../../platform/errors';
import { Problems, REQUIRED } from '../../../platform/problems';
import type { Life } from '../../../register/stations/check-life';
import { checkFacts } from '../../../register/stations/check-station';
import { type Country, StationStatus } from '../../../register/stations/station-facts';
import type { ImportJob } from '../importer';
import type { Entry } from './entry';
import { STATION_RENAMES, statedFacts } from './station-changes';

/** Up to this many stations the lock is held briefly, so a file with problems goes on, and one report lists them all. */
export const MAX_STATIONS_OF_SMALL_FILE = 1000;
const ROWS_PER_TURN = 500;

/** A station's dates are judged against its record, so they are left to the service. */
const ANY_LIFE: Life = {
  status: StationStatus.AUTHORIZED,
  operationsStartedOn: null,
  isStartUnknown: false,
  ceasedOn: null,
};

/** Refuses what a row says wrongly. What it lacks may be recorded already. */
export async function checkStated(entry: Entry, check: (problems: Problems) => unknown): Promise<void> {
  await entry.attempt(STATION_RENAMES, () => {
    const problems = new Problems();
    check(problems);
    try {
      problems.throwIfAny();
    } catch (error) {
      const found = (error as RegistryError).problems.filter(({ text }) => text !== REQUIRED);
      if (found.length > 0) throw RegistryError.of('BAD_USER_INPUT', ...found);
    }
  });
}

/** False for a large file with problems in its cells, which would make every other write wait for nothing. */
export async function isWorthTheLock(
  job: ImportJob,
  stations: Entry[],
  countryOf: (entry: Entry) => Country | undefined,
): Promise<boolean> {
  if (stations.length <= MAX_STATIONS_OF_SMALL_FILE) return true;
  for (const [index, entry] of stations.entries()) {
    if (index % ROWS_PER_TURN === 0) await setImmediate();
    const [country, given] = [countryOf(entry) ?? entry.require('country'), statedFacts(entry)];
    if (country) await checkStated(entry, (problems) => checkFacts(given, country, ANY_LIFE, problems));
  }
  if (job.problemCount === 0) return true;
  job.notice({
    es: 'El archivo no se comparó con el registro. Corregidas estas celdas, pueden aparecer otros problemas.',
    en: 'The file was not compared with the registry. Once these cells are put right, other problems may appear.',
  });
  return false;
}
