// What every site of one design is tried against, and what comes of trying it.
import { Location } from '../../radio/geo/location';
import { WeightedPoints } from '../../radio/geo/weighted-points';
import { PatternPoint } from '../../radio/propagation/antenna-pattern';
import { Signal } from '../../regulation/protection';
import { Neighbor, SharedInputs } from '../engine';
import { SiteKind } from './design';

/** Places as distance · sin(azimuth) and distance · cos(azimuth) from the scene's origin, for a `Viewpoint`. */
export interface PlanePoints {
  eastsKm: Float64Array;
  northsKm: Float64Array;
}

export type Sample = WeightedPoints & PlanePoints;

/** Receiving antennas are grouped by the sector that they point into. */
export const AIM_SECTOR_DEG = 10;
export const AIM_SECTORS = 360 / AIM_SECTOR_DEG;

export interface Scene {
  signal: Signal;
  origin: Location;
  /** Points along the boundary. */
  edge: PlanePoints;
  /** An even grid that stands for the area, and its boundary's points with no weight, as slivers lie along it. */
  cells: Sample;
  /** The people, gathered, or a coarser grid where they are not known. */
  audience: Sample;
  /** By point of the audience and then by sector of aim: the power sum of the interferers. */
  nuisancePowers: Float32Array;
  neighbors: Neighbor[];
  lowestErpDbk: number;
  maxErpDbk: number;
  maxDepthDb: number;
  maxSlopeDbPerDeg: number;
  maxElevationM: number | null;
  sharedInputs: SharedInputs;
}

export interface Candidate {
  kind: SiteKind;
  name: string | null;
  location: Location;
  antennaHeightM: number;
}

/** What holds the power down: one of these, or a neighbour's index. */
export const BY_BOUNDARY = -1;
export const BY_POWER_CAP = -2;

/** Both by whole degree. */
export interface Limits {
  limitsDbk: number[];
  limiters: number[];
}

export interface Beam {
  erpDbk: number;
  pattern: PatternPoint[] | null;
}

/** What one station gives, by cell and by point of the audience. */
export interface Reach {
  isCovered: Uint8Array;
  wantedDbuVm: Float32Array;
  /** Whether the point is served when this station is its strongest. */
  isServed: Uint8Array;
}

export interface Trial extends Reach, Beam {
  candidate: Candidate;
  elevationM: number | null;
  /** Whether it has passed the registry's own checks. If not, it is an estimate, and has no pattern. */
  isConfirmed: boolean;
  /** Art. 6 advises against the site. */
  isApartFromAdjacent: boolean;
  /** By sector of aim. */
  limiters: number[];
  /** By point: whether the highest ERP that was asked for would reach it. */
  isWithinPower: Uint8Array;
}

export type Refusal =
  { refusal: 'OUTSIDE' } | { refusal: 'TOO_HIGH'; elevationM: number } | { refusal: 'NO_POWER'; limiter: number };

export const isTrial = (outcome: Trial | Refusal): outcome is Trial => !('refusal' in outcome);
