import { Any, type EntityManager } from 'typeorm';
import { HistoryEntry } from '../../platform/records/history-entry.entity';
import { RecordType } from '../../platform/records/record';
import type { License } from '../../register/licenses/license.entity';
import type { Station } from '../../register/stations/station.entity';
import type { Measurement } from './measurement.entity';

async function readHistories(
  manager: EntityManager,
  recordType: RecordType,
  ids: number[],
): Promise<Map<number, HistoryEntry[]>> {
  const histories = new Map<number, HistoryEntry[]>(ids.map((id) => [id, []]));
  const entries = await manager.find(HistoryEntry, {
    select: { id: true, recordId: true, changedAt: true, after: true },
    where: { recordType, recordId: Any([...histories.keys()]) },
    order: { revision: 'ASC' },
  });
  for (const entry of entries) histories.get(entry.recordId)!.push(entry);
  return histories;
}

const valuesAt = (history: HistoryEntry[], at: Date): unknown =>
  history.findLast(({ changedAt }) => changedAt <= at)?.after;

/** Each measurement's station as `stationAt` gives it, or its first revision if it had not been recorded yet. */
export async function stationsWhenMeasured(manager: EntityManager, measurements: Measurement[]): Promise<Station[]> {
  const idsIn = (column: 'stationId' | 'licenseId'): number[] => measurements.map((each) => each[column]);
  const stations = await readHistories(manager, RecordType.STATION, idsIn('stationId'));
  const licenses = await readHistories(manager, RecordType.LICENSE, idsIn('licenseId'));
  return measurements.map(({ stationId, licenseId, measuredAt }) => {
    const history = stations.get(stationId)!;
    const station = valuesAt(history, measuredAt) as Station | undefined;
    if (!station) return history[0].after as unknown as Station;
    // A change of channel is in the licence's history alone.
    const license = valuesAt(licenses.get(licenseId)!, measuredAt) as License | undefined;
    return { ...station, channel: license?.channel ?? station.channel };
  });
}
