// ITU-R P.1812 over land: the ways a signal travels, and their blend. Brackets cite the Recommendation's equations.
import { logLeastStrongPercent, logMostStrongPercent, medianRadiusKm, PathClimate, STRONG_RADIUS_KM } from './climate';
import { Diffraction } from './diffraction';
import { Ducting, leastTimeDb } from './ducting';
import { DB, normalDeviate } from './functions';
import { PathShape } from './path-shape';

export const MODEL_NAME = 'ITU-R P.1812';
export const MIN_ANTENNA_M = 1;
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
  /** Above the ground. */
  transmitterHeightM: number;
  receiverHeightM: number;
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

/** What depends on the time percentage alone. */
class Time {
  readonly logPercent: number;
  readonly logOverMedian: number;
  readonly scatterGainDb: number;

  constructor(readonly percent: number) {
    if (!(percent >= 1 && percent <= 50)) throw new RangeError(`${MODEL_NAME} covers 1 to 50 % of the time.`);
    this.logPercent = Math.log10(percent);
    this.logOverMedian = Math.log10(percent / 50);
    this.scatterGainDb = 10.125 * Math.log10(50 / percent) ** 0.7;
  }
}

const WHOLE_PERCENTS = Array.from({ length: 50 }, (_, index) => new Time(index + 1));
const timeOf = (percent: number): Time => WHOLE_PERCENTS[percent - 1] ?? new Time(percent);

/** Troposcatter this much weaker than the rest moves the result by under 0.00001 dB. */
const NEGLIGIBLE_SCATTER_DB = 30;

/** Measure its `shape`, call `prepare`, and then ask for the loss at any number of time percentages. */
export class TerrainModel {
  readonly shape: PathShape;
  readonly radiusKm: number;
  /** Less the basic loss, it gives the field for 1 kW [70]. */
  readonly losslessDbuVm: number;
  freeSpaceDb = NaN;
  private readonly median: Diffraction;
  private readonly strong: Diffraction;
  private readonly ducting: Ducting;
  private readonly freeSpaceAt1KmDb: number;
  private readonly scatterAt1KmDb: number;
  private readonly locationsDb: number;
  private readonly climate = new PathClimate();
  /** Of the time last solved. Doubles are kept in fields, because one that passes between methods is allocated. */
  private lineOfSightDb = NaN;
  private diffractionDb = NaN;
  private blendedDb = NaN;
  private lossDb = NaN;
  /** How far the time is from the median, 0, toward strong refraction, 1. */
  private strongShare = NaN;
  /** 20 log d is at least this. */
  private leastSpreadingDb = NaN;

  constructor(settings: ModelSettings) {
    const { locations, isVerticallyPolarized } = settings;
    const frequencyGhz = settings.frequencyMhz / 1000;
    this.radiusKm = medianRadiusKm(settings.refractivityLapse);
    this.shape = new PathShape(settings.transmitterHeightM, settings.receiverHeightM, this.radiusKm);
    this.losslessDbuVm = 199.36 + 20 * Math.log10(frequencyGhz);
    this.median = new Diffraction(frequencyGhz, isVerticallyPolarized, this.radiusKm);
    this.strong = new Diffraction(frequencyGhz, isVerticallyPolarized, STRONG_RADIUS_KM);
    this.ducting = new Ducting(frequencyGhz, this.radiusKm);
    this.freeSpaceAt1KmDb = 92.4 + 20 * Math.log10(frequencyGhz);
    const frequencyDb = 25 * Math.log10(frequencyGhz) - 2.5 * Math.log10(frequencyGhz / 2) ** 2; // [45]
    this.scatterAt1KmDb = 190.1 + frequencyDb - 0.15 * settings.surfaceRefractivity;
    this.locationsDb = locations ? -normalDeviate(locations.percent / 100) * locations.spreadDb : 0;
  }

  /** Antennas less than a metre apart count as a metre apart. */
  prepare(): void {
    const { shape } = this;
    const levelSquared = shape.distanceKm * shape.distanceKm;
    const dropSquared = (shape.transmitterM - shape.receiverM) * (shape.transmitterM - shape.receiverM) * 1e-6;
    const spreadingDb = DB * Math.log(Math.max(1e-6, levelSquared + dropSquared));
    this.freeSpaceDb = this.freeSpaceAt1KmDb + spreadingDb; // [8]
    this.leastSpreadingDb = spreadingDb - (DB * dropSquared) / levelSquared;
    this.ducting.solveFixed(shape);
    this.median.lossDb = this.strong.lossDb = NaN;
  }

  /** `timePercent` is from 1 to 50. */
  basicLossDb(timePercent: number): number {
    this.solve(timePercent);
    return this.lossDb;
  }

  parts(timePercent: number): LossParts {
    const { shape, climate, ducting } = this;
    const time = timeOf(timePercent);
    const basicLossDb = this.basicLossDb(timePercent);
    climate.load(shape);
    ducting.solveTime(shape, climate, time);
    return {
      freeSpaceDb: this.freeSpaceDb,
      lineOfSightDb: this.lineOfSightDb,
      diffractionDb: this.diffractionDb,
      troposcatterDb: this.scatterDb(time, 20 * Math.log10(shape.distanceKm)),
      ductingDb: ducting.fixedDb + ducting.timeDb,
      blendedDb: this.blendedDb,
      basicLossDb,
    };
  }

  private solve(timePercent: number): void {
    const { shape } = this;
    const time = timeOf(timePercent);
    this.lineOfSightDb = this.freeSpaceDb + (timePercent === 50 ? 0 : this.focusingDb() * time.logOverMedian); // [10]
    this.diffract(time);
    const diffractedDb = (this.blendedDb = this.lineOfSightDb + this.diffractionDb); // [43]
    const leastLogRatio = time.logPercent - logMostStrongPercent(shape.middleLatitude);
    if (this.ducting.fixedDb + leastTimeDb(shape.distanceKm, leastLogRatio) < diffractedDb) this.blendDucts(time);
    const clearDb = this.strongShare === 0 || this.strongShare === 1 ? diffractedDb : this.nearlyClearDb();
    if (clearDb !== this.blendedDb) {
      this.blendedDb += (clearDb - this.blendedDb) / (1 + Math.exp(16 * (shape.angleMrad - 0.3))); // [57, 62]
    }
    let lossDb = this.blendedDb;
    if (this.scatterDb(time, this.leastSpreadingDb) < lossDb + NEGLIGIBLE_SCATTER_DB) {
      const scatterDb = this.scatterDb(time, 2 * DB * Math.log(shape.distanceKm));
      lossDb =
        Math.min(lossDb, scatterDb) - 0.5 * DB * Math.log(1 + Math.exp((-2 * Math.abs(lossDb - scatterDb)) / DB)); // [63]
    }
    this.lossDb = Math.max(this.lineOfSightDb, lossDb + this.locationsDb); // [69]
  }

  /** For each tenfold in time [9]. */
  private focusingDb(): number {
    return 2.6 * (1 - Math.exp(-0.1 * (this.shape.transmitterHorizonKm + this.shape.receiverHorizonKm)));
  }

  /** [44] */
  private scatterDb(time: Time, spreadingDb: number): number {
    return this.scatterAt1KmDb + spreadingDb + 0.573 * this.shape.angleMrad - time.scatterGainDb;
  }

  /** Each radius is solved once for a path, and only if a time needs it. */
  private diffract({ percent, logPercent }: Time): void {
    const { shape, climate, median, strong } = this;
    let share = percent === 50 ? 0 : 1;
    if (share === 1 && logPercent >= logLeastStrongPercent(shape.middleLatitude)) {
      climate.load(shape);
      if (logPercent > climate.logStrongPercent) {
        share = normalDeviate(percent / 100) / normalDeviate(10 ** (climate.logStrongPercent - 2)); // [40]
      }
    }
    if (share !== 1 && Number.isNaN(median.lossDb)) median.solve(shape);
    if (share !== 0 && Number.isNaN(strong.lossDb)) strong.solve(shape);
    this.strongShare = share;
    this.diffractionDb = (share === 1 ? 0 : (1 - share) * median.lossDb) + (share === 0 ? 0 : share * strong.lossDb); // [41]
  }

  /** Takes `blendedDb` as the diffracted path's loss, and lowers it where ducts carry more. */
  private blendDucts(time: Time): void {
    const { shape, climate, ducting, lineOfSightDb, blendedDb: diffractedDb } = this;
    climate.load(shape);
    ducting.solveTime(shape, climate, time);
    const ductingDb = ducting.fixedDb + ducting.timeDb; // [46]
    if (ductingDb > diffractedDb) return;
    const softeningDb = 2.5 * Math.log(1 + Math.exp(-Math.abs(ductingDb - lineOfSightDb) / 2.5));
    const ductedDb = Math.min(diffractedDb, Math.max(ductingDb, lineOfSightDb) + softeningDb); // [60]
    this.blendedDb = ductedDb + (diffractedDb - ductedDb) / (1 + Math.exp(0.15 * (shape.distanceKm - 20))); // [58, 61]
  }

  /** [11, 42, 59] */
  private nearlyClearDb(): number {
    const strongDb = this.focusingDb() * (this.climate.logStrongPercent - Math.log10(50)) + this.diffractionDb;
    return this.freeSpaceDb + this.median.lossDb + this.strongShare * (strongDb - this.median.lossDb);
  }
}
