import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { FILING_KINDS, FILING_STATUSES, OBLIGATION_KINDS } from '../../language/vocabulary';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { licenseSource, PickerFilter } from '../shared/pickers';
import { FilingBadge } from '../shared/statuses';
import { useChoiceParameter, useParameter } from '../shell/address';
import { useViewer } from '../shell/viewer';
import { instant } from '../text/format';
import { say, t } from '../text/language';
import { SearchFilter, SelectFilter, useSettled } from '../ui/filters';
import { Page, Tabs } from '../ui/page';
import { Await } from '../ui/states';
import { Pager, Table, usePaging } from '../ui/table';

const FILINGS = graphql(`
  query FilingList($filter: RegistrationFilter, $first: Int, $after: String) {
    registrations(filter: $filter, first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        filingNumber
        kind
        status
        receivedAt
        obligationKind
        proposedStation {
          name
        }
        license {
          id
          number
          licensee {
            name
          }
        }
      }
    }
  }
`);

function FilingList({ isQueue = false }: { isQueue?: boolean }): ReactElement {
  const { isStaff } = useViewer();
  const [search, setSearch] = useParameter('search');
  const [licenseId, setLicenseId] = useParameter('license');
  const [kind, setKind] = useChoiceParameter('kind', FILING_KINDS);
  const [status, setStatus] = useChoiceParameter('status', FILING_STATUSES);
  const filter = {
    search: useSettled(search) || null,
    licenseId: licenseId || null,
    kind,
    status: isQueue ? ('SUBMITTED' as const) : status,
  };
  const paging = usePaging(filter);
  const answer = useAsk(FILINGS, { filter, ...paging.page }, { keepsPrevious: true });
  const isFiltered = Boolean(search || licenseId || kind || (status && !isQueue));
  const none = isQueue
    ? t('Ninguna solicitud espera una decisión.', 'No filing awaits a decision.')
    : t('Todavía no hay solicitudes.', 'There are no filings yet.');
  return (
    <div className="card">
      <div className="filters">
        <SearchFilter label={t('Número o estación', 'Number or station')} value={search} onChange={setSearch} />
        <PickerFilter
          label={t('Licencia', 'Licence')}
          source={licenseSource()}
          placeholder={t('Todas', 'All')}
          value={licenseId}
          onChange={setLicenseId}
        />
        <SelectFilter label={t('Tipo', 'Kind')} choices={FILING_KINDS} value={kind} onChange={setKind} />
        {!isQueue && (
          <SelectFilter label={t('Estado', 'Status')} choices={FILING_STATUSES} value={status} onChange={setStatus} />
        )}
      </div>
      <Await answer={answer}>
        {({ registrations }) => (
          <>
            <Table
              label={t('Solicitudes', 'Filings')}
              rows={registrations.nodes}
              empty={
                isFiltered ? t('Ninguna solicitud coincide con los filtros.', 'No filing matches the filters.') : none
              }
              columns={[
                {
                  heading: t('Número', 'Number'),
                  cell: ({ id, filingNumber }) => (
                    <Link href={`/filings/${id}`}>{filingNumber ?? t('Sin número', 'No number')}</Link>
                  ),
                },
                {
                  heading: t('Asunto', 'Subject'),
                  cell: (row) => (
                    <>
                      {say(FILING_KINDS[row.kind])}
                      <small>
                        {row.obligationKind ? say(OBLIGATION_KINDS[row.obligationKind]) : row.proposedStation?.name}
                      </small>
                    </>
                  ),
                },
                {
                  heading: t('Licencia', 'Licence'),
                  cell: ({ license }) => (
                    <>
                      <Link href={`/licenses/${license.id}`}>{license.number}</Link>
                      {isStaff && <small>{license.licensee.name}</small>}
                    </>
                  ),
                },
                { heading: t('Recibida', 'Received'), cell: ({ receivedAt }) => instant(receivedAt) },
                { heading: t('Estado', 'Status'), cell: (row) => <FilingBadge status={row.status} /> },
              ]}
            />
            <Pager paging={paging} connection={registrations} />
          </>
        )}
      </Await>
    </div>
  );
}

export function FilingsPage(): ReactElement {
  const { mayFile, mayManage } = useViewer();
  return (
    <Page
      title={t('Solicitudes', 'Filings')}
      lead={t('De la más antigua a la más reciente.', 'Oldest first.')}
      actions={
        mayFile && (
          <Link href="/filings/new" className="button primary">
            {t('Solicitar una estación', 'File a station')}
          </Link>
        )
      }
    >
      {mayManage ? (
        <Tabs
          label={t('Listas', 'Lists')}
          tabs={[
            { key: 'queue', label: t('Por resolver', 'To decide'), content: <FilingList isQueue /> },
            { key: 'all', label: t('Todas', 'All'), content: <FilingList /> },
          ]}
        />
      ) : (
        <FilingList />
      )}
    </Page>
  );
}
