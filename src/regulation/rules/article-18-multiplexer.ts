import { digitalMainStations } from '../facts';
import { MODEL_NUMBERS } from '../multiplex';
import { defineRule, notDeclared, PASS, requirement, violation } from './rule';

export const multiplexerModels = defineRule('station', {
  code: 'MULTIPLEXER_MODELS',
  article: 18,
  appliesTo: digitalMainStations,
  needs: [
    ({ multiplexer }) => ({ models: multiplexer?.planningModels }),
    notDeclared({ es: 'qué modelos admite el multiplexor', en: 'which models the multiplexer can carry' }),
  ],
  check({ models }) {
    const lacking = MODEL_NUMBERS.filter((model) => !models.includes(model));
    if (lacking.length === 0) return PASS;
    const message = {
      es: `El multiplexor debe admitir los cinco modelos de planificación, y no admite: ${lacking.join(', ')}.`,
      en: `The multiplexer must carry all five planning models, and lacks: ${lacking.join(', ')}.`,
    };
    return violation(message, { value: MODEL_NUMBERS.length - lacking.length, limit: MODEL_NUMBERS.length });
  },
});

export const providerRoom = requirement({
  code: 'PROVIDER_ROOM',
  article: 18,
  appliesTo: digitalMainStations,
  isMet: ({ multiplexer }) => multiplexer?.hasRoomForProviders,
  what: { es: 'si hay espacio para los equipos de proveedores', en: "whether there is room for providers' equipment" },
  unmet: {
    es: 'No hay espacio para los equipos de los proveedores.',
    en: "There is no room for providers' equipment.",
  },
});
