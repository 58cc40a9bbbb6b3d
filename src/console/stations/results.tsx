import type { ReactElement } from 'react';
import { ChecksTable, FindingsTable } from '../shared/results';
import { setParameters } from '../shell/address';
import { t } from '../text/language';
import { Card } from '../ui/page';
import { Empty, Notice } from '../ui/states';
import type { PrivatePart, PublicPart } from './station';

/** Points from the overview to what needs attention. */
export function ResultCounts({
  privatePart: { interference, findings },
}: {
  privatePart: PrivatePart;
}): ReactElement | null {
  const conflictCount = interference.filter(({ isProtected }) => !isProtected).length;
  const violationCount = findings.filter(({ severity, waiver }) => severity === 'VIOLATION' && !waiver).length;
  if (conflictCount + violationCount === 0) return null;
  return (
    <Notice tone="warning">
      {t(
        `Conflictos de interferencia: ${conflictCount}. Incumplimientos: ${violationCount}.`,
        `Interference conflicts: ${conflictCount}. Violations: ${violationCount}.`,
      )}{' '}
      <button type="button" className="link" onClick={() => setParameters({ tab: 'results' })}>
        {t('Ver el detalle', 'See the details')}
      </button>
    </Notice>
  );
}

export function Results({ station, privatePart }: { station: PublicPart; privatePart: PrivatePart }): ReactElement {
  if (privatePart.status === 'VOIDED')
    return (
      <Empty>
        {t('Está anulada: no se estudia ni se evalúa.', 'It is voided, and is neither studied nor assessed.')}
      </Empty>
    );
  // Empty tables would read as a clean result.
  if (!station.study) return <Empty>{t('Aún no hay un estudio terminado.', 'No study has finished yet.')}</Empty>;
  const { status, license, interference, findings } = privatePart;
  const isActive = status !== 'CEASED' && license?.status !== 'REVOKED' && license?.status !== 'EXPIRED';
  return (
    <>
      <Card
        title={t('Verificaciones de interferencia', 'Interference checks')}
        lead={t(
          'En ambos sentidos, de peor a mejor. Un margen negativo es un conflicto.',
          'In both directions, worst first. A negative margin is a conflict.',
        )}
      >
        {isActive || interference.length > 0 ? (
          <ChecksTable checks={interference} />
        ) : (
          <Empty>
            {t(
              'No participa en las verificaciones: cesó, o su licencia terminó.',
              'It takes no part in the checks: it has ceased, or its licence has ended.',
            )}
          </Empty>
        )}
      </Card>
      <Card title={t('Hallazgos', 'Findings')}>
        <FindingsTable findings={findings} />
      </Card>
    </>
  );
}
