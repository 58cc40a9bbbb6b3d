// A finished map's picture, beside a page of its shadow zones.
import type { Polygon } from 'geojson';
import { type ReactElement, useState } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { Picture, Pin, Shape } from '../map/layers';
import { boundsOf } from '../map/leaflet';
import { MapView } from '../map/map-view';
import { useViewer } from '../shell/viewer';
import { article, figure, place } from '../text/format';
import { t } from '../text/language';
import { Card } from '../ui/page';
import { Await, Notice } from '../ui/states';
import { Pager, Table, usePaging } from '../ui/table';
import { FieldLegend } from './field-legend';
import type { DrawnMap } from './latest-maps';
import { pointInside } from './point-inside';
import type { StationProps } from './station';

const SHADOW_ZONES = graphql(`
  query StationShadowZones($id: ID!, $first: Int, $after: String) {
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

export function CoveragePicture({ map, station, privatePart }: StationProps & { map: DrawnMap }): ReactElement {
  const { mayFile } = useViewer();
  const paging = usePaging(map.id, ZONES_A_PAGE);
  const answer = useAsk(SHADOW_ZONES, { id: map.id, ...paging.page }, { isLive: false, keepsPrevious: true });
  const [chosenRank, setChosenRank] = useState<number | null>(null);
  const connection = answer.data?.coverageMap?.shadowZones;
  const zones = (connection?.nodes ?? []).map((zone, index) => ({
    ...zone,
    rank: paging.cursors.length * ZONES_A_PAGE + index + 1,
    site: pointInside((zone.geometry as Polygon).coordinates),
  }));
  const chosen = zones.find(({ rank }) => rank === chosenRank);
  const area = privatePart?.license?.serviceArea.boundary;
  const zoneName = (rank: number): string => `${t('Zona', 'Zone')} ${rank}`;
  return (
    <div className="columns">
      <Card title={t('Intensidad de campo', 'Field strength')}>
        <MapView
          label={t('Mapa de la intensidad de campo', 'Map of the field strength')}
          fit={chosen ? boundsOf(chosen.geometry) : map.bounds}
          legend={[station.role, 'area', 'shadow', ...(chosen ? (['site'] as const) : [])]}
        >
          {map.pngPath && <Picture path={map.pngPath} bounds={map.bounds} />}
          {area && <Shape kind="area" geometry={area} />}
          {(chosen ? [chosen] : zones).map(({ rank, geometry }) => (
            <Shape key={rank} kind="shadow" geometry={geometry} />
          ))}
          <Pin kind={station.role} location={station.location} name={station.name} />
          {chosen && (
            <Pin kind="site" location={chosen.site} name={zoneName(chosen.rank)} label={zoneName(chosen.rank)} />
          )}
        </MapView>
        <FieldLegend bands={map.legend} />
      </Card>
      <Card
        title={`${t('Zonas de sombra', 'Shadow zones')} (${article(2)})`}
        lead={t(
          'De mayor a menor. El mapa marca las de esta página; elija una para acercarse.',
          "Largest first. The map marks this page's; choose one to zoom in.",
        )}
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
                        aria-pressed={rank === chosenRank}
                        onClick={() => setChosenRank(rank === chosenRank ? null : rank)}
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
                mayFile &&
                  station.technology === 'DIGITAL' && {
                    heading: 'Gap-filler',
                    cell: ({ rank, site: { latitude, longitude } }) => (
                      <Link
                        href={`/filings/new?license=${station.license?.id}&role=GAP_FILLER&site=${latitude.toFixed(5)},${longitude.toFixed(5)}`}
                        aria-label={t(
                          `Solicitar un gap-filler en la zona ${rank}`,
                          `File a gap-filler in zone ${rank}`,
                        )}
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
        {zones.length > 0 && map.populationBasis?.countsParts && (
          <small>
            {t('Población según', 'Population from')} {map.populationSourceName}
          </small>
        )}
      </Card>
    </div>
  );
}
