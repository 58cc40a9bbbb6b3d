// How a map's cells lie to a site. The mid-latitude formulas are far quicker than the geodesic, and close to it.
import { normalizeAzimuthDeg } from '../../radio/geo/geodesy';
import { type Location, RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { cellCount, degreeKm, latitudeOf, longitudeOf, type MapGrid } from './map-grid';

export interface CellSights {
  /** From the cell to the site. */
  bearingsDeg: Float32Array;
  distancesKm: Float32Array;
}

export function sightsOver(block: MapGrid, site: Location): CellSights {
  const bearingsDeg = new Float32Array(cellCount(block));
  const distancesKm = new Float32Array(cellCount(block));
  for (let row = 0, cell = 0; row < block.rows; row++) {
    const northDeg = site.latitude - latitudeOf(block, row);
    const middle = site.latitude - northDeg / 2;
    const degree = degreeKm(middle);
    const convergence = Math.sin(middle * RADIANS_PER_DEGREE) / 2;
    const northKm = northDeg * degree.northKm;
    for (let column = 0; column < block.columns; column++, cell++) {
      const eastDeg = site.longitude - longitudeOf(block, column);
      const eastKm = eastDeg * degree.eastKm;
      distancesKm[cell] = Math.sqrt(northKm * northKm + eastKm * eastKm);
      bearingsDeg[cell] = normalizeAzimuthDeg(Math.atan2(eastKm, northKm) / RADIANS_PER_DEGREE - eastDeg * convergence);
    }
  }
  return { bearingsDeg, distancesKm };
}

/** The cells within the radius of any site, in reading order. */
export function cellsWithin(block: MapGrid, sites: Location[], radiusKm: number): Int32Array {
  const isWithin = new Uint8Array(cellCount(block));
  for (const site of sites) {
    sightsOver(block, site).distancesKm.forEach((distanceKm, cell) => {
      if (distanceKm <= radiusKm) isWithin[cell] = 1;
    });
  }
  return new Int32Array(isWithin.length).map((_, cell) => cell).filter((cell) => isWithin[cell]);
}
