// What the rules can read. Each rule has one scope, and gets all of that scope's facts.
import type { Location } from '../radio/geo/location';
import type { TerrainBasis } from '../radio/propagation/ground';
import type { CalendarDate } from './calendar';
import { Technology } from './channels';
import type { Declarations } from './declarations';
import type { MultiplexPlan, Service } from './multiplex';
import type { ObligationKind, ObligationStatus, Term } from './obligations';
import type { Parameters } from './parameters';
import type { TransmitterChain } from './power';
import type { Signal } from './protection';
import type { Transmission } from './transmission';

/** What decides which rules apply to a station. It comes from the records, with no computation. */
export interface StationProfile {
  technology: Technology;
  role: 'MAIN' | 'REPEATER' | 'GAP_FILLER';
  /** Not ceased, and under a licence that holds its channel. */
  isActive: boolean;
  /** Recorded as operating, whatever became of its licence. One that is voided, or whose licence is, never is. */
  isOnAir: boolean;
}

/** Likewise for a licence. */
export interface LicenseProfile {
  kind: 'DIGITAL_BROADCASTING' | 'ANALOG_BROADCASTING' | 'VALUE_ADDED';
  /** It holds its channel: it is in force, suspended or granted from a day ahead. */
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
  /** It is proposed, and replaces no recorded station. */
  isNew: boolean;
  /** Null for a neighbouring country's station. */
  licenseStatus: 'IN_FORCE' | 'SUSPENDED' | 'REVOKED' | 'EXPIRED' | 'NOT_YET_IN_FORCE' | 'VOIDED' | null;
  /** The last day of analog broadcasting in its service area. */
  analogSwitchOffOn: CalendarDate | null;
  /** The last day of its licence's term for Ginga, extensions included. */
  gingaLastDayOn: CalendarDate | null;
  today: CalendarDate;
}

interface ComputedSite {
  terrain: TerrainBasis;
  siteElevationM: number | null;
  /** From the mast to the service area: 0 inside it. */
  outsideAreaKm: number;
  /** The strongest E(50,90) on the service area's boundary. It is computed for active digital stations only. */
  boundaryPeak: { fieldDbuVm: number; location: Location } | null;
}

/** Two active stations of different licences. */
interface Pair extends Signal {
  neighbor: Signal;
  separationKm: number;
  isEitherInsideOthersContour: boolean;
}

/** A licence as it was granted, beside the licences that it touches. */
interface Grant extends LicenseProfile {
  channel: number | null;
  grantedOn: CalendarDate;
  /** The other live licences on its channel, in areas that overlap its own. They hold only what is public. */
  rivals: { number: string; kind: LicenseProfile['kind'] }[];
  /** The licence that carries a provider. */
  host: { number: string; isLive: boolean; servesArea: boolean } | null;
  today: CalendarDate;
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
  /** Those of an operator's whose provider's licence has ended, or has moved to another host. */
  lapsedServices: Service[];
  /** The main station's. */
  transmission: Transmission | null;
}

interface Coverage extends LicenseProfile {
  /** By the operating stations. */
  coveredPercent: number;
  obligation: Obligation;
  /** The weakest point of the circle of the coverage type's radius, by the best station there. */
  weakestOnRadius: { radiusKm: number; azimuthDeg: number; fieldDbuVm: number } | null;
}

interface Obligation extends Omit<LicenseProfile, 'stationCount'>, Term {
  obligationKind: ObligationKind;
  status: ObligationStatus;
  isScheduleFiled: boolean;
  /** The date that its latest extension set. */
  extendedToOn: CalendarDate | null;
  /** A report that it was met in time, received by its last day, awaits a decision. */
  isTimelyReportPending: boolean;
  /** The share of the service area with which it was confirmed as met. */
  confirmedCoveragePercent: number | null;
  /** One of the licence's stations went on air on a day that nobody has stated. */
  hasUnknownStart: boolean;
  today: CalendarDate;
}

type WithParameters<Facts> = Facts & { parameters: Parameters };

export interface FactsOf {
  station: WithParameters<RecordedStation & ComputedSite>;
  pair: WithParameters<Pair>;
  grant: WithParameters<Grant>;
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

export const broadcasters = ({ isLive, kind }: LicenseProfile): boolean => isLive && kind !== 'VALUE_ADDED';

export const providers = ({ isLive, kind }: LicenseProfile): boolean => isLive && kind === 'VALUE_ADDED';
