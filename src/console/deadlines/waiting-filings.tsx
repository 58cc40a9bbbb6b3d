// An officer's queue, since the obligation that a filing is for may be many pages down the list.
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { t } from '../text/language';
import { Card } from '../ui/page';
import { Failure } from '../ui/states';
import { Pager, Table, usePaging } from '../ui/table';
import { ActButton } from './acts';
import { approvalLabel } from './approval-form';
import { subjectName, TERM_FILING } from './obligation';

const PAGE_SIZE = 5;

const WAITING = graphql(
  `
    query DeadlineFilingsWaiting($filter: RegistrationFilter, $first: Int, $after: String) {
      registrations(filter: $filter, first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...TermFiling
          obligationKind
          license {
            number
            licensee {
              name
            }
          }
        }
      }
    }
  `,
  [TERM_FILING],
);

export function WaitingFilings({
  kind,
  licenseeId,
}: {
  kind: 'SCHEDULE' | 'FULFILLMENT';
  licenseeId: string | null;
}): ReactElement | null {
  const filter = { kind, licenseeId, status: 'SUBMITTED' as const };
  const paging = usePaging(filter, PAGE_SIZE);
  const { data, error, refetch } = useAsk(WAITING, { filter, ...paging.page }, { keepsPrevious: true });
  if (!data) return error && <Failure error={error} onRetry={refetch} />;
  if (data.registrations.totalCount === 0) return null;
  const title =
    kind === 'SCHEDULE'
      ? t('Cronogramas por aprobar', 'Schedules to approve')
      : t('Cumplimientos por confirmar', 'Fulfilment to confirm');
  const rows = data.registrations.nodes.map((filing) => ({
    ...filing,
    about: subjectName({ kind: filing.obligationKind!, license: filing.license }),
  }));
  return (
    <Card title={title}>
      <Table
        label={title}
        rows={rows}
        empty={t('No quedan más en esta página.', 'None are left on this page.')}
        columns={[
          {
            heading: t('Solicitud', 'Filing'),
            cell: ({ id, filingNumber, about, license }) => (
              <>
                <Link href={`/filings/${id}`}>{filingNumber}</Link> · {about}
                <small>{license.licensee.name}</small>
              </>
            ),
          },
          {
            heading: t('Decisión', 'Decision'),
            isNumber: true,
            cell: (filing) => (
              <ActButton act={{ step: 'approve', filing }} label={approvalLabel(filing)} about={filing.about} />
            ),
          },
        ]}
      />
      <Pager paging={paging} connection={data.registrations} />
    </Card>
  );
}
