// A study's checks and findings, whether stored, previewed or filed.
import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import { DIRECTIONS, RELATIONS } from '../../language/vocabulary';
import { graphql, type ResultOf } from '../api/graphql';
import { article, figure, margin, place } from '../text/format';
import { say, t } from '../text/language';
import { Table } from '../ui/table';
import { ProtectionBadge, VerdictBadge } from './statuses';

export const CHECK = graphql(`
  fragment Check on InterferenceCheck {
    direction
    relation
    marginDb
    protectionRatioDb
    isProtected
    isCurrent
    worstPoint {
      latitude
      longitude
    }
    neighbor {
      id
      name
      channel
      role
      license {
        id
      }
      location {
        latitude
        longitude
      }
    }
  }
`);

export const FINDING = graphql(`
  fragment Finding on Finding {
    id
    rule
    article
    severity
    message
    waiver {
      id
      reason
    }
  }
`);

export type Check = ResultOf<typeof CHECK>;
export type Finding = ResultOf<typeof FINDING>;

interface ChecksProps {
  checks: readonly Check[];
  /** Adds a column for the people that each check concerns. */
  peopleOf?: (check: Check) => ReactNode;
}

export function ChecksTable({ checks, peopleOf }: ChecksProps): ReactElement {
  return (
    <Table
      label={t('Verificaciones de interferencia', 'Interference checks')}
      rows={checks}
      empty={t(
        'No hay estaciones cercanas en este canal ni en los adyacentes.',
        'No station is near on this channel or the adjacent ones.',
      )}
      columns={[
        {
          heading: t('Resultado', 'Result'),
          cell: ({ isProtected, isCurrent }) => (
            <>
              <ProtectionBadge isProtected={isProtected} />
              {!isCurrent && <small>{t('Puede estar desactualizado', 'May be out of date')}</small>}
            </>
          ),
        },
        {
          heading: t('Otra estación', 'Other station'),
          cell: ({ neighbor }) => (
            <>
              <Link href={`/stations/${neighbor.id}`}>{neighbor.name}</Link>
              <small>
                {t('Canal', 'Channel')} {neighbor.channel}
              </small>
            </>
          ),
        },
        {
          heading: t('Interferencia', 'Interference'),
          cell: ({ direction, relation, protectionRatioDb }) => (
            <>
              {say(DIRECTIONS[direction])}
              <small>
                {say(RELATIONS[relation])}, {t('relación', 'ratio')} {figure(protectionRatioDb, 1, 'dB')} ({article(16)}
                )
              </small>
            </>
          ),
        },
        { heading: t('Margen', 'Margin'), cell: ({ marginDb }) => margin(marginDb), isNumber: true },
        peopleOf !== undefined && { heading: t('Personas afectadas', 'People affected'), cell: peopleOf },
        { heading: t('Peor punto', 'Worst point'), cell: ({ worstPoint }) => place(worstPoint) },
      ]}
    />
  );
}

export function FindingsTable({ findings }: { findings: readonly Finding[] }): ReactElement {
  return (
    <Table
      label={t('Hallazgos', 'Findings')}
      rows={findings}
      empty={t('Sin hallazgos.', 'No findings.')}
      columns={[
        {
          heading: t('Resultado', 'Result'),
          cell: ({ severity, waiver }) => <VerdictBadge status={waiver ? 'WAIVED' : severity} />,
        },
        { heading: t('Artículo', 'Article'), cell: (finding) => article(finding.article) },
        {
          heading: t('Detalle', 'Detail'),
          cell: ({ message, waiver }) => (
            <>
              {message}
              {waiver && (
                <small>
                  {t('Dispensa', 'Waiver')}: {waiver.reason}
                </small>
              )}
            </>
          ),
        },
      ]}
    />
  );
}
