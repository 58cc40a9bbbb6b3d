import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { DEPARTMENTS, LICENSE_STATUSES, TECHNOLOGIES } from '../../language/vocabulary';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { channelIn, CHANNELS } from '../shared/channels';
import { LicenseBadge } from '../shared/statuses';
import { useChoiceParameter, useParameter } from '../shell/address';
import { useViewer } from '../shell/viewer';
import { day, figure, NONE } from '../text/format';
import { say, t } from '../text/language';
import { SearchFilter, SelectFilter, useSettled } from '../ui/filters';
import { Page } from '../ui/page';
import { Await } from '../ui/states';
import { type Column, Pager, Table, usePaging } from '../ui/table';

const LICENSES = graphql(`
  query LicenseList($filter: LicenseFilter, $first: Int, $after: String) {
    licenses(filter: $filter, first: $first, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        number
        kind
        channel
        status
        expiresOn
        licensee {
          name
        }
        serviceArea {
          name
          department
        }
      }
    }
  }
`);

const SHORT_KINDS = {
  DIGITAL_BROADCASTING: TECHNOLOGIES.DIGITAL,
  ANALOG_BROADCASTING: TECHNOLOGIES.ANALOG,
  VALUE_ADDED: { es: 'Valor agregado', en: 'Value-added' },
};

const columns = (): Column<ResultOf<typeof LICENSES>['licenses']['nodes'][number]>[] => [
  {
    heading: t('Licencia', 'Licence'),
    cell: ({ id, number, kind }) => (
      <>
        <Link href={`/licenses/${id}`}>{number}</Link>
        <small>{say(SHORT_KINDS[kind])}</small>
      </>
    ),
  },
  { heading: t('Titular', 'Licensee'), cell: ({ licensee }) => licensee.name },
  {
    heading: t('Área de servicio', 'Service area'),
    cell: ({ serviceArea: { name, department } }) => (
      <>
        {name}
        {department && <small>{say(DEPARTMENTS[department])}</small>}
      </>
    ),
  },
  { heading: t('Canal', 'Channel'), cell: ({ channel }) => channel ?? NONE, isNumber: true },
  { heading: t('Último día', 'Last day'), cell: ({ expiresOn }) => day(expiresOn), isNumber: true },
  { heading: t('Estado', 'Status'), cell: ({ status }) => <LicenseBadge status={status} /> },
];

export function LicenseList(): ReactElement {
  const { isStaff, mayManage } = useViewer();
  const [search, setSearch] = useParameter('search');
  const [kind, setKind] = useChoiceParameter('kind', SHORT_KINDS);
  const [status, setStatus] = useChoiceParameter('status', LICENSE_STATUSES);
  const [department, setDepartment] = useChoiceParameter('department', DEPARTMENTS);
  const [channel, setChannel] = useParameter('channel');
  const filter = { search: useSettled(search), kind, status, department, channel: channelIn(channel) };
  const paging = usePaging(filter);
  const answer = useAsk(LICENSES, { filter, ...paging.page }, { keepsPrevious: true });
  const count = answer.data?.licenses.totalCount;
  return (
    <Page
      title={isStaff ? t('Licencias', 'Licences') : t('Sus licencias', 'Your licences')}
      lead={
        <span role="status">
          {figure(count)} {count === 1 ? t('licencia', 'licence') : t('licencias', 'licences')}
        </span>
      }
      actions={
        mayManage && (
          <Link href="/records/licenses/new" className="button primary">
            {t('Otorgar una licencia', 'Grant a licence')}
          </Link>
        )
      }
    >
      <div className="card">
        <div className="filters">
          <SearchFilter label={t('Número o titular', 'Number or licensee')} value={search} onChange={setSearch} />
          <SelectFilter label={t('Tipo', 'Kind')} value={kind} onChange={setKind} choices={SHORT_KINDS} />
          <SelectFilter label={t('Estado', 'Status')} value={status} onChange={setStatus} choices={LICENSE_STATUSES} />
          <SelectFilter
            label={t('Departamento', 'Department')}
            value={department}
            onChange={setDepartment}
            choices={DEPARTMENTS}
          />
          <SelectFilter label={t('Canal', 'Channel')} value={channel} onChange={setChannel} choices={CHANNELS} />
        </div>
        <Await answer={answer}>
          {({ licenses }) => (
            <>
              <Table
                label={t('Lista de licencias', 'List of licences')}
                rows={licenses.nodes}
                columns={columns()}
                empty={
                  Object.values(filter).some(Boolean)
                    ? t('Ninguna licencia coincide con la búsqueda.', 'No licence matches the search.')
                    : t('Aún no hay licencias.', 'There are no licences yet.')
                }
              />
              <Pager paging={paging} connection={licenses} />
            </>
          )}
        </Await>
      </div>
    </Page>
  );
}
