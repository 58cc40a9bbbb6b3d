// The steps of the planning queries. Their callers hand over a few neighbours at a time, to keep each step short.
import { pathBetween } from '../geo/geodesy';
import { type Location, roundLocation } from '../geo/location';
import type { Area } from '../geo/polygon';
import { type FieldAt, strongestOnBoundary } from '../propagation/boundary-peak';
import type { TerrainBasis } from '../propagation/ground';
import type { Emitter } from './emitter';
import type { Basis, Engine, Neighbor } from './engine';
import { checkInterference } from './pair-study';
import { Variant } from './planning-variant';
import { type Contest, type NeighborCheck, worstCheck } from './planning-worst';
import { interferingReachKm, mayHarm, mayInteract, protectedReachKm } from './reach';

type Recorded = Neighbor & { stationId: number };

export interface SiteSurvey {
  terrain: TerrainBasis;
  peakHeightM: number;
}

export interface WorstChecks {
  caused: NeighborCheck | null;
  suffered: NeighborCheck | null;
}

export interface PointFields {
  wantedDbuVm: number;
  unwantedDbuVm: number;
}

export interface PlanningTasks {
  surveySite: (emitter: Emitter, basis: Basis) => Promise<SiteSurvey>;
  /** Unrounded. */
  findBoundaryPeak: (emitter: Emitter, boundary: Area, basis: Basis) => Promise<FieldAt>;
  /** The kept checks that have a neighbour as the victim. */
  checkCaused: (emitter: Emitter, neighbors: Recorded[], basis: Basis) => Promise<NeighborCheck[]>;
  findWorstChecks: (emitter: Emitter, neighbors: Recorded[], known: WorstChecks, basis: Basis) => Promise<WorstChecks>;
  /** One result for each station, in their order; null for one too far away to serve the point or to matter there. */
  findFieldsAt: (point: Location, stations: Neighbor[], basis: Basis) => Promise<(PointFields | null)[]>;
}

/** Keeps the field finite at the foot of a mast. */
const NEAREST_KM = 0.01;

export function planningTasks(engine: Engine): PlanningTasks {
  return {
    async surveySite(emitter, basis) {
      const { terrain, peakM } = (await Variant.of(engine, emitter, basis)).wanted.antenna.heights;
      return { terrain, peakHeightM: peakM };
    },

    async findBoundaryPeak(emitter, boundary, basis) {
      const peak = strongestOnBoundary((await Variant.of(engine, emitter, basis)).wanted, boundary);
      return { ...peak, location: roundLocation(peak.location) };
    },

    async checkCaused(emitter, neighbors, basis) {
      const station = await Variant.of(engine, emitter, basis);
      const checks: NeighborCheck[] = [];
      for (const neighbor of neighbors) {
        const { distanceKm } = pathBetween(emitter.site, neighbor.emitter.site);
        if (!mayHarm(station, neighbor, distanceKm, basis.parameters)) continue;
        const check = checkInterference(await engine.model(neighbor.emitter, basis), station, basis.parameters);
        if (check) checks.push({ ...check, neighborId: neighbor.stationId });
      }
      return checks;
    },

    async findWorstChecks(emitter, neighbors, known, basis) {
      const station = await Variant.of(engine, emitter, basis);
      const caused: Contest[] = [];
      const suffered: Contest[] = [];
      for (const neighbor of neighbors) {
        if (!mayInteract(station, neighbor, basis.parameters)) continue;
        const model = await engine.model(neighbor.emitter, basis);
        caused.push({ neighborId: neighbor.stationId, victim: model, interferer: station });
        suffered.push({ neighborId: neighbor.stationId, victim: station, interferer: model });
      }
      return {
        caused: worstCheck(caused, known.caused, basis.parameters),
        suffered: worstCheck(suffered, known.suffered, basis.parameters),
      };
    },

    async findFieldsAt(point, stations, basis) {
      const { parameters } = basis;
      const fields: (PointFields | null)[] = [];
      for (const station of stations) {
        const { azimuthDeg, distanceKm } = pathBetween(station.emitter.site, point);
        const reachKm = Math.max(protectedReachKm(station, parameters), interferingReachKm(station, parameters));
        const model = distanceKm <= reachKm ? await engine.model(station.emitter, basis) : null;
        fields.push(
          model && {
            wantedDbuVm: model.wanted.at(azimuthDeg, Math.max(distanceKm, NEAREST_KM)),
            unwantedDbuVm: model.unwanted.at(azimuthDeg, Math.max(distanceKm, parameters.nearestInterfererKm)),
          },
        );
      }
      return fields;
    },
  };
}
