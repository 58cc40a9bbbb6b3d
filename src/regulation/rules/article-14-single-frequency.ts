import { decimal } from '../../language/text';
import { digitalOperators, type LicenseProfile } from '../facts';
import { describeTransmission } from '../transmission';
import { defineRule, notDeclared, PASS, violation, warning } from './rule';

const networks = (license: LicenseProfile): boolean => digitalOperators(license) && license.stationCount > 1;

const namesOf = (stations: { name: string }[]): string => stations.map(({ name }) => name).join(', ');

export const sfnParameters = defineRule('network', {
  code: 'SFN_PARAMETERS',
  article: 14,
  appliesTo: networks,
  check({ stations }) {
    const declared = stations.flatMap(({ name, transmission }) =>
      transmission ? [{ name, signal: describeTransmission(transmission) }] : [],
    );
    const other = declared.find(({ signal }) => signal !== declared[0].signal);
    if (other) {
      const both = `${declared[0].name} (${declared[0].signal}); ${other.name} (${other.signal})`;
      return violation({
        es: `Las estaciones de la red deben compartir modo, intervalo de guarda y capas, y difieren: ${both}.`,
        en: `The network's stations must share mode, guard interval and layers, and these differ: ${both}.`,
      });
    }
    const unknown = namesOf(stations.filter(({ transmission }) => !transmission));
    return unknown
      ? notDeclared({ es: `cómo transmite: ${unknown}`, en: `the transmission parameters of ${unknown}` })
      : PASS;
  },
});

export const sfnTiming = defineRule('network', {
  code: 'SFN_TIMING',
  article: 14,
  appliesTo: networks,
  check({ stations, timingConflicts: [worst] }) {
    if (worst) {
      const [found, allowed] = [decimal(worst.differenceUs), decimal(worst.guardIntervalUs, 3)];
      const message = {
        es: `Las señales de ${worst.stationNames.join(' y ')} llegan con hasta ${found.es} µs de diferencia; el intervalo de guarda es de ${allowed.es} µs.`,
        en: `The signals of ${worst.stationNames.join(' and ')} arrive up to ${found.en} µs apart; the guard interval is ${allowed.en} µs.`,
      };
      return warning(message, { value: worst.differenceUs, limit: worst.guardIntervalUs, unit: 'µs' });
    }
    const unknown = namesOf(stations.filter(({ transmission, sfnDelayUs }) => !transmission || sfnDelayUs === null));
    if (!unknown) return PASS;
    return notDeclared({
      es: `el retardo o el intervalo de guarda de: ${unknown}`,
      en: `the delay or guard interval of ${unknown}`,
    });
  },
});
