import { type Bounds, boundsAround, type Location } from '../../radio/geo/location';
import type { PatternPoint } from '../../radio/propagation/antenna-pattern';
import { PROFILE_LENGTH_KM } from '../../radio/propagation/ground-profile';
import type { Signal } from '../../regulation/protection';

/** All that a station's field depends on, terrain aside. */
export interface Emitter extends Signal {
  site: Location;
  antennaHeightM: number;
  erpDbk: number;
  pattern: PatternPoint[] | null;
  patternRotationDeg: number;
}

/** Terrain outside these bounds cannot change a site's field. */
export function terrainBoundsOf(site: Location): Bounds {
  return boundsAround(site, PROFILE_LENGTH_KM);
}
