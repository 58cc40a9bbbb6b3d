import { type ReactElement, useEffect, useRef } from 'react';
import type { Text } from '../../language/text';
import { figure, NONE } from '../text/format';
import { say, t } from '../text/language';
import { Card } from '../ui/page';
import { Notice } from '../ui/states';
import { type Column, Pager, Table, usePaging } from '../ui/table';
import type { Action, ImportReport, Place } from './send-import';

const RECORD_NAMES: Partial<Record<string, Text>> = {
  licensee: { es: 'Titular', en: 'Licensee' },
  'service area': { es: 'Área de servicio', en: 'Service area' },
  license: { es: 'Licencia', en: 'Licence' },
  station: { es: 'Estación', en: 'Station' },
  'foreign station': { es: 'Estación extranjera', en: 'Foreign station' },
  municipality: { es: 'Municipio', en: 'Municipality' },
  'population set': { es: 'Conjunto de población', en: 'Population set' },
};

const nameOf = (record: string): string => say(RECORD_NAMES[record] ?? { es: record, en: record });

/** Things at places in the file. A report may list thousands, so they come in pages. */
function Listing<Row extends Place>({
  title,
  rows,
  columns,
}: {
  title: string;
  rows: Row[];
  columns: Column<Row>[];
}): ReactElement | null {
  const paging = usePaging(null);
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
    </>
  );
}

function Verdict({ report: { isApplied, problemCount, problems, changes } }: { report: ImportReport }): ReactElement {
  if (problemCount > 0) {
    const [count, listed] = [figure(problemCount), figure(problems.length)];
    return (
      <Notice tone="bad">
        {problemCount === 1
          ? t('Hay 1 problema.', 'There is 1 problem.')
          : t(`Hay ${count} problemas.`, `There are ${count} problems.`)}{' '}
        {problemCount > problems.length && t(`Se muestran los primeros ${listed}. `, `The first ${listed} are shown. `)}
        {t(
          'No se guardó nada. Corrija el archivo o las opciones, y simule de nuevo.',
          'Nothing was saved. Correct the file or the options, and do another dry run.',
        )}
      </Notice>
    );
  }
  if (isApplied) return <Notice tone="good">{t('El archivo se importó.', 'The file was imported.')}</Notice>;
  if (changes.length === 0)
    return <Notice tone="neutral">{t('Este archivo no cambiaría nada.', 'This file would change nothing.')}</Notice>;
  return (
    <Notice tone="good">{t('Sin problemas. Aún no se guardó nada.', 'No problems. Nothing is saved yet.')}</Notice>
  );
}

interface OutcomeProps {
  fileName: string;
  report: ImportReport;
  onApply: () => void;
}

export function ImportOutcome({ fileName, report, onApply }: OutcomeProps): ReactElement {
  const { isDryRun, isApplied, problemCount, problems, notices, counts, changes } = report;
  const element = useRef<HTMLDivElement>(null);
  // Not when it comes back because an option is being typed.
  useEffect(() => {
    if (!document.activeElement?.matches('details *')) element.current?.focus();
  }, []);
  const headings: Record<Action, string> = isApplied
    ? {
        created: t('Creados', 'Created'),
        changed: t('Modificados', 'Changed'),
        unchanged: t('Sin cambios', 'Unchanged'),
      }
    : {
        created: t('Por crear', 'To create'),
        changed: t('Por modificar', 'To change'),
        unchanged: t('Sin cambios', 'Unchanged'),
      };
  const message = { heading: t('Detalle', 'Detail'), cell: (remark: { message: string }) => remark.message };
  return (
    <div ref={element} tabIndex={-1} className="records-outcome">
      <Card
        title={
          isDryRun
            ? t('Resultado de la simulación', 'Outcome of the dry run')
            : t('Resultado de la importación', 'Outcome of the import')
        }
        lead={fileName}
        actions={
          isDryRun &&
          problemCount === 0 &&
          changes.length > 0 && (
            <button type="button" className="primary" onClick={onApply}>
              {t('Importar', 'Import')}
            </button>
          )
        }
      >
        <Verdict report={report} />
        <Listing title={t('Problemas', 'Problems')} rows={problems} columns={[message]} />
        {Object.keys(counts).length > 0 && (
          <div className="stack records-narrow">
            <h3>
              {problemCount > 0
                ? t('Resumen de lo que se pudo leer', 'Summary of what could be read')
                : t('Resumen', 'Summary')}
            </h3>
            <Table
              label={t('Resumen', 'Summary')}
              rows={Object.keys(counts)}
              empty={null}
              columns={[
                { heading: t('Registro', 'Record'), cell: nameOf },
                ...Object.entries(headings).map(([action, heading]) => ({
                  heading,
                  isNumber: true,
                  cell: (record: string) => figure(counts[record][action as Action] ?? 0),
                })),
              ]}
            />
          </div>
        )}
        <Listing title={t('Avisos', 'Notices')} rows={notices} columns={[message]} />
        <Listing
          title={t('Cambios', 'Changes')}
          rows={problemCount > 0 ? [] : changes}
          columns={[
            { heading: t('Registro', 'Record'), cell: ({ record }) => nameOf(record) },
            { heading: t('Nombre', 'Name'), cell: ({ label }) => label },
            {
              heading: t('Cambio', 'Change'),
              cell: ({ action, fields }) => (
                <>
                  {action === 'created' ? t('Alta', 'New') : t('Modificación', 'Changed')}
                  <small>{fields?.join(', ')}</small>
                </>
              ),
            },
          ]}
        />
      </Card>
    </div>
  );
}
