import { decimal, type Text } from '../../language/text';
import { AudioCoding, type Coding, DataCoding, VideoCoding } from '../declarations';
import { digitalMainStations, digitalStations } from '../facts';
import { defineRule, notDeclared, PASS, type Rule, violation } from './rule';

/** Values outside Table 1 are refused when they are typed, so all that is left is whether there are any. */
export const transmissionParameters = defineRule('station', {
  code: 'TRANSMISSION_PARAMETERS',
  article: 5,
  appliesTo: digitalStations,
  needs: [
    ({ transmission }) => ({ transmission }),
    notDeclared({ es: 'el modo, el intervalo de guarda ni las capas', en: 'the mode, guard interval and layers' }),
  ],
  check: () => PASS,
});

export const frequencyDeviation = defineRule('station', {
  code: 'FREQUENCY_DEVIATION',
  article: 5,
  appliesTo: digitalStations,
  needs: [
    ({ frequencyDeviationHz }) => ({ frequencyDeviationHz }),
    notDeclared({ es: 'el desvío de frecuencia', en: 'the frequency deviation' }),
  ],
  check({ frequencyDeviationHz: value, parameters: { frequencyDeviationUnderHz: limit } }) {
    if (value < limit) return PASS;
    const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
    const message = {
      es: `El desvío de frecuencia es de ±${found.es} Hz, y debe ser menor que ±${allowed.es} Hz.`,
      en: `The frequency deviation is ±${found.en} Hz, and must be under ±${allowed.en} Hz.`,
    };
    return violation(message, { value, limit, unit: 'Hz' });
  },
});

function codingRule(part: keyof Coding, required: Coding[keyof Coding], name: Text): Rule<'station'> {
  return defineRule('station', {
    code: `${part.toUpperCase()}_CODING`,
    article: 5,
    appliesTo: digitalMainStations,
    needs: [
      ({ coding }) => ({ found: coding?.[part] }),
      notDeclared({ es: `la codificación de ${name.es}`, en: `the ${name.en} coding` }),
    ],
    check({ found }) {
      if (found === required) return PASS;
      return violation({
        es: `La codificación de ${name.es} es ${found}, y debe ser ${required}.`,
        en: `The ${name.en} coding is ${found}, and must be ${required}.`,
      });
    },
  });
}

export const videoCoding = codingRule('video', VideoCoding.H264, { es: 'video', en: 'video' });
export const audioCoding = codingRule('audio', AudioCoding.AAC, { es: 'audio', en: 'audio' });
export const dataCoding = codingRule('data', DataCoding.GINGA, { es: 'datos', en: 'data' });
