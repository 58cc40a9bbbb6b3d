import type { ReactElement } from 'react';
import { type ShapeKind, SHAPES } from '../map/styles';
import { t } from '../text/language';

const RADIUS = 150;
const HALF_SIDE = RADIUS + 34;
const SPOKES_DEG = Array.from({ length: 12 }, (_, index) => index * 30);
/** Between two spokes, so that no line crosses the rings' labels. */
const RING_LABELS_DEG = 15;

export interface Curve {
  kind: ShapeKind;
  /** `share` is of the plot's radius, from 0 to 1. */
  points: { azimuthDeg: number; share: number }[];
}

interface PolarPlotProps {
  /** What it shows, for a screen reader. */
  label: string;
  /** The evenly spaced rings' labels, from the innermost. */
  rings: string[];
  curves: Curve[];
}

/** North is up, and azimuths run clockwise. */
function positionOf(azimuthDeg: number, radius: number): { x: number; y: number } {
  const angle = (azimuthDeg * Math.PI) / 180;
  return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
}

function Outline({ kind, points }: Curve): ReactElement {
  const { color, ...style } = SHAPES[kind].style;
  const corners = points.map(({ azimuthDeg, share }) => positionOf(azimuthDeg, share * RADIUS));
  return (
    <polygon
      points={corners.map(({ x, y }) => `${x.toFixed(2)},${y.toFixed(2)}`).join(' ')}
      stroke={color}
      strokeDasharray={'dashArray' in style ? style.dashArray : undefined}
      fill={color}
      fillOpacity={'fillOpacity' in style ? style.fillOpacity : 0}
    />
  );
}

export function PolarPlot({ label, rings, curves }: PolarPlotProps): ReactElement {
  const compass: Record<number, string> = { 0: 'N', 90: 'E', 180: 'S', 270: t('O', 'W') };
  const ringRadius = (index: number): number => (RADIUS * (index + 1)) / rings.length;
  return (
    <svg
      className="polar-plot"
      viewBox={`${-HALF_SIDE} ${-HALF_SIDE} ${2 * HALF_SIDE} ${2 * HALF_SIDE}`}
      role="img"
      aria-label={label}
    >
      {rings.map((ring, index) => (
        <circle key={ring} r={ringRadius(index)} />
      ))}
      {SPOKES_DEG.map((azimuthDeg) => (
        <g key={azimuthDeg}>
          <line y2={-RADIUS} transform={`rotate(${azimuthDeg})`} />
          <text {...positionOf(azimuthDeg, RADIUS + 18)} className={azimuthDeg in compass ? 'compass' : undefined}>
            {compass[azimuthDeg] ?? `${azimuthDeg}°`}
          </text>
        </g>
      ))}
      {curves.map((curve) => (
        <Outline key={curve.kind} {...curve} />
      ))}
      {rings.map((ring, index) => (
        <text key={ring} {...positionOf(RING_LABELS_DEG, ringRadius(index))}>
          {ring}
        </text>
      ))}
    </svg>
  );
}
