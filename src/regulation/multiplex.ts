// Art. 33 and 34: how one channel is shared.
import { round } from '../radio/geo/location';
import { LAYER_NAMES, layerCapacityMbps, type LayerName, type Transmission } from './transmission';

export enum ServiceFormat {
  SD = 'SD',
  HD = 'HD',
  FULL_HD_INTERLACED = 'FULL_HD_INTERLACED',
  FULL_HD_PROGRESSIVE = 'FULL_HD_PROGRESSIVE',
  ONE_SEG = 'ONE_SEG',
}

export enum SignalInterface {
  ASI = 'ASI',
  IP = 'IP',
  OTHER = 'OTHER',
}

/** How a provider hands its signal to the operator (Art. 19). */
export interface SignalDelivery {
  interface: SignalInterface;
  isMpeg2TransportStream: boolean;
  packetBytes: number;
}

export interface Service {
  name: string;
  format: ServiceFormat;
  bitRateMbps: number | null;
  layer: LayerName | null;
  providerLicenseId: number | null;
  delivery: SignalDelivery | null;
}

export interface MultiplexPlan {
  planningModel: number;
  services: Service[];
}

const { SD, HD, FULL_HD_INTERLACED, FULL_HD_PROGRESSIVE, ONE_SEG } = ServiceFormat;

/** Table 5: each model's slots. Every model also allows One-Seg, which takes none. */
export const PLANNING_MODELS: Record<number, ServiceFormat[]> = {
  1: [FULL_HD_PROGRESSIVE],
  2: [FULL_HD_INTERLACED, HD],
  3: [HD, HD],
  4: [HD, SD, SD],
  5: [SD, SD, SD, SD],
};

export const MODEL_NUMBERS = Object.keys(PLANNING_MODELS).map(Number);
export const EXCLUSIVE_MODEL = 1;

/** Gives each service a slot of its own format, but for those whose provider has lapsed. */
export function fillSlots(
  { planningModel, services }: MultiplexPlan,
  lapsed: Service[],
): {
  freeSlots: ServiceFormat[];
  unplaced: Service[];
} {
  const freeSlots = [...PLANNING_MODELS[planningModel]];
  const unplaced: Service[] = [];
  for (const service of services.filter((each) => each.format !== ONE_SEG && !lapsed.includes(each))) {
    if (freeSlots.includes(service.format)) freeSlots.splice(freeSlots.indexOf(service.format), 1);
    else unplaced.push(service);
  }
  return { freeSlots, unplaced };
}

export interface LayerLoad {
  layer: LayerName;
  segments: number;
  capacityMbps: number;
  usedMbps: number;
}

/** The layers that are transmitted, and any that a service is assigned to without being so, which have no capacity. */
export function layerLoads(services: Service[], { layers, guardInterval }: Transmission): LayerLoad[] {
  return LAYER_NAMES.flatMap((layer, index) => {
    const [sent, carried] = [layers.at(index), services.filter((service) => service.layer === layer)];
    if (!sent && carried.length === 0) return [];
    const usedMbps = round(
      carried.reduce((sum, { bitRateMbps }) => sum + (bitRateMbps ?? 0), 0),
      6,
    );
    return [
      {
        layer,
        segments: sent?.segments ?? 0,
        capacityMbps: sent ? layerCapacityMbps(sent, guardInterval) : 0,
        usedMbps,
      },
    ];
  });
}
