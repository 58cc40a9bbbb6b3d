import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { DIRECTIONS, RELATIONS } from '../../language/vocabulary';
import { peopleAffected } from '../shared/impact';
import { ChecksTable } from '../shared/results';
import { ProtectionBadge } from '../shared/statuses';
import { FoldedFindings } from '../station-form/folded-findings';
import { margin } from '../text/format';
import { say, t } from '../text/language';
import { Card } from '../ui/page';
import { Empty } from '../ui/states';
import { Table } from '../ui/table';
import type { FilingStudy } from './filing';
import { ImpactCard, type ImpactAnswer, impactOf } from './impact-card';

export function StudyResults({
  study,
  impactAnswer,
}: {
  study: FilingStudy;
  impactAnswer: ImpactAnswer;
}): ReactElement {
  const { newInterference, interference, findings, newNetworkFindings, pendingConflicts } = study;
  const impact = impactOf(impactAnswer);
  const peopleOf = impact?.isCurrent ? peopleAffected(impact) : undefined;
  return (
    <>
      <Card title={t('Interferencia nueva', 'New interference')}>
        {newInterference.length > 0 ? (
          <ChecksTable checks={newInterference} peopleOf={peopleOf} />
        ) : (
          <Empty>
            {t('No crea ni agrava ninguna interferencia.', 'It creates no interference, and makes none worse.')}
          </Empty>
        )}
        {interference.length > newInterference.length && (
          <details>
            <summary>
              {t('Todas las verificaciones', 'All the checks')} ({interference.length})
            </summary>
            <ChecksTable checks={interference} peopleOf={peopleOf} />
          </details>
        )}
      </Card>
      <ImpactCard answer={impactAnswer} />
      {pendingConflicts.length > 0 && (
        <Card title={t('Conflictos con otras solicitudes', 'Conflicts with other filings')}>
          <Table
            label={t('Solicitudes pendientes', 'Pending filings')}
            rows={pendingConflicts}
            empty={null}
            columns={[
              {
                heading: t('Resultado', 'Result'),
                cell: ({ isProtected }) => <ProtectionBadge isProtected={isProtected} />,
              },
              {
                heading: t('Solicitud', 'Filing'),
                cell: ({ registration: { id, filingNumber, proposedStation } }) => (
                  <>
                    <Link href={`/filings/${id}`}>{filingNumber}</Link>
                    <small>{proposedStation?.name}</small>
                  </>
                ),
              },
              {
                heading: t('Interferencia', 'Interference'),
                cell: ({ direction, relation }) => (
                  <>
                    {say(DIRECTIONS[direction])}
                    <small>{say(RELATIONS[relation])}</small>
                  </>
                ),
              },
              { heading: t('Margen', 'Margin'), cell: ({ marginDb }) => margin(marginDb), isNumber: true },
            ]}
          />
        </Card>
      )}
      <Card title={t('Hallazgos', 'Findings')}>
        <FoldedFindings findings={findings} />
      </Card>
      {newNetworkFindings.length > 0 && (
        <Card title={t('Hallazgos nuevos en su red', 'New findings on its network')}>
          <FoldedFindings findings={newNetworkFindings} />
        </Card>
      )}
    </>
  );
}
