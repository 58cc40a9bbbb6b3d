// What becomes of a network's signal at each population point of an area.
import type { EntityManager } from 'typeorm';
import type { SharedInputs } from '../../engine/engine';
import type { AreaPoints } from '../../engine/reception/area-points';
import { assessNetwork } from '../../engine/reception/assess-network';
import type { Network } from '../../engine/reception/network';
import { Reception } from '../../engine/reception/reception';
import type { Text } from '../../language/text';
import type { Runtime } from '../../platform/runtime';
import { boundsOf, type Area } from '../../radio/geo/polygon';
import { pointsWithin } from '../../radio/geo/weighted-points';
import { TerrainBasis } from '../../radio/propagation/ground';
import { filesOver } from '../../radio/terrain/terrain';
import { readFinePopulation } from '../../register/population/count';
import { PopulationSet } from '../../register/population/population-set.entity';
import { terrainModelBasisOf, type TerrainModelBasis } from './terrain-model-basis';
import { antennaNotesOf } from './terrain-notes';
import { newFieldCache, ThreadFields, type FieldCache } from './thread-fields';

export interface ReceptionInputs {
  sharedInputs: SharedInputs;
  populationSetId: number;
  /** Awaited before each task for a thread. It may wait, or throw to give up. */
  beforeTask?: () => Promise<void>;
  /** The process's own unless given. */
  cache?: FieldCache;
}

export interface PointOutcomes {
  /** For one boundary and set, always the same and in the same order. Their `weights` are people. */
  points: AreaPoints;
  /** Ask it `isReached(point)`, `isServed(point)`, and `worstStations[point]` for whom a loss is put down to. */
  reception: Reception;
  basis: TerrainModelBasis;
}

const caches = new WeakMap<Runtime, FieldCache>();

function cacheOf(runtime: Runtime): FieldCache {
  if (!caches.has(runtime)) caches.set(runtime, newFieldCache());
  return caches.get(runtime)!;
}

/** Null while the gazetteer is. */
export const readSetInUse = (manager: EntityManager): Promise<PopulationSet | null> =>
  manager.findOneBy(PopulationSet, { isInUse: true });

export function notesOf({ own }: Network, { gatheredCellArcsec }: Pick<AreaPoints, 'gatheredCellArcsec'>): Text[] {
  const patterned = own.filter(({ emitter }) => emitter.verticalPattern);
  const notes = [...new Set(patterned.flatMap(({ emitter }) => antennaNotesOf({ ...emitter, tiltDeg: null })))];
  if (patterned.length < own.length) {
    notes.push({
      es: 'Una estación sin diagrama vertical declarado se toma sin atenuación vertical, aunque declare inclinación.',
      en: 'A station that declares no vertical pattern is taken to have no vertical attenuation, whatever its tilt.',
    });
  }
  if (own.length > 1 && own.some(({ timing }) => !timing)) {
    notes.push({
      es: 'Se supuso que una estación sin retardo e intervalo de guarda declarados no interfiere con su propia red.',
      en: 'A station that declares no delay and guard interval is taken to do its own network no harm.',
    });
  }
  if (gatheredCellArcsec !== null) {
    notes.push({
      es: `El área tiene demasiados puntos: la gente de cada celda de ${gatheredCellArcsec}″ se reunió en su punto más poblado.`,
      en: `The area has too many points, so the people of each ${gatheredCellArcsec}″ cell were gathered at its most populous one.`,
    });
  }
  return notes;
}

/** The basis of a result for which no path was solved: that of the terrain under the area. */
export function basisWithoutPaths(boundary: Area, { terrainFiles }: SharedInputs): TerrainModelBasis {
  const files = filesOver(terrainFiles, boundsOf(boundary));
  return terrainModelBasisOf(files.length > 0 ? TerrainBasis.FULL : TerrainBasis.LEVEL_GROUND, files);
}

/** Fields are cached by station and area, so a second network costs only the paths in which it differs from the first. */
export async function assessPoints(
  runtime: Runtime,
  network: Network,
  boundary: Area,
  { sharedInputs, populationSetId, beforeTask, cache = cacheOf(runtime) }: ReceptionInputs,
): Promise<PointOutcomes> {
  const { threads } = runtime;
  const near = pointsWithin(boundsOf(boundary), await readFinePopulation(runtime, populationSetId));
  await beforeTask?.();
  const points = await threads.run('pointsInArea', boundary, near);
  if (points.weights.length === 0 || network.own.length === 0) {
    const reception = new Reception(network, sharedInputs.parameters, points.weights.length);
    return { points, reception, basis: basisWithoutPaths(boundary, sharedInputs) };
  }
  const source = new ThreadFields(threads, points, sharedInputs, cache, beforeTask);
  const reception = await assessNetwork(network, source, sharedInputs.parameters);
  const basis = terrainModelBasisOf(source.terrain, source.terrainFiles, notesOf(network, points));
  return { points, reception, basis };
}
