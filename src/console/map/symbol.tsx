import type { ReactElement } from 'react';
import { type SymbolKind, SYMBOLS } from './styles';

export function SymbolImage({ kind, text }: { kind: SymbolKind; text?: string }): ReactElement {
  const { path, color, mark } = SYMBOLS[kind];
  return (
    <svg viewBox="0 0 24 24" aria-hidden>
      <path d={path} fill={color} stroke="#fff" strokeWidth={1.8} strokeLinejoin="round" />
      {mark && <path d={mark} stroke="#fff" strokeWidth={2} strokeLinecap="round" />}
      {text && (
        <text x={12} y={15}>
          {text}
        </text>
      )}
    </svg>
  );
}
