// How a station leaves the register: by ceasing on its day, or by being voided.
import { In, IsNull, LessThanOrEqual } from 'typeorm';
import { type CorrectionArgs, withReason } from '../../platform/records/corrections';
import type { Id } from '../../platform/records/find';
import { changeRecord } from '../../platform/records/save';
import type { Reaction, Transaction } from '../../platform/runtime';
import { License } from '../licenses/license.entity';
import { STANDING_STATUSES, StationStatus } from './station-facts';
import { Station, STATION } from './station.entity';
import { getForChange } from './station.service';

function markVoided(tx: Transaction, station: Station): Promise<Station> {
  return changeRecord(tx, STATION, station, { status: StationStatus.VOIDED, voidedAt: tx.now });
}

export async function voidStation(
  tx: Transaction,
  id: Id,
  { expectedRevision, reason }: CorrectionArgs,
): Promise<Station> {
  return markVoided(withReason(tx, reason), await getForChange(tx, id, expectedRevision));
}

export const VOID_WITH_LICENSE: Reaction<License> = {
  entity: License,
  async react(tx, { id, voidedAt }) {
    if (!voidedAt) return;
    const where = { licenseId: id, voidedAt: IsNull() };
    for (const station of await tx.manager.find(Station, { where, order: { id: 'ASC' } }))
      await markVoided(tx, station);
  },
};

/** Records the cessations that were dated ahead and whose day has come. */
export async function recordCessations(tx: Transaction): Promise<void> {
  const where = { status: In(STANDING_STATUSES), ceasedOn: LessThanOrEqual(tx.today) };
  for (const station of await tx.manager.find(Station, { where, order: { id: 'ASC' } }))
    await changeRecord(tx, STATION, station, { status: StationStatus.CEASED }, `Cese fechado el ${station.ceasedOn}`);
}
