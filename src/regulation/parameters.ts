import type { ChannelRelation } from './channels';

type ProtectionRatiosDb = Record<ChannelRelation, number>;

/** Every figure that a legal study depends on. A study keeps the set that it was computed with. */
export interface LegalParameters {
  /** Art. 7: E(50,90) on a digital station's protected contour. */
  protectedFieldDbuVm: number;
  /** Art. 9: E(50,10) on the interfering contour. */
  interferingFieldDbuVm: number;
  /** Assumed, after Brazil: E(50,50) on an analog station's protected contour, from each band's first channel. */
  analogProtectedFields: { fromChannel: number; fieldDbuVm: number }[];
  /** Art. 16, Table 4. */
  protectionRatiosDb: Record<'analogIntoDigital' | 'digitalIntoDigital' | 'digitalIntoAnalog', ProtectionRatiosDb>;
  /** Assumed: nearer to the interferer, its field keeps the value at this distance, where the curves begin. */
  nearestInterfererKm: number;
  /** A check is kept when its margin is under this. */
  keptMarginDb: number;
  /** Art. 6: how far apart digital stations on adjacent channels should be at most. */
  adjacentSitingKm: number;
  /** Art. 8's ±5 %, assumed to be of the figure in dBµV/m. */
  boundaryToleranceDb: number;
  /** Assumed: the channels meant for digital television, and those among them kept for radio astronomy. */
  digitalChannels: { first: number; last: number; reserved: number[] };
  /** How far a declared ground elevation may be from the terrain's. */
  elevationToleranceM: number;
  /** Art. 5, Table 1. */
  frequencyDeviationUnderHz: number;
  /** Assumed for Art. 14: two stations' timing matters where their fields are within this of each other. */
  sfnWindowDb: number;
  /** Art. 30, of the main transmitter's power. */
  auxiliaryPowerPercent: { min: number; max: number };
  /** Art. 34, Table 6. */
  bitRatesMbps: Record<'SD' | 'HD' | 'FULL_HD_INTERLACED' | 'FULL_HD_PROGRESSIVE', { min: number; max?: number }>;
}

/** All assumed. They serve the second answer, by ITU-R P.1812 over the terrain, and no legal verdict. */
export interface ReceptionParameters {
  /** ΔN: how much refractivity falls through the lowest kilometre of air, in N-units/km. */
  refractivityLapse: number;
  /** N₀: refractivity at sea level, in N-units. */
  surfaceRefractivity: number;
  /** The height of what stands on the ground between the two ends of a path. */
  clutterHeightM: number;
  receiverHeightM: number;
  /** What a receiving antenna takes from a signal that arrives off its bearing. */
  discrimination: { fromDeg: number; dbPerDeg: number; maxDb: number };
  /** An interferer may be left out where its nuisance is surely this far under the protected level. */
  negligibleBelowDb: number;
  /** The share of a neighbour's served people whose loss warns the officer. */
  newLossWarningPercent: number;
}

export interface Parameters extends LegalParameters {
  reception: ReceptionParameters;
}

/** Version 1. An admin's changes lie over these; see figures.ts. */
export const PARAMETERS: Parameters = {
  protectedFieldDbuVm: 60,
  interferingFieldDbuVm: 41,
  analogProtectedFields: [
    { fromChannel: 2, fieldDbuVm: 58 },
    { fromChannel: 7, fieldDbuVm: 64 },
    { fromChannel: 14, fieldDbuVm: 70 },
  ],
  protectionRatiosDb: {
    analogIntoDigital: { CO_CHANNEL: 7, LOWER_ADJACENT: -26, UPPER_ADJACENT: -26 },
    digitalIntoDigital: { CO_CHANNEL: 19, LOWER_ADJACENT: -24, UPPER_ADJACENT: -24 },
    digitalIntoAnalog: { CO_CHANNEL: 34, LOWER_ADJACENT: -11, UPPER_ADJACENT: -11 },
  },
  nearestInterfererKm: 1,
  keptMarginDb: 10,
  adjacentSitingKm: 2,
  boundaryToleranceDb: 3,
  digitalChannels: { first: 14, last: 51, reserved: [37] },
  elevationToleranceM: 50,
  frequencyDeviationUnderHz: 1,
  sfnWindowDb: 19,
  auxiliaryPowerPercent: { min: 50, max: 100 },
  bitRatesMbps: {
    SD: { min: 3, max: 4.5 },
    HD: { min: 6, max: 9 },
    FULL_HD_INTERLACED: { min: 10, max: 12 },
    FULL_HD_PROGRESSIVE: { min: 15 },
  },
  reception: {
    refractivityLapse: 50,
    surfaceRefractivity: 354,
    clutterHeightM: 0,
    receiverHeightM: 10,
    discrimination: { fromDeg: 20, dbPerDeg: 0.4, maxDb: 16 },
    negligibleBelowDb: 20,
    newLossWarningPercent: 0.5,
  },
};
