import { type ReactElement, useEffect, useRef } from 'react';
import { figure, NONE } from '../text/format';
import { t } from '../text/language';
import { Card } from '../ui/page';
import { Notice } from '../ui/states';
import { Table } from '../ui/table';
import { ImportChanges, recordName } from './import-changes';
import { Listing } from './import-listing';
import type { Action, ImportReport } from './send-import';

function Verdict({
  report: { isApplied, problemCount, problems, notices, changes },
}: {
  report: ImportReport;
}): ReactElement {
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
  if (notices.some(({ isImplausible }) => isImplausible)) {
    return (
      <Notice tone="warning">
        {t(
          'Se puede importar, pero revise antes los valores dudosos. Aún no se guardó nada.',
          'It can be imported, but check the implausible values first. Nothing is saved yet.',
        )}
      </Notice>
    );
  }
  if (changes.length === 0)
    return <Notice tone="neutral">{t('Este archivo no cambiaría nada.', 'This file would change nothing.')}</Notice>;
  return (
    <Notice tone="good">{t('Sin problemas. Aún no se guardó nada.', 'No problems. Nothing is saved yet.')}</Notice>
  );
}

function MissedDeadlines({ report, onHold }: Pick<OutcomeProps, 'report' | 'onHold'>): ReactElement | null {
  if (!report.missedDeadlineCount) return null;
  const count = figure(report.missedDeadlineCount);
  return (
    <Notice tone="warning">
      {t(
        `Plazos que se marcarán como vencidos, con aviso a sus titulares: ${count}.`,
        `Deadlines that will be flagged as missed, and mailed to their holders: ${count}.`,
      )}{' '}
      {report.isDryRun && (
        <button type="button" className="link" onClick={onHold}>
          {t('Simular con los avisos retenidos', 'Do the dry run with the flags held')}
        </button>
      )}
    </Notice>
  );
}

interface OutcomeProps {
  fileName: string;
  report: ImportReport;
  onApply: () => void;
  /** Does the dry run again, with the option that holds the flags. */
  onHold: () => void;
}

export function ImportOutcome({ fileName, report, onApply, onHold }: OutcomeProps): ReactElement {
  const { isDryRun, isApplied, problemCount, problems, notices, columns, counts, changes, unlisted } = report;
  const implausible = notices.filter(({ isImplausible }) => isImplausible);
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
        {implausible.length > 0 && (
          <div className="stack records-implausible warning">
            <Listing
              title={t('Valores dudosos', 'Implausible values')}
              rows={implausible}
              unlisted={unlisted.implausible}
              columns={[message]}
            />
          </div>
        )}
        {problemCount === 0 && <MissedDeadlines report={report} onHold={onHold} />}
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
                { heading: t('Registro', 'Record'), cell: recordName },
                ...Object.entries(headings).map(([action, heading]) => ({
                  heading,
                  isNumber: true,
                  cell: (record: string) => figure(counts[record][action as Action] ?? 0),
                })),
              ]}
            />
          </div>
        )}
        <Listing
          title={t('Avisos', 'Notices')}
          rows={notices.filter(({ isImplausible }) => !isImplausible)}
          unlisted={unlisted.notices}
          columns={[message]}
        />
        <Listing
          title={t('Cómo se tomó cada columna', 'How each column was taken')}
          rows={columns}
          unlisted={unlisted.columns}
          columns={[
            {
              heading: t('Se toma como', 'Taken as'),
              cell: ({ takenAs }) => takenAs ?? <em>{t('No se lee', 'Not read')}</em>,
            },
            { heading: t('Detalle', 'Detail'), cell: ({ how }) => how ?? NONE },
          ]}
        />
        {problemCount === 0 && <ImportChanges report={report} />}
      </Card>
    </div>
  );
}
