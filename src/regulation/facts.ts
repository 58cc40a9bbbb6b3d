// What the rules can read. Each rule has one scope, and gets all of that scope's facts.
import type { Location } from '../radio/geo/location';
import type { TerrainBasis } from '../radio/propagation/ground';
import { Technology } from './channels';
import type { Declarations } from './declarations';
import type { MultiplexPlan, Service } from './multiplex';
import type { ObligationKind, ObligationStatus } from './obligations';
import type { Parameters } from './parameters';
import type { TransmitterChain } from './power';
import type { Signal } from './protection';
import type { Transmission } from './transmission';

/** What decides which rules apply to a station. It comes from the records, with no computation. */
export interface StationProfile {
  technology: Technology;
  role: 'MAIN' | 'REPEATER' | 'GAP_FILLER';
  /** Not ceased, and under a licence in force or suspended. */
  isActive: boolean;
}

/** Likewise for a licence. */
export interface LicenseProfile {
  kind: 'DIGITAL_BROADCASTING' | 'ANALOG_BROADCASTING' | 'VALUE_ADDED';
  /** In force or suspended. */
  isLive: boolean;
  /** Those that have not ceased. */
  stationCount: number;
}

export interface DeclaredPower {
  erpDbk: number;
  transmitter: TransmitterChain | null;
}

/** What the records say of a station. */
export interface RecordedStation extends StationProfile, Declarations, DeclaredPower, Signal {
  tiltDeg: number | null;
  declaredElevationM: number | null;
  /** Null while the licence has no other station as its main one. */
  mainPower: DeclaredPower | null;
}

interface ComputedSite {
  terrain: TerrainBasis;
  siteElevationM: number | null;
  /** The strongest E(50,90) on the service area's boundary. It is computed for active digital stations only. */
  boundaryPeak: { fieldDbuVm: number; location: Location } | null;
}

/** Two active stations of different licences. */
interface Pair extends Signal {
  neighbor: Signal;
  separationKm: number;
  isEitherInsideOthersContour: boolean;
}

interface Network extends LicenseProfile {
  stations: { name: string; transmission: Transmission | null; sfnDelayUs: number | null }[];
  /** The pairs that exceed their guard interval somewhere, worst first. */
  timingConflicts: { stationNames: string[]; differenceUs: number; guardIntervalUs: number }[];
}

interface Multiplex extends LicenseProfile {
  /** An operator's own; null for a provider. */
  plan: MultiplexPlan | null;
  /** All of an operator's, or a provider's own in its host's multiplex. */
  services: Service[];
  /** The main station's. */
  transmission: Transmission | null;
}

interface Coverage extends LicenseProfile {
  /** By the operating stations. */
  coveredPercent: number;
  isPastCoverageDeadline: boolean;
  /** The weakest point of the circle of the coverage type's radius, by the best station there. */
  weakestOnRadius: { radiusKm: number; azimuthDeg: number; fieldDbuVm: number } | null;
}

interface Obligation extends Omit<LicenseProfile, 'stationCount'> {
  obligationKind: ObligationKind;
  status: ObligationStatus;
  isScheduleFiled: boolean;
}

type WithParameters<Facts> = Facts & { parameters: Parameters };

export interface FactsOf {
  station: WithParameters<RecordedStation & ComputedSite>;
  pair: WithParameters<Pair>;
  network: Network;
  multiplex: WithParameters<Multiplex>;
  coverage: WithParameters<Coverage>;
  obligation: Obligation;
}

export type Scope = keyof FactsOf;

/** The part of a scope's facts that may decide whether a rule applies. */
export type ProfileOf<S extends Scope> = Pick<
  FactsOf[S],
  keyof FactsOf[S] & keyof (S extends 'station' | 'pair' ? StationProfile : LicenseProfile)
>;

export const activeStations = ({ isActive }: StationProfile): boolean => isActive;

export const digitalStations = ({ isActive, technology }: StationProfile): boolean =>
  isActive && technology === Technology.DIGITAL;

/** What concerns the whole network, such as its coding and multiplexer, is declared on the main station. */
export const digitalMainStations = (station: StationProfile): boolean =>
  digitalStations(station) && station.role === 'MAIN';

export const digitalOperators = ({ isLive, kind }: Omit<LicenseProfile, 'stationCount'>): boolean =>
  isLive && kind === 'DIGITAL_BROADCASTING';

export const providers = ({ isLive, kind }: LicenseProfile): boolean => isLive && kind === 'VALUE_ADDED';
