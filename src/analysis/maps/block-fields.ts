// The fields of any station at one block of a map's cells, solved in the threads a little at a time.
import type { SharedInputs } from '../../engine/engine';
import { cellCount, circleOver, locationOf, type MapGrid } from '../../engine/maps/map-grid';
import type { FieldSource } from '../../engine/reception/assess-network';
import { type Circle, corridorOf } from '../../engine/reception/corridor';
import type { Network } from '../../engine/reception/network';
import { emptyFields, type PointFields } from '../../engine/reception/point-fields';
import type { TerrainEmitter } from '../../engine/reception/terrain-inputs';
import { ComputationError, type Threads } from '../../platform/threads';
import { pathBetween } from '../../radio/geo/geodesy';
import type { TerrainBasis } from '../../radio/propagation/ground';
import { SAMPLES_PER_KM } from '../../radio/propagation/ground-profile';
import { MAX_PATH_KM } from '../../radio/propagation/p1812/terrain-model';
import { filesOver } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import { interferingLevel, protectedLevel } from '../../regulation/protection';
import { isCoarse } from '../reception/terrain-model-basis';
import { newFieldCache, ThreadFields } from '../reception/thread-fields';

/** The work that a map's interferers may take, in points of a profile: some minutes. */
const MAX_INTERFERER_WORK = 5e9;

/** What a cell costs besides its profile, in the same unit. */
const CELL_WORK = 50;

const TOO_MUCH_WORK =
  'Demasiadas estaciones pueden interferir para un mapa de este tamaño; use celdas más grandes o un radio menor. / ' +
  'Too many stations may interfere for a map of this size; use larger cells or a smaller radius.';

const SAMPLED_CELLS = 12;

/** The outermost cells on each side, and some between. */
function sampleOf({ columns }: MapGrid, cells: Int32Array): number[] {
  const step = Math.ceil(cells.length / SAMPLED_CELLS);
  const westmost = cells.reduce((best, cell) => (cell % columns < best % columns ? cell : best));
  const eastmost = cells.reduce((best, cell) => (cell % columns > best % columns ? cell : best));
  return [...cells.filter((_, index) => index % step === 0), cells[cells.length - 1], westmost, eastmost];
}

/** What the blocks of one map share, and the terrain of all the paths that they solved. */
export class MapPaths {
  readonly bases = new Set<TerrainBasis>();
  readonly files = new Set<TerrainFile>();
  private readonly reliefsM = new Map<TerrainEmitter, number>();

  constructor(
    readonly threads: Threads,
    readonly inputs: SharedInputs,
    readonly network: Network,
    private readonly grid: MapGrid,
    private workLeft = MAX_INTERFERER_WORK,
  ) {}

  /** Toward the whole map, so that it is measured once. */
  async reliefM(emitter: TerrainEmitter): Promise<number> {
    const { terrainFiles } = this.inputs;
    if (terrainFiles.length === 0) return 0;
    if (!this.reliefsM.has(emitter)) {
      const corridor = corridorOf(emitter.site, circleOver(this.grid));
      const files = filesOver(terrainFiles, ...corridor);
      this.reliefsM.set(emitter, files.length > 0 ? await this.threads.run('measureRelief', files, corridor) : 0);
    }
    return this.reliefsM.get(emitter)!;
  }

  /** A map that left out an interferer would show service where there is none, so it fails instead. */
  spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft < 0) throw new ComputationError(TOO_MUCH_WORK);
  }
}

/** Its points are `cells`, which index the block. It keeps only the own stations' fields, which are asked for twice. */
export class BlockFields implements FieldSource {
  readonly pointCount: number;
  readonly circle: Circle;
  private readonly ownFields = new Map<TerrainEmitter, PointFields>();

  constructor(
    private readonly paths: MapPaths,
    private readonly block: MapGrid,
    private readonly cells: Int32Array,
    private readonly mapRadiusKm: number,
  ) {
    this.pointCount = cells.length;
    this.circle = circleOver(block);
  }

  reliefM(emitter: TerrainEmitter): Promise<number> {
    return this.paths.reliefM(emitter);
  }

  async fieldsAt(emitter: TerrainEmitter, points: Int32Array): Promise<PointFields> {
    const { network, inputs } = this.paths;
    const own = network.own.find((each) => each.emitter === emitter);
    if (!own) return this.interferingFields(emitter, points);
    const times = [protectedLevel(emitter, inputs.parameters).timePercent];
    if (own.timing) times.push(interferingLevel(inputs.parameters).timePercent);
    // In a network, a station can serve or harm a cell that only another's radius takes in.
    const radiusKm = network.own.length > 1 ? Infinity : this.mapRadiusKm;
    const fields = this.ownFields.get(emitter) ?? (await this.solveBlock(emitter, radiusKm, times));
    if (own.timing) this.ownFields.set(emitter, fields);
    return fields;
  }

  /** The whole block along shared radials, or each cell on its own path where so few are in doubt that it costs less. */
  private async interferingFields(emitter: TerrainEmitter, points: Int32Array): Promise<PointFields> {
    const { center, radiusKm } = this.circle;
    const farthestKm = pathBetween(emitter.site, center).distanceKm + radiusKm;
    const pathWork = farthestKm * SAMPLES_PER_KM + CELL_WORK;
    const blockWork = 2 * radiusKm * SAMPLES_PER_KM * pathWork + cellCount(this.block) * CELL_WORK;
    let [fields, unsolved] = [emptyFields(this.pointCount), points];
    if (blockWork < points.length * pathWork && farthestKm < 0.9 * MAX_PATH_KM) {
      this.paths.spend(blockWork);
      fields = await this.solveBlock(emitter, Infinity, [interferingLevel(this.paths.inputs.parameters).timePercent]);
      // A block is blank where the terrain ends, but a station over level ground may still serve there.
      unsolved = points.filter((point) => Number.isNaN(fields.unwantedDbuVm[point]));
    }
    this.paths.spend(unsolved.length * pathWork);
    if (unsolved.length > 0) await this.solveCells(emitter, unsolved, fields);
    return fields;
  }

  /** The first time percentage gives the wanted field, and the last the unwanted one. */
  private async solveBlock(emitter: TerrainEmitter, radiusKm: number, timePercents: number[]): Promise<PointFields> {
    const { threads, inputs, bases } = this.paths;
    const terrainFiles = filesOver(inputs.terrainFiles, ...corridorOf(emitter.site, this.circle));
    const solved = await threads.run('drawTerrainBlock', emitter, this.block, radiusKm, timePercents, {
      ...inputs,
      terrainFiles,
    });
    bases.add(solved.terrain);
    await this.noteFiles(emitter, terrainFiles, this.cells);
    const atCells = (values: Float32Array): Float32Array =>
      new Float32Array(this.pointCount).map((_, point) => values[this.cells[point]]);
    return {
      ...emptyFields(this.pointCount),
      wantedDbuVm: atCells(solved.fieldsDbuVm[0]),
      unwantedDbuVm: atCells(solved.fieldsDbuVm.at(-1)!),
      bearingsDeg: atCells(solved.bearingsDeg),
      distancesKm: atCells(solved.distancesKm),
    };
  }

  private async solveCells(emitter: TerrainEmitter, points: Int32Array, fields: PointFields): Promise<void> {
    const { block, cells, paths } = this;
    const southFirst = points.toReversed();
    const places = {
      latitudes: Float64Array.from(southFirst, (point) => locationOf(block, cells[point]).latitude),
      longitudes: Float64Array.from(southFirst, (point) => locationOf(block, cells[point]).longitude),
    };
    const source = new ThreadFields(paths.threads, places, paths.inputs, newFieldCache());
    const solved = await source.fieldsAt(
      emitter,
      points.map((_, index) => index),
    );
    for (const column of ['unwantedDbuVm', 'bearingsDeg', 'distancesKm'] as const) {
      southFirst.forEach((point, index) => (fields[column][point] = solved[column][index]));
    }
    paths.bases.add(source.terrain);
    await this.noteFiles(
      emitter,
      source.terrainFiles,
      points.map((point) => cells[point]),
    );
  }

  /** A coarse file often lies unused under fine ones, so among those it is named only if a sample of the paths reads it. */
  private async noteFiles(emitter: TerrainEmitter, terrainFiles: TerrainFile[], cells: Int32Array): Promise<void> {
    const { threads, inputs, files } = this.paths;
    const isMixed = !terrainFiles.every(isCoarse);
    const doubted = terrainFiles.filter((file) => isMixed && isCoarse(file) && !files.has(file));
    for (const file of terrainFiles) if (!doubted.includes(file)) files.add(file);
    if (doubted.length === 0) return;
    const places = sampleOf(this.block, cells)
      .map((cell) => ({ ...locationOf(this.block, cell), heightM: inputs.parameters.reception.receiverHeightM }))
      .filter((place) => pathBetween(emitter.site, place).distanceKm < MAX_PATH_KM);
    const surveys = await threads.run('predictTerrainFields', emitter, places, { ...inputs, terrainFiles });
    for (const file of doubted) if (surveys.some(({ fileNames }) => fileNames.includes(file.name))) files.add(file);
  }
}
