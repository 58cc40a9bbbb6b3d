// One station's field by ITU-R P.1812 over a block of cells.
import { destination } from '../../radio/geo/geodesy';
import type { Ground, TerrainBasis } from '../../radio/propagation/ground';
import { SAMPLES_PER_KM } from '../../radio/propagation/ground-profile';
import { EvenProfiler, stepCount } from '../../radio/propagation/p1812/even-profiler';
import { RadialOutline } from '../../radio/propagation/p1812/radial-outline';
import { type Fan, fanOver } from '../maps/fan';
import { cellCount, latitudeOf, longitudeOf, type MapGrid } from '../maps/map-grid';
import type { TerrainEmitter, TerrainParameters } from './terrain-inputs';
import { TerrainRadiator } from './terrain-radiator';

export interface TerrainBlock {
  /** For each time percentage, to 0.1 dB. NaN beyond the radius, and where the terrain has ended. */
  fieldsDbuVm: Float32Array[];
  terrain: TerrainBasis;
}

class Receiver {
  latitude = NaN;
  longitude = NaN;
  distanceKm = NaN;
  azimuthDeg = NaN;
}

/** Solves a block's cells radial by radial. Each cell shares most of its profile with its radial. */
class BlockSolver {
  readonly fieldsDbuVm: Float32Array[];
  isKnown = true;
  readonly radial: EvenProfiler;
  private readonly alone: EvenProfiler;
  private readonly outline: RadialOutline;
  private readonly firstAtStep: Int32Array;
  private readonly receiver = new Receiver();

  constructor(
    private readonly radiator: TerrainRadiator,
    private readonly ground: Ground,
    private readonly block: MapGrid,
    private readonly fan: Fan,
    private readonly timePercents: number[],
    radiusKm: number,
    clutterM: number,
  ) {
    const { site } = radiator.emitter;
    this.radial = new EvenProfiler(ground, site, clutterM);
    this.alone = new EvenProfiler(ground, site, clutterM);
    this.outline = new RadialOutline(ground, site, this.radial, radiator.model.radiusKm, radiusKm);
    this.firstAtStep = new Int32Array(stepCount(radiusKm) + 1).fill(-1);
    this.fieldsDbuVm = timePercents.map(() => new Float32Array(cellCount(block)).fill(NaN));
  }

  solveRadial(index: number): void {
    const { radial, firstAtStep } = this;
    const { firstCells, nextCells, reachesKm, distancesKm } = this.fan;
    const lastStep = stepCount(reachesKm[index]);
    const end = destination(this.radiator.emitter.site, (index * 360) / firstCells.length, lastStep / SAMPLES_PER_KM);
    radial.course.aim(end.latitude, end.longitude);
    radial.follow();
    this.outline.restart();
    // The radial's cells are chained anew by their number of steps, so that they come nearest first.
    for (let cell = firstCells[index]; cell >= 0;) {
      const steps = stepCount(distancesKm[cell]);
      const next = nextCells[cell];
      nextCells[cell] = firstAtStep[steps];
      firstAtStep[steps] = cell;
      cell = next;
    }
    for (let steps = 0; steps <= lastStep; steps++) {
      for (let cell = firstAtStep[steps]; cell >= 0; cell = nextCells[cell]) {
        if (this.measure(cell)) this.solve(cell);
      }
      firstAtStep[steps] = -1;
    }
  }

  /** False where the terrain has ended. */
  private measure(cell: number): boolean {
    const { block, receiver, outline, alone } = this;
    const { shape } = this.radiator.model;
    const row = (cell / block.columns) | 0;
    receiver.latitude = latitudeOf(block, row);
    receiver.longitude = longitudeOf(block, cell - row * block.columns);
    receiver.distanceKm = this.fan.distancesKm[cell];
    receiver.azimuthDeg = this.fan.azimuthsDeg[cell];
    if (outline.measure(shape, receiver)) {
      this.isKnown &&= outline.isKnown;
      return true;
    }
    if (!this.ground.covers(receiver.latitude, receiver.longitude)) return (this.isKnown = false);
    // Beside a void, the cell's whole path is traced.
    alone.course.aim(receiver.latitude, receiver.longitude);
    alone.measure(shape);
    this.isKnown &&= alone.last < alone.knownLength;
    return true;
  }

  private solve(cell: number): void {
    const { radiator, timePercents, fieldsDbuVm } = this;
    radiator.aim(this.receiver);
    for (let time = 0; time < timePercents.length; time++) {
      fieldsDbuVm[time][cell] = Math.floor(radiator.fieldDbuVm(timePercents[time]) * 10 + 0.5) / 10;
    }
  }
}

export function terrainFieldsOverBlock(
  emitter: TerrainEmitter,
  ground: Ground,
  block: MapGrid,
  radiusKm: number,
  receiverHeightM: number,
  timePercents: number[],
  { reception }: TerrainParameters,
): TerrainBlock {
  const radiator = new TerrainRadiator(emitter, reception, receiverHeightM);
  const fan = fanOver(block, emitter.site, radiusKm);
  const solver = new BlockSolver(radiator, ground, block, fan, timePercents, radiusKm, reception.clutterHeightM);
  fan.firstCells.forEach((first, index) => {
    if (first >= 0) solver.solveRadial(index);
  });
  return { fieldsDbuVm: solver.fieldsDbuVm, terrain: solver.radial.basisOf(solver.isKnown) };
}
