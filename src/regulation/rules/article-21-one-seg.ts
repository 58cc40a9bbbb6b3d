import { digitalOperators } from '../facts';
import { ServiceFormat } from '../multiplex';
import { LayerName } from '../transmission';
import { defineRule, NOT_APPLICABLE, notDeclared, PASS, violation } from './rule';

/** A mobile receiver takes only the central segment, which is a layer A of one segment. */
export const oneSegLayer = defineRule('multiplex', {
  code: 'ONE_SEG_LAYER',
  article: 21,
  appliesTo: digitalOperators,
  check({ services, transmission }) {
    const layers = services.filter(({ format }) => format === ServiceFormat.ONE_SEG).map(({ layer }) => layer);
    if (layers.length === 0) return NOT_APPLICABLE;
    if (!transmission || layers.includes(null))
      return notDeclared({ es: 'la capa que lleva One-Seg', en: 'the layer that carries One-Seg' });
    if (transmission.layers[0].segments === 1 && layers.every((layer) => layer === LayerName.A)) return PASS;
    return violation({
      es: 'One-Seg debe ir en una capa A de un solo segmento.',
      en: 'One-Seg must be on a layer A of one segment.',
    });
  },
});
