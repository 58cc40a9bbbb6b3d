// The latest map of a station or a network, and the way to ask for another.
import type { ReactElement } from 'react';
import { useViewer } from '../shell/viewer';
import { figure, instant } from '../text/format';
import { say, t } from '../text/language';
import { DialogButton } from '../ui/buttons';
import { Card, Facts } from '../ui/page';
import { Await, Empty, Notice } from '../ui/states';
import { type DrawnMap, isUnfinished, type Mapped, type MapRequest, useLatestMaps } from './latest-maps';
import { MapLayers, type Surroundings } from './map-layers';
import { CLUTTERS, MapRequestForm, MODELS } from './map-request';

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

const NAMED_FILES = 3;

function terrainOf({ terrainSources }: DrawnMap): string {
  if (!terrainSources?.length) return t('Plano, sin datos', 'Level, with no data');
  const names = terrainSources.map(({ name, resolutionArcsec }) => `${name} (${figure(resolutionArcsec, 1)}″)`);
  const moreCount = names.length - NAMED_FILES;
  return (
    names.slice(0, NAMED_FILES).join(', ') + (moreCount > 0 ? t(` y ${moreCount} más`, ` and ${moreCount} more`) : '')
  );
}

function MapFacts({ map }: { map: DrawnMap }): ReactElement {
  return (
    <>
      {!map.isCurrent && (
        <Notice tone="warning">
          {t(
            'Este mapa está desactualizado: desde que se dibujó cambió una estación, el área de servicio, el terreno o un parámetro.',
            'This map is out of date: a station, the service area, the terrain or a parameter has changed since it was drawn.',
          )}
        </Notice>
      )}
      {map.basis?.notes.map((note) => (
        <Notice key={note} tone="warning">
          {note}
        </Notice>
      ))}
      {!map.basis && map.terrain !== 'FULL' && (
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
          [t('Modelo', 'Model'), say(MODELS[map.model])],
          [t('Terreno', 'Terrain'), terrainOf(map)],
          [t('Dibujado', 'Drawn'), instant(map.finishedAt)],
          [t('Radio y celda', 'Radius and cell'), `${figure(map.radiusKm, 1, 'km')} · ${map.cellArcsec}″`],
          [
            t('Receptor', 'Receiver'),
            figure(map.receiverHeightM, 1, 'm') + (map.model === 'P1546' ? ` · ${say(CLUTTERS[map.clutter])}` : ''),
          ],
          [t('Umbral', 'Threshold'), `${figure(map.thresholdDbuVm, 1, 'dBµV/m')}, E(50,${map.timePercent})`],
          [t('Área de servicio evaluada', 'Service area assessed'), figure(map.assessedAreaKm2, 1, 'km²')],
          [t('En sombra', 'In shadow'), figure(map.shadowAreaKm2, 1, 'km²')],
          map.interference && [
            t('Perdida por interferencia', 'Lost to interference'),
            figure(map.interference.areaKm2, 1, 'km²'),
          ],
        ]}
      />
    </>
  );
}

export function CoverageMaps({ mapped, ...surroundings }: Surroundings & { mapped: Mapped }): ReactElement {
  const { mayFile } = useViewer();
  return (
    <Await answer={useLatestMaps(mapped)}>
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
                  {(close) => <MapRequestForm mapped={mapped} onDone={close} />}
                </DialogButton>
              )
            }
          >
            {requested ? (
              <Progress map={requested} />
            ) : (
              <Empty>
                {'stationId' in mapped
                  ? t('Aún no se dibujó un mapa de esta estación.', 'No map of this station has been drawn yet.')
                  : t('Aún no se dibujó un mapa de esta red.', 'No map of this network has been drawn yet.')}
              </Empty>
            )}
            {drawn && <MapFacts map={drawn} />}
          </Card>
          {drawn && <MapLayers key={drawn.id} map={drawn} {...surroundings} />}
        </>
      )}
    </Await>
  );
}
