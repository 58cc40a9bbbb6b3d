import { decimal } from '../../language/text';
import { digitalOperators, providers } from '../facts';
import {
  EXCLUSIVE_MODEL,
  fillSlots,
  type LayerLoad,
  layerLoads,
  PLANNING_MODELS,
  type Service,
  ServiceFormat,
} from '../multiplex';
import type { Parameters } from '../parameters';
import { type Answer, defineRule, NOT_APPLICABLE, notDeclared, PASS, violation } from './rule';

const MBPS = 'Mbit/s';

const NO_SERVICES = notDeclared({ es: 'ningún servicio en el múltiplex', en: 'any service in the multiplex' });

export const planningModel = defineRule('multiplex', {
  code: 'PLANNING_MODEL',
  article: 33,
  appliesTo: digitalOperators,
  needs: [
    ({ plan }) => ({ plan }),
    notDeclared({ es: 'el modelo de planificación ni sus servicios', en: 'the planning model and its services' }),
  ],
  check({ plan, lapsedServices }) {
    const { planningModel: model, services } = plan;
    if (services.length === 0) return NO_SERVICES;
    if (model === EXCLUSIVE_MODEL && services.some(({ providerLicenseId }) => providerLicenseId !== null)) {
      return violation({
        es: 'El modelo 1 es de gestión exclusiva, y lleva a un proveedor.',
        en: 'Model 1 is exclusive, and carries a provider.',
      });
    }
    const unplaced = fillSlots(plan, lapsedServices)
      .unplaced.map(({ name, format }) => `${name} (${format})`)
      .join(', ');
    const slots = PLANNING_MODELS[model].join(' + ');
    if (!unplaced) return PASS;
    return violation({
      es: `El modelo ${model} es ${slots}, y no tiene lugar para: ${unplaced}.`,
      en: `Model ${model} is ${slots}, and has no slot for: ${unplaced}.`,
    });
  },
});

/** It does not say which of the two happened, as that is private to the provider. */
export const lapsedProvider = defineRule('multiplex', {
  code: 'LAPSED_PROVIDER',
  article: 33,
  appliesTo: digitalOperators,
  check({ lapsedServices }) {
    if (lapsedServices.length === 0) return PASS;
    return lapsedServices.map(({ name }) =>
      violation({
        es: `«${name}» es de un proveedor cuya licencia terminó o pasó a otro operador; su lugar cuenta como libre.`,
        en: `"${name}" is of a provider whose licence has ended or moved to another host; its slot counts as free.`,
      }),
    );
  },
});

/** Table 6 sets nothing for One-Seg, and no ceiling but the layer's for progressive Full HD. */
function checkBitRate({ name, format, bitRateMbps: value }: Service, parameters: Parameters): Answer {
  if (format === ServiceFormat.ONE_SEG) return NOT_APPLICABLE;
  if (value === null) return notDeclared({ es: `la tasa de «${name}»`, en: `the bit rate of "${name}"` });
  const { min, max = Infinity } = parameters.bitRatesMbps[format];
  if (value >= min && value <= max) return PASS;
  const [limit, es, en] = value < min ? [min, 'mínimo', 'least'] : [max, 'máximo', 'most'];
  const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
  const message = {
    es: `«${name}» va a ${found.es} ${MBPS}; el ${es} para ${format} es ${allowed.es} ${MBPS}.`,
    en: `"${name}" runs at ${found.en} ${MBPS}; the ${en} for ${format} is ${allowed.en} ${MBPS}.`,
  };
  return violation(message, { value, limit, unit: MBPS });
}

export const serviceBitRate = defineRule('multiplex', {
  code: 'SERVICE_BIT_RATE',
  article: 34,
  appliesTo: (license) => digitalOperators(license) || providers(license),
  check({ kind, plan, services, parameters }) {
    // Of a multiplex that was never declared, the other rules already tell.
    if (services.length === 0 && (plan || kind === 'VALUE_ADDED')) return NO_SERVICES;
    return services.map((service) => checkBitRate(service, parameters));
  },
});

function checkLoad({ layer, usedMbps: value, capacityMbps: limit }: LayerLoad): Answer {
  if (value <= limit) return PASS;
  const [found, allowed] = [decimal(value, 3), decimal(limit, 3)];
  const message = {
    es: `Los servicios de la capa ${layer} suman ${found.es} ${MBPS}, y ella lleva ${allowed.es} ${MBPS}.`,
    en: `The services on layer ${layer} add up to ${found.en} ${MBPS}, and it carries ${allowed.en} ${MBPS}.`,
  };
  return violation(message, { value, limit, unit: MBPS });
}

const UNKNOWN_LOADS = notDeclared({
  es: 'las capas de la estación principal, o la capa y la tasa de cada servicio',
  en: "the main station's layers, or each service's layer and bit rate",
});

export const layerCapacity = defineRule('multiplex', {
  code: 'LAYER_CAPACITY',
  article: 34,
  appliesTo: digitalOperators,
  needs: [({ plan, transmission }) => ({ plan, transmission }), UNKNOWN_LOADS],
  check({ services, transmission }) {
    if (services.length === 0) return UNKNOWN_LOADS;
    // The services that are known may overload a layer by themselves.
    const isComplete = services.every(({ layer, bitRateMbps }) => layer !== null && bitRateMbps !== null);
    return [...layerLoads(services, transmission).map(checkLoad), ...(isComplete ? [] : [UNKNOWN_LOADS])];
  },
});
