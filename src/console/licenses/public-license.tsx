// An operator cannot ask for another's licence, but its active stations tell what is public of it.
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { LICENSE_KINDS } from '../../language/vocabulary';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { t, say } from '../text/language';
import { Card, Facts, Page } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { Pager, Table, usePaging } from '../ui/table';
import { NETWORK_STATION, NetworkMap, stationColumns } from './network';

const STATIONS = graphql(
  `
    query PublicLicense($id: ID!, $first: Int, $after: String) {
      stations(filter: { licenseId: $id }, first: $first, after: $after) {
        nodes {
          ...NetworkStation
          license {
            number
            kind
            channel
            licensee {
              name
            }
          }
        }
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  `,
  [NETWORK_STATION],
);

function NotFound(): ReactElement {
  return (
    <Page title={t('Licencia no encontrada', 'Licence not found')}>
      <Empty>
        {t('No existe esa licencia, o usted no puede verla.', 'There is no such licence, or you may not see it.')}{' '}
        <Link href="/licenses">{t('Ver las licencias', 'See the licences')}</Link>
      </Empty>
    </Page>
  );
}

export function PublicLicense({ id }: { id: string }): ReactElement {
  const paging = usePaging(id);
  return (
    <Await answer={useAsk(STATIONS, { id, ...paging.page }, { keepsPrevious: true })}>
      {({ stations }) => {
        const license = stations.nodes.at(0)?.license;
        if (!license) return <NotFound />;
        return (
          <Page title={`${t('Licencia', 'Licence')} ${license.number}`}>
            <Notice tone="neutral">
              {t(
                'Es de otro titular: usted ve solo sus datos públicos.',
                "It is another licensee's: you see only its public facts.",
              )}
            </Notice>
            <div className="card">
              <Facts
                items={[
                  [t('Titular', 'Licensee'), license.licensee.name],
                  [t('Tipo', 'Kind'), say(LICENSE_KINDS[license.kind])],
                  [t('Canal', 'Channel'), license.channel],
                ]}
              />
              <NetworkMap stations={stations.nodes} />
            </div>
            <Card title={t('Estaciones activas', 'Active stations')}>
              <Table
                label={t('Estaciones de la licencia', "The licence's stations")}
                rows={stations.nodes}
                columns={stationColumns()}
                empty={null}
              />
              <Pager paging={paging} connection={stations} />
            </Card>
          </Page>
        );
      }}
    </Await>
  );
}
