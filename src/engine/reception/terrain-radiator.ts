import type { Polar } from '../../radio/geo/geodesy';
import { RADIANS_PER_DEGREE } from '../../radio/geo/location';
import { AntennaPattern } from '../../radio/propagation/antenna-pattern';
import { MIN_ANTENNA_M, MIN_PATH_KM, TerrainModel } from '../../radio/propagation/p1812/terrain-model';
import { VerticalPattern } from '../../radio/propagation/vertical-pattern';
import { carrierMhz } from '../../regulation/channels';
import type { TerrainEmitter, TerrainSettings } from './terrain-inputs';

export const DEGREES_PER_MRAD = 0.18 / Math.PI;

/** Turns a measured path into a station's field, whether the path was traced alone or along a radial. */
export class TerrainRadiator {
  readonly model: TerrainModel;
  /** Of the ray as it leaves the mast. */
  elevationDeg = NaN;
  horizontalAttenuationDb = NaN;
  verticalAttenuationDb = NaN;
  erpDbk = NaN;
  private readonly pattern: AntennaPattern | null;
  private readonly verticalPattern: VerticalPattern | null;

  constructor(
    readonly emitter: TerrainEmitter,
    { refractivityLapse, surfaceRefractivity }: TerrainSettings,
    receiverHeightM: number,
  ) {
    this.model = new TerrainModel({
      refractivityLapse,
      surfaceRefractivity,
      frequencyMhz: carrierMhz(emitter.channel, emitter.technology),
      isVerticallyPolarized: emitter.isVerticallyPolarized,
      transmitterHeightM: Math.max(MIN_ANTENNA_M, emitter.antennaHeightM),
      receiverHeightM: Math.max(MIN_ANTENNA_M, receiverHeightM),
    });
    this.pattern = emitter.pattern ? new AntennaPattern(emitter.pattern, emitter.patternRotationDeg) : null;
    this.verticalPattern = emitter.verticalPattern ? new VerticalPattern(emitter.verticalPattern) : null;
  }

  /** Call it when the model's shape has been measured. */
  aim({ azimuthDeg }: Polar): void {
    const { shape } = this.model;
    this.model.prepare();
    this.elevationDeg =
      shape.distanceKm < MIN_PATH_KM
        ? Math.atan2(shape.receiverM - shape.transmitterM, 1000 * shape.distanceKm) / RADIANS_PER_DEGREE
        : shape.transmitterMrad * DEGREES_PER_MRAD;
    this.horizontalAttenuationDb = this.pattern ? this.pattern.attenuationDb(azimuthDeg) : 0;
    this.verticalAttenuationDb = this.verticalPattern ? this.verticalPattern.attenuationDb(this.elevationDeg) : 0;
    this.erpDbk = this.emitter.erpDbk - this.horizontalAttenuationDb - this.verticalAttenuationDb;
  }

  /** For 1 to 50 % of the time, or 90 % by Art. 12's 2 E(50) − E(10). */
  lossDb(timePercent: number): number {
    const { model } = this;
    if (model.shape.distanceKm < MIN_PATH_KM) return model.freeSpaceDb;
    return timePercent === 90 ? 2 * model.basicLossDb(50) - model.basicLossDb(10) : model.basicLossDb(timePercent);
  }

  fieldDbuVm(timePercent: number): number {
    return this.model.losslessDbuVm + this.erpDbk - this.lossDb(timePercent);
  }
}
