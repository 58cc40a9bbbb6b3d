import type { ReactElement } from 'react';
import { useViewer } from '../shell/viewer';
import { figure, instant } from '../text/format';
import { say, t } from '../text/language';
import { DialogButton } from '../ui/buttons';
import { Card, Facts } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { CoveragePicture } from './coverage-picture';
import { type DrawnMap, isUnfinished, type MapRequest, useLatestMaps } from './latest-maps';
import { CLUTTERS, MapRequestForm } from './map-request';
import type { StationProps } from './station';

function Progress({ map: { status, progressPercent, failure } }: { map: MapRequest }): ReactElement | null {
  if (status === 'FINISHED') return null;
  if (status === 'FAILED')
    return (
      <Notice tone="bad">
        {t('No se pudo dibujar el último mapa.', 'The last map could not be drawn.')} {failure}
      </Notice>
    );
  return (
    <Notice tone="waiting">
      {status === 'PENDING'
        ? t('El mapa espera su turno.', 'The map is waiting its turn.')
        : t('Dibujando el mapa…', 'Drawing the map…')}{' '}
      <progress max={100} value={progressPercent} aria-label={t('Avance', 'Progress')} />
    </Notice>
  );
}

function MapFacts({ map }: { map: DrawnMap }): ReactElement {
  return (
    <>
      {!map.isCurrent && (
        <Notice tone="warning">
          {t(
            'Este mapa está desactualizado: desde que se dibujó cambió la estación, el área de servicio o el terreno.',
            'This map is out of date: the station, the service area or the terrain has changed since it was drawn.',
          )}
        </Notice>
      )}
      {map.terrain !== 'FULL' && (
        <Notice tone="warning">
          {map.terrain === 'PARTIAL'
            ? t(
                'Faltan datos del terreno en parte del mapa, que allí queda en blanco.',
                'Terrain is missing under part of the map, which is blank there.',
              )
            : t(
                'No hay datos del terreno en el sitio: se supuso terreno plano.',
                'There is no terrain at the site: level ground was assumed.',
              )}
        </Notice>
      )}
      <Facts
        items={[
          [t('Dibujado', 'Drawn'), instant(map.finishedAt)],
          [t('Radio y celda', 'Radius and cell'), `${figure(map.radiusKm, 1, 'km')} · ${map.cellArcsec}″`],
          [t('Receptor', 'Receiver'), `${figure(map.receiverHeightM, 1, 'm')} · ${say(CLUTTERS[map.clutter])}`],
          [t('Umbral', 'Threshold'), `${figure(map.thresholdDbuVm, 1, 'dBµV/m')}, E(50,${map.timePercent})`],
          [t('Área de servicio evaluada', 'Service area assessed'), figure(map.assessedAreaKm2, 1, 'km²')],
          [t('En sombra', 'In shadow'), figure(map.shadowAreaKm2, 1, 'km²')],
        ]}
      />
    </>
  );
}

export function CoverageTab(props: StationProps): ReactElement {
  const { mayFile } = useViewer();
  const stationId = props.station.id;
  return (
    <Await answer={useLatestMaps(stationId)}>
      {({ requested, drawn }) => (
        <>
          <Card
            title={t('Mapa de cobertura', 'Coverage map')}
            lead={t(
              'Por dónde deja pasar la señal el terreno. Es una ayuda de ingeniería, y no cambia los contornos ni la cobertura legal.',
              'Where the terrain lets the signal through. It is an engineering aid, and changes neither the contours nor the legal coverage.',
            )}
            actions={
              mayFile && (
                <DialogButton
                  label={t('Solicitar un mapa', 'Request a map')}
                  className={drawn?.isCurrent || isUnfinished(requested) ? undefined : 'primary'}
                >
                  {(close) => <MapRequestForm stationId={stationId} onDone={close} />}
                </DialogButton>
              )
            }
          >
            {requested ? (
              <Progress map={requested} />
            ) : (
              <Empty>
                {t('Aún no se dibujó un mapa de esta estación.', 'No map of this station has been drawn yet.')}
              </Empty>
            )}
            {drawn && <MapFacts map={drawn} />}
          </Card>
          {drawn && <CoveragePicture key={drawn.id} map={drawn} {...props} />}
        </>
      )}
    </Await>
  );
}
