import { IsNull } from 'typeorm';
import { fold } from '../../../language/typed-text';
import { findRows } from '../../../platform/database/rows';
import type { Transaction } from '../../../platform/runtime';
import { FOREIGN_STATION_SERVICE, type ForeignStationInput } from '../../../register/stations/foreign-station';
import { Station } from '../../../register/stations/station.entity';
import { Technology } from '../../../regulation/channels';
import type { ImportJob } from '../importer';
import { isWorthTheLock } from './check-ahead';
import type { Entry } from './entry';
import { EntryBatch } from './entry-batch';
import { Progress } from './progress';
import { STATION_RENAMES, stationChanges } from './station-changes';

type Identity = Pick<Station, 'country' | 'name' | 'channel' | 'foreignReference'>;

const byName = ({ country, name, channel }: Identity): string => `${country}/${channel}/${fold(name)}`;
const keyOf = (station: Identity): string =>
  station.foreignReference ? `${station.country}#${station.foreignReference.normalize()}` : byName(station);

/** With what a spreadsheet leaves of a reference such as 0058. */
function keysOf(station: Identity): Set<string> {
  const digits = /^0+(\d+)$/.exec(station.foreignReference ?? '')?.[1];
  return new Set([keyOf(station), byName(station), ...(digits ? [`${station.country}#${digits} without zeros`] : [])]);
}

/** Ids by reference and, for rows that have none, by name and channel. */
async function indexStations({ manager }: Transaction): Promise<Map<string, number[]>> {
  const select = { id: true, country: true, name: true, channel: true, foreignReference: true };
  const ids = new Map<string, number[]>();
  for (const station of await manager.find(Station, { select, where: { licenseId: IsNull(), voidedAt: IsNull() } }))
    for (const key of keysOf(station)) ids.set(key, [...(ids.get(key) ?? []), station.id]);
  return ids;
}

interface Match {
  entry: Entry;
  id?: number;
}

/** Undefined for a row with a problem. `rows` has those that came before, by key. */
function matchRow(entry: Entry, ids: Map<string, number[]>, rows: Map<string, Entry>): Match | undefined {
  const { channel, foreignReference, stationName = '' } = entry.values;
  const country = entry.require('country');
  if (!country) return undefined;
  const key = keyOf({ country, name: stationName, channel: channel ?? 0, foreignReference: foreignReference ?? null });
  const field = foreignReference ? 'foreignReference' : 'stationName';
  const twinRow = rows.has(key) && entry.nameOfRow(rows.get(key)!);
  const [id, ...others] = ids.get(key) ?? [];
  if (twinRow || others.length > 0) {
    return entry.problem(field, {
      es: `${twinRow ? `repite ${twinRow.es}` : 'puede ser de varias estaciones'}; dé a cada estación su referencia`,
      en: `${twinRow ? `repeats ${twinRow.en}` : 'could be of several stations'}; give each station its own reference`,
    });
  }
  const shortened = !id && ids.get(`${key} without zeros`) && foreignReference;
  if (shortened) {
    return entry.problem(field, {
      es: `«${shortened}» parece una referencia registrada sin sus ceros iniciales; dé a la columna formato de texto, y escríbala entera`,
      en: `"${shortened}" looks like a recorded reference without its leading zeros; format the column as text, and type it in full`,
    });
  }
  rows.set(key, entry);
  return { entry, id };
}

function inputOf(entry: Entry, before: Station | null): ForeignStationInput {
  const { country, channel, foreignReference } = entry.values;
  return {
    ...stationChanges(entry, before),
    country,
    foreignReference,
    channel: channel ?? before?.channel,
    // With none the import has failed already, and any lets the rest be checked.
    technology: entry.values.technology ?? before?.technology ?? entry.require('technology') ?? Technology.DIGITAL,
  } as ForeignStationInput;
}

async function saveMatches(tx: Transaction, matches: Match[]): Promise<void> {
  const batch = new EntryBatch(tx, FOREIGN_STATION_SERVICE, STATION_RENAMES);
  const recorded = await findRows(
    tx.manager,
    Station,
    matches.flatMap(({ id }) => id ?? []),
  );
  for (const { entry, id } of matches) {
    // Two rows may speak of one station, by its reference and by its name.
    if (id) await batch.saveIfChanging(id);
    const before = id ? recorded.get(id)! : null;
    batch.add(entry, { before, input: inputOf(entry, before) }, (after) => {
      recorded.set(after.id, after);
      entry.report('foreign station', after.name, before, after);
    });
  }
  await batch.save();
}

export async function saveForeignRows(job: ImportJob, entries: Entry[]): Promise<void> {
  if (!(await isWorthTheLock(job, entries, ({ values }) => values.country))) return;
  await job.write(async (tx) => {
    const [ids, rows] = [await indexStations(tx), new Map<string, Entry>()];
    for await (const batch of new Progress(job, tx, entries.length).batchesOf(entries))
      await saveMatches(
        tx,
        batch.flatMap((entry) => matchRow(entry, ids, rows) ?? []),
      );
  });
}
