// Who receives the licence's signal over the real terrain.
import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql';
import { useAsk } from '../api/hooks';
import { Shape } from '../map/layers';
import { boundsOf } from '../map/leaflet';
import { MapView } from '../map/map-view';
import { FoldedPlaces, PLACE, PlaceMarks } from '../shared/loss-places';
import { MODEL_BASIS, ModelBasis } from '../shared/model-basis';
import { figure } from '../text/format';
import { t } from '../text/language';
import { Card, Facts } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { Table } from '../ui/table';
import type { TabProps } from './license';

const AUDIENCE = graphql(
  `
    query LicenseAudience($id: ID!) {
      license(id: $id) {
        audience {
          isCurrent
          failure
          serviceAreaPeople
          reachedPeople
          servedPeople
          populationSourceName
          populationNote
          basis {
            ...ModelBasis
          }
          unreached {
            placeCellArcsec
            places {
              ...LossPlace
            }
          }
          losses {
            people
            isOwnStation
            placeCellArcsec
            station {
              id
              name
              channel
            }
            places {
              ...LossPlace
            }
          }
        }
      }
    }
  `,
  [MODEL_BASIS, PLACE],
);

type Audience = NonNullable<NonNullable<ResultOf<typeof AUDIENCE>['license']>['audience']>;

const isAwaited = (audience?: Audience | null): boolean => !audience || (!audience.isCurrent && !audience.failure);

const nameOf = ({ station }: Audience['losses'][number]): string =>
  station?.name ?? t('Otra estación', 'Another station');

function Counts({ audience }: { audience: Audience }): ReactElement {
  const { serviceAreaPeople, losses, unreached, basis } = audience;
  // Downward, so that nearly all never reads as all.
  const withShare = (people: number | null): string =>
    `${figure(people)} (${figure(Math.floor((1000 * people!) / serviceAreaPeople!) / 10, 1, '%')})`;
  return (
    <>
      <Facts
        items={[
          [t('Personas en el área', 'People in the area'), figure(serviceAreaPeople)],
          [t('Alcanzadas por la señal', 'Reached by the signal'), withShare(audience.reachedPeople)],
          [t('Servidas, sin interferencia', 'Served, free of interference'), withShare(audience.servedPeople)],
        ]}
      />
      <Table
        label={t('Pérdida por cada interferente', 'Loss to each interferer')}
        rows={losses}
        empty={t('Nadie pierde la señal por interferencia.', 'Nobody loses the signal to interference.')}
        columns={[
          {
            heading: t('Interferente', 'Interferer'),
            cell: (loss) => (
              <>
                {loss.station ? <Link href={`/stations/${loss.station.id}`}>{nameOf(loss)}</Link> : nameOf(loss)}
                <small>
                  {loss.isOwnStation
                    ? t('Propia, fuera del intervalo de guarda', 'Its own, outside the guard interval')
                    : loss.station && `${t('Canal', 'Channel')} ${loss.station.channel}`}
                </small>
              </>
            ),
          },
          { heading: t('Personas', 'People'), cell: ({ people }) => figure(people), isNumber: true },
        ]}
      />
      {losses.map((loss, index) => (
        <FoldedPlaces
          key={index}
          summary={`${t('Lugares perdidos por', 'Places lost to')} ${nameOf(loss)}`}
          places={loss.places}
          cellArcsec={loss.placeCellArcsec}
        />
      ))}
      {unreached && unreached.places.length > 0 && (
        <FoldedPlaces
          summary={t('Lugares no alcanzados', 'Places not reached')}
          places={unreached.places}
          cellArcsec={unreached.placeCellArcsec}
        />
      )}
      {basis && <ModelBasis basis={basis} populationSourceName={audience.populationSourceName} />}
    </>
  );
}

function Figures({ audience }: { audience?: Audience | null }): ReactElement {
  if (!audience)
    return <Empty>{t('Aparecerá aquí cuando se calcule.', 'It will appear here once it is computed.')}</Empty>;
  const { failure, populationNote, serviceAreaPeople } = audience;
  return (
    <>
      {failure && (
        <Notice tone="warning">{`${t('No se pudo calcular', 'It could not be computed')}: ${failure}`}</Notice>
      )}
      {isAwaited(audience) && (
        <Notice tone="waiting">
          {t(
            'Se está calculando de nuevo: estas cifras no están al día.',
            'It is being computed again: these figures are not current.',
          )}
        </Notice>
      )}
      {populationNote && <Notice tone="neutral">{populationNote}</Notice>}
      {serviceAreaPeople !== null && <Counts audience={audience} />}
    </>
  );
}

export function AudienceCard({ license: { id, serviceArea } }: Pick<TabProps, 'license'>): ReactElement {
  const answer = useAsk(AUDIENCE, { id }, { pollsWhile: ({ license }) => isAwaited(license?.audience) });
  const audience = answer.data?.license?.audience;
  const [lost, unreached] = [audience?.losses.flatMap(({ places }) => places) ?? [], audience?.unreached?.places ?? []];
  const hasPlaces = lost.length + unreached.length > 0;
  return (
    <div className={hasPlaces ? 'license-beside-map' : undefined}>
      <Card
        title={t('Audiencia', 'Audience')}
        lead={t(
          'Quién recibe la señal de las estaciones autorizadas y en operación, sobre el relieve real. No cambia ningún resultado legal.',
          'Who receives the authorized and operating stations over the real terrain. It changes no legal result.',
        )}
      >
        <Await answer={answer}>{() => <Figures audience={audience} />}</Await>
      </Card>
      {hasPlaces && (
        <MapView
          label={t('Mapa de los lugares sin servicio', 'Map of the places without service')}
          fit={boundsOf(serviceArea.boundary)}
          legend={['area', 'lostPlace', 'unreachedPlace']}
        >
          <Shape kind="area" geometry={serviceArea.boundary} />
          <PlaceMarks kind="unreachedPlace" places={unreached} />
          <PlaceMarks places={lost} />
        </MapView>
      )}
    </div>
  );
}
