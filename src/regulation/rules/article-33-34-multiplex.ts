import { decimal } from '../../language/text';
import {
  EXCLUSIVE_MODEL,
  fillSlots,
  type LayerLoad,
  layerLoads,
  type MultiplexPlan,
  PLANNING_MODELS,
  type Service,
  ServiceFormat,
} from '../multiplex';
import type { Parameters } from '../parameters';
import { LayerName, type Transmission } from '../transmission';
import { applyRules, notDeclared, type Rule, type RuleFinding, violation } from './rule';

export interface MultiplexFacts {
  plan: MultiplexPlan | null;
  /** The main station's. */
  transmission: Transmission | null;
  parameters: Parameters;
}

const MBPS = 'Mbit/s';

const planningModel: Rule<MultiplexFacts> = {
  code: 'PLANNING_MODEL',
  article: 33,
  check({ plan }) {
    if (!plan)
      return notDeclared({
        es: 'el modelo de planificación ni sus servicios',
        en: 'the planning model and its services',
      });
    const { planningModel: model, services } = plan;
    if (model === EXCLUSIVE_MODEL && services.some(({ providerLicenseId }) => providerLicenseId !== null)) {
      return violation({
        es: 'El modelo 1 es de gestión exclusiva, y lleva a un proveedor.',
        en: 'Model 1 is exclusive, and carries a provider.',
      });
    }
    const unplaced = fillSlots(plan)
      .unplaced.map(({ name, format }) => `${name} (${format})`)
      .join(', ');
    const slots = PLANNING_MODELS[model].join(' + ');
    if (!unplaced) return null;
    return violation({
      es: `El modelo ${model} es ${slots}, y no tiene lugar para: ${unplaced}.`,
      en: `Model ${model} is ${slots}, and has no slot for: ${unplaced}.`,
    });
  },
};

/** Table 6 sets nothing for One-Seg, and no ceiling but the layer's for progressive Full HD. */
export const serviceBitRate: Rule<{ service: Service; parameters: Parameters }> = {
  code: 'SERVICE_BIT_RATE',
  article: 34,
  check({ service: { name, format, bitRateMbps: value }, parameters }) {
    if (format === ServiceFormat.ONE_SEG) return null;
    if (value === null) return notDeclared({ es: `la tasa de «${name}»`, en: `the bit rate of "${name}"` });
    const { min, max = Infinity } = parameters.bitRatesMbps[format];
    if (value >= min && value <= max) return null;
    const [limit, es, en] = value < min ? [min, 'mínimo', 'least'] : [max, 'máximo', 'most'];
    const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
    const message = {
      es: `«${name}» va a ${found.es} ${MBPS}; el ${es} para ${format} es ${allowed.es} ${MBPS}.`,
      en: `"${name}" runs at ${found.en} ${MBPS}; the ${en} for ${format} is ${allowed.en} ${MBPS}.`,
    };
    return violation(message, { value, limit, unit: MBPS });
  },
};

/** `load` is null when some fact that the sums need is missing. */
const layerCapacity: Rule<{ load: LayerLoad | null }> = {
  code: 'LAYER_CAPACITY',
  article: 34,
  check({ load }) {
    if (!load) {
      return notDeclared({
        es: 'las capas de la estación principal, o la capa y la tasa de cada servicio',
        en: "the main station's layers, or each service's layer and bit rate",
      });
    }
    const { layer, usedMbps: value, capacityMbps: limit } = load;
    if (value <= limit) return null;
    const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
    const message = {
      es: `Los servicios de la capa ${layer} suman ${found.es} ${MBPS}, y ella lleva ${allowed.es} ${MBPS}.`,
      en: `The services on layer ${layer} add up to ${found.en} ${MBPS}, and it carries ${allowed.en} ${MBPS}.`,
    };
    return violation(message, { value, limit, unit: MBPS });
  },
};

/** A mobile receiver takes only the central segment, which is a layer A of one segment. */
const oneSegLayer: Rule<MultiplexFacts> = {
  code: 'ONE_SEG_LAYER',
  article: 21,
  check({ plan, transmission }) {
    const layers =
      plan?.services.filter(({ format }) => format === ServiceFormat.ONE_SEG).map(({ layer }) => layer) ?? [];
    if (layers.length === 0) return null;
    if (!transmission || layers.includes(null))
      return notDeclared({ es: 'la capa que lleva One-Seg', en: 'the layer that carries One-Seg' });
    if (transmission.layers[0].segments === 1 && layers.every((layer) => layer === LayerName.A)) return null;
    return violation({
      es: 'One-Seg debe ir en una capa A de un solo segmento.',
      en: 'One-Seg must be on a layer A of one segment.',
    });
  },
};

export function multiplexFindings(facts: MultiplexFacts): RuleFinding[] {
  const { plan, transmission, parameters } = facts;
  const services = plan?.services ?? [];
  const isComplete =
    plan && transmission && services.every(({ layer, bitRateMbps }) => layer !== null && bitRateMbps !== null);
  const loads = [...(transmission ? layerLoads(services, transmission) : []), ...(isComplete ? [] : [null])];
  return [
    ...applyRules([planningModel, oneSegLayer], facts),
    ...services.flatMap((service) => applyRules([serviceBitRate], { service, parameters })),
    ...loads.flatMap((load) => applyRules([layerCapacity], { load })),
  ];
}
