import { IsNull } from 'typeorm';
import { fold, ValueError } from '../../../language/typed-text';
import type { Transaction } from '../../../platform/runtime';
import { type ForeignStationInput, saveForeignStation } from '../../../register/stations/foreign-station';
import { Station } from '../../../register/stations/station.entity';
import { Technology } from '../../../regulation/channels';
import { FileError, type Importer, type ImportJob } from '../importer';
import type { Entry } from './entry';
import { FIELDS, FOREIGN_FIELDS, LICENSE_FIELDS, SITE_FIELDS, type Values } from './fields';
import { findTables, type Table, TABLE_OPTIONS } from './find-tables';
import { Progress } from './progress';
import { readRows } from './read-rows';
import { STATION_RENAMES, stationChanges } from './station-changes';

type Identity = Pick<Station, 'country' | 'name' | 'channel' | 'foreignReference'>;

const KNOWN = {
  ...SITE_FIELDS,
  ...FOREIGN_FIELDS,
  channel: LICENSE_FIELDS.channel,
  licenseNumber: LICENSE_FIELDS.licenseNumber,
};
const DEFAULTS = ['country', 'technology'] as const;

const byName = ({ country, name, channel }: Identity): string => `${country}/${channel}/${fold(name)}`;
const keyOf = (station: Identity): string =>
  station.foreignReference ? `${station.country}#${station.foreignReference.normalize()}` : byName(station);

function adopt(table: Table): boolean {
  if (table.has('licenseNumber') && !table.has('country')) return false;
  table.resolve({ bareName: 'stationName', bareStatus: 'status', bareAddress: 'siteAddress' });
  table.resolve({ town: 'stationName' });
  table.columns = table.columns.filter(({ field }) => field !== 'town' && field !== 'licenseNumber');
  return table.has('stationName', 'foreignReference', 'channel');
}

function readDefaults({ request: { options } }: ImportJob): Values {
  const given = DEFAULTS.filter((field) => options[field] !== undefined);
  try {
    return Object.fromEntries(given.map((field) => [field, FIELDS[field].read(options[field]!, {})]));
  } catch (error) {
    throw error instanceof ValueError ? new FileError(error.text) : error;
  }
}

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

export const FOREIGN_STATIONS_IMPORTER: Importer = {
  kind: 'foreign-stations',
  description: "neighbouring countries' stations, from CSV or XLSX",
  permission: 'manage',
  options: {
    ...TABLE_OPTIONS,
    technology: 'digital or analog: for rows that do not say',
    country: 'such as PY or Paraguay: for rows that do not say',
  },
  async run(job) {
    const defaults = readDefaults(job);
    let entries: Entry[] = [];
    for (const table of await findTables(job, [
      { name: { es: 'estaciones extranjeras', en: 'foreign stations' }, fields: KNOWN, adopt },
    ]))
      entries = entries.concat(await readRows(job, table));
    await job.write(async (tx) => {
      const [ids, rows] = [await indexStations(tx), new Map<string, number>()];
      const progress = new Progress(job, tx, entries.length);
      for (const entry of entries) {
        Object.assign(entry.values, { ...defaults, ...entry.values });
        await saveRow(tx, entry, ids, rows);
        await progress.step();
      }
    });
  },
};
