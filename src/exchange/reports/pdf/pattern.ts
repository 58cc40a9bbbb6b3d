import { RADIANS_PER_DEGREE } from '../../../radio/geo/location';
import type { PatternFigure } from '../content';
import { figure } from '../format';
import { drawOutline } from './map-symbols';
import { COLORS, PAGE, type Sheet } from './sheet';

const RADIUS = 100;
export const PATTERN_HEIGHT = 2 * RADIUS + 42;
const RING_DB = 10;
const SMALL = { size: 7, color: COLORS.faint };

export function drawPattern(sheet: Sheet, { attenuationsDb }: PatternFigure): void {
  const { doc } = sheet;
  const [x, y] = [PAGE.left + PAGE.width / 2, sheet.y + RADIUS + 18];
  const depthDb = Math.max(30, RING_DB * (Math.floor(Math.max(...attenuationsDb) / RING_DB) + 1));
  const radiusOf = (attenuationDb: number): number => RADIUS * (1 - attenuationDb / depthDb);
  const at = (azimuthDeg: number, radius: number): [number, number] => [
    x + radius * Math.sin(azimuthDeg * RADIANS_PER_DEGREE),
    y - radius * Math.cos(azimuthDeg * RADIANS_PER_DEGREE),
  ];
  for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 30) {
    sheet.line(x, y, ...at(azimuthDeg, RADIUS));
    const [labelX, labelY] = at(azimuthDeg, RADIUS + 12);
    sheet.write(azimuthDeg === 0 ? '0° (N)' : `${azimuthDeg}°`, labelX, labelY - 4, SMALL, 0.5);
  }
  const ringsDb = Array.from({ length: depthDb / RING_DB }, (_, ring) => ring * RING_DB);
  for (const ringDb of ringsDb) doc.circle(x, y, radiusOf(ringDb)).lineWidth(0.4).stroke(COLORS.rule);
  drawOutline(doc, 'protected', () =>
    doc.polygon(...attenuationsDb.map((db, azimuthDeg) => at(azimuthDeg, radiusOf(db)))),
  );
  for (const ringDb of ringsDb) sheet.write(`${figure(-ringDb)} dB`, x + 2, y - radiusOf(ringDb) + 2, SMALL);
  sheet.y += PATTERN_HEIGHT;
}
