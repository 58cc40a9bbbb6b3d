// Beyond these, a value is possible but probably a mistake. None comes from the regulation, and none stops an import.
export const PLAUSIBLE = {
  minMainErpW: 10,
  /** Other countries' lists do not tell main stations from small relays, and their largest stations are far larger. */
  minForeignErpW: 2,
  maxErpKw: 150,
  maxForeignErpKw: 2000,
  maxGainDbd: 20,
  maxLossesDb: 10,
  /** A hundredfold. */
  maxPowerChangeDb: 20,
  maxMastM: 200,
  maxForeignMastM: 350,
  maxElevationM: 5800,
  maxMoveKm: 5,
  /** From the box around the area. */
  maxFromAreaKm: 50,
  /** Television reached Bolivia in 1969, and ISDB-Tb was adopted in 2010. */
  firstGrantYear: 1969,
  firstDigitalGrantYear: 2010,
  maxGrantAheadDays: 366,
  maxTermYears: 31,
};

/** The heights between which a site in Bolivia lies, with a wide margin: the lowlands, the altiplano, or anywhere else. */
export function plausibleElevationM(latitude: number, longitude: number): [min: number, max: number] {
  if (longitude > -62.5 || latitude > -13.5) return [60, 1500];
  const isAltiplano = (latitude < -17.3 && longitude < -67.3) || (latitude < -16.3 && longitude < -68.1);
  return [isAltiplano ? 3000 : 60, PLAUSIBLE.maxElevationM];
}
