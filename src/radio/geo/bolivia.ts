import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import * as world from 'world-atlas/countries-50m.json';
import type { Location } from './location';
import { widen } from './overlay';
import { type Area, distanceToAreaKm } from './polygon';

const ISO_NUMERIC_CODE = '068';

/** The packaged border is a small-scale one, and can be some kilometres off. */
export const BORDER_TOLERANCE_KM = 20;

function readBorder(): Area {
  const topology = world as unknown as Topology<{ countries: GeometryCollection }>;
  const country = topology.objects.countries.geometries.find(({ id }) => id === ISO_NUMERIC_CODE);
  return (feature(topology, country!) as GeoJSON.Feature<Area>).geometry;
}

/** From Natural Earth's 1:50,000,000 countries. It catches wrong coordinates, and settles nothing about borders. */
export const BOLIVIA: Area = readBorder();

export function isInBolivia(location: Location): boolean {
  return distanceToAreaKm(BOLIVIA, location) <= BORDER_TOLERANCE_KM;
}

/** About 17 km, which is safely within the tolerance. */
const MARGIN_DEGREES = 0.16;
let widened: Area | undefined;

/** For testing many points at once. All that is inside it passes `isInBolivia`. */
export const boliviaWithMargin = (): Area => (widened ??= widen(BOLIVIA, MARGIN_DEGREES));
