// One station's field over the real terrain, by ITU-R P.1812.
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import type { Ground, TerrainBasis } from '../../radio/propagation/ground';
import { EvenProfiler } from '../../radio/propagation/p1812/even-profiler';
import { measureProfile, PathShape } from '../../radio/propagation/p1812/path-shape';
import {
  type Climate,
  type LossParts,
  MAX_PATH_KM,
  MIN_PATH_KM,
  TerrainModel,
} from '../../radio/propagation/p1812/terrain-model';
import { VerticalPattern, type VerticalPoint } from '../../radio/propagation/vertical-pattern';
import { carrierMhz } from '../../regulation/channels';
import type { Emitter } from '../stations/emitter';

export interface TerrainEmitter extends Emitter {
  verticalPattern: VerticalPoint[] | null;
  isVerticallyPolarized: boolean;
}

export interface TerrainSettings extends Climate {
  clutterHeightM: number;
  receiverHeightM: number;
}

/** The part of the regulation's parameters that the model reads. */
export interface TerrainParameters {
  reception: TerrainSettings;
}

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

const angleDeg = (slope: number): number => Math.atan(slope / 1000) / RADIANS_PER_DEGREE;

/** `reach` allocates nothing, and leaves its answers in the object's own fields until the next point. */
export class TerrainStation {
  distanceKm = NaN;
  azimuthDeg = NaN;
  bearingToStationDeg = NaN;
  /** Of the ray as it leaves the mast: to the receiver, or to the mast's horizon if the path is obstructed. */
  elevationDeg = NaN;
  /** Whether there is terrain all along the path. */
  isTerrainKnown = false;
  private erpDbk = NaN;
  private middleLatitude = NaN;
  private readonly shape = new PathShape();
  private readonly model: TerrainModel;
  private readonly profiler: EvenProfiler;
  private readonly pattern: AntennaPattern;
  private readonly verticalPattern: VerticalPattern;

  constructor(
    readonly emitter: TerrainEmitter,
    ground: Ground,
    { reception }: TerrainParameters,
    private readonly receiverHeightM = reception.receiverHeightM,
  ) {
    const { channel, technology, isVerticallyPolarized } = emitter;
    this.model = new TerrainModel({
      ...reception,
      frequencyMhz: carrierMhz(channel, technology),
      isVerticallyPolarized,
    });
    this.profiler = new EvenProfiler(ground, emitter.site, reception.clutterHeightM);
    this.pattern = new AntennaPattern(emitter.pattern, emitter.patternRotationDeg);
    this.verticalPattern = new VerticalPattern(emitter.verticalPattern);
  }

  /** The terrain's basis, for results whose paths were all known or were not. */
  basisOf(isKnown: boolean): TerrainBasis {
    return this.profiler.basisOf(isKnown);
  }

  /** The caller refuses a point farther than `MAX_PATH_KM`. */
  reach(latitude: number, longitude: number): void {
    const { profiler, shape, emitter } = this;
    const { course } = profiler;
    course.aim(latitude, longitude);
    if (!(course.distanceKm <= MAX_PATH_KM)) throw new RangeError(`No path may be longer than ${MAX_PATH_KM} km.`);
    profiler.follow();
    this.distanceKm = course.distanceKm;
    this.azimuthDeg = course.azimuthDeg;
    this.bearingToStationDeg = course.backAzimuthDeg;
    this.isTerrainKnown = profiler.siteHeightM !== null && profiler.knownLength > profiler.last;
    course.moveTo(0.5);
    this.middleLatitude = course.latitude;
    measureProfile(shape, profiler, emitter.antennaHeightM, this.receiverHeightM, this.model.radiusKm);
    this.elevationDeg =
      this.distanceKm < MIN_PATH_KM
        ? Math.atan2(shape.receiverM - shape.transmitterM, 1000 * this.distanceKm) / RADIANS_PER_DEGREE
        : angleDeg(shape.transmitterSlope);
    this.erpDbk =
      emitter.erpDbk -
      this.pattern.attenuationDb(this.azimuthDeg) -
      this.verticalPattern.attenuationDb(this.elevationDeg);
  }

  /** For 1 to 50 % of the time, or 90 % by Art. 12's 2 E(50) − E(10). */
  fieldDbuVm(timePercent: number): number {
    return this.model.losslessDbuVm + this.erpDbk - this.lossDb(timePercent);
  }

  details(timePercent: number): TerrainDetails {
    const { shape, model, profiler, distanceKm, azimuthDeg, elevationDeg, erpDbk } = this;
    const isFreeSpace = distanceKm < MIN_PATH_KM;
    const horizon = (atKm: number, slope: number): Horizon | null =>
      isFreeSpace ? null : { distanceKm: atKm, elevationDeg: angleDeg(slope) };
    return {
      fieldDbuVm: this.fieldDbuVm(timePercent),
      distanceKm,
      azimuthDeg,
      elevationDeg,
      erpDbk,
      horizontalAttenuationDb: this.pattern.attenuationDb(azimuthDeg),
      verticalAttenuationDb: this.verticalPattern.attenuationDb(elevationDeg),
      isFreeSpace,
      isObstructed: !isFreeSpace && shape.isObstructed,
      transmitterHorizon: horizon(shape.transmitterHorizonKm, shape.transmitterSlope),
      receiverHorizon: horizon(shape.receiverHorizonKm, shape.receiverSlope),
      freeSpaceDb: model.freeSpaceDb(shape),
      basicLossDb: this.lossDb(timePercent),
      parts: isFreeSpace ? null : model.partsOf(shape, this.middleLatitude, Math.min(50, timePercent)),
      terrain: this.basisOf(this.isTerrainKnown),
      profile: Array.from(profiler.heightsM.subarray(0, profiler.last + 1), (heightM, point) => ({
        distanceKm: (distanceKm * point) / profiler.last,
        elevationM: profiler.siteHeightM === null ? null : heightM,
      })),
    };
  }

  private lossDb(timePercent: number): number {
    if (this.distanceKm < MIN_PATH_KM) return this.model.freeSpaceDb(this.shape);
    if (timePercent === 90) return 2 * this.lossDb(50) - this.lossDb(10);
    return this.model.basicLossDb(this.shape, this.middleLatitude, timePercent);
  }
}
