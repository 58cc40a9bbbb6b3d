import type { ReactElement } from 'react';
import { STATION_FIELDS } from '../../language/station-fields';
import { SHAPES } from '../map/styles';
import { figure } from '../text/format';
import { say, t } from '../text/language';
import { Card } from '../ui/page';
import type { PublicPart } from './station';

const ELEVATIONS_DEG = [-90, -60, -30, 0, 30, 60, 90];
const LEVELS_DB = [0, 10, 20, 30, 40];
const DEEPEST_DB = Math.max(...LEVELS_DB);

const xOf = (elevationDeg: number): number => 50 + (elevationDeg + 90) * 3;
const yOf = (attenuationDb: number): number => 10 + Math.min(attenuationDb, DEEPEST_DB) * 3;

export function VerticalPlot({ station: { verticalPattern } }: { station: PublicPart }): ReactElement | null {
  if (!verticalPattern) return null;
  const [strongest] = [...verticalPattern].sort(
    (a, b) => a.attenuationDb - b.attenuationDb || Math.abs(a.elevationDeg) - Math.abs(b.elevationDeg),
  );
  const title = say(STATION_FIELDS.verticalPattern.label);
  const beam = figure(strongest.elevationDeg, 2, '°');
  const summary = t(`Haz principal a ${beam} de elevación`, `Strongest at an elevation of ${beam}`);
  return (
    <Card title={title} lead={summary}>
      <svg className="polar-plot vertical-plot" viewBox="0 0 610 155" role="img" aria-label={`${title}: ${summary}`}>
        {ELEVATIONS_DEG.map((degrees) => (
          <g key={degrees}>
            <line x1={xOf(degrees)} x2={xOf(degrees)} y1={yOf(0)} y2={yOf(DEEPEST_DB)} />
            <text x={xOf(degrees)} y={yOf(DEEPEST_DB) + 14}>
              {figure(degrees, 0, '°')}
            </text>
          </g>
        ))}
        {LEVELS_DB.map((db) => (
          <g key={db}>
            <line x1={xOf(-90)} x2={xOf(90)} y1={yOf(db)} y2={yOf(db)} />
            <text x={24} y={yOf(db)}>
              {figure(0 - db, 0, 'dB')}
            </text>
          </g>
        ))}
        <polyline
          stroke={SHAPES.protected.style.color}
          points={verticalPattern.map((point) => `${xOf(point.elevationDeg)},${yOf(point.attenuationDb)}`).join(' ')}
        />
      </svg>
      <small>
        {t(
          'La elevación es positiva sobre el horizonte. Los contornos y las verificaciones no usan este diagrama.',
          'Elevation is positive above the horizon. Contours and checks do not use this pattern.',
        )}
      </small>
    </Card>
  );
}
