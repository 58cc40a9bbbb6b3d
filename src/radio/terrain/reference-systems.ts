// The EPSG codes that can be taken for WGS 84. SIRGAS 2000, SIRGAS 1995 and MARGEN agree with it to a metre.
import { type Projection, utm } from '../geo/utm';

export const GEOGRAPHIC_CODES = [4326, 4979, 4674, 4170, 5354];

/** In well-known text. PSAD56, on which older Bolivian maps are, lies hundreds of metres from these. */
export const WGS84_DATUM =
  /(DATUM|ENSEMBLE)\s*\[\s*"[^"]*(WGS[ _]?(19)?84|World Geodetic System 1984|SIRGAS|Geocentrico|MARGEN|Marco.Geodesico.Nacional)/i;

/** Runs of codes for consecutive zones. */
const UTM_CODES: [firstCode: number, firstZone: number, lastZone: number, isSouth: boolean][] = [
  [32601, 1, 60, false],
  [32701, 1, 60, true],
  // SIRGAS 2000 and SIRGAS 1995.
  [31977, 17, 25, true],
  [31992, 17, 25, true],
  // MARGEN's are out of order.
  [5356, 19, 19, true],
  [5355, 20, 20, true],
  [5357, 21, 21, true],
];

export function utmOfCode(code: number): Projection | null {
  for (const [firstCode, firstZone, lastZone, isSouth] of UTM_CODES) {
    const zone = firstZone + code - firstCode;
    if (zone >= firstZone && zone <= lastZone) return utm(zone, isSouth);
  }
  return null;
}
