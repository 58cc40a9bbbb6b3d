import type { ComponentProps, ReactElement } from 'react';
import { FindingsTable } from '../shared/results';
import { t } from '../text/language';

/** What could not be assessed is folded away, so that it does not bury a violation. */
export function FoldedFindings({ findings }: ComponentProps<typeof FindingsTable>): ReactElement {
  const assessed = findings.filter(({ severity }) => severity !== 'NOT_ASSESSED');
  const unassessed = findings.filter(({ severity }) => severity === 'NOT_ASSESSED');
  return (
    <>
      {(assessed.length > 0 || unassessed.length === 0) && <FindingsTable findings={assessed} />}
      {unassessed.length > 0 && (
        <details>
          <summary>
            {t('Sin evaluar por falta de datos', 'Not assessed for lack of data')} ({unassessed.length})
          </summary>
          <FindingsTable findings={unassessed} />
        </details>
      )}
    </>
  );
}
