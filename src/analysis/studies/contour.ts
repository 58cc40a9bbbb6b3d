import type { Polygon } from 'geojson';
import { Float, ObjectType, Resolver, Root } from 'type-graphql';
import type { ContourData } from '../../engine/stations/station-model';
import { Open } from '../../platform/graphql/decorators';
import { GeoJsonScalar } from '../../platform/graphql/scalars';
import { radialPolygon } from '../../radio/geo/polygon';

@ObjectType({ description: 'A contour on one bearing (radial).' })
class Radial {
  @Open(() => Float, 'Clockwise from true north.')
  azimuthDeg!: number;

  @Open(() => Float, 'The farthest distance at which the field still reaches the level.')
  distanceKm!: number;

  @Open(() => Float, "h1 at that distance: the antenna's height over the mean ground. It may be negative.")
  effectiveHeightM!: number;

  @Open(() => Float, 'The ERP on this bearing.')
  erpDbk!: number;
}

@ObjectType({ description: "Where a station's field falls to a level (contorno), by ITU-R P.1546-6 (Art. 12)." })
export class Contour {
  @Open(() => Float, 'The level.')
  fieldDbuVm!: number;

  @Open(() => Float, 'The share of the time for which the level is exceeded, at half of the locations.')
  timePercent!: number;

  @Open(() => Float, 'The surface inside.')
  areaKm2!: number;
}

@Resolver(() => Contour)
export class ContourResolver {
  @Open(() => [Radial], '360 radials, one a degree, from north.')
  radials(@Root() { distancesKm, effectiveHeightsM, erpsDbk }: ContourData): Radial[] {
    return distancesKm.map((distanceKm, azimuthDeg) => ({
      azimuthDeg,
      distanceKm,
      effectiveHeightM: effectiveHeightsM[azimuthDeg],
      erpDbk: erpsDbk[azimuthDeg],
    }));
  }

  @Open(() => GeoJsonScalar, "The Polygon through the radials' ends.")
  geometry(@Root() { center, distancesKm }: ContourData): Polygon {
    return radialPolygon(center, distancesKm);
  }
}
