export interface TransmitterChain {
  powerW: number;
  antennaGainDbd: number;
  lossesDb: number;
}

export function kilowattsToDbk(powerKw: number): number {
  return 10 * Math.log10(powerKw);
}

export function dbkToKilowatts(powerDbk: number): number {
  return 10 ** (powerDbk / 10);
}

/** Art. 2, Potencia Efectiva Radiada. */
export function chainErpDbk({ powerW, antennaGainDbd, lossesDb }: TransmitterChain): number {
  return kilowattsToDbk(powerW / 1000) + antennaGainDbd - lossesDb;
}
