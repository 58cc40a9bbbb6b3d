import { memo, type ReactElement } from 'react';
import { attenuationDb } from '../stations/plots';
import type { DesignedStation } from './design';

/** The attenuation at the centre. */
const DEPTH_DB = 30;
const AZIMUTHS_DEG = Array.from({ length: 72 }, (_, index) => index * 5);

/** An antenna's pattern, small and with no scale. North is up. */
export const PatternSketch = memo(function Sketch({ pattern }: Pick<DesignedStation, 'pattern'>): ReactElement {
  const corners = AZIMUTHS_DEG.map((azimuthDeg) => {
    const radius = Math.max(0, 1 - attenuationDb(pattern, azimuthDeg) / DEPTH_DB);
    const angle = (azimuthDeg * Math.PI) / 180;
    return `${(radius * Math.sin(angle)).toFixed(3)},${(-radius * Math.cos(angle)).toFixed(3)}`;
  });
  return (
    <svg className="design-pattern" viewBox="-1.05 -1.05 2.1 2.1" aria-hidden>
      <circle r={1} />
      <polygon points={corners.join(' ')} />
    </svg>
  );
});
