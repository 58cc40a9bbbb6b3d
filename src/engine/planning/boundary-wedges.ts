// Art. 8 by bearing. A boundary's points are put in space once, and each site then only turns them to its own plane.
import type { Location } from '../../radio/geo/location';
import { type Area, locationOf, pointAlong, polygonsOf } from '../../radio/geo/polygon';
import { localFrame } from '../../radio/geo/viewpoint';
import { bearingDeg, guarded, type Wedges } from './wedges';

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

export function offerBoundary(wedges: Wedges, site: Location, boundary: Area, allowedDbuVm: number): void {
  const { originKm, east, north, radiusKm } = localFrame(site);
  let from = { ...guarded(), allowedDbuVm };
  let to = { ...from };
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
      if (at > 0) wedges.offerLine(from, to);
      const spare = from;
      from = to;
      to = spare;
    }
  }
}
