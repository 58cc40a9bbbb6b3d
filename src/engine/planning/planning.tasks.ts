// The steps of the planning queries. Their callers hand over a few neighbours at a time, to keep each step short.
import { pathBetween } from '../../radio/geo/geodesy';
import type { Location } from '../../radio/geo/location';
import type { Area } from '../../radio/geo/polygon';
import type { FieldAt } from '../../radio/propagation/boundary-peak';
import type { Field } from '../../radio/propagation/field';
import type { TerrainBasis } from '../../radio/propagation/ground';
import type { SharedInputs, Engine, Neighbor } from '../engine';
import type { Emitter } from '../stations/emitter';
import { interferingReachKm, mayHarm, mayInteract, protectedReachKm } from '../stations/reach';
import { checkInterference } from '../studies/pair-study';
import { strongestOfEach } from './boundary-peaks';
import { StationVariant } from './station-variant';
import { type Contest, type NeighborCheck, type Side, type WorstCheck, worstCheck } from './worst-check';

type Recorded = Neighbor & { stationId: number };

export interface SiteSurvey {
  terrain: TerrainBasis;
  peakHeightM: number;
}

export interface PointFields {
  wantedDbuVm: number;
  unwantedDbuVm: number;
}

export interface PlanningTasks {
  surveySite: (emitter: Emitter, sharedInputs: SharedInputs) => Promise<SiteSurvey>;
  /** For variants of one site, in their order and unrounded. */
  findBoundaryPeaks: (emitters: Emitter[], boundary: Area, sharedInputs: SharedInputs) => Promise<FieldAt[]>;
  /** The kept checks that have a neighbour as the victim. */
  checkCaused: (emitter: Emitter, neighbors: Recorded[], sharedInputs: SharedInputs) => Promise<NeighborCheck[]>;
  findWorstCheck: (
    emitter: Emitter,
    neighbors: Recorded[],
    sides: Side[],
    known: WorstCheck | null,
    sharedInputs: SharedInputs,
  ) => Promise<WorstCheck | null>;
  /** One result for each station, in their order; null for one too far away to serve the point or to matter there. */
  findFieldsAt: (point: Location, stations: Neighbor[], sharedInputs: SharedInputs) => Promise<(PointFields | null)[]>;
}

/** Keeps the field finite at the foot of a mast. */
const NEAREST_KM = 0.01;

export function planningTasks(engine: Engine): PlanningTasks {
  return {
    async surveySite(emitter, sharedInputs) {
      const { terrain, peakM } = (await StationVariant.of(engine, emitter, sharedInputs)).wanted.antenna.heights;
      return { terrain, peakHeightM: peakM };
    },

    async findBoundaryPeaks(emitters, boundary, sharedInputs) {
      const fields: Field[] = [];
      for (const emitter of emitters) fields.push((await StationVariant.of(engine, emitter, sharedInputs)).wanted);
      return strongestOfEach(fields, boundary);
    },

    async checkCaused(emitter, neighbors, sharedInputs) {
      const station = await StationVariant.of(engine, emitter, sharedInputs);
      const checks: NeighborCheck[] = [];
      for (const neighbor of neighbors) {
        const { distanceKm } = pathBetween(emitter.site, neighbor.emitter.site);
        if (!mayHarm(station, neighbor, distanceKm, sharedInputs.parameters)) continue;
        const check = checkInterference(
          await engine.model(neighbor.emitter, sharedInputs),
          station,
          sharedInputs.parameters,
        );
        if (check) checks.push({ ...check, neighborId: neighbor.stationId });
      }
      return checks;
    },

    async findWorstCheck(emitter, neighbors, sides, known, sharedInputs) {
      const station = await StationVariant.of(engine, emitter, sharedInputs);
      const contests: Contest[] = [];
      for (const neighbor of neighbors) {
        if (!mayInteract(station, neighbor, sharedInputs.parameters)) continue;
        const model = await engine.model(neighbor.emitter, sharedInputs);
        for (const side of sides) {
          const [victim, interferer] = side === 'caused' ? [model, station] : [station, model];
          contests.push({ neighborId: neighbor.stationId, side, victim, interferer });
        }
      }
      return worstCheck(contests, known, sharedInputs.parameters);
    },

    async findFieldsAt(point, stations, sharedInputs) {
      const { parameters } = sharedInputs;
      const fields: (PointFields | null)[] = [];
      for (const station of stations) {
        const { azimuthDeg, distanceKm } = pathBetween(station.emitter.site, point);
        const reachKm = Math.max(protectedReachKm(station, parameters), interferingReachKm(station, parameters));
        const model = distanceKm <= reachKm ? await engine.model(station.emitter, sharedInputs) : null;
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
