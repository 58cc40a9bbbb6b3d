import { EmissionMask } from '../declarations';
import { digitalStations } from '../facts';
import { defineRule, notDeclared, PASS, violation } from './rule';

export const emissionMask = defineRule('station', {
  code: 'EMISSION_MASK',
  article: 17,
  appliesTo: digitalStations,
  needs: [
    ({ emissionMask: mask }) => ({ mask }),
    notDeclared({ es: 'la máscara de emisión', en: 'the emission mask' }),
  ],
  check({ mask }) {
    if (mask === EmissionMask.CRITICAL) return PASS;
    const [es, en] = mask === EmissionMask.SUBCRITICAL ? ['subcrítica', 'subcritical'] : ['no crítica', 'non-critical'];
    return violation({
      es: `La máscara de emisión es ${es}, y debe ser crítica.`,
      en: `The emission mask is ${en}, and must be critical.`,
    });
  },
});
