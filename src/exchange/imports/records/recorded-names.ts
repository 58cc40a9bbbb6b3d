import { listLicenses } from '../../../register/licenses/license.service';
import { listStations } from '../../../register/stations/station.service';
import type { ImportJob } from '../importer';
import { isDitto, isPlaceholder } from '../tables/placeholders';
import type { Column, Table } from './table';

/** By column, the licence numbers and station names that look like placeholders, such as `Pendiente`, and are recorded. */
export async function findRecordedNames(job: ImportJob, table: Table): Promise<Map<Column, unknown[]>> {
  const recorded = new Map<Column, unknown[]>();
  for (const column of table.columns.filter(({ field }) => field === 'licenseNumber' || field === 'stationName')) {
    const cells = new Set(table.rows.data.map((row) => table.cellAt(row, column.index)));
    const names = [...cells].filter((cell) => isPlaceholder(cell) && !isDitto(cell));
    if (names.length === 0) continue;
    const ctx = { manager: job.runtime.manager, today: job.runtime.today, actor: job.request.actor };
    const [records, key] =
      column.field === 'licenseNumber'
        ? [listLicenses(ctx, {}), 'license.number']
        : [listStations(ctx, {}), 'station.name'];
    const rows = await records
      .select(key, 'name')
      .andWhere(`${key} = ANY(:names)`, { names })
      .getRawMany<{ name: string }>();
    recorded.set(
      column,
      rows.map(({ name }) => name),
    );
  }
  return recorded;
}
