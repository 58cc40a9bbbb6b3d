import { Any, type EntityManager } from 'typeorm';
import { HistoryEntry } from '../../platform/records/history-entry.entity';
import type { RecordKind, RegistryRecord } from '../../platform/records/record';
import { recordAfter } from '../../platform/records/record-at';
import { LICENSE } from '../../register/licenses/license.entity';
import { type Station, STATION } from '../../register/stations/station.entity';
import type { Measurement } from './measurement.entity';

type History<T> = { changedAt: Date; record: T }[];

async function readHistories<T extends RegistryRecord>(
  manager: EntityManager,
  kind: RecordKind<T>,
  ids: number[],
): Promise<Map<number, History<T>>> {
  const histories = new Map<number, History<T>>(ids.map((id) => [id, []]));
  const entries = await manager.find(HistoryEntry, {
    select: { id: true, recordId: true, changedAt: true, after: true },
    where: { recordType: kind.type, recordId: Any([...histories.keys()]) },
    order: { revision: 'ASC' },
  });
  for (const entry of entries)
    histories.get(entry.recordId)!.push({ changedAt: entry.changedAt, record: recordAfter(kind, entry) });
  return histories;
}

const valuesAt = <T>(history: History<T>, at: Date): T | undefined =>
  history.findLast(({ changedAt }) => changedAt <= at)?.record;

/** Each measurement's station as `stationAt` gives it, or its first revision if it had not been recorded yet. */
export async function stationsWhenMeasured(manager: EntityManager, measurements: Measurement[]): Promise<Station[]> {
  const idsIn = (column: 'stationId' | 'licenseId'): number[] => measurements.map((each) => each[column]);
  const stations = await readHistories(manager, STATION, idsIn('stationId'));
  const licenses = await readHistories(manager, LICENSE, idsIn('licenseId'));
  return measurements.map(({ stationId, licenseId, measuredAt }) => {
    const history = stations.get(stationId)!;
    const station = valuesAt(history, measuredAt);
    if (!station) return history[0].record;
    // A change of channel is in the licence's history alone.
    const license = valuesAt(licenses.get(licenseId)!, measuredAt);
    return { ...station, channel: license?.channel ?? station.channel };
  });
}

/** Gives `work` the measurements of one version of one station at a time, and returns its results in their order. */
export async function mapByStation<T>(
  manager: EntityManager,
  measurements: Measurement[],
  batchSize: number,
  work: (station: Station, batch: Measurement[]) => Promise<T[]>,
): Promise<T[]> {
  const stations = await stationsWhenMeasured(manager, measurements);
  const indexesByVersion = new Map<string, number[]>();
  for (const [index, { id, revision, channel }] of stations.entries()) {
    const version = `${id}/${revision}/${channel}`;
    if (!indexesByVersion.has(version)) indexesByVersion.set(version, []);
    indexesByVersion.get(version)!.push(index);
  }
  const results = new Array<T>(measurements.length);
  for (const indexes of indexesByVersion.values()) {
    for (let from = 0; from < indexes.length; from += batchSize) {
      const batch = indexes.slice(from, from + batchSize);
      const done = await work(
        stations[batch[0]],
        batch.map((index) => measurements[index]),
      );
      for (const [at, index] of batch.entries()) results[index] = done[at];
    }
  }
  return results;
}
