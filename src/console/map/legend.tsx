import type { PathOptions } from 'leaflet';
import type { ReactElement } from 'react';
import { say, t } from '../text/language';
import { type ShapeKind, SHAPES, type SymbolKind } from './styles';
import { SYMBOLS } from './styles';
import { SymbolImage } from './symbol';

export function ShapeSample({ kind }: { kind: ShapeKind }): ReactElement {
  const { color, weight, dashArray, fillOpacity }: PathOptions = SHAPES[kind].style;
  const line = {
    stroke: color,
    strokeWidth: weight,
    strokeDasharray: dashArray as string,
    strokeLinecap: 'round' as const,
  };
  return (
    <svg width={26} height={14} aria-hidden>
      {fillOpacity ? (
        <rect x={1} y={1} width={24} height={12} rx={3} fill={color} fillOpacity={fillOpacity} {...line} />
      ) : (
        <path d="M2 7h23" {...line} />
      )}
    </svg>
  );
}

const isShape = (kind: string): kind is ShapeKind => kind in SHAPES;

export function Legend({ kinds }: { kinds: (ShapeKind | SymbolKind)[] }): ReactElement {
  return (
    <ul className="legend" aria-label={t('Leyenda', 'Legend')}>
      {[...new Set(kinds)].map((kind) => (
        <li key={kind}>
          {isShape(kind) ? (
            <ShapeSample kind={kind} />
          ) : (
            <span className="map-symbol">
              <SymbolImage kind={kind} />
            </span>
          )}
          {say((isShape(kind) ? SHAPES[kind] : SYMBOLS[kind]).name)}
        </li>
      ))}
    </ul>
  );
}
