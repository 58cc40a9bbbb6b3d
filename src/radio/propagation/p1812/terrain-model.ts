// ITU-R P.1812 over land: the ways a signal travels, and their blend. Brackets cite the Recommendation's equations.
import { medianRadiusKm, STRONG_RADIUS_KM, strongRefractionPercent } from './climate';
import { Diffraction } from './diffraction';
import { Ducting } from './ducting';
import { log10, normalDeviate, power } from './functions';
import { elevationMrad, type PathShape } from './path-shape';

export const MODEL_NAME = 'ITU-R P.1812';
export const MIN_PATH_KM = 0.25;
export const MAX_PATH_KM = 3000;

export interface Climate {
  /** ΔN: refractivity's fall over the lowest kilometre. */
  refractivityLapse: number;
  /** N₀. */
  surfaceRefractivity: number;
}

export interface ModelSettings extends Climate {
  frequencyMhz: number;
  isVerticallyPolarized: boolean;
  /** The per cent of locations where the field is exceeded, and the spread among them. The default is half. */
  locations?: { percent: number; spreadDb: number };
}

/** `diffractionDb` adds to the line of sight's loss. Each of the others is a whole path's loss. */
export interface LossParts {
  freeSpaceDb: number;
  lineOfSightDb: number;
  diffractionDb: number;
  troposcatterDb: number;
  ductingDb: number;
  /** All but troposcatter, blended. */
  blendedDb: number;
  basicLossDb: number;
}

export class TerrainModel {
  readonly radiusKm: number;
  /** Less the basic loss, it gives the field for 1 kW [70]. */
  readonly losslessDbuVm: number;
  private readonly diffraction: Diffraction;
  private readonly ducting: Ducting;
  private readonly freeSpaceAt1KmDb: number;
  private readonly scatterBaseDb: number;
  private readonly locationsDb: number;

  constructor(settings: ModelSettings) {
    const { locations } = settings;
    const frequencyGhz = settings.frequencyMhz / 1000;
    this.radiusKm = medianRadiusKm(settings.refractivityLapse);
    this.losslessDbuVm = 199.36 + 20 * log10(frequencyGhz);
    this.diffraction = new Diffraction(frequencyGhz, settings.isVerticallyPolarized);
    this.ducting = new Ducting(frequencyGhz, this.radiusKm);
    this.freeSpaceAt1KmDb = 92.4 + 20 * log10(frequencyGhz);
    const frequencyDb = 25 * log10(frequencyGhz) - 2.5 * log10(frequencyGhz / 2) ** 2; // [45]
    this.scatterBaseDb = 190.1 + frequencyDb - 0.15 * settings.surfaceRefractivity;
    this.locationsDb = locations ? -normalDeviate(locations.percent / 100) * locations.spreadDb : 0;
  }

  /** [8]. Antennas less than a metre apart count as a metre apart. */
  freeSpaceDb({ distanceKm, transmitterM, receiverM }: PathShape): number {
    const dropKm = (transmitterM - receiverM) / 1000;
    return this.freeSpaceAt1KmDb + 10 * log10(Math.max(1e-6, distanceKm * distanceKm + dropKm * dropKm));
  }

  /** `timePercent` is from 1 to 50, and `latitude` is that of the path's middle. */
  basicLossDb(shape: PathShape, latitude: number, timePercent: number): number {
    return this.partsOf(shape, latitude, timePercent).basicLossDb;
  }

  partsOf(shape: PathShape, latitude: number, timePercent: number): LossParts {
    const { distanceKm, transmitterOverBaseM: fromM, receiverOverBaseM: toM } = shape;
    const strongPercent = strongRefractionPercent(distanceKm, latitude);
    const freeSpaceDb = this.freeSpaceDb(shape);
    const focusDb = 2.6 * (1 - Math.exp(-(shape.transmitterHorizonKm + shape.receiverHorizonKm) / 10)); // [9]
    const lineOfSightDb = freeSpaceDb + focusDb * log10(timePercent / 50); // [10]
    const medianDb = this.diffraction.lossDb(
      distanceKm,
      shape.medianEdge,
      shape.medianSmoothEdge,
      fromM,
      toM,
      this.radiusKm,
    );
    const strongDb = this.diffraction.lossDb(
      distanceKm,
      shape.strongEdge,
      shape.strongSmoothEdge,
      fromM,
      toM,
      STRONG_RADIUS_KM,
    );
    const share =
      timePercent <= strongPercent
        ? 1
        : timePercent === 50
          ? 0
          : normalDeviate(timePercent / 100) / normalDeviate(strongPercent / 100); // [40]
    const diffractionDb = medianDb + share * (strongDb - medianDb); // [41]
    const angleMrad =
      (1000 * distanceKm) / this.radiusKm + elevationMrad(shape.transmitterSlope) + elevationMrad(shape.receiverSlope); // [82]
    const troposcatterDb =
      this.scatterBaseDb + 20 * log10(distanceKm) + 0.573 * angleMrad - 10.125 * power(log10(50 / timePercent), 0.7); // [44]
    const ductingDb = this.ducting.lossDb(shape, timePercent, strongPercent);
    const diffractedDb = lineOfSightDb + diffractionDb; // [43]
    const clearDb =
      timePercent < strongPercent
        ? diffractedDb
        : freeSpaceDb + medianDb + share * (focusDb * log10(strongPercent / 50) + diffractionDb - medianDb); // [59]
    const ductedDb =
      Math.max(ductingDb, lineOfSightDb) + 2.5 * Math.log(1 + Math.exp(-Math.abs(ductingDb - lineOfSightDb) / 2.5)); // [60]
    const beyondDb =
      ductedDb > diffractedDb
        ? diffractedDb
        : ductedDb + (diffractedDb - ductedDb) / (1 + Math.exp(0.15 * (distanceKm - 20))); // [58, 61]
    const blendedDb = beyondDb + (clearDb - beyondDb) / (1 + Math.exp(16 * (angleMrad - 0.3))); // [57, 62]
    const sumDb =
      Math.min(blendedDb, troposcatterDb) - 5 * log10(1 + 10 ** (-Math.abs(blendedDb - troposcatterDb) / 5)); // [63]
    const basicLossDb = Math.max(lineOfSightDb, sumDb + this.locationsDb); // [69]
    return { freeSpaceDb, lineOfSightDb, diffractionDb, troposcatterDb, ductingDb, blendedDb, basicLossDb };
  }
}
