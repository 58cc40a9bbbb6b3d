// What goes with a licence to its new holder. Findings and flags have no owner of their own, and follow it unasked.
import { Any, type FindManyOptions, type FindOptionsWhere } from 'typeorm';
import { MEASUREMENT } from '../../analysis/measurements/measurement.entity';
import { WAIVER } from '../../analysis/studies/waiver.entity';
import type { RecordKind, RegistryRecord, Values } from '../../platform/records/record';
import { changeRecord } from '../../platform/records/save';
import type { Reaction, Transaction } from '../../platform/runtime';
import { DOCUMENT } from '../../register/documents/document.entity';
import { License } from '../../register/licenses/license.entity';
import { MULTIPLEX } from '../../register/multiplex/multiplex.entity';
import { STATION } from '../../register/stations/station.entity';
import { FOLLOW_UP } from '../deadlines/follow-ups/follow-up.entity';
import { MILESTONE, OBLIGATION } from '../obligations/obligation.entity';
import { REGISTRATION, RegistrationVersion } from '../registrations/registration.entity';
import { RegistrationStatus } from '../registrations/transitions';

type OfLicense = RegistryRecord & { licenseId: number | null; licenseeId: number | null };

interface Transfer {
  licenseId: number;
  sellerId: number;
  buyerId: number;
}

/** Each gets its revision, history entry and event, by which the buyer's portal learns of it. */
async function handOver<T extends OfLicense>(
  tx: Transaction,
  kind: RecordKind<T>,
  { licenseId, sellerId, buyerId }: Transfer,
  which: FindOptionsWhere<T> = {},
): Promise<T[]> {
  const options = { where: { ...which, licenseId }, order: { id: 'ASC' } } as FindManyOptions<T>;
  const records = await tx.manager.find(kind.entity, options);
  for (const record of records)
    await changeRecord(tx, kind, { ...record, licenseeId: sellerId }, { licenseeId: buyerId } as Partial<Values<T>>);
  return records;
}

/** The approved filings are what the licence's records rest on. The seller keeps its others, and their documents. */
async function handOverFilings(tx: Transaction, transfer: Transfer): Promise<void> {
  const filings = await handOver(tx, REGISTRATION, transfer, { status: RegistrationStatus.APPROVED });
  const versions = await tx.manager.findBy(RegistrationVersion, { registrationId: Any(filings.map(({ id }) => id)) });
  const attachedIds = versions.flatMap(({ documentIds }) => documentIds);
  await handOver(tx, DOCUMENT, transfer, { id: Any(attachedIds), licenseeId: transfer.sellerId });
}

export const handOverRecords: Reaction<License> = {
  entity: License,
  async react(tx, { id: licenseId, licenseeId: buyerId }, before) {
    if (!before || before.licenseeId === buyerId) return;
    const transfer = { licenseId, sellerId: before.licenseeId, buyerId };
    // Foreign keys have already moved these rows, and the licence's maps, which keep no history.
    await handOver(tx, STATION, transfer);
    await handOver(tx, OBLIGATION, transfer);
    await handOver(tx, MILESTONE, transfer);
    await handOver(tx, FOLLOW_UP, transfer);
    await handOver(tx, MULTIPLEX, transfer);
    await handOver(tx, WAIVER, transfer);
    await handOver(tx, MEASUREMENT, transfer);
    await handOverFilings(tx, transfer);
  },
};
