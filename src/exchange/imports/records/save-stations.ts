import { RegistryError } from '../../../platform/errors';
import { Problems, REQUIRED } from '../../../platform/problems';
import type { Transaction } from '../../../platform/runtime';
import { checkLife } from '../../../register/stations/check-life';
import { checkFacts } from '../../../register/stations/check-station';
import { Country, StationStatus } from '../../../register/stations/station-facts';
import { Station } from '../../../register/stations/station.entity';
import type { StationInput } from '../../../register/stations/station.inputs';
import { createStation, updateStation } from '../../../register/stations/station.service';
import type { Entry } from './entry';
import type { Match } from './match-stations';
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

export async function saveMatch(tx: Transaction, { entry, licenseId, station }: Match): Promise<void> {
  if (!licenseId) return checkAlone(tx, entry);
  const before = station ? await tx.manager.findOneByOrFail(Station, { id: station.id }) : null;
  const changes = stationChanges(entry, before);
  const after = await entry.attempt(STATION_RENAMES, () =>
    before
      ? updateStation(tx, before.id, before.revision, changes)
      : createStation(tx, { ...changes, licenseId } as StationInput),
  );
  if (after) entry.report('station', after.name, before, after);
}
