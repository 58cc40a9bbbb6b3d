import type { ReactElement } from 'react';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { Shape } from '../map/layers';
import { boundsOf } from '../map/leaflet';
import { MapView } from '../map/map-view';
import { useChoiceParameter } from '../shell/address';
import { figure } from '../text/format';
import { t } from '../text/language';
import { Options } from '../ui/fields';
import { Filter } from '../ui/filters';
import { Card, Facts } from '../ui/page';
import { Await } from '../ui/states';
import { Table } from '../ui/table';
import type { TabProps } from './license';
import { nameCell, StationPins } from './network';

const COVERAGE = graphql(`
  query LicenseCoverage($id: ID!, $counted: CountedStations) {
    license(id: $id) {
      stations {
        id
        name
        role
        status
        location {
          latitude
          longitude
        }
      }
      coverage(stations: $counted) {
        stationCount
        coveredPercent
        coveredAreaKm2
        gapAreaKm2
        geometry
        gaps
        population {
          sourceName
          serviceAreaPeople
          coveredPeople
          coveredPercent
        }
        contributions {
          addedAreaKm2
          addedPeople
          station {
            id
            name
            role
          }
        }
      }
    }
  }
`);

type Coverage = NonNullable<NonNullable<ResultOf<typeof COVERAGE>['license']>['coverage']>;

const COUNTED = {
  OPERATING: { es: 'En operación (Art. 10)', en: 'Operating (Art. 10)' },
  OPERATING_AND_AUTHORIZED: { es: 'En operación y autorizadas', en: 'Operating and authorized' },
};

/** The API has rounded it down, and fewer decimals would round 99.99 up to all. */
function Share({ label, percent, detail }: { label: string; percent: number | null; detail: string }): ReactElement {
  return (
    <div className="license-share" role="group" aria-label={label}>
      <h3>{label}</h3>
      <strong>{figure(percent, 3, '%')}</strong>
      {percent !== null && <progress max={100} value={percent} aria-hidden />}
      <small>{detail}</small>
    </div>
  );
}

function Figures({ coverage, areaKm2 }: { coverage: Coverage; areaKm2: number }): ReactElement {
  const { population: people } = coverage;
  const of = t('de', 'of');
  return (
    <>
      <Share
        label={t('Área cubierta', 'Area covered')}
        percent={coverage.coveredPercent}
        detail={`${figure(coverage.coveredAreaKm2)} ${of} ${figure(areaKm2, 1, 'km²')}`}
      />
      <Share
        label={t('Población cubierta', 'People covered')}
        percent={people?.coveredPercent ?? null}
        detail={
          people?.serviceAreaPeople
            ? `${figure(people.coveredPeople)} ${of} ${figure(people.serviceAreaPeople)} ${t('personas', 'people')}`
            : t('No hay datos de población en esta área.', 'There is no population data in this area.')
        }
      />
      <Facts
        items={[
          [t('Sin cobertura', 'Not covered'), figure(coverage.gapAreaKm2, 2, 'km²')],
          [t('Estaciones contadas', 'Stations counted'), coverage.stationCount],
        ]}
      />
      <small>
        {people && `${t('Población', 'Population')}: ${people.sourceName}. `}
        {t(
          'Los contornos protegidos no consideran interferencias ni zonas de sombra.',
          'Protected contours take no account of interference or of shadow zones.',
        )}
      </small>
    </>
  );
}

function Contributions({ rows }: { rows: Coverage['contributions'] }): ReactElement {
  return (
    <Card
      title={t('Repetidoras y gap-fillers', 'Repeaters and gap-fillers')}
      lead={t(
        'Lo que solo cada estación cubre del área de servicio.',
        'What each station alone covers of the service area.',
      )}
    >
      <Table
        label={t('Aporte de cada estación', 'What each station adds')}
        rows={rows}
        empty={t('No hay ninguna entre las estaciones contadas.', 'There is none among the stations counted.')}
        columns={[
          { heading: t('Estación', 'Station'), cell: ({ station }) => nameCell(station) },
          { heading: t('Área', 'Area'), cell: ({ addedAreaKm2 }) => figure(addedAreaKm2, 1, 'km²'), isNumber: true },
          { heading: t('Personas', 'People'), cell: ({ addedPeople }) => figure(addedPeople), isNumber: true },
        ]}
      />
    </Card>
  );
}

export function CoverageTab({ license: { id, serviceArea } }: TabProps): ReactElement {
  const [chosen, choose] = useChoiceParameter('counted', COUNTED);
  const counted = chosen ?? 'OPERATING';
  const answer = useAsk(COVERAGE, { id, counted });
  const { coverage, stations = [] } = answer.data?.license ?? {};
  const onMap = stations.filter(
    ({ status }) => status === 'OPERATING' || (status === 'AUTHORIZED' && counted !== 'OPERATING'),
  );
  return (
    <>
      <div className="license-beside-map">
        <Card title={t('Cobertura del área de servicio', 'Coverage of the service area')}>
          <Filter label={t('Estaciones que cuentan', 'Stations that count')}>
            {(control) => (
              <select {...control} value={counted} onChange={({ target }) => choose(target.value)}>
                <Options choices={COUNTED} />
              </select>
            )}
          </Filter>
          <Await answer={answer}>
            {() => coverage && <Figures coverage={coverage} areaKm2={serviceArea.areaKm2} />}
          </Await>
        </Card>
        <MapView
          label={t('Mapa de cobertura', 'Map of the coverage')}
          fit={boundsOf(serviceArea.boundary)}
          legend={['area', 'covered', 'gap', ...onMap.map(({ role }) => role)]}
        >
          <Shape kind="area" geometry={serviceArea.boundary} />
          {coverage && <Shape kind="covered" geometry={coverage.geometry} />}
          {coverage && <Shape kind="gap" geometry={coverage.gaps} />}
          <StationPins stations={onMap} />
        </MapView>
      </div>
      {coverage && <Contributions rows={coverage.contributions} />}
    </>
  );
}
