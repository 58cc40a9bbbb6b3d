/** The ground around one site, as propagation needs it. */
export interface Ground {
  /** Metres above sea level, or NaN where no data set has a value. */
  heightM(latitude: number, longitude: number): number;
  /** Whether a data set extends over the point, which tells a void from missing terrain. */
  covers(latitude: number, longitude: number): boolean;
}

export enum TerrainBasis {
  FULL = 'FULL',
  PARTIAL = 'PARTIAL',
  LEVEL_GROUND = 'LEVEL_GROUND',
}
