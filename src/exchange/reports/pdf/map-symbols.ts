// Each differs in shape or dash as well as in colour, so that a photocopy still reads.
import type { MarkKind, OutlineKind } from '../content';
import { COLORS, type Document } from './sheet';

export const OUTLINES: Record<OutlineKind, { color: string; width: number; dash?: number[]; fillOpacity?: number }> = {
  serviceArea: { color: '#2d6a2d', width: 1, dash: [7, 2, 1.5, 2], fillOpacity: 0.07 },
  neighborContour: { color: COLORS.faint, width: 0.8, dash: [1, 1.8] },
  interfering: { color: '#b45309', width: 1.1, dash: [4.5, 3] },
  protected: { color: COLORS.accent, width: 1.4, fillOpacity: 0.13 },
};

/** Paints the path that `trace` draws. */
export function drawOutline(doc: Document, kind: OutlineKind, trace: () => void): void {
  const { color, width, dash, fillOpacity } = OUTLINES[kind];
  doc
    .save()
    .lineWidth(width)
    .lineJoin('round')
    .strokeColor(color)
    .fillColor(color, fillOpacity ?? 1);
  // pdfkit takes a list of lengths, though its types say one.
  if (dash) doc.dash(dash as unknown as number, {});
  trace();
  if (fillOpacity) doc.fillAndStroke('even-odd');
  else doc.stroke();
  doc.restore();
}

export function drawMark(doc: Document, kind: MarkKind, x: number, y: number): void {
  doc.save().translate(x, y).lineWidth(0.9);
  if (kind === 'station') doc.path('M0 -6L5.5 4L-5.5 4Z').fillAndStroke(COLORS.ink, 'white');
  else if (kind === 'neighbor') doc.rect(-3, -3, 6, 6).fillAndStroke('white', COLORS.ink);
  else if (kind === 'nearMiss') doc.circle(0, 0, 2.8).fillAndStroke('white', COLORS.accent);
  else doc.path('M-3 -3L3 3M-3 3L3 -3').lineWidth(1.6).stroke(COLORS.alert);
  doc.restore();
}
