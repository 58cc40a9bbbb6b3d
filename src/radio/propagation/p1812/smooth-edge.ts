// Bullington's edge on the smooth surface [38]. Each of its maxima has one peak, whose place is known, so only the
// profile's two points beside that place are read.
import type { PathShape } from './path-shape';

/** The last inner point at or before a distance that still has an inner point after it. */
function pointBefore({ steps, distancesKm, distanceKm }: PathShape, atKm: number): number {
  let point = Math.max(1, Math.min(steps - 2, ((atKm * steps) / distanceKm) | 0));
  if (distancesKm === null) return point;
  while (point > 1 && distancesKm[point] > atKm) point--;
  while (point < steps - 2 && distancesKm[point + 1] <= atKm) point++;
  return point;
}

const distanceOf = ({ steps, distancesKm, distanceKm }: PathShape, point: number): number =>
  distancesKm === null ? (distanceKm * point) / steps : distancesKm[point];

/** `outwardKm` and `inwardKm` are where the surface looks highest from each end; on a clear path, nearest to the ray. */
export function smoothEdge(shape: PathShape, bulge: number, outwardKm: number, inwardKm: number): number {
  const { distanceKm, transmitterOverBaseM } = shape;
  const climb = (shape.receiverOverBaseM - transmitterOverBaseM) / distanceKm;
  let outward = 0;
  let inward = 0;
  let clearance = Infinity;
  for (let place = outwardKm === inwardKm ? 1 : 0; place < 2; place++) {
    const before = pointBefore(shape, place === 0 ? outwardKm : inwardKm);
    for (let point = before; point <= before + 1; point++) {
      const atKm = distanceOf(shape, point);
      const leftKm = distanceKm - atKm;
      const overM = (bulge * leftKm - climb) * atKm - transmitterOverBaseM;
      if (overM > 0) {
        outward = Math.max(outward, overM / atKm);
        inward = Math.max(inward, overM / leftKm);
      } else clearance = Math.min(clearance, (overM * overM) / (atKm * leftKm));
    }
  }
  return outward > 0 ? Math.sqrt(outward * inward) : -Math.sqrt(clearance);
}
