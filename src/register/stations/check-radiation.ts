// Checks on height, power and pattern. The ranges refuse only what no television station could be.
import { STATION_FIELDS } from '../../language/station-fields';
import type { Problems, Range } from '../../platform/problems';
import { round } from '../../radio/geo/location';
import type { PatternPoint } from '../../radio/propagation/antenna-pattern';
import type { VerticalPoint } from '../../radio/propagation/vertical-pattern';
import { chainErpDbk, kilowattsToDbk } from '../../regulation/power';
import type { StationFacts } from './station-facts';
import type { PowerInput } from './station.inputs';

export const ANTENNA_HEIGHT_M: Range = STATION_FIELDS.antennaHeightM;
export const AZIMUTH_DEG: Range = STATION_FIELDS.patternRotationDeg;
export const ERP_DBK: Range = STATION_FIELDS.erpDbk;
const ERP_KW: Range = { min: 0.000001, max: 10_000, unit: 'kW' };
const CHAIN = STATION_FIELDS.transmitter.members;
const ELEVATION_DEG: Range = { min: -90, max: 90, unit: '°' };
const MAX_PATTERN_POINTS = 3601;

export function checkPower(
  given: PowerInput | null | undefined,
  problems: Problems,
): Pick<StationFacts, 'erpDbk' | 'transmitter'> {
  const form = given ? problems.exactlyOne(given, ['erpDbk', 'erpKw', 'transmitter']) : problems.required(null);
  if (!given || !form) return { erpDbk: NaN, transmitter: null };
  if (form === 'erpDbk') return { erpDbk: problems.at(form).number(given.erpDbk, ERP_DBK), transmitter: null };
  if (form === 'erpKw')
    return { erpDbk: kilowattsToDbk(problems.at(form).number(given.erpKw, ERP_KW)), transmitter: null };

  const transmitter = {
    powerW: problems.at(form, 'powerW').number(given.transmitter!.powerW, CHAIN.powerW),
    antennaGainDbd: problems.at(form, 'antennaGainDbd').number(given.transmitter!.antennaGainDbd, CHAIN.antennaGainDbd),
    lossesDb: problems.at(form, 'lossesDb').number(given.transmitter!.lossesDb, CHAIN.lossesDb),
  };
  const erpDbk = chainErpDbk(transmitter);
  if (problems.isSound && (erpDbk < ERP_DBK.min || erpDbk > ERP_DBK.max)) {
    problems.at(form).add({
      es: `da una PER de ${round(erpDbk, 1)} dBk, que debe estar entre ${ERP_DBK.min} y ${ERP_DBK.max}`,
      en: `gives an ERP of ${round(erpDbk, 1)} dBk, which must be from ${ERP_DBK.min} to ${ERP_DBK.max}`,
    });
  }
  return { erpDbk, transmitter };
}

type Point<Angle extends string> = Record<Angle | 'attenuationDb', number>;

/** Sorted by angle, with 360° read as 0°. */
function checkPoints<Angle extends string>(
  given: readonly Point<Angle>[] | null | undefined,
  angle: Angle,
  range: Range,
  problems: Problems,
): Point<Angle>[] | null {
  if (!given?.length || !problems.hasAtMost(given, MAX_PATTERN_POINTS)) return null;
  const attenuationsDb = new Map<number, number>();
  given.forEach((point, index) => {
    const degrees = round(problems.at(index, angle).number(point[angle], range), 4) % 360;
    const attenuationDb = problems
      .at(index, 'attenuationDb')
      .number(point.attenuationDb, { min: 0, max: 100, unit: 'dB' });
    if ((attenuationsDb.get(degrees) ?? attenuationDb) !== attenuationDb) {
      problems.at(index, angle).add({
        es: `${degrees}° ya figura con otra atenuación`,
        en: `${degrees}° is already given with another attenuation`,
      });
    }
    attenuationsDb.set(degrees, attenuationDb);
  });
  return [...attenuationsDb]
    .sort(([a], [b]) => a - b)
    .map(([degrees, attenuationDb]) => ({ [angle]: degrees, attenuationDb }) as Point<Angle>);
}

export function checkPattern(
  given: readonly PatternPoint[] | null | undefined,
  problems: Problems,
): PatternPoint[] | null {
  return checkPoints(given, 'azimuthDeg', AZIMUTH_DEG, problems);
}

export function checkVerticalPattern(
  given: readonly VerticalPoint[] | null | undefined,
  problems: Problems,
): VerticalPoint[] | null {
  return checkPoints(given, 'elevationDeg', ELEVATION_DEG, problems);
}
