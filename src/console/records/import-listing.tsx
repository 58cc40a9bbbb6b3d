import type { ReactElement } from 'react';
import { figure, NONE } from '../text/format';
import { t } from '../text/language';
import { type Column, Pager, Table, usePaging } from '../ui/table';
import type { Place } from './send-import';

/** Things at places in the file. A report may list thousands, so they come in pages. */
export function Listing<Row extends Place>({
  title,
  rows,
  columns,
  unlisted = 0,
  perPage,
}: {
  title: string;
  rows: Row[];
  columns: Column<Row>[];
  /** How many the report left out. */
  unlisted?: number;
  perPage?: number;
}): ReactElement | null {
  const paging = usePaging(null, perPage);
  if (rows.length === 0) return null;
  const start = Number(paging.page.after);
  const end = start + paging.page.first;
  const nodes = rows.slice(start, end);
  const placeColumn = (heading: string, part: keyof Place): Column<Row> | false =>
    rows.some((row) => row[part]) && { heading, cell: (row) => row[part] || NONE };
  return (
    <>
      <h3>{title}</h3>
      <Table
        label={title}
        rows={nodes}
        empty={null}
        columns={[
          placeColumn(t('Hoja', 'Sheet'), 'sheet'),
          placeColumn(t('Fila', 'Row'), 'row'),
          placeColumn(t('Columna', 'Column'), 'column'),
          ...columns,
        ]}
      />
      <Pager
        paging={paging}
        connection={{
          nodes,
          totalCount: rows.length,
          pageInfo: { hasNextPage: end < rows.length, endCursor: String(end) },
        }}
      />
      {unlisted > 0 && (
        <p>
          {t(
            `Hay ${figure(unlisted)} más, que no se muestran.`,
            `There are ${figure(unlisted)} more, which are not shown.`,
          )}
        </p>
      )}
    </>
  );
}
