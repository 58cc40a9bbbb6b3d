// Points that stand for a service area and its boundary, however large they are.
import { pathBetween } from '../../radio/geo/geodesy';
import { Location, RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { Area, areaKm2, boundsOf, edgesOf, locationOf, pointAlong } from '../../radio/geo/polygon';
import { packPoints, WeightedPoints, weightsInside } from '../../radio/geo/weighted-points';
import { gather } from '../reception/area-points';
import { PlanePoints, Sample, Scene } from './scene';

export const KM_PER_DEGREE = 111;
const CELL_COUNT = 4000;
const AUDIENCE_COUNT = 500;
const EDGE_COUNT = 1000;
/** A thin or scattered area fills little of its bounds. */
const MAX_NODES = 200_000;

export const locationsOf = ({ latitudes, longitudes }: WeightedPoints): Location[] =>
  Array.from(latitudes, (latitude, index) => ({ latitude, longitude: longitudes[index] }));

/** About `count` nodes, and at least one. */
export function gridInside(boundary: Area, count: number): { nodes: Location[]; stepKm: number } {
  const { west, south, east, north } = boundsOf(boundary);
  const squeeze = Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE);
  const boundsKm2 = (north - south) * (east - west) * squeeze * KM_PER_DEGREE ** 2;
  const stepKm = Math.sqrt(Math.max(areaKm2(boundary) / count, boundsKm2 / MAX_NODES));
  const along = (from: number, to: number, stepDeg: number): number[] => {
    const half = Math.floor((to - from) / 2 / stepDeg);
    return Array.from({ length: 2 * half + 1 }, (_, index) => (from + to) / 2 + (index - half) * stepDeg);
  };
  const longitudes = along(west, east, stepKm / KM_PER_DEGREE / squeeze);
  const all = along(south, north, stepKm / KM_PER_DEGREE).flatMap((latitude) =>
    longitudes.map((longitude) => ({ latitude, longitude })),
  );
  const nodes = weightsInside(
    boundary,
    packPoints(all, (_, index) => index),
  ).map((index) => all[index]);
  return { nodes: nodes.length > 0 ? nodes : [locationOf(edgesOf(boundary)[0][0])], stepKm };
}

function onPlane(origin: Location, locations: Location[]): PlanePoints {
  const paths = locations.map((location) => pathBetween(origin, location));
  const along = (axis: (angleRad: number) => number): Float64Array =>
    Float64Array.from(paths, ({ azimuthDeg, distanceKm }) => distanceKm * axis(azimuthDeg * RADIANS_PER_DEGREE));
  return { eastsKm: along(Math.sin), northsKm: along(Math.cos) };
}

function pointsAlong(boundary: Area): Location[] {
  const edges = edgesOf(boundary);
  const lengths = edges.map(([[x0, y0], [x1, y1]]) => Math.hypot(x1 - x0, y1 - y0));
  const step = lengths.reduce((sum, length) => sum + length, 0) / EDGE_COUNT;
  const points: Location[] = [];
  let at = 0;
  edges.forEach((edge, index) => {
    for (; at < lengths[index]; at += step) points.push(pointAlong(edge, at / lengths[index]));
    at -= lengths[index];
  });
  return points;
}

function gathered(people: WeightedPoints): WeightedPoints {
  const locations = locationsOf(people);
  const { kept } = gather(people, [...locations.keys()], AUDIENCE_COUNT);
  return packPoints(
    kept.map(({ index, people }) => ({ ...locations[index], people })),
    (point) => point.people,
  );
}

/** `people` are those inside the area; with null, the ground stands for them. */
export function sampleArea(
  boundary: Area,
  people: WeightedPoints | null,
): Pick<Scene, 'origin' | 'edge' | 'cells' | 'audience'> {
  const { west, south, east, north } = boundsOf(boundary);
  const origin = { latitude: (south + north) / 2, longitude: (west + east) / 2 };
  const sampleOf = (points: WeightedPoints): Sample => ({ ...points, ...onPlane(origin, locationsOf(points)) });
  const ground = (count: number, weightless: Location[] = []): WeightedPoints =>
    packPoints([...weightless, ...gridInside(boundary, count).nodes], ({ latitude }, index) =>
      index < weightless.length ? 0 : Math.cos(latitude * RADIANS_PER_DEGREE),
    );
  const edge = pointsAlong(boundary);
  return {
    origin,
    edge: onPlane(origin, edge),
    cells: sampleOf(ground(CELL_COUNT, edge)),
    audience: sampleOf(people ? gathered(people) : ground(AUDIENCE_COUNT)),
  };
}
