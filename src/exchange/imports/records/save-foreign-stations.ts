import { IsNull } from 'typeorm';
import { fold } from '../../../language/typed-text';
import type { Transaction } from '../../../platform/runtime';
import { type ForeignStationInput, saveForeignStation } from '../../../register/stations/foreign-station';
import { Station } from '../../../register/stations/station.entity';
import { Technology } from '../../../regulation/channels';
import type { ImportJob } from '../importer';
import type { Entry } from './entry';
import { Progress } from './progress';
import { STATION_RENAMES, stationChanges } from './station-changes';

type Identity = Pick<Station, 'country' | 'name' | 'channel' | 'foreignReference'>;

const byName = ({ country, name, channel }: Identity): string => `${country}/${channel}/${fold(name)}`;
const keyOf = (station: Identity): string =>
  station.foreignReference ? `${station.country}#${station.foreignReference.normalize()}` : byName(station);

/** Ids by reference and, for rows that have none, by name and channel. */
async function indexStations({ manager }: Transaction): Promise<Map<string, number[]>> {
  const select = { id: true, country: true, name: true, channel: true, foreignReference: true };
  const ids = new Map<string, number[]>();
  for (const station of await manager.find(Station, { select, where: { licenseId: IsNull(), voidedAt: IsNull() } }))
    for (const key of new Set([keyOf(station), byName(station)])) ids.set(key, [...(ids.get(key) ?? []), station.id]);
  return ids;
}

async function saveRow(
  tx: Transaction,
  entry: Entry,
  ids: Map<string, number[]>,
  rows: Map<string, number>,
): Promise<void> {
  const { channel, foreignReference, stationName = '' } = entry.values;
  const country = entry.require('country');
  if (!country) return;
  const key = keyOf({ country, name: stationName, channel: channel ?? 0, foreignReference: foreignReference ?? null });
  const [field, twinRow] = [foreignReference ? 'foreignReference' : 'stationName', rows.get(key)] as const;
  const [id, ...others] = ids.get(key) ?? [];
  if (twinRow || others.length > 0) {
    return entry.problem(field, {
      es: `${twinRow ? `repite la fila ${twinRow}` : 'puede ser de varias estaciones'}; dé a cada estación su referencia`,
      en: `${twinRow ? `repeats row ${twinRow}` : 'could be of several stations'}; give each station its own reference`,
    });
  }
  rows.set(key, entry.row);
  const before = id ? await tx.manager.findOneByOrFail(Station, { id }) : null;
  const input = {
    ...stationChanges(entry, before),
    country,
    foreignReference,
    channel: channel ?? before?.channel,
    // With none the import has failed already, and any lets the rest be checked.
    technology: entry.values.technology ?? before?.technology ?? entry.require('technology') ?? Technology.DIGITAL,
  };
  const after = await entry.attempt(STATION_RENAMES, () =>
    saveForeignStation(tx, before, input as ForeignStationInput),
  );
  if (after) entry.report('foreign station', after.name, before, after);
}

export async function saveForeignRows(job: ImportJob, entries: Entry[]): Promise<void> {
  await job.write(async (tx) => {
    const [ids, rows] = [await indexStations(tx), new Map<string, number>()];
    const progress = new Progress(job, tx, entries.length);
    for (const entry of entries) {
      await saveRow(tx, entry, ids, rows);
      await progress.step();
    }
  });
}
