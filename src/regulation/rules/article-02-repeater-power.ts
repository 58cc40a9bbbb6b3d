import { decimal } from '../../language/text';
import { round } from '../../radio/geo/location';
import { type DeclaredPower, digitalStations } from '../facts';
import { type Breach, defineRule, notAssessed, PASS, violation } from './rule';

/** By the transmitters where both declare one, and otherwise by the ERP. */
export function compareWithMain(
  { erpDbk, transmitter }: DeclaredPower,
  mainPower: DeclaredPower,
): typeof PASS | Breach {
  const [value, limit, unit] =
    transmitter && mainPower.transmitter
      ? [transmitter.powerW, mainPower.transmitter.powerW, 'W']
      : [round(erpDbk, 3), round(mainPower.erpDbk, 3), 'dBk'];
  if (value <= limit) return PASS;
  const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
  const message = {
    es: `La potencia de la repetidora, ${found.es} ${unit}, supera los ${allowed.es} ${unit} de la estación principal.`,
    en: `The repeater's power, ${found.en} ${unit}, is above the main station's ${allowed.en} ${unit}.`,
  };
  return violation(message, { value, limit, unit });
}

/** Art. 2: a repeater's power is at most the main station's. */
export const repeaterPower = defineRule('station', {
  code: 'REPEATER_POWER',
  article: 2,
  appliesTo: (station) => digitalStations(station) && station.role === 'REPEATER',
  needs: [
    ({ mainPower }) => ({ mainPower }),
    notAssessed({
      es: 'La licencia no tiene una estación principal con la cual comparar la potencia de la repetidora.',
      en: "The licence has no main station to compare the repeater's power with.",
    }),
  ],
  check: (repeater) => compareWithMain(repeater, repeater.mainPower),
});
