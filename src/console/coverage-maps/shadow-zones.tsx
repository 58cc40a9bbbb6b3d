// A page of a map's shadow zones.
import type { UseQueryResult } from '@tanstack/react-query';
import type { Geometry, Polygon } from 'geojson';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import type { Location } from '../map/leaflet';
import { pointInside } from '../stations/point-inside';
import { article, figure, place } from '../text/format';
import { t } from '../text/language';
import { Card } from '../ui/page';
import { Await, Notice } from '../ui/states';
import { Pager, type Paging, Table, usePaging } from '../ui/table';
import type { DrawnMap } from './latest-maps';

const SHADOW_ZONES = graphql(`
  query ShadowZones($id: ID!, $first: Int, $after: String) {
    coverageMap(id: $id) {
      shadowZones(first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          areaKm2
          people
          geometry
        }
      }
    }
  }
`);

const ZONES_A_PAGE = 8;

interface Zone {
  rank: number;
  areaKm2: number;
  people: number | null;
  geometry: Geometry;
  site: Location;
}

interface ZonesPage {
  answer: UseQueryResult<ResultOf<typeof SHADOW_ZONES>>;
  paging: Paging;
  zones: Zone[];
  chosen?: Zone;
  choose: (rank: number | null) => void;
}

export const zoneName = (rank: number): string => `${t('Zona', 'Zone')} ${rank}`;

export function useShadowZones(id: string): ZonesPage {
  const paging = usePaging(id, ZONES_A_PAGE);
  const answer = useAsk(SHADOW_ZONES, { id, ...paging.page }, { isLive: false, keepsPrevious: true });
  const [chosenRank, choose] = useState<number | null>(null);
  const zones = (answer.data?.coverageMap?.shadowZones.nodes ?? []).map((zone, index) => ({
    ...zone,
    rank: paging.cursors.length * ZONES_A_PAGE + index + 1,
    site: pointInside((zone.geometry as Polygon).coordinates),
  }));
  return { answer, paging, zones, chosen: zones.find(({ rank }) => rank === chosenRank), choose };
}

interface ShadowZonesProps {
  map: DrawnMap;
  page: ZonesPage;
  /** The licence for which the viewer may file a gap-filler. */
  fillerLicenseId: string | null;
}

export function ShadowZones({ map, page, fillerLicenseId }: ShadowZonesProps): ReactElement {
  const { answer, paging, zones, chosen, choose } = page;
  const connection = answer.data?.coverageMap?.shadowZones;
  return (
    <Card
      title={`${t('Zonas de sombra', 'Shadow zones')} (${article(2)})`}
      lead={t('De mayor a menor. Elija una para acercarse.', 'Largest first. Choose one to zoom in.')}
    >
      <Await answer={answer}>
        {() => (
          <Table
            label={t('Lista de zonas de sombra', 'List of shadow zones')}
            rows={zones}
            empty={t('No hay zonas de sombra en el área evaluada.', 'There is no shadow zone in the area assessed.')}
            columns={[
              {
                heading: t('Zona', 'Zone'),
                cell: ({ rank, site }) => (
                  <>
                    <button
                      type="button"
                      className="link shadow-zone"
                      aria-pressed={rank === chosen?.rank}
                      onClick={() => choose(rank === chosen?.rank ? null : rank)}
                    >
                      {zoneName(rank)}
                    </button>
                    <small>{place(site)}</small>
                  </>
                ),
              },
              {
                heading: t('Superficie', 'Surface'),
                isNumber: true,
                cell: ({ areaKm2 }) => figure(areaKm2, 2, 'km²'),
              },
              zones.some(({ people }) => people !== null) && {
                heading: t('Habitantes', 'People'),
                isNumber: true,
                cell: ({ people }) => figure(people, 0),
              },
              fillerLicenseId !== null && {
                heading: 'Gap-filler',
                cell: ({ rank, site: { latitude, longitude } }) => (
                  <Link
                    href={`/filings/new?license=${fillerLicenseId}&role=GAP_FILLER&site=${latitude.toFixed(5)},${longitude.toFixed(5)}`}
                    aria-label={t(`Solicitar un gap-filler en la zona ${rank}`, `File a gap-filler in zone ${rank}`)}
                  >
                    {t('Solicitar', 'File')}
                  </Link>
                ),
              },
            ]}
          />
        )}
      </Await>
      {connection && <Pager paging={paging} connection={connection} />}
      {zones.length > 0 && map.populationBasis?.note && <Notice tone="warning">{map.populationBasis.note}</Notice>}
      {zones.length > 0 && map.populationBasis?.isFineGrained && (
        <small>
          {t('Población según', 'Population from')} {map.populationSourceName}
        </small>
      )}
    </Card>
  );
}
