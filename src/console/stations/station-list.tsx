import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { COUNTRIES, ROLES, TECHNOLOGIES } from '../../language/vocabulary';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { StationBadge, StudyBadge } from '../shared/statuses';
import { useViewer } from '../shell/viewer';
import { erp, figure } from '../text/format';
import { say, t } from '../text/language';
import { Page } from '../ui/page';
import { Await } from '../ui/states';
import { Pager, Table, usePaging } from '../ui/table';
import { useStationFilter } from './station-filters';

const STATION_LIST = graphql(`
  query StationList($filter: StationFilter, $first: Int, $after: String, $seesPrivate: Boolean!) {
    stations(filter: $filter, first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        role
        channel
        technology
        country
        erpDbk
        studyStatus
        status @include(if: $seesPrivate)
        license {
          number
          licensee {
            name
          }
        }
      }
    }
  }
`);

export function StationList(): ReactElement {
  const viewer = useViewer();
  const { filter, controls } = useStationFilter();
  const paging = usePaging(filter);
  const seesPrivate = viewer.seesPrivate(filter.licenseeId);
  const answer = useAsk(STATION_LIST, { filter, seesPrivate, ...paging.page }, { keepsPrevious: true });
  const count = answer.data?.stations.totalCount;
  return (
    <Page
      title={t('Estaciones', 'Stations')}
      lead={
        <span role="status">
          {count === undefined
            ? '\u00a0'
            : `${figure(count)} ${count === 1 ? t('estación', 'station') : t('estaciones', 'stations')}`}
        </span>
      }
      actions={
        viewer.mayFile && (
          <Link href={viewer.mayManage ? '/records/stations/new' : '/filings/new'} className="button primary">
            {t('Nueva estación', 'New station')}
          </Link>
        )
      }
    >
      <div className="card">
        {controls}
        <Await answer={answer}>
          {({ stations }) => (
            <>
              <Table
                label={t('Lista de estaciones', 'List of stations')}
                rows={stations.nodes}
                empty={
                  Object.values(filter).some(Boolean)
                    ? t('Ninguna estación coincide con la búsqueda.', 'No station matches the search.')
                    : t('Aún no hay estaciones.', 'There are no stations yet.')
                }
                columns={[
                  {
                    heading: t('Estación', 'Station'),
                    cell: ({ id, name, role }) => (
                      <>
                        <Link href={`/stations/${id}`}>{name}</Link>
                        <small>{say(ROLES[role])}</small>
                      </>
                    ),
                  },
                  {
                    heading: t('Titular', 'Licensee'),
                    cell: ({ license, country }) => (
                      <>
                        {license?.licensee.name ?? say(COUNTRIES[country])}
                        <small>{license?.number ?? t('Estación extranjera', 'Foreign station')}</small>
                      </>
                    ),
                  },
                  {
                    heading: t('Canal', 'Channel'),
                    cell: ({ channel, technology }) => (
                      <>
                        {channel}
                        <small>{say(TECHNOLOGIES[technology])}</small>
                      </>
                    ),
                  },
                  { heading: t('PER', 'ERP'), cell: ({ erpDbk }) => erp(erpDbk), isNumber: true },
                  seesPrivate && {
                    heading: t('Estado', 'Status'),
                    cell: ({ status }) => status && <StationBadge status={status} />,
                  },
                  { heading: t('Estudio', 'Study'), cell: ({ studyStatus }) => <StudyBadge status={studyStatus} /> },
                ]}
              />
              <Pager paging={paging} connection={stations} />
            </>
          )}
        </Await>
      </div>
    </Page>
  );
}
