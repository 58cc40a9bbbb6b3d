import { decimal } from '../../language/text';
import { round } from '../../radio/geo/location';
import type { Monitoring } from '../declarations';
import { digitalMainStations, digitalStations } from '../facts';
import { defineRule, notDeclared, PASS, violation } from './rule';

/** Art. 8 and 10 judge what the transmitter and the antenna achieve. These two ask only that they be declared. */
export const transmitterDeclared = defineRule('station', {
  code: 'TRANSMITTER_DECLARED',
  article: 29,
  appliesTo: digitalStations,
  needs: [
    ({ transmitter }) => ({ transmitter }),
    notDeclared({ es: 'la potencia del transmisor', en: "the transmitter's power" }),
  ],
  check: () => PASS,
});

export const antennaDeclared = defineRule('station', {
  code: 'ANTENNA_DECLARED',
  article: 32,
  appliesTo: digitalStations,
  needs: [
    ({ transmitter, tiltDeg }) => ({ antennaGainDbd: transmitter?.antennaGainDbd, tiltDeg }),
    notDeclared({ es: 'la ganancia o la inclinación de la antena', en: "the antenna's gain or tilt" }),
  ],
  check: () => PASS,
});

export const auxiliaryTransmitter = defineRule('station', {
  code: 'AUXILIARY_TRANSMITTER',
  article: 30,
  appliesTo: digitalStations,
  needs: [
    ({ auxiliaryTransmitter: auxiliary }) => ({ auxiliary }),
    notDeclared({ es: 'si hay un transmisor auxiliar', en: 'whether there is an auxiliary transmitter' }),
  ],
  check({ auxiliary, transmitter, parameters }) {
    if (!auxiliary.isInstalled) return PASS;
    if (auxiliary.powerW === null || !transmitter) {
      return notDeclared({ es: 'la potencia de ambos transmisores', en: 'the power of both transmitters' });
    }
    const { min, max } = parameters.auxiliaryPowerPercent;
    const value = round((100 * auxiliary.powerW) / transmitter.powerW, 6);
    if (value >= min && value <= max) return PASS;
    const found = decimal(value, 2);
    const message = {
      es: `El transmisor auxiliar tiene el ${found.es} % de la potencia del principal, y debe tener entre ${min} y ${max} %.`,
      en: `The auxiliary transmitter has ${found.en} % of the main one's power, and must have ${min} to ${max} %.`,
    };
    return violation(message, { value, limit: value < min ? min : max, unit: '%' });
  },
});

const MONITORED: [keyof Monitoring, string, string][] = [
  ['hasBitRateMonitor', 'tasa de transferencia', 'bit rate'],
  ['hasResolutionMonitor', 'resolución', 'resolution'],
  ['hasBerMonitor', 'BER', 'BER'],
  ['hasMerMonitor', 'MER', 'MER'],
];

export const monitoring = defineRule('station', {
  code: 'MONITORING',
  article: 31,
  appliesTo: digitalMainStations,
  check({ monitoring: declared }) {
    const those = (state: boolean | null): string[] => {
      const rows = MONITORED.filter(([fact]) => (declared?.[fact] ?? null) === state);
      return [rows.map(([, es]) => es).join(', '), rows.map(([, , en]) => en).join(', ')];
    };
    const [[lackingEs, lackingEn], [unknownEs, unknownEn]] = [those(false), those(null)];
    if (lackingEn) return violation({ es: `No se monitorea: ${lackingEs}.`, en: `Not monitored: ${lackingEn}.` });
    return unknownEn ? notDeclared({ es: `el monitoreo de ${unknownEs}`, en: `the monitoring of ${unknownEn}` }) : PASS;
  },
});
