import { ValueError } from '../../../language/typed-text';
import { FileError, type Importer, type ImportJob } from '../importer';
import type { Entry } from './entry';
import { FIELDS, FOREIGN_FIELDS, LICENSE_FIELDS, SITE_FIELDS, type Values } from './fields';
import { findTables, type Table, TABLE_OPTIONS } from './find-tables';
import { readRows } from './read-rows';
import { saveForeignRows } from './save-foreign-stations';

const KNOWN = {
  ...SITE_FIELDS,
  ...FOREIGN_FIELDS,
  channel: LICENSE_FIELDS.channel,
  licenseNumber: LICENSE_FIELDS.licenseNumber,
};
const DEFAULTS = ['country', 'technology'] as const;

function adopt(table: Table): boolean {
  if (table.has('licenseNumber') && !table.has('country')) return false;
  table.resolve({ bareName: 'stationName', bareTown: 'stationName', bareStatus: 'status', bareAddress: 'siteAddress' });
  table.columns = table.columns.filter(({ field }) => field !== 'licenseNumber');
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
      { name: { es: 'estaciones extranjeras', en: 'foreign stations' }, fields: KNOWN, isRegister: true, adopt },
    ]))
      entries = entries.concat(await readRows(job, table));
    for (const entry of entries) Object.assign(entry.values, { ...defaults, ...entry.values });
    await saveForeignRows(job, entries);
  },
};
