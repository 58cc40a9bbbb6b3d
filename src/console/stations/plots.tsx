import type { ReactElement } from 'react';
import { ShapeSample } from '../map/legend';
import { SHAPES } from '../map/styles';
import { article, figure } from '../text/format';
import { say, t } from '../text/language';
import { Card } from '../ui/page';
import { Empty } from '../ui/states';
import { Table } from '../ui/table';
import { PolarPlot } from './polar-plot';
import type { PublicPart } from './station';

const RING_COUNT = 4;
const RING_STEP_DB = 10;
const RING_STEPS_KM = [0.1, 1, 10, 100].flatMap((decade) =>
  [1, 1.5, 2, 2.5, 3, 4, 5, 7.5].map((step) => step * decade),
);

const rings = (labelOf: (ring: number) => string): string[] =>
  Array.from({ length: RING_COUNT }, (_, index) => labelOf(index + 1));

/** Linear in dB between the pattern's points, as the API defines it. */
export function attenuationDb(pattern: PublicPart['pattern'], azimuthDeg: number): number {
  if (!pattern?.length) return 0;
  const ahead = pattern
    .map((point) => ({ db: point.attenuationDb, turnDeg: (((point.azimuthDeg - azimuthDeg) % 360) + 360) % 360 }))
    .sort((a, b) => a.turnDeg - b.turnDeg);
  const [next, last] = [ahead[0], ahead[ahead.length - 1]];
  return next.db + ((last.db - next.db) * next.turnDeg) / (next.turnDeg + 360 - last.turnDeg);
}

export function PatternPlot({
  station: { pattern, patternRotationDeg },
}: {
  station: Pick<PublicPart, 'pattern' | 'patternRotationDeg'>;
}): ReactElement {
  const points = Array.from({ length: 360 }, (_, azimuthDeg) => ({
    azimuthDeg,
    share: Math.max(0, 1 - attenuationDb(pattern, azimuthDeg - patternRotationDeg) / (RING_COUNT * RING_STEP_DB)),
  }));
  const title = t('Diagrama de radiación', 'Antenna pattern');
  const rotation = figure(patternRotationDeg, 1, '°');
  const summary = pattern
    ? t(`Direccional, con su cero orientado a ${rotation}`, `Directional, with its zero pointing to ${rotation}`)
    : t('Omnidireccional', 'Omnidirectional');
  return (
    <Card title={title} lead={summary}>
      <PolarPlot
        label={`${title}: ${summary}`}
        rings={rings((ring) => figure((ring - RING_COUNT) * RING_STEP_DB, 0, 'dB'))}
        curves={[{ kind: 'protected', points }]}
      />
      <small>
        {t(
          'Plano horizontal, tal como está montada la antena, en dB respecto de la PER. Los acimuts parten del norte verdadero.',
          'The horizontal plane, as the antenna is mounted, in dB relative to the ERP. Azimuths are from true north.',
        )}
      </small>
    </Card>
  );
}

export function ContourPlot({ station: { study } }: { station: PublicPart }): ReactElement {
  const title = t('Alcance de los contornos', "The contours' reach");
  if (!study) {
    return (
      <Card title={title}>
        <Empty>
          {t(
            'Los contornos aparecerán cuando termine el estudio.',
            'The contours will appear when the study finishes.',
          )}
        </Empty>
      </Card>
    );
  }
  const contours = [
    { kind: 'protected' as const, articleNumber: 7, ...study.protectedContour },
    { kind: 'interfering' as const, articleNumber: 9, ...study.interferingContour },
  ].map((contour) => ({ ...contour, distancesKm: contour.radials.map(({ distanceKm }) => distanceKm) }));
  const leastStepKm = Math.max(...contours.flatMap(({ distancesKm }) => distancesKm)) / RING_COUNT;
  const stepKm = RING_STEPS_KM.find((step) => step >= leastStepKm) ?? leastStepKm;
  return (
    <Card title={title} lead={t('Distancia desde el sitio, por acimut', 'Distance from the site, by azimuth')}>
      <PolarPlot
        label={title}
        rings={rings((ring) => figure(ring * stepKm, 2, 'km'))}
        curves={contours.map(({ kind, radials }) => ({
          kind,
          points: radials.map(({ azimuthDeg, distanceKm }) => ({
            azimuthDeg,
            share: distanceKm / (RING_COUNT * stepKm),
          })),
        }))}
      />
      <Table
        label={t('Cifras de los contornos', "The contours' figures")}
        rows={contours}
        empty={null}
        columns={[
          {
            heading: t('Contorno', 'Contour'),
            cell: ({ kind, articleNumber, fieldDbuVm, timePercent }) => (
              <>
                <ShapeSample kind={kind} /> {say(SHAPES[kind].name)}
                <small>
                  {figure(fieldDbuVm, 1, 'dBµV/m')}, E(50,{timePercent}) · {article(articleNumber)}
                </small>
              </>
            ),
          },
          {
            heading: t('Mínimo', 'Least'),
            isNumber: true,
            cell: ({ distancesKm }) => figure(Math.min(...distancesKm), 1, 'km'),
          },
          {
            heading: t('Máximo', 'Greatest'),
            isNumber: true,
            cell: ({ distancesKm }) => figure(Math.max(...distancesKm), 1, 'km'),
          },
          { heading: t('Superficie', 'Surface'), isNumber: true, cell: ({ areaKm2 }) => figure(areaKm2, 1, 'km²') },
        ]}
      />
    </Card>
  );
}
