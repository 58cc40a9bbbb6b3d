// One station's field over the real terrain, by ITU-R P.1812.
import type { Ground, TerrainBasis } from '../../radio/propagation/ground';
import { EvenProfiler } from '../../radio/propagation/p1812/even-profiler';
import { type LossParts, MAX_PATH_KM, MIN_PATH_KM } from '../../radio/propagation/p1812/terrain-model';
import type { TerrainEmitter, TerrainParameters } from './terrain-inputs';
import { DEGREES_PER_MRAD, TerrainRadiator } from './terrain-radiator';

export interface Horizon {
  /** From its own antenna. On a clear path, to where the ground comes nearest to the ray. */
  distanceKm: number;
  /** On a clear path, that of the other antenna. */
  elevationDeg: number;
}

export interface TerrainDetails {
  fieldDbuVm: number;
  distanceKm: number;
  azimuthDeg: number;
  /** Of the ray as it leaves the mast. */
  elevationDeg: number;
  /** Toward the point, after both patterns. */
  erpDbk: number;
  horizontalAttenuationDb: number;
  verticalAttenuationDb: number;
  /** Nearer than 250 m. There are then no horizons, and the only loss is that of free space. */
  isFreeSpace: boolean;
  isObstructed: boolean;
  transmitterHorizon: Horizon | null;
  receiverHorizon: Horizon | null;
  freeSpaceDb: number;
  basicLossDb: number;
  /** At 90 % of the time, which the model does not reach, they are those of 50 %. */
  parts: LossParts | null;
  terrain: TerrainBasis;
  profile: { distanceKm: number; elevationM: number | null }[];
}

/** `reach` reuses its arrays, and leaves its answers in the object's own fields until the next point. */
export class TerrainStation {
  distanceKm = NaN;
  azimuthDeg = NaN;
  bearingToStationDeg = NaN;
  /** Of the ray as it leaves the mast: to the receiver, or to the mast's horizon if the path is obstructed. */
  elevationDeg = NaN;
  /** Whether there is terrain all along the path. */
  isTerrainKnown = false;
  private readonly radiator: TerrainRadiator;
  private readonly profiler: EvenProfiler;

  constructor(
    readonly emitter: TerrainEmitter,
    ground: Ground,
    { reception }: TerrainParameters,
    receiverHeightM = reception.receiverHeightM,
  ) {
    this.radiator = new TerrainRadiator(emitter, reception, receiverHeightM);
    this.profiler = new EvenProfiler(ground, emitter.site, reception.clutterHeightM);
  }

  /** The terrain's basis, for results whose paths were all known or were not. */
  basisOf(isKnown: boolean): TerrainBasis {
    return this.profiler.basisOf(isKnown);
  }

  /** The caller refuses a point farther than `MAX_PATH_KM`. */
  reach(latitude: number, longitude: number): void {
    const { profiler, radiator } = this;
    const { course } = profiler;
    course.aim(latitude, longitude);
    if (!(course.distanceKm <= MAX_PATH_KM)) throw new RangeError(`No path may be longer than ${MAX_PATH_KM} km.`);
    profiler.measure(radiator.model.shape);
    this.distanceKm = course.distanceKm;
    this.azimuthDeg = course.azimuthDeg;
    this.bearingToStationDeg = course.backAzimuthDeg;
    this.isTerrainKnown = profiler.siteHeightM !== null && profiler.knownLength > profiler.last;
    radiator.aim(course);
    this.elevationDeg = radiator.elevationDeg;
  }

  /** For 1 to 50 % of the time, or 90 % by Art. 12's 2 E(50) − E(10). */
  fieldDbuVm(timePercent: number): number {
    return this.radiator.fieldDbuVm(timePercent);
  }

  details(timePercent: number): TerrainDetails {
    const { radiator, profiler, distanceKm, azimuthDeg, elevationDeg } = this;
    const { model, erpDbk } = radiator;
    const { shape } = model;
    const isFreeSpace = distanceKm < MIN_PATH_KM;
    const horizon = (atKm: number, mrad: number): Horizon | null =>
      isFreeSpace ? null : { distanceKm: atKm, elevationDeg: mrad * DEGREES_PER_MRAD };
    return {
      fieldDbuVm: this.fieldDbuVm(timePercent),
      distanceKm,
      azimuthDeg,
      elevationDeg,
      erpDbk,
      horizontalAttenuationDb: radiator.horizontalAttenuationDb,
      verticalAttenuationDb: radiator.verticalAttenuationDb,
      isFreeSpace,
      isObstructed: !isFreeSpace && shape.isObstructed,
      transmitterHorizon: horizon(shape.transmitterHorizonKm, shape.transmitterMrad),
      receiverHorizon: horizon(shape.receiverHorizonKm, shape.receiverMrad),
      freeSpaceDb: model.freeSpaceDb,
      basicLossDb: radiator.lossDb(timePercent),
      parts: isFreeSpace ? null : model.parts(Math.min(50, timePercent)),
      terrain: this.basisOf(this.isTerrainKnown),
      profile: Array.from(profiler.heightsM.subarray(0, profiler.last + 1), (heightM, point) => ({
        distanceKm: (distanceKm * point) / profiler.last,
        elevationM: profiler.siteHeightM === null ? null : heightM,
      })),
    };
  }
}
