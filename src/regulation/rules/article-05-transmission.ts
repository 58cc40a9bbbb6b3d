import { decimal, type Text } from '../../language/text';
import { AudioCoding, type Coding, DataCoding, VideoCoding } from '../declarations';
import type { DeclaredFacts } from './declared-facts';
import { notDeclared, type Rule, violation } from './rule';

/** Values outside Table 1 are refused when they are typed, so all that is left is whether there are any. */
const transmissionParameters: Rule<DeclaredFacts> = {
  code: 'TRANSMISSION_PARAMETERS',
  article: 5,
  check: ({ transmission }) =>
    transmission
      ? null
      : notDeclared({ es: 'el modo, el intervalo de guarda ni las capas', en: 'the mode, guard interval and layers' }),
};

const frequencyDeviation: Rule<DeclaredFacts> = {
  code: 'FREQUENCY_DEVIATION',
  article: 5,
  check({ frequencyDeviationHz: value, parameters: { frequencyDeviationUnderHz: limit } }) {
    if (value === null) return notDeclared({ es: 'el desvío de frecuencia', en: 'the frequency deviation' });
    if (value < limit) return null;
    const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
    const message = {
      es: `El desvío de frecuencia es de ±${found.es} Hz, y debe ser menor que ±${allowed.es} Hz.`,
      en: `The frequency deviation is ±${found.en} Hz, and must be under ±${allowed.en} Hz.`,
    };
    return violation(message, { value, limit, unit: 'Hz' });
  },
};

function codingRule(part: keyof Coding, required: string, name: Text): Rule<DeclaredFacts> {
  return {
    code: `${part.toUpperCase()}_CODING`,
    article: 5,
    check({ isMain, coding }) {
      const found: string | null = coding?.[part] ?? null;
      if (!isMain || found === required) return null;
      if (!found) return notDeclared({ es: `la codificación de ${name.es}`, en: `the ${name.en} coding` });
      return violation({
        es: `La codificación de ${name.es} es ${found}, y debe ser ${required}.`,
        en: `The ${name.en} coding is ${found}, and must be ${required}.`,
      });
    },
  };
}

export const TRANSMISSION_RULES = [
  transmissionParameters,
  frequencyDeviation,
  codingRule('video', VideoCoding.H264, { es: 'video', en: 'video' }),
  codingRule('audio', AudioCoding.AAC, { es: 'audio', en: 'audio' }),
  codingRule('data', DataCoding.GINGA, { es: 'datos', en: 'data' }),
];
