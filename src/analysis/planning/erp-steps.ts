// Powers are offered in steps of 0.01 dB, and always rounded toward the side that complies.
import { round } from '../../radio/geo/location';
import { ERP_DBK } from '../../register/stations/check-radiation';
import type { Parameters } from '../../regulation/parameters';

/** What a station can be recorded with. */
export const LOWEST_ERP_DBK = ERP_DBK.min;
export const HIGHEST_ERP_DBK = ERP_DBK.max;

const STEPS_PER_DB = 100;

export function stepAtMost(erpDbk: number): number {
  return Math.floor(round(erpDbk * STEPS_PER_DB, 6)) / STEPS_PER_DB;
}

/** For a limit that must not be reached, such as a protection ratio. */
export function stepBelow(erpDbk: number): number {
  return (Math.ceil(round(erpDbk * STEPS_PER_DB, 6)) - 1) / STEPS_PER_DB;
}

/** A power in W or kW, cut to four significant digits. */
export function fourDigitsAtMost(power: number): number {
  const scale = 10 ** (3 - Math.floor(Math.log10(power)));
  return Number((Math.floor(round(power * scale, 6)) / scale).toPrecision(4));
}

/** Art. 8's highest ERP, from the strongest field that 1 kW puts on the boundary. */
export function boundaryErpDbk(fieldOfKilowattDbuVm: number, parameters: Parameters): number {
  return stepAtMost(parameters.protectedFieldDbuVm + parameters.boundaryToleranceDb - fieldOfKilowattDbuVm);
}
