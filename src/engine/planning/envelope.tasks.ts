// The steps of a site's envelope. Here a neighbour is known by its station's id.
import { pathBetween } from '../../radio/geo/geodesy';
import type { Area } from '../../radio/geo/polygon';
import { protectedLevel } from '../../regulation/protection';
import type { Engine, Neighbor, SharedInputs } from '../engine';
import type { Emitter } from '../stations/emitter';
import { mayHarm } from '../stations/reach';
import { bestRotationDeg } from './best-rotation';
import { type Envelope, envelopeOf, type EnvelopeSite, protectNeighbor } from './envelope';
import { StationVariant } from './station-variant';

export interface EnvelopeTasks {
  /** Before any neighbour. */
  findOwnEnvelope: (
    emitter: Emitter,
    boundary: Area,
    maxErpDbk: number,
    sharedInputs: SharedInputs,
  ) => Promise<Envelope>;
  protectNeighbors: (
    envelope: Envelope,
    emitter: Emitter,
    neighbors: (Neighbor & { stationId: number })[],
    sharedInputs: SharedInputs,
  ) => Promise<Envelope>;
  findBestRotation: (
    emitter: Emitter,
    boundary: Area,
    limitsDbk: number[],
    maxErpDbk: number,
    sharedInputs: SharedInputs,
  ) => Promise<number>;
}

function siteOf({ emitter: { site, channel, technology }, wanted }: StationVariant): EnvelopeSite {
  return { location: site, heights: wanted.antenna.heights, channel, technology };
}

export function envelopeTasks(engine: Engine): EnvelopeTasks {
  return {
    async findOwnEnvelope(emitter, boundary, maxErpDbk, sharedInputs) {
      const site = siteOf(await StationVariant.of(engine, emitter, sharedInputs));
      return envelopeOf(site, boundary, [], sharedInputs.parameters, maxErpDbk);
    },

    async protectNeighbors(envelope, emitter, neighbors, sharedInputs) {
      const { parameters } = sharedInputs;
      const strongest = await StationVariant.of(
        engine,
        { ...emitter, erpDbk: Math.max(...envelope.limitsDbk) },
        sharedInputs,
      );
      for (const neighbor of neighbors) {
        const { distanceKm } = pathBetween(emitter.site, neighbor.emitter.site);
        if (!mayHarm(strongest, neighbor, distanceKm, parameters)) continue;
        const model = await engine.model(neighbor.emitter, sharedInputs);
        protectNeighbor(envelope, siteOf(strongest), model, neighbor.stationId, parameters);
      }
      return envelope;
    },

    async findBestRotation(emitter, boundary, limitsDbk, maxErpDbk, sharedInputs) {
      const { wanted } = await StationVariant.of(engine, emitter, sharedInputs);
      const { fieldDbuVm } = protectedLevel(emitter, sharedInputs.parameters);
      return bestRotationDeg(wanted, fieldDbuVm, boundary, limitsDbk, maxErpDbk, emitter);
    },
  };
}
