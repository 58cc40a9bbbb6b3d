import { decimal, type Text } from '../../language/text';
import { type CalendarDate, passesOn } from '../calendar';
import { AudioCoding, DataCoding, VideoCoding } from '../declarations';
import { digitalMainStations, digitalStations, type FactsOf } from '../facts';
import { type Answer, type Breach, defineRule, NOT_YET_DUE, notDeclared, PASS, type Rule, violation } from './rule';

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

function checkCoding(found: string, required: string, name: Text): Answer {
  if (found === required) return PASS;
  return violation({
    es: `La codificación de ${name.es} es ${found}, y debe ser ${required}.`,
    en: `The ${name.en} coding is ${found}, and must be ${required}.`,
  });
}

const undeclaredCoding = (name: Text): Breach =>
  notDeclared({ es: `la codificación de ${name.es}`, en: `the ${name.en} coding` });

function codingRule(part: 'video' | 'audio', required: VideoCoding | AudioCoding): Rule<'station'> {
  const name = { es: part, en: part };
  return defineRule('station', {
    code: `${part.toUpperCase()}_CODING`,
    article: 5,
    appliesTo: digitalMainStations,
    needs: [({ coding }) => ({ found: coding?.[part] }), undeclaredCoding(name)],
    check: ({ found }) => checkCoding(found, required, name),
  });
}

export const videoCoding = codingRule('video', VideoCoding.H264);
export const audioCoding = codingRule('audio', AudioCoding.AAC);

const DATA = { es: 'datos', en: 'data' };

/** Art. 22 gives the operator a term to have Ginga working, so Art. 5 cannot ask for it sooner. */
function gingaFallsDueOn({ coding, gingaLastDayOn, today }: FactsOf['station']): CalendarDate | null {
  return coding?.data && coding.data !== DataCoding.GINGA ? passesOn(gingaLastDayOn, today) : null;
}

export const dataCoding = defineRule('station', {
  code: 'DATA_CODING',
  article: 5,
  appliesTo: digitalMainStations,
  needs: [({ coding }) => ({ found: coding?.data }), undeclaredCoding(DATA)],
  check: (facts) => (gingaFallsDueOn(facts) ? NOT_YET_DUE : checkCoding(facts.found, DataCoding.GINGA, DATA)),
  changesOn: gingaFallsDueOn,
});
