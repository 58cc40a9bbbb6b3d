// The ground that the paths from one site to many points can cross.
import { destination, pathBetween } from '../../radio/geo/geodesy';
import { boundsAround, type Bounds, type Location } from '../../radio/geo/location';
import type { WeightedPoints } from '../../radio/geo/weighted-points';
import { PROFILE_LENGTH_KM } from '../../radio/propagation/ground-profile';

export interface Circle {
  center: Location;
  radiusKm: number;
}

const SECTION_KM = 40;

/** On a globe, paths from one site part a little sooner than on a plane: by under 4 % in 3,000 km. */
const SPREAD = 1.05;

/** There is at least one point, and they run from south to north. */
export function circleAround({ latitudes, longitudes }: Pick<WeightedPoints, 'latitudes' | 'longitudes'>): Circle {
  const [south, north] = [latitudes[0], latitudes[latitudes.length - 1]];
  const [west, east] = [longitudes.reduce((a, b) => Math.min(a, b)), longitudes.reduce((a, b) => Math.max(a, b))];
  const center = { latitude: (south + north) / 2, longitude: (west + east) / 2 };
  const cornersKm = [south, north].map((latitude) => pathBetween(center, { latitude, longitude: west }).distanceKm);
  return { center, radiusKm: Math.max(...cornersKm) };
}

/** Boxes that together hold every path from the site into the circle, and the ground that fills a void at the site. */
export function corridorOf(site: Location, { center, radiusKm }: Circle): Bounds[] {
  const { azimuthDeg, distanceKm } = pathBetween(site, center);
  const count = Math.max(1, Math.ceil(distanceKm / SECTION_KM));
  const sectionKm = distanceKm / count;
  const sections = Array.from({ length: count }, (_, index) =>
    boundsAround(
      destination(site, azimuthDeg, (index + 0.5) * sectionKm),
      sectionKm / 2 + (SPREAD * radiusKm * (index + 1)) / count + 1,
    ),
  );
  return [boundsAround(site, PROFILE_LENGTH_KM), ...sections];
}
