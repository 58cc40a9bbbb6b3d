import { MODEL_NUMBERS } from '../multiplex';
import { type DeclaredFacts, onMain, requirement } from './declared-facts';
import { notDeclared, type Rule, violation } from './rule';

const multiplexerModels: Rule<DeclaredFacts> = {
  code: 'MULTIPLEXER_MODELS',
  article: 18,
  check({ isMain, multiplexer }) {
    if (!isMain) return null;
    const models = multiplexer?.planningModels;
    if (!models)
      return notDeclared({ es: 'qué modelos admite el multiplexor', en: 'which models the multiplexer can carry' });
    const lacking = MODEL_NUMBERS.filter((model) => !models.includes(model));
    if (lacking.length === 0) return null;
    const message = {
      es: `El multiplexor debe admitir los cinco modelos de planificación, y no admite: ${lacking.join(', ')}.`,
      en: `The multiplexer must carry all five planning models, and lacks: ${lacking.join(', ')}.`,
    };
    return violation(message, {
      value: MODEL_NUMBERS.length - lacking.length,
      limit: MODEL_NUMBERS.length,
      unit: null,
    });
  },
};

export const MULTIPLEXER_RULES = [
  multiplexerModels,
  requirement({
    code: 'PROVIDER_ROOM',
    article: 18,
    appliesTo: onMain,
    isMet: ({ multiplexer }) => multiplexer?.hasRoomForProviders,
    what: {
      es: 'si hay espacio para los equipos de proveedores',
      en: "whether there is room for providers' equipment",
    },
    unmet: {
      es: 'No hay espacio para los equipos de los proveedores.',
      en: "There is no room for providers' equipment.",
    },
  }),
];
