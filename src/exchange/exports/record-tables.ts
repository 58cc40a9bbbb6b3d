// The registry's records as tables that import back to the same records.
import { Any, type EntityManager, type FindOptionsSelect, type FindOptionsWhere } from 'typeorm';
import type { EntityClass } from '../../platform/database/database';
import type { ReadContext } from '../../platform/runtime';
import { Licensee } from '../../register/licensees/licensee.entity';
import type { LicenseeFilter } from '../../register/licensees/licensee.inputs';
import { listLicensees } from '../../register/licensees/licensee.service';
import { License, statusOn } from '../../register/licenses/license.entity';
import type { LicenseFilter } from '../../register/licenses/license.inputs';
import { listLicenses } from '../../register/licenses/license.service';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { statedStartOf } from '../../register/stations/operations-start';
import type { Station } from '../../register/stations/station.entity';
import type { StationFilter } from '../../register/stations/station.inputs';
import { listStations } from '../../register/stations/station.service';
import {
  type FieldName,
  LICENSE_FIELDS,
  LICENSEE_FIELDS,
  namesOf,
  POWER_FIELDS,
  STATION_FACTS,
  type Values,
} from '../imports/records/fields';
import { namesakesOf } from '../imports/records/match-stations';
import { inBatches } from './batches';
import type { ExportFilter } from './lookups';
import { fieldTable, type OutTable } from './out-table';

type Row = { [Name in FieldName]?: Values[Name] | null };
type Rows = AsyncIterable<Row> | Row[];

const SITE: FieldName[] = ['latitude', 'longitude', ...namesOf(POWER_FIELDS), ...namesOf(STATION_FACTS)];
const SHEETS = {
  Titulares: namesOf(LICENSEE_FIELDS),
  Licencias: [
    'licenseNumber',
    'nit',
    'licenseeName',
    ...namesOf(LICENSE_FIELDS).filter((field) => field !== 'licenseNumber' && field !== 'center'),
    'centerLatitude',
    'centerLongitude',
  ],
  Estaciones: ['licenseNumber', 'channel', 'stationName', 'role', ...SITE, 'namesake'],
  'Estaciones extranjeras': ['country', 'foreignReference', 'stationName', 'channel', 'technology', ...SITE],
} satisfies Record<string, FieldName[]>;

const tableOf = (name: keyof typeof SHEETS, rows: Rows): OutTable => fieldTable(name, SHEETS[name], rows);

async function byId<T extends { id: number }>(
  manager: EntityManager,
  entity: EntityClass<T>,
  ids: (number | null)[],
  columns: (keyof T)[],
): Promise<Map<number | null, T>> {
  const select = Object.fromEntries(['id', ...columns].map((column) => [column, true])) as FindOptionsSelect<T>;
  const records = await manager.find(entity, { select, where: { id: Any(ids) } as FindOptionsWhere<T> });
  return new Map(records.map((record) => [record.id, record]));
}

async function* licenseeRows(ctx: ReadContext, filter: LicenseeFilter): AsyncGenerator<Row> {
  for await (const batch of inBatches(listLicensees(ctx, filter))) {
    for (const { name, nit, sector, address, contacts } of batch)
      yield { licenseeName: name, nit, sector, address, contacts: contacts.length > 0 ? contacts : null };
  }
}

async function* licenseRows(ctx: ReadContext, filter: LicenseFilter): AsyncGenerator<Row> {
  const { manager, today } = ctx;
  for await (const batch of inBatches(listLicenses(ctx, filter))) {
    const idsAt = (field: 'licenseeId' | 'hostLicenseId' | 'serviceAreaId'): (number | null)[] =>
      batch.map((license) => license[field]);
    const licensees = await byId(manager, Licensee, idsAt('licenseeId'), ['nit', 'name']);
    const hosts = await byId(manager, License, idsAt('hostLicenseId'), ['number', 'voidedAt']);
    const areas = await byId(manager, ServiceArea, idsAt('serviceAreaId'), [
      'name',
      'department',
      'coverageType',
      'center',
    ]);
    for (const { status, ...license } of batch) {
      const [licensee, area] = [licensees.get(license.licenseeId)!, areas.get(license.serviceAreaId)!];
      const host = hosts.get(license.hostLicenseId);
      yield {
        ...license,
        licenseNumber: license.number,
        licenseStatus: statusOn(license, today),
        nit: licensee.nit,
        licenseeName: licensee.name,
        // A voided host's number may be another licence's by now.
        hostLicense: host?.voidedAt ? null : host?.number,
        serviceArea: area.name,
        department: area.department,
        coverageType: area.coverageType,
        centerLatitude: area.center?.latitude,
        centerLongitude: area.center?.longitude,
      };
    }
  }
}

function rowOf(station: Station): Row {
  return {
    ...station,
    ...station.location,
    stationName: station.name,
    operationsStartedOn: statedStartOf(station),
    erp: station.erpDbk,
    transmitterPower: station.transmitter?.powerW,
    antennaGain: station.transmitter?.antennaGainDbd,
    losses: station.transmitter?.lossesDb,
  };
}

/** The list of stations shows an operator others' too, but these rows hold private facts. */
function ownStations(ctx: ReadContext, filter: StationFilter, condition: string): AsyncGenerator<Station[]> {
  const list = listStations(ctx, filter).andWhere(condition);
  const { licenseeId } = ctx.actor;
  return inBatches(licenseeId === null ? list : list.andWhere('station.licensee_id = :licenseeId', { licenseeId }));
}

async function* stationRows(ctx: ReadContext, filter: StationFilter): AsyncGenerator<Row> {
  for await (const batch of ownStations(ctx, filter, 'station.license_id IS NOT NULL')) {
    const licenseIds = batch.map(({ licenseId }) => licenseId!);
    const licenses = await byId(ctx.manager, License, licenseIds, ['number']);
    const groups = [...(await namesakesOf(ctx, licenseIds)).values()].filter(({ length }) => length > 1);
    const namesakes = new Map(groups.flatMap((group) => group.map(({ id }, index) => [id, index + 1])));
    for (const station of batch)
      yield {
        ...rowOf(station),
        licenseNumber: licenses.get(station.licenseId)!.number,
        namesake: namesakes.get(station.id),
      };
  }
}

async function* foreignRows(ctx: ReadContext, filter: StationFilter): AsyncGenerator<Row> {
  for await (const batch of ownStations(ctx, filter, 'station.license_id IS NULL')) yield* batch.map(rowOf);
}

export const licenseesTable = (ctx: ReadContext, filter: LicenseeFilter & ExportFilter = {}): OutTable =>
  tableOf('Titulares', licenseeRows(ctx, filter));

export const licensesTable = (ctx: ReadContext, filter: LicenseFilter = {}): OutTable =>
  tableOf('Licencias', licenseRows(ctx, filter));

export const stationsTable = (ctx: ReadContext, filter: StationFilter = {}): OutTable =>
  tableOf('Estaciones', stationRows(ctx, filter));

/** It has no rows for an operator. */
export const foreignStationsTable = (ctx: ReadContext, filter: StationFilter = {}): OutTable =>
  tableOf('Estaciones extranjeras', foreignRows(ctx, filter));

/** Headers only, so that no example gets imported by mistake. */
export function templateTables(): OutTable[] {
  return (Object.keys(SHEETS) as (keyof typeof SHEETS)[]).map((name) => tableOf(name, []));
}
