// The sites that the search finds for itself.
import { boundsAround, Location, RADIANS_PER_DEGREE, roundLocation } from '../../radio/geo/location';
import { Area, contains } from '../../radio/geo/polygon';
import { WeightedPoints } from '../../radio/geo/weighted-points';
import { Ground } from '../../radio/propagation/ground';
import { gather } from '../reception/area-points';
import { gridInside, KM_PER_DEGREE, locationsOf } from './sample-area';

/** A square in which to look for the highest ground. */
export interface Lookout {
  center: Location;
  halfSideKm: number;
}

const NODE_COUNT = 200;
const TOWN_COUNT = 40;
const NEAR_TOWN_KM = 1;
const STEPS_TO_EDGE = 12;

/** A grid sized to the area and, as a department's grid is wider than its towns, the places where most people live. */
export function lookoutsOver(boundary: Area, people: WeightedPoints | null): Lookout[] {
  const { nodes, stepKm } = gridInside(boundary, NODE_COUNT);
  const places = people ? locationsOf(people) : [];
  const towns = (people ? gather(people, [...places.keys()], 4 * TOWN_COUNT).kept : [])
    .sort((a, b) => b.people - a.people)
    .slice(0, TOWN_COUNT);
  return [
    ...nodes.map((center) => ({ center, halfSideKm: stepKm / 2 })),
    ...towns.map(({ index }) => ({ center: places[index], halfSideKm: Math.min(NEAR_TOWN_KM, stepKm / 2) })),
  ];
}

export const lookoutBounds = ({ center, halfSideKm }: Lookout): ReturnType<typeof boundsAround> =>
  boundsAround(center, halfSideKm + 1);

/** The centre, and the highest ground inside the area that is above it and under the cap. */
export function sitesOf(
  { center, halfSideKm }: Lookout,
  ground: Ground,
  boundary: Area,
  maxElevationM: number | null,
): Location[] {
  const northStep = halfSideKm / STEPS_TO_EDGE / KM_PER_DEGREE;
  const eastStep = northStep / Math.cos(center.latitude * RADIANS_PER_DEGREE);
  const capM = maxElevationM ?? Infinity;
  const centerM = ground.heightM(center.latitude, center.longitude);
  const spots: { location: Location; heightM: number }[] = [];
  for (let row = -STEPS_TO_EDGE; row < STEPS_TO_EDGE; row++) {
    for (let column = -STEPS_TO_EDGE; column < STEPS_TO_EDGE; column++) {
      const location = roundLocation({
        latitude: center.latitude + row * northStep,
        longitude: center.longitude + column * eastStep,
      });
      const heightM = ground.heightM(location.latitude, location.longitude);
      if (heightM <= capM && !(centerM <= capM && heightM <= centerM + 1)) spots.push({ location, heightM });
    }
  }
  const highest = spots.sort((a, b) => b.heightM - a.heightM).find(({ location }) => contains(boundary, location));
  return [...(centerM > capM ? [] : [roundLocation(center)]), ...(highest ? [highest.location] : [])];
}
