import type { SelectQueryBuilder } from 'typeorm';
import { LIVE_STATUSES } from '../licenses/license';
import { Problems } from '../platform/problems';
import type { Reading, Transaction } from '../platform/runtime';
import { getOwn, type Id, Listing } from '../records/find';
import { changeRecord, createRecord, requireRevision } from '../records/save';
import { checkNewStation, checkSingleMain, checkStationChanges } from './check-station';
import { Station, STATION } from './station';
import type { StationChanges, StationFilter, StationInput } from './station.inputs';

/** Where the values come from, when it is not the mutation's own argument. */
export interface Origin {
  problems: Problems;
  reason: string;
}

export async function createStation(tx: Transaction, input: StationInput, origin?: Origin): Promise<Station> {
  const problems = origin?.problems ?? new Problems(['input']);
  const facts = await checkNewStation(tx, input, problems);
  await checkSingleMain(tx, facts, null, problems);
  problems.throwIfAny();
  return createRecord(tx, STATION, facts, origin?.reason);
}

export async function updateStation(
  tx: Transaction,
  id: Id,
  expectedRevision: number,
  changes: StationChanges,
  origin?: Origin,
): Promise<Station> {
  const station = await getOwn(tx, STATION, id);
  requireRevision(station, expectedRevision);
  const problems = origin?.problems ?? new Problems(['changes']);
  const facts = checkStationChanges(station, changes, tx.today, problems);
  await checkSingleMain(tx, facts, station.id, problems);
  problems.throwIfAny();
  return changeRecord(tx, STATION, station, facts, origin?.reason);
}

/** SQL for a `station` that takes part in interference checks. */
export const IS_ACTIVE = `station.status <> 'CEASED' AND EXISTS (
  SELECT FROM licenses WHERE id = station.license_id AND status IN (${LIVE_STATUSES.map((status) => `'${status}'`).join(', ')}))`;

const SEARCH_TEXT = `station.folded_name || ' ' || (SELECT folded_number FROM licenses WHERE id = station.license_id)
  || ' ' || (SELECT folded_name FROM licensees WHERE id = station.licensee_id)`;

export function listStations(reading: Reading, filter: StationFilter & { id?: Id }): SelectQueryBuilder<Station> {
  // Filtering on a private fact would give it away.
  const asksPrivate = [filter.status, filter.serviceAreaId, filter.department].some(
    (value) => (value ?? null) !== null,
  );
  return new Listing(reading, Station, 'station')
    .forOperator(asksPrivate ? 'station.licensee_id = ?' : `station.licensee_id = ? OR ${IS_ACTIVE}`)
    .whereId('station.id = ?', filter.id)
    .search(SEARCH_TEXT, filter.search)
    .whereId('station.license_id = ?', filter.licenseId)
    .whereId('station.licensee_id = ?', filter.licenseeId)
    .where('station.channel = ?', filter.channel)
    .where('station.role = ?', filter.role)
    .where('station.technology = ?', filter.technology)
    .where('station.study_status = ?', filter.studyStatus)
    .where('station.status = ?', filter.status)
    .whereId('station.license_id IN (SELECT id FROM licenses WHERE service_area_id = ?)', filter.serviceAreaId)
    .where(
      'station.license_id IN (SELECT id FROM licenses WHERE service_area_id IN (SELECT id FROM service_areas WHERE department = ?))',
      filter.department,
    ).query;
}
