import { decimal } from '../../language/text';
import { round } from '../../radio/geo/location';
import { NO_FIGURES, type Rule, Severity } from './rule';

export interface DeclaredPower {
  erpDbk: number;
  transmitterPowerW: number | null;
}

export interface RepeaterPowerFacts {
  isDigitalRepeater: boolean;
  power: DeclaredPower;
  /** Null while the licence has no main station. */
  mainPower: DeclaredPower | null;
}

/** Art. 2: a repeater's power is at most the main station's. */
export const repeaterPower: Rule<RepeaterPowerFacts> = {
  code: 'REPEATER_POWER',
  article: 2,
  check({ isDigitalRepeater, power, mainPower }) {
    if (!isDigitalRepeater) return null;
    if (!mainPower) {
      const message = {
        es: 'La licencia no tiene una estación principal con la cual comparar la potencia de la repetidora.',
        en: "The licence has no main station to compare the repeater's power with.",
      };
      return { severity: Severity.NOT_ASSESSED, message, ...NO_FIGURES };
    }
    const [value, limit, unit] =
      power.transmitterPowerW !== null && mainPower.transmitterPowerW !== null
        ? [power.transmitterPowerW, mainPower.transmitterPowerW, 'W']
        : [round(power.erpDbk, 3), round(mainPower.erpDbk, 3), 'dBk'];
    if (value <= limit) return null;
    const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
    const message = {
      es: `La potencia de la repetidora, ${found.es} ${unit}, supera los ${allowed.es} ${unit} de la estación principal.`,
      en: `The repeater's power, ${found.en} ${unit}, is above the main station's ${allowed.en} ${unit}.`,
    };
    return { severity: Severity.VIOLATION, message, value, limit, unit };
  },
};
