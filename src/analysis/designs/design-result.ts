// The parts of a design, as the API shows them.
import type { MultiPolygon } from 'geojson';
import { Float, Int, ObjectType } from 'type-graphql';
import { type DesignFigures, type GivenSite, Obstacle, SiteKind, StopReason } from '../../engine/design/design';
import type { ContourData } from '../../engine/stations/station-model';
import type { Text } from '../../language/text';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { LocationType } from '../../platform/graphql/location';
import { GeoJsonScalar } from '../../platform/graphql/scalars';
import type { Location } from '../../radio/geo/location';
import type { PatternPoint } from '../../radio/propagation/antenna-pattern';
import { PatternPointType, StationRole } from '../../register/stations/station-facts';
import { AudiencePlace } from '../reception/audience.entity';
import { Contour } from '../studies/contour';

describeEnum(SiteKind, 'SiteKind', 'Where a candidate site comes from.', {
  HIGH_GROUND: 'The highest ground of its part of the service area.',
  EXISTING: 'The site of a recorded station.',
  GIVEN: 'The request gave it.',
});

describeEnum(Obstacle, 'DesignObstacle', 'What keeps a design from doing more.', {
  BOUNDARY: "The cap on the field at the service area's boundary (Art. 8).",
  NEIGHBOR: "Another licence's station, which would suffer or causes interference (Art. 16).",
  TERRAIN_SHADOW: 'The terrain hides the place from the sites.',
  OWN_TIMING: "The network's own signals arrive outside the guard interval (Art. 14).",
  NO_CANDIDATE: 'There is no usable site.',
  STATION_CAP: "The request's maxStations.",
  POWER_CAP: "The request's maxErpDbk.",
  MAIN_POWER: "A repeater may not exceed the main station's power (Art. 2).",
  SMALL_GAIN: 'One more station would add too little.',
});

describeEnum(StopReason, 'DesignStopReason', 'Why a design has no more stations.', {
  COMPLETE: 'Nothing is left to cover.',
  MAX_STATIONS: 'It has as many as were allowed.',
  SMALL_GAIN: 'One more would add too little.',
  BLOCKED: 'Nothing lawful helps: see blockers.',
});

@ObjectType({ description: 'A site that a request gave.' })
export class DesignSite implements GivenSite {
  @Open(() => LocationType, 'Where the mast would stand.')
  location!: Location;

  @Open(() => String, 'Its name.', OPTIONAL)
  name!: string | null;

  @Open(() => Float, "Null for the request's own height.", OPTIONAL)
  antennaHeightM!: number | null;
}

@ObjectType('DesignFigures', { description: 'What a network covers and whom it serves, at one stage of a design.' })
export class DesignFiguresType implements DesignFigures {
  @Open(() => Float, 'The share of the service area inside the protected contours (Art. 10).')
  coveredPercent!: number;

  @Open(() => Float, 'Its surface.')
  coveredAreaKm2!: number;

  @Open(() => Int, "The service area's people. The counts are null where no population set has any there.", OPTIONAL)
  serviceAreaPeople!: number | null;

  @Open(() => Int, 'Those who get the protected field, by the terrain model.', OPTIONAL)
  reachedPeople!: number | null;

  @Open(() => Int, 'Those reached whose signal is also above the interference.', OPTIONAL)
  servedPeople!: number | null;

  @Open(() => Float, 'Where people are null: the share of the ground that is served, by the terrain model.', OPTIONAL)
  servedGroundPercent!: number | null;

  @Open(() => GeoJsonScalar, 'The part of the service area still outside every contour, as a MultiPolygon.')
  gaps!: MultiPolygon;

  @Open(() => [AudiencePlace], 'Where most of those still unserved live: at most 100 places, most people first.')
  unservedPlaces!: AudiencePlace[];
}

@ObjectType({ description: 'Enough to record the station, with the same meanings as in StationInput.' })
export class DesignedStation {
  @Open(() => Int, 'Its place in the design, from 1.')
  position!: number;

  @Open(() => StationRole, 'Its part in the network.')
  role!: StationRole;

  @Open(() => String, "The request's name for the site, or that of the recorded station that stands there.", OPTIONAL)
  name!: string | null;

  @Open(() => LocationType, 'Where its mast stands.')
  location!: Location;

  @Open(() => Float, "The ground's height above sea level; null with no terrain.", OPTIONAL)
  elevationM!: number | null;

  @Open(() => SiteKind, 'Where its site came from.')
  siteKind!: SiteKind;

  @Open(() => Boolean, "Whether it is one of the request's keptSites.")
  isKept!: boolean;

  @Open(() => Float, "The height of the antenna's centre above the ground.")
  antennaHeightM!: number;

  @Open(() => Float, 'Its ERP in the strongest direction.')
  erpDbk!: number;

  @Open(() => [PatternPointType], 'From true north, with no rotation; null when omnidirectional.', OPTIONAL)
  pattern!: PatternPoint[] | null;

  @Open(() => Float, 'Its static delay in the single-frequency network (Art. 14).')
  sfnDelayUs!: number;

  @Open(() => Contour, 'Its protected contour.')
  protectedContour!: ContourData;

  @Open(() => DesignFiguresType, "Of the licence's present stations, this one and those before it.")
  figures!: DesignFigures;
}

@ObjectType({ description: 'Something that holds a design back.' })
export class DesignCause {
  @Open(() => Obstacle, 'Its kind.')
  obstacle!: Obstacle;

  @Open(() => Float, 'The surface that it leaves outside the contours; null for a blocker.', OPTIONAL)
  areaKm2?: number;

  @Open(() => Int, 'The people that it leaves unserved; null for a blocker, or with no population.', OPTIONAL)
  people?: number | null;

  stationId!: number | null;
  message!: Text;
}

@ObjectType({ description: 'What a design leaves uncovered, and why.' })
export class DesignShortfall {
  @Open(() => GeoJsonScalar, 'The part of the service area outside every contour, as a MultiPolygon.')
  geometry!: MultiPolygon;

  @Open(() => Float, 'Its surface.')
  areaKm2!: number;

  @Open(() => Int, 'The people not served by the terrain model; null with no population.', OPTIONAL)
  unservedPeople!: number | null;

  @Open(() => [AudiencePlace], 'Where most of them live, most people first.')
  places!: AudiencePlace[];

  @Open(() => [DesignCause], 'The surface and the people, by cause.')
  causes!: DesignCause[];
}

@ObjectType({ description: 'Two signals that arrive outside the guard interval despite their delays (Art. 14).' })
export class DesignTimingConflict {
  @Open(() => Int, 'The position of a proposed station.')
  position!: number;

  @Open(() => Int, "The other's position, if it is proposed too.", OPTIONAL)
  otherPosition!: number | null;

  @Open(() => Float, 'The largest difference between their times of arrival.')
  differenceUs!: number;

  @Open(() => Float, 'What the difference may be.')
  guardIntervalUs!: number;

  @Open(() => Float, 'The surface that is affected.')
  areaKm2!: number;

  @Open(() => LocationType, 'Where the difference is largest.')
  worstPoint!: Location;

  otherStationId!: number | null;
}

@ObjectType({ description: 'A site that the request gave or kept, and that cannot be used.' })
export class RefusedDesignSite {
  @Open(() => LocationType, 'Where it is.')
  location!: Location;

  @Open(() => String, 'Its name in the request.', OPTIONAL)
  name!: string | null;

  reason!: Text;
}
