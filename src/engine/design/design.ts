// What a network design is asked for and what it answers, as plain data that can be stored as JSON.
import type { MultiPolygon } from 'geojson';
import { Text } from '../../language/text';
import { Location } from '../../radio/geo/location';
import { PatternPoint } from '../../radio/propagation/antenna-pattern';
import { ContourData } from '../stations/station-model';

export enum SiteKind {
  HIGH_GROUND = 'HIGH_GROUND',
  EXISTING = 'EXISTING',
  GIVEN = 'GIVEN',
}

export interface GivenSite {
  location: Location;
  name: string | null;
  /** The request's own when null. */
  antennaHeightM: number | null;
}

export interface DesignRequest {
  licenseId: number;
  /** The kept sites count among them. */
  maxStations: number;
  antennaHeightM: number;
  maxErpDbk: number;
  maxDepthDb: number;
  maxSlopeDbPerDeg: number;
  /** Of the ground. It binds every site, the user's own included. */
  maxElevationM: number | null;
  /** Candidates of the kind GIVEN. */
  sites: GivenSite[];
  candidateKinds: SiteKind[];
  /** Placed first and in order, whatever they add, with power, pattern and delay worked out anew. */
  keptSites: GivenSite[];
}

export const DESIGN_DEFAULTS: Omit<DesignRequest, 'licenseId' | 'maxStations'> = {
  antennaHeightM: 30,
  maxErpDbk: 10,
  maxDepthDb: 20,
  maxSlopeDbPerDeg: 1 / 3,
  maxElevationM: null,
  sites: [],
  candidateKinds: Object.values(SiteKind),
  keptSites: [],
};

/** The people are null where no fine population has anybody in the area. */
export interface DesignFigures {
  coveredPercent: number;
  coveredAreaKm2: number;
  serviceAreaPeople: number | null;
  reachedPeople: number | null;
  servedPeople: number | null;
  /** Where people are null: the share of a grid over the area that is served by the terrain model. */
  servedGroundPercent: number | null;
  /** The part of the service area outside every contour. */
  gaps: MultiPolygon;
  /** At most 100, most people first. */
  unservedPlaces: UnservedPlace[];
}

export interface ProposedStation {
  /** A key of `StationRole`. None is called a gap-filler, which would only escape Art. 2's limit on power. */
  role: 'MAIN' | 'REPEATER';
  /** The user's name for the site, or that of the recorded station that stands there. */
  name: string | null;
  location: Location;
  /** Null on level ground. */
  elevationM: number | null;
  siteKind: SiteKind;
  isKept: boolean;
  antennaHeightM: number;
  erpDbk: number;
  /** From true north, with no rotation. Null for an omnidirectional antenna. */
  pattern: PatternPoint[] | null;
  sfnDelayUs: number;
  protectedContour: ContourData;
  /** Of the present stations, this one and those before it. */
  figures: DesignFigures;
}

export enum Obstacle {
  /** Art. 8. */
  BOUNDARY = 'BOUNDARY',
  /** Art. 16, in either direction. */
  NEIGHBOR = 'NEIGHBOR',
  TERRAIN_SHADOW = 'TERRAIN_SHADOW',
  OWN_TIMING = 'OWN_TIMING',
  NO_CANDIDATE = 'NO_CANDIDATE',
  STATION_CAP = 'STATION_CAP',
  POWER_CAP = 'POWER_CAP',
  /** Art. 2. */
  MAIN_POWER = 'MAIN_POWER',
  SMALL_GAIN = 'SMALL_GAIN',
}

export interface Cause {
  obstacle: Obstacle;
  /** The neighbour, where one is to blame. */
  stationId: number | null;
  message: Text;
}

/** The part of what stays uncovered that has one cause. */
export interface Shortfall extends Cause {
  /** Outside the contours. */
  areaKm2: number;
  /** Not served by the terrain model. */
  people: number | null;
}

export interface UnservedPlace {
  location: Location;
  name: string | null;
  people: number;
}

export interface Uncovered {
  /** The part of the service area outside every contour. */
  geometry: MultiPolygon;
  areaKm2: number;
  unservedPeople: number | null;
  /** At most 100, most people first. */
  places: UnservedPlace[];
  causes: Shortfall[];
}

/** Art. 14, between a proposed station and an earlier one or a recorded one. */
export interface TimingConflict {
  /** An index into the design's stations, as is `otherIndex`. */
  stationIndex: number;
  otherIndex: number | null;
  otherStationId: number | null;
  differenceUs: number;
  guardIntervalUs: number;
  areaKm2: number;
  worstPoint: Location;
}

/** A site that the user gave or kept, and that cannot be used. */
export interface RefusedSite {
  location: Location;
  name: string | null;
  reason: Text;
}

export enum StopReason {
  COMPLETE = 'COMPLETE',
  MAX_STATIONS = 'MAX_STATIONS',
  SMALL_GAIN = 'SMALL_GAIN',
  BLOCKED = 'BLOCKED',
}

/** `searchNetwork` adds `basis`, a `TerrainModelBasis`, which belongs to a higher layer. */
export interface DesignResult {
  start: DesignFigures;
  stations: ProposedStation[];
  uncovered: Uncovered;
  /** The one that the delays were chosen for. */
  guardIntervalUs: number;
  timingConflicts: TimingConflict[];
  /** Empty unless it stopped because nothing lawful helps. */
  blockers: Cause[];
  refusedSites: RefusedSite[];
  stopReason: StopReason;
  candidateCount: number;
  populationSourceName: string | null;
  notes: Text[];
}
