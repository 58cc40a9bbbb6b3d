import { EmissionMask } from '../declarations';
import type { DeclaredFacts } from './declared-facts';
import { notDeclared, type Rule, violation } from './rule';

export const emissionMask: Rule<DeclaredFacts> = {
  code: 'EMISSION_MASK',
  article: 17,
  check({ emissionMask: mask }) {
    if (mask === null) return notDeclared({ es: 'la máscara de emisión', en: 'the emission mask' });
    if (mask === EmissionMask.CRITICAL) return null;
    const [es, en] = mask === EmissionMask.SUBCRITICAL ? ['subcrítica', 'subcritical'] : ['no crítica', 'non-critical'];
    return violation({
      es: `La máscara de emisión es ${es}, y debe ser crítica.`,
      en: `The emission mask is ${en}, and must be critical.`,
    });
  },
};
