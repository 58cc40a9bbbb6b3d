// The field that the curves predict where a measurement was taken.
import { pathBetween } from '../../radio/geo/geodesy';
import { type Location, round } from '../../radio/geo/location';
import { Curve } from '../../radio/propagation/curve';
import { MAX_DISTANCE_KM } from '../../radio/propagation/curve-tables';
import { Field } from '../../radio/propagation/field';
import type { TerrainBasis } from '../../radio/propagation/ground';
import type { StationModel } from '../stations/station-model';

/** Nearer to the mast, the method gives only free space from a point source, which grows without bound. */
export const NEAREST_PREDICTION_KM = 0.04;

export interface PredictedField {
  distanceKm: number;
  azimuthDeg: number;
  terrain: TerrainBasis;
  field50DbuVm: number;
  field90DbuVm: number;
}

/** Null for a place that is outside the curves' range. */
export function predictFields({ antenna, wanted }: StationModel, places: Location[]): (PredictedField | null)[] {
  const [median, reliable] = [50, 90].map((time) => new Field(antenna, Curve.of(wanted.curve.frequencyMhz, time)));
  return places.map((place) => {
    const { azimuthDeg, distanceKm } = pathBetween(antenna.site, place);
    if (distanceKm < NEAREST_PREDICTION_KM || distanceKm > MAX_DISTANCE_KM) return null;
    return {
      distanceKm: round(distanceKm, 3),
      azimuthDeg: round(azimuthDeg, 2) % 360,
      terrain: antenna.heights.terrain,
      field50DbuVm: round(median.at(azimuthDeg, distanceKm), 2),
      field90DbuVm: round(reliable.at(azimuthDeg, distanceKm), 2),
    };
  });
}
