// Every file that the registry gives out, by its name.
import { RegistryError } from '../../platform/errors';
import type { ReadContext } from '../../platform/runtime';
import { writeCsv } from './csv';
import { writeGeoJson } from './geojson';
import { writeKmz } from './kmz';
import type { ExportFilter } from './lookups';
import { contoursLayer, interferenceLayer, type MapLayer, stationsLayer } from './map-layers';
import type { OutTable } from './out-table';
import { measurementsTable, multiplexesTable, pastTemplateTables } from './past-tables';
import { foreignStationsTable, licenseesTable, licensesTable, stationsTable, templateTables } from './record-tables';
import { deadlinesTable, findingsTable, interferenceTable } from './result-tables';
import { writeXlsx, XLSX_MEDIA_TYPE } from './xlsx';

type Source<T> = (ctx: ReadContext, filter: ExportFilter) => T;

interface Export {
  mediaType: string;
  write: Source<AsyncIterable<string | Uint8Array>>;
}

const WORKBOOKS: Record<string, Source<OutTable>[]> = {
  licensees: [licenseesTable],
  licenses: [licensesTable],
  stations: [stationsTable],
  'foreign-stations': [foreignStationsTable],
  records: [licenseesTable, licensesTable, stationsTable],
  template: [...templateTables(), ...pastTemplateTables()].map((table) => () => table),
  deadlines: [deadlinesTable],
  multiplexes: [multiplexesTable],
  measurements: [measurementsTable],
  findings: [findingsTable],
  interference: [interferenceTable],
};

const MAPS: Record<string, Source<MapLayer>[]> = {
  stations: [stationsLayer],
  contours: [contoursLayer],
  interference: [interferenceLayer],
  map: [stationsLayer, contoursLayer, interferenceLayer],
};

const EXPORTS = new Map<string, Export>();

function offer<T>(
  name: string,
  mediaType: string,
  sources: Source<T>[],
  write: (parts: T[]) => ReturnType<Export['write']>,
): void {
  EXPORTS.set(name, { mediaType, write: (ctx, filter) => write(sources.map((source) => source(ctx, filter))) });
}

for (const [name, tables] of Object.entries(WORKBOOKS)) {
  offer(`${name}.xlsx`, XLSX_MEDIA_TYPE, tables, writeXlsx);
  if (tables.length === 1) offer(`${name}.csv`, 'text/csv; charset=utf-8', tables, ([table]) => writeCsv(table));
}
for (const [name, layers] of Object.entries(MAPS)) {
  offer(`${name}.kmz`, 'application/vnd.google-earth.kmz', layers, writeKmz);
  offer(`${name}.geojson`, 'application/geo+json', layers, writeGeoJson);
}

export const EXPORT_NAMES = [...EXPORTS.keys()].sort();

export function findExport(name: string): Export {
  const found = EXPORTS.get(name);
  if (found) return found;
  const names = EXPORT_NAMES.join(', ');
  throw new RegistryError('NOT_FOUND', {
    es: `No existe esa exportación. Hay: ${names}.`,
    en: `There is no such export. There are: ${names}.`,
  });
}
