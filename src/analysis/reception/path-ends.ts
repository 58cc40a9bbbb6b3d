// What `pathField` and `terrainField` both ask of a path.
import { Float, ObjectType } from 'type-graphql';
import { Open, OPTIONAL } from '../../platform/graphql/decorators';
import type { LocationInput } from '../../platform/graphql/location';
import type { Problems } from '../../platform/problems';
import { findReferenced } from '../../platform/records/find';
import type { ReadContext } from '../../platform/runtime';
import { pathBetween } from '../../radio/geo/geodesy';
import type { Location } from '../../radio/geo/location';
import { requireStationNotVoided } from '../../register/stations/check-station';
import { STATION, type Station } from '../../register/stations/station.entity';

export const MAX_ASKED_PATH_KM = 150;
export const RECEIVER_HEIGHT_M = { min: 1, max: 100, unit: 'm' };

@ObjectType({ description: 'The ground at one point of a path.' })
export class ProfilePoint {
  @Open(() => Float, 'From the station.')
  distanceKm!: number;

  @Open(
    () => Float,
    'Above sea level; null on level ground. Where terrain is missing, the last known height.',
    OPTIONAL,
  )
  elevationM!: number | null;
}

/** The station is null only where a problem says why. `allowed` is one that the caller may ask of without owning it. */
export async function checkPathEnds(
  context: ReadContext,
  { stationId, location }: { stationId: string; location: LocationInput },
  problems: Problems,
  allowed: Station | null = null,
): Promise<{ station: Station | null; point: Location }> {
  const station = allowed ?? (await findReferenced(context, STATION, stationId, problems.at('stationId')));
  if (station) requireStationNotVoided(station, problems.at('stationId'));
  const at = problems.at('location');
  const point = {
    latitude: at.at('latitude').number(location.latitude, { min: -90, max: 90 }),
    longitude: at.at('longitude').number(location.longitude, { min: -180, max: 180 }),
  };
  if (station && at.isSound && pathBetween(station.location, point).distanceKm > MAX_ASKED_PATH_KM) {
    at.add(
      {
        es: `está a más de ${MAX_ASKED_PATH_KM} km de la estación`,
        en: `is over ${MAX_ASKED_PATH_KM} km from the station`,
      },
      { code: 'LIMIT_EXCEEDED' },
    );
  }
  return { station, point };
}
