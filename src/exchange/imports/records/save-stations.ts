import { findRows } from '../../../platform/database/rows';
import type { Transaction } from '../../../platform/runtime';
import { checkLife } from '../../../register/stations/check-life';
import { checkFacts } from '../../../register/stations/check-station';
import { Country, StationStatus } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
import type { StationInput } from '../../../register/stations/station.inputs';
import { STATION_SERVICE } from '../../../register/stations/station.service';
import { checkStated } from './check-ahead';
import type { Entry } from './entry';
import { EntryBatch } from './entry-batch';
import type { Match } from './match-stations';
import type { Progress } from './progress';
import { STATION_RENAMES, stationChanges } from './station-changes';

/** For a row that cannot be tied to a station: what it does say may be wrong too, and what it lacks may not be needed. */
export async function checkAlone({ today }: Transaction, entry: Entry): Promise<void> {
  if (!entry.states('erp')) entry.faulty.add('erp');
  const given = { status: StationStatus.CEASED, ...stationChanges(entry, null) };
  await checkStated(entry, (problems) =>
    checkFacts(given, Country.BO, checkLife(given, null, today, problems), problems),
  );
}

export async function saveStations(tx: Transaction, matches: Match[], progress: Progress): Promise<void> {
  const batch = new EntryBatch(tx, STATION_SERVICE, STATION_RENAMES);
  for await (const some of progress.batchesOf(matches)) {
    const recorded = await findRows(
      tx.manager,
      Station,
      some.flatMap(({ station }) => station?.id ?? []),
    );
    for (const { entry, licenseId, station } of some) {
      const before = station ? recorded.get(station.id)! : null;
      const report = (after: Station): void => entry.report('station', after.name, before, after);
      if (!licenseId) await checkAlone(tx, entry);
      else if (before) batch.add(entry, { before, input: stationChanges(entry, before) }, report);
      else batch.add(entry, { before, input: { ...stationChanges(entry, null), licenseId } as StationInput }, report);
    }
    await batch.save();
  }
}
