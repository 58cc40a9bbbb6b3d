// The sheets that are about deadlines, multiplexes or measurements. None of them changes a licence or a station.
import { type FieldName, FIELDS, LOCATION_PARTS } from '../fields';
import type { Subject, Table } from '../find-tables';
import { DEADLINE_FIELDS } from './deadline-fields';
import { MEASUREMENT_FIELDS, MULTIPLEX_FIELDS } from './signal-fields';

/** A sheet with one of these lists licences or stations, unless it plainly is about something else. */
const OF_RECORDS: FieldName[] = ['grantedOn', 'role', 'antennaHeightM', 'erp', 'sector'];

function fieldsOf(own: Subject['fields'], ...borrowed: FieldName[]): Subject['fields'] {
  const names: FieldName[] = [...OF_RECORDS, 'licenseNumber', 'forReference', ...borrowed];
  return { ...Object.fromEntries(names.map((name) => [name, FIELDS[name]])), ...own };
}

function settle(table: Table, isAdopted: boolean, bare: Partial<Record<FieldName, FieldName>>): boolean {
  table.resolve({ bareNumber: 'licenseNumber', ...bare });
  table.columns = table.columns.filter(({ field }) => !OF_RECORDS.includes(field));
  return isAdopted;
}

export const DEADLINES_SHEET: Subject = {
  name: { es: 'plazos', en: 'deadlines' },
  fields: fieldsOf(DEADLINE_FIELDS),
  adopt(table) {
    const [isNamed, isOfRecords] = [table.has('obligation', 'article'), table.has(...OF_RECORDS)];
    const isAdopted = isNamed
      ? table.has('statedDueOn', 'met', 'metOn', 'newDueOn') ||
        (!isOfRecords && table.has('bareStatus', 'standing', 'extension'))
      : !isOfRecords && table.has('met', 'metOn', 'newDueOn');
    return settle(table, isAdopted, { bareStatus: 'standing', bareType: 'obligation' });
  },
};

export const MULTIPLEXES_SHEET: Subject = {
  name: { es: 'múltiplex', en: 'multiplexes' },
  fields: fieldsOf(MULTIPLEX_FIELDS),
  adopt(table) {
    const hasServices = table.has('serviceName', 'bareName') && table.has('serviceFormat', 'layer', 'bitRate');
    const isAdopted = hasServices || (table.has('planningModel') && table.has('serviceFormat'));
    return settle(table, isAdopted && !table.has(...OF_RECORDS), {
      bareName: 'serviceName',
      bareType: 'serviceFormat',
    });
  },
};

export const MEASUREMENTS_SHEET: Subject = {
  name: { es: 'mediciones', en: 'measurements' },
  fields: fieldsOf({ ...LOCATION_PARTS, ...MEASUREMENT_FIELDS }, 'stationName', 'namesake', 'location'),
  adopt(table) {
    // A dated reading may well give the height of the antenna that received it.
    const isAdopted = table.has('measuredOn')
      ? table.has('fieldStrength', 'mer', 'ber', 'bitRate') && !table.has('grantedOn', 'sector')
      : table.has('fieldStrength', 'mer', 'ber') && !table.has(...OF_RECORDS);
    return settle(table, isAdopted, {});
  },
};

export const PAST_SUBJECTS: Subject[] = [DEADLINES_SHEET, MULTIPLEXES_SHEET, MEASUREMENTS_SHEET];
