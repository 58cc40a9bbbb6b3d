import { type Area, polygonsOf } from '../../../radio/geo/polygon';
import type { MapFigure, MarkKind, OutlineKind } from '../content';
import { figure } from '../format';
import { type Box, placeLabel } from './labels';
import { drawMark, drawOutline, OUTLINES } from './map-symbols';
import { MapView, roundBelow } from './map-view';
import { COLORS, PAGE, type Sheet, type Style } from './sheet';

const [FRAME_HEIGHT, LEGEND_WIDTH, AXIS_WIDTH] = [300, 112, 36];
export const MAP_HEIGHT = FRAME_HEIGHT + 32;
const SMALL: Style = { size: 6.5, color: COLORS.faint };
const LABEL: Style = { size: 7, isBold: true };
/** A boundary may have 50,000 vertices; those nearer than this to the last one drawn would not show. */
const FINEST_STEP = 0.3;

const degrees = (value: number, positive: string, negative: string): string =>
  `${figure(Math.abs(value), 4)}° ${value < 0 ? negative : positive}`;

function drawGraticule(sheet: Sheet, view: MapView): void {
  const { x, y, width, height } = view.frame;
  for (const latitude of view.graticule('latitude')) {
    sheet.line(x, view.y(latitude), x + width, view.y(latitude), COLORS.rule, 0.3);
    sheet.write(degrees(latitude, 'N', 'S'), x - 3, view.y(latitude) - 4, SMALL, 1);
  }
  for (const longitude of view.graticule('longitude')) {
    sheet.line(view.x(longitude), y, view.x(longitude), y + height, COLORS.rule, 0.3);
    sheet.write(degrees(longitude, 'E', 'O'), view.x(longitude), y + height + 3, SMALL, 0.5);
  }
}

function trace({ doc }: Sheet, view: MapView, area: Area): void {
  for (const ring of polygonsOf(area).flat()) {
    let last: number[] | null = null;
    for (const [longitude, latitude] of ring) {
      const [x, y] = [view.x(longitude), view.y(latitude)];
      if (!last) doc.moveTo(x, y);
      else if (Math.hypot(x - last[0], y - last[1]) >= FINEST_STEP) doc.lineTo(x, y);
      else continue;
      last = [x, y];
    }
    doc.closePath();
  }
}

function drawMarks(sheet: Sheet, view: MapView, marks: MapFigure['marks']): void {
  const shown = marks
    .map(({ kind, label, location }) => ({ kind, label, x: view.x(location.longitude), y: view.y(location.latitude) }))
    .filter(({ x, y }) => view.shows(x, y));
  const taken: Box[] = shown.map(({ x, y }) => ({ x: x - 5, y: y - 5, width: 10, height: 10 }));
  const labels = shown.flatMap(({ label, x, y }) => {
    const box = label && placeLabel({ x, y, width: sheet.widthOf(label, LABEL) + 3, height: 9 }, view.frame, taken);
    if (!box) return [];
    taken.push(box);
    sheet.line(x, y, box.x + box.width / 2, box.y + box.height / 2, COLORS.ink, 0.35);
    return [{ label, box }];
  });
  for (const { kind, x, y } of shown) drawMark(sheet.doc, kind, x, y);
  for (const { label, box } of labels) {
    sheet.doc.rect(box.x, box.y, box.width, box.height).fill('white');
    sheet.write(label, box.x + 1.5, box.y + 0.5, LABEL);
  }
}

function drawLegend(sheet: Sheet, { legend, outlines, marks }: MapFigure, x: number, top: number): void {
  const style = { size: 7 };
  let y = top;
  for (const [kind, text] of Object.entries(legend)) {
    if (![...outlines, ...marks].some((drawn) => drawn.kind === kind)) continue;
    if (kind in OUTLINES) drawOutline(sheet.doc, kind as OutlineKind, () => sheet.doc.rect(x, y, 18, 9));
    else drawMark(sheet.doc, kind as MarkKind, x + 9, y + 4.5);
    for (const line of sheet.wrap(text, LEGEND_WIDTH - 24, style)) {
      sheet.write(line, x + 24, y, style);
      y += 9;
    }
    y += 7;
  }
}

function drawNorthAndScale(sheet: Sheet, { pointsPerKm }: MapView, x: number, bottom: number): void {
  const { doc } = sheet;
  sheet.write('N', x + 9, bottom - 62, { size: 9, isBold: true }, 0.5);
  doc.polygon([x + 9, bottom - 51], [x + 15, bottom - 30], [x + 9, bottom - 35], [x + 3, bottom - 30]).fill(COLORS.ink);
  const lengthKm = roundBelow((LEGEND_WIDTH - 16) / pointsPerKm);
  const half = (lengthKm * pointsPerKm) / 2;
  doc
    .lineWidth(0.5)
    .rect(x, bottom - 5, half, 4)
    .fillAndStroke(COLORS.ink, COLORS.ink);
  doc.rect(x + half, bottom - 5, half, 4).fillAndStroke('white', COLORS.ink);
  sheet.write('0', x, bottom - 15, { size: 7 }, 0.5);
  sheet.write(`${figure(lengthKm)} km`, x + 2 * half, bottom - 15, { size: 7 }, 0.5);
}

export function drawMap(sheet: Sheet, map: MapFigure): void {
  const { doc } = sheet;
  sheet.write(map.title, PAGE.left + AXIS_WIDTH, sheet.y, { size: 9, isBold: true });
  const frame = {
    x: PAGE.left + AXIS_WIDTH,
    y: sheet.y + 14,
    width: PAGE.width - AXIS_WIDTH - LEGEND_WIDTH - 10,
    height: FRAME_HEIGHT,
  };
  const view = new MapView(frame, map.extent);
  drawGraticule(sheet, view);
  doc.save().rect(frame.x, frame.y, frame.width, frame.height).clip();
  for (const { kind, area } of map.outlines) drawOutline(doc, kind, () => trace(sheet, view, area));
  doc.restore();
  doc.rect(frame.x, frame.y, frame.width, frame.height).lineWidth(0.7).stroke(COLORS.ink);
  drawMarks(sheet, view, map.marks);
  const legendX = PAGE.left + PAGE.width - LEGEND_WIDTH;
  drawLegend(sheet, map, legendX, frame.y);
  drawNorthAndScale(sheet, view, legendX, frame.y + frame.height);
  sheet.y += MAP_HEIGHT;
}
