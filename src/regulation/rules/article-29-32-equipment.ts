import { decimal } from '../../language/text';
import { round } from '../../radio/geo/location';
import type { Monitoring } from '../declarations';
import type { DeclaredFacts } from './declared-facts';
import { notDeclared, type Rule, violation } from './rule';

/** Art. 8 and 10 judge what the transmitter and the antenna achieve. These two ask only that they be declared. */
const transmitterDeclared: Rule<DeclaredFacts> = {
  code: 'TRANSMITTER_DECLARED',
  article: 29,
  check: ({ transmitterPowerW }) =>
    transmitterPowerW === null
      ? notDeclared({ es: 'la potencia del transmisor', en: "the transmitter's power" })
      : null,
};

const antennaDeclared: Rule<DeclaredFacts> = {
  code: 'ANTENNA_DECLARED',
  article: 32,
  check: ({ antennaGainDbd, tiltDeg }) =>
    antennaGainDbd === null || tiltDeg === null
      ? notDeclared({ es: 'la ganancia o la inclinación de la antena', en: "the antenna's gain or tilt" })
      : null,
};

const auxiliaryTransmitter: Rule<DeclaredFacts> = {
  code: 'AUXILIARY_TRANSMITTER',
  article: 30,
  check({
    auxiliaryTransmitter: auxiliary,
    transmitterPowerW,
    parameters: {
      auxiliaryPowerPercent: { min, max },
    },
  }) {
    if (!auxiliary)
      return notDeclared({ es: 'si hay un transmisor auxiliar', en: 'whether there is an auxiliary transmitter' });
    if (!auxiliary.isInstalled) return null;
    if (auxiliary.powerW === null || transmitterPowerW === null) {
      return notDeclared({ es: 'la potencia de ambos transmisores', en: 'the power of both transmitters' });
    }
    const value = round((100 * auxiliary.powerW) / transmitterPowerW, 6);
    if (value >= min && value <= max) return null;
    const found = decimal(value, 2);
    const message = {
      es: `El transmisor auxiliar tiene el ${found.es} % de la potencia del principal, y debe tener entre ${min} y ${max} %.`,
      en: `The auxiliary transmitter has ${found.en} % of the main one's power, and must have ${min} to ${max} %.`,
    };
    return violation(message, { value, limit: value < min ? min : max, unit: '%' });
  },
};

const MONITORED: [keyof Monitoring, string, string][] = [
  ['hasBitRateMonitor', 'tasa de transferencia', 'bit rate'],
  ['hasResolutionMonitor', 'resolución', 'resolution'],
  ['hasBerMonitor', 'BER', 'BER'],
  ['hasMerMonitor', 'MER', 'MER'],
];

const monitoring: Rule<DeclaredFacts> = {
  code: 'MONITORING',
  article: 31,
  check({ isMain, monitoring: declared }) {
    const those = (state: boolean | null): string[] => {
      const rows = MONITORED.filter(([fact]) => (declared?.[fact] ?? null) === state);
      return [rows.map(([, es]) => es).join(', '), rows.map(([, , en]) => en).join(', ')];
    };
    const [[lackingEs, lackingEn], [unknownEs, unknownEn]] = [those(false), those(null)];
    if (!isMain) return null;
    if (lackingEn) return violation({ es: `No se monitorea: ${lackingEs}.`, en: `Not monitored: ${lackingEn}.` });
    return unknownEn ? notDeclared({ es: `el monitoreo de ${unknownEs}`, en: `the monitoring of ${unknownEn}` }) : null;
  },
};

export const EQUIPMENT_RULES = [transmitterDeclared, auxiliaryTransmitter, monitoring, antennaDeclared];
