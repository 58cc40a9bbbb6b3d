// A boundary as a mast sees it. Its points are put in space once, and each site then only turns them to its own plane.
import { bearingDeg } from '../../radio/geo/course';
import type { Location } from '../../radio/geo/location';
import { type Area, locationOf, pointAlong, polygonsOf } from '../../radio/geo/polygon';
import { localFrame } from '../../radio/geo/viewpoint';
import { RADIALS } from '../../radio/propagation/effective-heights';
import { crossingShare, type Guarded, guarded, turnDeg } from './wedges';

/** An edge is straight in degrees. A piece this long is straight on the ground too, to a few centimetres. */
const PIECE_DEG = 0.02;

const ringsByArea = new WeakMap<Area, Float64Array[]>();

/** Three coordinates for each point, in km from the Earth's centre. */
function ringsInSpace(boundary: Area): Float64Array[] {
  let rings = ringsByArea.get(boundary);
  if (rings) return rings;
  rings = polygonsOf(boundary)
    .flat()
    .map((ring) => {
      const coordinatesKm = [...localFrame(locationOf(ring[0])).originKm];
      for (let index = 1; index < ring.length; index++) {
        const [start, end] = [ring[index - 1], ring[index]];
        const pieces = Math.ceil(Math.hypot(end[0] - start[0], end[1] - start[1]) / PIECE_DEG);
        for (let piece = 1; piece <= pieces; piece++) {
          coordinatesKm.push(...localFrame(pointAlong([start, end], piece / pieces)).originKm);
        }
      }
      return Float64Array.from(coordinatesKm);
    });
  ringsByArea.set(boundary, rings);
  return rings;
}

/** Visits each straight piece. The two points are used again for the next. */
export function walkBoundary(site: Location, boundary: Area, visit: (from: Guarded, to: Guarded) => void): void {
  const { originKm, east, north, radiusKm } = localFrame(site);
  let from = guarded();
  let to = guarded();
  for (const ring of ringsInSpace(boundary)) {
    for (let at = 0; at < ring.length; at += 3) {
      const x = ring[at] - originKm[0];
      const y = ring[at + 1] - originKm[1];
      const z = ring[at + 2] - originKm[2];
      // The plane's distance is the sine of the arc.
      const arcSquared = (x * x + y * y + z * z) / (radiusKm * radiusKm);
      const stretch = 1 + arcSquared / 6;
      to.eastKm = (east[0] * x + east[1] * y) * stretch;
      to.northKm = (north[0] * x + north[1] * y + north[2] * z) * stretch;
      to.distanceKm = Math.sqrt(to.eastKm * to.eastKm + to.northKm * to.northKm);
      to.azimuthDeg = bearingDeg(to.eastKm, to.northKm);
      if (at > 0) visit(from, to);
      const spare = from;
      from = to;
      to = spare;
    }
  }
}

/** For each whole degree, the distances at which it crosses the boundary, farthest first. */
export function boundaryCrossingsKm(site: Location, boundary: Area): number[][] {
  const crossingsKm = Array.from({ length: RADIALS }, (): number[] => []);
  walkBoundary(site, boundary, (from, to) => {
    // A vertex on a radial counts as clockwise of it, so that no crossing is counted twice.
    const [first, last] = turnDeg(from, to) > 0 ? [from, to] : [to, from];
    const count = (Math.floor(last.azimuthDeg) - Math.floor(first.azimuthDeg) + RADIALS) % RADIALS;
    for (let step = 1; step <= count && count <= RADIALS / 2 + 1; step++) {
      const radial = (Math.floor(first.azimuthDeg) + step) % RADIALS;
      const share = Math.min(1, Math.max(0, crossingShare(from, to, radial) || 0));
      crossingsKm[radial].push(
        Math.hypot(from.eastKm + share * (to.eastKm - from.eastKm), from.northKm + share * (to.northKm - from.northKm)),
      );
    }
  });
  return crossingsKm.map((distancesKm) => distancesKm.sort((a, b) => b - a));
}
