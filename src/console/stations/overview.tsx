import type { ReactElement } from 'react';
import { POLARIZATIONS, TECHNOLOGIES, TERRAINS } from '../../language/vocabulary';
import { Pin, Shape } from '../map/layers';
import { boundsOf } from '../map/leaflet';
import { MapView } from '../map/map-view';
import { StudyLayers } from '../shared/study-layers';
import { day, erp, figure, instant, NONE, place } from '../text/format';
import { say, t } from '../text/language';
import { Card, Facts } from '../ui/page';
import { ContourPlot, PatternPlot } from './plots';
import { ResultCounts } from './results';
import type { StationProps } from './station';

function Parameters({ station, privatePart }: StationProps): ReactElement {
  const { transmitter, polarization, study, foreignReference } = station;
  const area = privatePart?.license?.serviceArea;
  return (
    <Card title={t('Parámetros técnicos', 'Technical parameters')}>
      <Facts
        items={[
          [
            t('Canal y frecuencia', 'Channel and frequency'),
            `${station.channel} · ${figure(station.frequencyMhz, 3, 'MHz')}`,
          ],
          [t('Tecnología', 'Technology'), say(TECHNOLOGIES[station.technology])],
          [t('Potencia efectiva radiada', 'Effective radiated power'), erp(station.erpDbk)],
          [t('Altura de la antena', 'Antenna height'), figure(station.antennaHeightM, 1, 'm')],
          transmitter && [t('Potencia del transmisor', 'Transmitter power'), figure(transmitter.powerW, 2, 'W')],
          transmitter && [t('Ganancia de la antena', 'Antenna gain'), figure(transmitter.antennaGainDbd, 2, 'dBd')],
          transmitter && [t('Pérdidas', 'Losses'), figure(transmitter.lossesDb, 2, 'dB')],
          [t('Polarización', 'Polarization'), polarization ? say(POLARIZATIONS[polarization]) : NONE],
          [t('Inclinación del haz', 'Beam tilt'), figure(station.tiltDeg, 2, '°')],
          [t('Coordenadas (WGS 84)', 'Coordinates (WGS 84)'), place(station.location)],
          privatePart && [t('Dirección del sitio', 'Site address'), privatePart.siteAddress ?? NONE],
          [t('Cota declarada', 'Declared elevation'), figure(station.declaredElevationM, 1, 'm')],
          [t('Cota según el terreno', "The terrain's elevation"), figure(study?.siteElevationM, 1, 'm')],
          area && [t('Área de servicio', 'Service area'), area.name],
          foreignReference !== null && [t('Referencia en su país', 'Reference in its country'), foreignReference],
          privatePart && [t('Inicio de operaciones', 'On air since'), day(privatePart.operationsStartedOn)],
          privatePart?.status === 'CEASED' && [t('Cese', 'Ceased on'), day(privatePart.ceasedOn)],
          study && [t('Último estudio', 'Last study'), instant(study.computedAt)],
          study && [t('Terreno del estudio', "The study's terrain"), say(TERRAINS[study.terrain])],
        ]}
      />
    </Card>
  );
}

function ContourMap({ station: { name, role, location, study }, privatePart }: StationProps): ReactElement {
  const checks = privatePart?.interference ?? [];
  const conflicts = checks.filter(({ isProtected }) => !isProtected);
  const boundary = privatePart?.license?.serviceArea.boundary;
  return (
    <Card title={t('Contornos en el mapa', 'Contours on the map')}>
      <MapView
        label={t('Mapa de los contornos', 'Map of the contours')}
        fit={boundsOf(
          location,
          study?.interferingContour.geometry ?? boundary,
          study?.protectedContour.geometry,
          ...conflicts.map(({ neighbor }) => neighbor.location),
        )}
        legend={[
          role,
          ...conflicts.map(({ neighbor }) => neighbor.role),
          'protected',
          'interfering',
          ...(boundary ? (['area'] as const) : []),
          ...(conflicts.length > 0 ? (['worstPoint', 'conflict'] as const) : []),
        ]}
      >
        {boundary && <Shape kind="area" geometry={boundary} />}
        <StudyLayers site={location} study={study} checks={checks} />
        <Pin kind={role} location={location} name={name} />
      </MapView>
    </Card>
  );
}

export function Overview(props: StationProps): ReactElement {
  const { station, privatePart } = props;
  return (
    <>
      {privatePart && station.study && <ResultCounts privatePart={privatePart} />}
      <Parameters {...props} />
      <ContourMap {...props} />
      <div className="columns station-columns">
        <PatternPlot station={station} />
        <ContourPlot station={station} />
      </div>
    </>
  );
}
