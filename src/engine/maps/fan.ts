import { normalizeAzimuthDeg } from '../../radio/geo/geodesy';
import { type Location, RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { SAMPLES_PER_KM } from '../../radio/propagation/ground-profile';
import { cellCount, degreeKm, latitudeOf, longitudeOf, type MapGrid } from './map-grid';

/** A block's cells within the radius, chained by the nearest of a fan of radials that are at most 100 m apart. */
export interface Fan {
  /** For each radial its first cell, and for each cell the next; −1 ends a chain. */
  firstCells: Int32Array;
  nextCells: Int32Array;
  reachesKm: Float64Array;
  distancesKm: Float64Array;
  azimuthsDeg: Float64Array;
}

export function fanOver(block: MapGrid, site: Location, radiusKm: number): Fan {
  const radialCount = Math.ceil(2 * Math.PI * radiusKm * SAMPLES_PER_KM) | 0;
  const firstCells = new Int32Array(radialCount).fill(-1);
  const reachesKm = new Float64Array(radialCount);
  const nextCells = new Int32Array(cellCount(block));
  const distancesKm = new Float64Array(cellCount(block));
  const azimuthsDeg = new Float64Array(cellCount(block));
  for (let row = 0; row < block.rows; row++) {
    // The mid-latitude formulas, which are far quicker than the geodesic and close to it at this range.
    const northDeg = latitudeOf(block, row) - site.latitude;
    const middle = site.latitude + northDeg / 2;
    const degree = degreeKm(middle);
    const convergence = Math.sin(middle * RADIANS_PER_DEGREE) / 2;
    const northKm = northDeg * degree.northKm;
    for (let column = 0; column < block.columns; column++) {
      const eastDeg = longitudeOf(block, column) - site.longitude;
      const eastKm = eastDeg * degree.eastKm;
      const distanceKm = Math.sqrt(northKm * northKm + eastKm * eastKm);
      if (distanceKm > radiusKm) continue;
      const azimuthDeg = normalizeAzimuthDeg(Math.atan2(eastKm, northKm) / RADIANS_PER_DEGREE - eastDeg * convergence);
      const radial = (((azimuthDeg * radialCount) / 360 + 0.5) | 0) % radialCount;
      const cell = row * block.columns + column;
      distancesKm[cell] = distanceKm;
      azimuthsDeg[cell] = azimuthDeg;
      nextCells[cell] = firstCells[radial];
      firstCells[radial] = cell;
      if (distanceKm > reachesKm[radial]) reachesKm[radial] = distanceKm;
    }
  }
  return { firstCells, nextCells, reachesKm, distancesKm, azimuthsDeg };
}
