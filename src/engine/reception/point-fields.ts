// One station's fields at many points, in columns.
import { pathBetween } from '../../radio/geo/geodesy';
import type { WeightedPoints } from '../../radio/geo/weighted-points';
import type { Ground } from '../../radio/propagation/ground';
import { MAX_PATH_KM } from '../../radio/propagation/p1812/terrain-model';
import type { Parameters } from '../../regulation/parameters';
import { interferingLevel, protectedLevel } from '../../regulation/protection';
import { circleAround } from './corridor';
import type { TerrainEmitter } from './terrain-inputs';
import { TerrainStation } from './terrain-station';

export type Places = Pick<WeightedPoints, 'latitudes' | 'longitudes'>;

/** What is known of the path to a point. */
export enum PathState {
  UNSOLVED,
  OVER_TERRAIN,
  PARTLY_OVER_TERRAIN,
  OVER_LEVEL_GROUND,
  /** Longer than the model allows, so no signal is counted. */
  TOO_LONG,
}

export interface PointFields {
  /** At the time percentage of the station's protected contour. */
  wantedDbuVm: Float32Array;
  /** E(50,10). */
  unwantedDbuVm: Float32Array;
  /** From the point to the station. */
  bearingsDeg: Float32Array;
  distancesKm: Float32Array;
  /** The coarsest terrain that the path read; 0 if it read none. */
  coarsestArcsec: Float32Array;
  states: Uint8Array;
}

export const BYTES_PER_POINT = 21;

export function emptyFields(count: number): PointFields {
  return {
    wantedDbuVm: new Float32Array(count).fill(-Infinity),
    unwantedDbuVm: new Float32Array(count).fill(-Infinity),
    bearingsDeg: new Float32Array(count),
    distancesKm: new Float32Array(count),
    coarsestArcsec: new Float32Array(count),
    states: new Uint8Array(count),
  };
}

const STATES = {
  FULL: PathState.OVER_TERRAIN,
  PARTIAL: PathState.PARTLY_OVER_TERRAIN,
  LEVEL_GROUND: PathState.OVER_LEVEL_GROUND,
};

export function solveFields(
  emitter: TerrainEmitter,
  ground: Ground & { coarsestArcsec: number },
  places: Places,
  parameters: Parameters,
): PointFields {
  const { latitudes, longitudes } = places;
  const fields = emptyFields(latitudes.length);
  const station = new TerrainStation(emitter, ground, parameters);
  const siteArcsec = ground.coarsestArcsec;
  const [wanted, unwanted] = [protectedLevel(emitter, parameters), interferingLevel(parameters)];
  const { center, radiusKm } = circleAround(places);
  const mayBeTooFar = pathBetween(emitter.site, center).distanceKm + radiusKm > MAX_PATH_KM - 1;
  for (let point = 0; point < latitudes.length; point++) {
    const [latitude, longitude] = [latitudes[point], longitudes[point]];
    if (mayBeTooFar && pathBetween(emitter.site, { latitude, longitude }).distanceKm > MAX_PATH_KM - 1) {
      fields.states[point] = PathState.TOO_LONG;
      continue;
    }
    ground.coarsestArcsec = siteArcsec;
    station.reach(latitude, longitude);
    fields.wantedDbuVm[point] = station.fieldDbuVm(wanted.timePercent);
    fields.unwantedDbuVm[point] = station.fieldDbuVm(unwanted.timePercent);
    fields.bearingsDeg[point] = station.bearingToStationDeg;
    fields.distancesKm[point] = station.distanceKm;
    fields.coarsestArcsec[point] = ground.coarsestArcsec;
    fields.states[point] = STATES[station.basisOf(station.isTerrainKnown)];
  }
  return fields;
}
