// Fields at an area's points, solved in the threads a little at a time, and kept by their inputs.
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { SharedInputs } from '../../engine/engine';
import type { FieldSource } from '../../engine/reception/assess-network';
import { circleAround, corridorOf, type Circle } from '../../engine/reception/corridor';
import {
  BYTES_PER_POINT,
  emptyFields,
  PathState,
  type Places,
  type PointFields,
} from '../../engine/reception/point-fields';
import type { TerrainEmitter } from '../../engine/reception/terrain-inputs';
import type { Threads } from '../../platform/threads';
import { pathBetween } from '../../radio/geo/geodesy';
import { TerrainBasis } from '../../radio/propagation/ground';
import { SAMPLES_PER_KM } from '../../radio/propagation/ground-profile';
import { filesOver } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';

/** A few hundredths of a second, which is the longest that a study waits for the thread. */
const PROFILE_POINTS_PER_TASK = 500_000;

/** What a path costs besides its profile, in points of a profile. */
const PATH_OVERHEAD = 50;

const CACHE_BYTES = 128 * 2 ** 20;
const ENTRY_BYTES = 1500;

/** The paths from one station to one area's points. */
interface Paths {
  files: TerrainFile[];
  reliefM?: number;
  fields?: PointFields;
}

export type FieldCache = LRUCache<string, Paths>;

export const newFieldCache = (): FieldCache =>
  new LRUCache({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ fields }) => ENTRY_BYTES + BYTES_PER_POINT * (fields?.states.length ?? 0),
  });

const COLUMNS = ['wantedDbuVm', 'unwantedDbuVm', 'bearingsDeg', 'distancesKm', 'coarsestArcsec', 'states'] as const;

/** It serves one assessment, and notes the terrain of the paths that were asked for, whether cached or not. */
export class ThreadFields implements FieldSource {
  readonly pointCount: number;
  readonly circle: Circle;
  private readonly digest: string;
  private readonly files = new Map<string, TerrainFile>();
  private readonly states = new Set<PathState>();

  constructor(
    private readonly threads: Threads,
    private readonly places: Places,
    private readonly sharedInputs: SharedInputs,
    private readonly cache: FieldCache,
    private readonly beforeTask?: () => Promise<void>,
  ) {
    const { terrainFiles, parameters } = sharedInputs;
    this.pointCount = places.latitudes.length;
    this.circle = circleAround(places);
    const terrain = terrainFiles.map(({ name, sha256, hasZeroFill }) => [name, sha256, hasZeroFill]);
    this.digest = createHash('sha256')
      .update(places.latitudes)
      .update(places.longitudes)
      .update(JSON.stringify([terrain, parameters.reception]))
      .digest('base64');
  }

  get terrain(): TerrainBasis {
    const lacking = [PathState.PARTLY_OVER_TERRAIN, PathState.OVER_LEVEL_GROUND];
    const known = [PathState.PARTLY_OVER_TERRAIN, PathState.OVER_TERRAIN];
    if (!lacking.some((state) => this.states.has(state))) return TerrainBasis.FULL;
    return known.some((state) => this.states.has(state)) ? TerrainBasis.PARTIAL : TerrainBasis.LEVEL_GROUND;
  }

  get terrainFiles(): TerrainFile[] {
    return filesOver([...this.files.values()], { west: -180, south: -90, east: 180, north: 90 });
  }

  async reliefM(emitter: TerrainEmitter): Promise<number> {
    const paths = this.pathsOf(emitter);
    if (paths.files.length === 0) return 0;
    if (paths.reliefM === undefined) {
      await this.beforeTask?.();
      paths.reliefM = await this.threads.run('measureRelief', paths.files, corridorOf(emitter.site, this.circle));
    }
    return paths.reliefM;
  }

  async fieldsAt(emitter: TerrainEmitter, points: Int32Array): Promise<PointFields> {
    // With everything cached, a large network would otherwise hold the event loop to its end.
    await setImmediate();
    const paths = this.pathsOf(emitter);
    const fields = paths.fields ?? emptyFields(this.pointCount);
    if (!paths.fields) this.cache.set(this.keyOf(emitter), { ...paths, fields });
    const unsolved = points.filter((point) => fields.states[point] === Number(PathState.UNSOLVED));
    const farthestKm = pathBetween(emitter.site, this.circle.center).distanceKm + this.circle.radiusKm;
    const step = Math.ceil(PROFILE_POINTS_PER_TASK / (farthestKm * SAMPLES_PER_KM + PATH_OVERHEAD));
    for (let from = 0; from < unsolved.length; from += step) {
      await this.beforeTask?.();
      await this.solve(emitter, paths.files, unsolved.subarray(from, from + step), fields);
    }
    for (const point of points) this.states.add(fields.states[point]);
    const coarsestArcsec = points.reduce((most, point) => Math.max(most, fields.coarsestArcsec[point]), 0);
    for (const file of paths.files) {
      if (Math.fround(file.resolutionArcsec) <= coarsestArcsec) this.files.set(file.name, file);
    }
    return fields;
  }

  private async solve(
    emitter: TerrainEmitter,
    files: TerrainFile[],
    points: Int32Array,
    fields: PointFields,
  ): Promise<void> {
    const pick = (column: Float64Array): Float64Array => Float64Array.from(points, (point) => column[point]);
    const places = { latitudes: pick(this.places.latitudes), longitudes: pick(this.places.longitudes) };
    const solved = await this.threads.run('solveFields', emitter, places, files, this.sharedInputs.parameters);
    for (const column of COLUMNS) points.forEach((point, at) => (fields[column][point] = solved[column][at]));
  }

  private keyOf(emitter: TerrainEmitter): string {
    return createHash('sha256').update(this.digest).update(JSON.stringify(emitter)).digest('base64');
  }

  private pathsOf(emitter: TerrainEmitter): Paths {
    const key = this.keyOf(emitter);
    let paths = this.cache.get(key);
    if (!paths) {
      const { terrainFiles } = this.sharedInputs;
      const files = terrainFiles.length > 0 ? filesOver(terrainFiles, ...corridorOf(emitter.site, this.circle)) : [];
      this.cache.set(key, (paths = { files }));
    }
    return paths;
  }
}
