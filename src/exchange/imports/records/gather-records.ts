// Sorts a file's rows into licensees, licences and stations, whether they share a sheet or not.
import { setImmediate } from 'node:timers/promises';
import { fold } from '../../../language/typed-text';
import { REQUIRED } from '../../../platform/problems';
import type { ImportJob } from '../importer';
import { LICENSE_STATUSES, STATION_STATUSES } from './choices';
import { Entry } from './entry';
import {
  CENTER_PARTS,
  CONTACT_FIELDS,
  type FieldName,
  FOREIGN_FIELDS,
  LICENSE_FIELDS,
  LICENSEE_FIELDS,
  namesOf,
  STATION_FIELDS,
} from './fields';
import { findTables, type Table } from './find-tables';
import { PAST_COLUMNS } from './past/past-fields';
import { PAST_SUBJECTS } from './past/past-sheets';
import { CONTACT_COLUMNS, settleContacts } from './plain-contacts';
import { readRows } from './read-rows';

export interface Gathered {
  /** By NIT, or by folded name where a row has none. */
  licensees: Map<string, Entry>;
  /** By folded number. */
  licenses: Map<string, Entry>;
  stations: Entry[];
  /** The rows of the past's own sheets, and those of other sheets that fill its columns. */
  past: Entry[];
}

const ROWS_PER_TURN = 500;
const [OF_LICENSEE, OF_STATION] = [namesOf(LICENSEE_FIELDS), namesOf(STATION_FIELDS)];
const OF_LICENSE = namesOf(LICENSE_FIELDS).filter((field) => field !== 'licenseNumber');
const LICENSE_FACTS: FieldName[] = [...OF_LICENSE, 'nit'];
const KNOWN = {
  ...LICENSEE_FIELDS,
  ...CONTACT_FIELDS,
  ...LICENSE_FIELDS,
  ...CENTER_PARTS,
  ...STATION_FIELDS,
  ...PAST_COLUMNS,
  country: FOREIGN_FIELDS.country,
};

/** A sheet with none of these has only the words for a form's drop-down lists. */
const OF_A_RECORD: FieldName[] = [
  'nit',
  'licenseeName',
  'licenseNumber',
  'stationName',
  'grantedOn',
  'location',
  'latitude',
  'easting',
  'erp',
];

/** Beside a station, `Vigente` is said of its licence, even in a last column that has lost its header. */
function findLicenseStatus(table: Table): void {
  if (table.has('licenseStatus')) return;
  const index =
    table.columns.find(({ field }) => field === 'bareStatus')?.index ??
    table.header.columns.findLastIndex(({ header }) => header) + 1;
  const values = table.valuesAt(index);
  if (values.every((cell) => LICENSE_STATUSES.has(cell)) && values.some((cell) => !STATION_STATUSES.has(cell)))
    table.assign(index, 'licenseStatus');
}

/** Lists stand side by side, each from the top down to its own end, and their rows mean nothing. */
function isOfLists(table: Table): boolean {
  if (table.has('nit', 'licenseNumber')) return false;
  if (/^(listas?|catalogos?|desplegables|opciones|valores|lists?)$/.test(fold(table.sheet.name))) return true;
  const { data } = table.rows;
  const lengths = table.columns.map(({ index }) => table.valuesAt(index).length);
  const isFromTop = table.columns.every(({ index }, at) =>
    data.slice(0, lengths[at]).every((row) => table.cellAt(row, index) !== null),
  );
  const hasRepeats = table.columns.some(({ index }, at) => new Set(table.valuesAt(index)).size < lengths[at]);
  return (
    table.has('sector') &&
    isFromTop &&
    !hasRepeats &&
    lengths.some((length) => length > 1) &&
    (new Set(lengths).size > 1 || table.rows.passed.length > 0)
  );
}

function adopt(table: Table): boolean {
  if (table.has('country') && !table.has('licenseNumber', 'nit')) return false;
  table.columns = table.columns.filter(({ field }) => field !== 'country');
  const isGrant = table.has('kind') && table.has('channel');
  const ofLicense = {
    // Beside a revocation or suspension alone, a resolution is that act's.
    ...((isGrant || !table.has('revokedOn', 'suspendedOn')) && { bareResolution: 'licenseNumber' as const }),
    ...(isGrant && { bareResolutionDate: 'grantedOn' as const, bareTown: 'serviceArea' as const }),
  };
  // A list of licensees or licences may well have an address or a department, and is no list of stations for that.
  if (table.has(...OF_STATION.filter((field) => field !== 'siteAddress'))) {
    findLicenseStatus(table);
    const ofTown =
      isGrant && !table.has('serviceArea')
        ? 'serviceArea'
        : table.has('stationName', 'bareName')
          ? 'siteAddress'
          : 'stationName';
    table.resolve({
      bareName: 'stationName',
      bareType: 'role',
      bareStatus: 'status',
      bareAddress: 'siteAddress',
      ...ofLicense,
      bareTown: ofTown,
    });
  } else if (table.has('licenseNumber', ...OF_LICENSE.filter((field) => field !== 'department'))) {
    table.resolve({ ...ofLicense, bareNumber: 'licenseNumber', bareType: 'kind', bareStatus: 'licenseStatus' });
  } else {
    table.resolve({ bareName: 'licenseeName', bareAddress: 'address' });
    table.columns = table.columns.filter(({ field }) => field in LICENSEE_FIELDS || field in CONTACT_FIELDS);
  }
  if (!table.has('stationName', 'location', 'latitude', 'erp'))
    table.columns = table.columns.filter(({ field }) => field !== 'siteAddress');
  if (!table.has('nit', 'licenseeName'))
    table.columns = table.columns.filter(({ field }) => !(field in CONTACT_FIELDS));
  return table.has(...OF_A_RECORD) && !isOfLists(table);
}

function mergeInto(entries: Map<string, Entry>, key: string, row: Entry, fields: readonly FieldName[]): void {
  if (!entries.has(key)) entries.set(key, new Entry(row.job, row.table, row.row));
  entries.get(key)!.merge(row, fields);
}

function sortRow(row: Entry, { licensees, licenses, stations, past }: Gathered): void {
  const states = (fields: FieldName[]): boolean => fields.some((field) => row.states(field));
  if (states(CONTACT_COLUMNS)) settleContacts(row);
  const { nit, licenseeName, licenseNumber } = row.values;
  if (states(namesOf(PAST_COLUMNS))) past.push(row);
  const isStation = states(OF_STATION);
  if (isStation || states(OF_LICENSE)) row.require('licenseNumber');
  if (isStation) stations.push(row);
  // Beside a licence, a name alone only says whose it is.
  const isOfLicensee = states(OF_LICENSEE.filter((field) => field !== 'licenseeName' || !row.states('licenseNumber')));
  if (nit) mergeInto(licensees, nit, row, OF_LICENSEE);
  else if (isOfLicensee && licenseeName && !row.faulty.has('nit'))
    mergeInto(licensees, `name ${fold(licenseeName)}`, row, OF_LICENSEE);
  else if (isOfLicensee) row.problem('nit', REQUIRED);
  if (!licenseNumber) return;
  const key = fold(licenseNumber);
  const facts: FieldName[] = row.states('nit') ? LICENSE_FACTS : [...LICENSE_FACTS, 'licenseeName'];
  mergeInto(licenses, key, row, licenses.has(key) ? facts : ['licenseNumber', ...facts]);
}

export async function gatherRecords(job: ImportJob): Promise<Gathered> {
  const gathered: Gathered = { licensees: new Map(), licenses: new Map(), stations: [], past: [] };
  const tables = await findTables(job, [
    ...PAST_SUBJECTS,
    {
      name: { es: 'titulares, licencias y estaciones', en: 'licensees, licences and stations' },
      fields: KNOWN,
      isRegister: true,
      adopt,
    },
  ]);
  // A record's own sheet comes first, so that what it lacks is reported there.
  const rank = (table: Table): number => Number(table.has('licenseNumber')) + Number(table.has('stationName'));
  for (const table of tables.sort((a, b) => rank(a) - rank(b))) {
    for (const [index, row] of (await readRows(job, table)).entries()) {
      if (index % ROWS_PER_TURN === 0) await setImmediate();
      if (PAST_SUBJECTS.includes(table.subject)) gathered.past.push(row);
      else sortRow(row, gathered);
    }
  }
  return gathered;
}
