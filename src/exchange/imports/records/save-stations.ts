import { findRows } from '../../../platform/database/rows';
import { RegistryError } from '../../../platform/errors';
import { Problems, REQUIRED } from '../../../platform/problems';
import type { Transaction } from '../../../platform/runtime';
import { checkLife } from '../../../register/stations/check-life';
import { checkFacts } from '../../../register/stations/check-station';
import { Country, StationStatus } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
import type { StationInput } from '../../../register/stations/station.inputs';
import { STATION_SERVICE, type StationRequest } from '../../../register/stations/station.service';
import type { Entry } from './entry';
import type { Match } from './match-stations';
import type { Progress } from './progress';
import { saveEntries } from './save-entries';
import { STATION_RENAMES, stationChanges } from './station-changes';

/** For a row that cannot be tied to a station: what it does say may be wrong too, and what it lacks may not be needed. */
export async function checkAlone({ today }: Transaction, entry: Entry): Promise<void> {
  if (!entry.states('erp')) entry.faulty.add('erp');
  await entry.attempt(STATION_RENAMES, () => {
    const problems = new Problems();
    const given = { status: StationStatus.CEASED, ...stationChanges(entry, null) };
    checkFacts(given, Country.BO, checkLife(given, null, today, problems), problems);
    try {
      problems.throwIfAny();
    } catch (error) {
      const found = (error as RegistryError).problems.filter(({ text }) => text !== REQUIRED);
      if (found.length > 0) throw RegistryError.of('BAD_USER_INPUT', ...found);
    }
  });
}

export async function saveStations(tx: Transaction, matches: Match[], progress: Progress): Promise<void> {
  for await (const batch of progress.batchesOf(matches)) {
    const recorded = await findRows(
      tx.manager,
      Station,
      batch.flatMap(({ station }) => station?.id ?? []),
    );
    const requests: (StationRequest & { entry: Entry })[] = [];
    for (const { entry, licenseId, station } of batch) {
      const before = station && recorded.get(station.id);
      if (!licenseId) await checkAlone(tx, entry);
      else if (before) requests.push({ entry, before, input: stationChanges(entry, before) });
      else requests.push({ entry, before: null, input: { ...stationChanges(entry, null), licenseId } as StationInput });
    }
    for (const { entry, before, after } of await saveEntries(tx, STATION_SERVICE, STATION_RENAMES, requests))
      entry.report('station', after.name, before, after);
  }
}
