import type { MultiPolygon } from 'geojson';
import { Float, Int, ObjectType } from 'type-graphql';
import { describeEnum, Open, OPTIONAL } from '../../platform/graphql/decorators';
import { GeoJsonScalar } from '../../platform/graphql/scalars';
import { PopulationBasis } from '../../register/population/population-basis';
import { Station } from '../../register/stations/station.entity';
import { CoverageTotals } from '../studies/coverage-summary';

export enum CountedStations {
  OPERATING = 'OPERATING',
  OPERATING_AND_AUTHORIZED = 'OPERATING_AND_AUTHORIZED',
}

describeEnum(CountedStations, 'CountedStations', "Which of a licence's stations its coverage counts.", {
  OPERATING: 'Those on air, as Art. 10 does.',
  OPERATING_AND_AUTHORIZED: 'Also those that are authorized and not yet on air.',
});

@ObjectType({ description: "How many of a service area's people live inside the protected contours." })
export class PopulationCoverage {
  @Open(() => String, 'The population set that was counted, or the packaged gazetteer.')
  sourceName!: string;

  @Open(() => PopulationBasis, 'How many points were counted, and whether they are fine enough.')
  basis!: PopulationBasis;

  @Open(() => Int, 'The people that the source has in the service area.')
  serviceAreaPeople!: number;

  @Open(
    () => Int,
    "The service area's people inside a protected contour; null when the source has nobody in the area, or is the gazetteer and has no town inside the contours.",
    OPTIONAL,
  )
  coveredPeople!: number | null;

  @Open(
    () => Float,
    "The covered people's share, rounded down: 100 means everyone. Null when coveredPeople is.",
    OPTIONAL,
  )
  coveredPercent!: number | null;
}

@ObjectType({ description: 'The part of the service area that only one repeater or gap-filler covers (Art. 14).' })
export class StationContribution {
  @Open(() => Station, 'The repeater or gap-filler.')
  station!: Station;

  @Open(() => GeoJsonScalar, 'A MultiPolygon, with no coordinates when it adds nothing.')
  geometry!: MultiPolygon;

  @Open(() => Float, 'Its surface.')
  addedAreaKm2!: number;

  @Open(
    () => Int,
    'The people in it; null with only the gazetteer, or when the source has nobody in the service area.',
    OPTIONAL,
  )
  addedPeople!: number | null;
}

@ObjectType({ description: "What a licence's network covers (cobertura, Art. 10, 14 and 15)." })
export class LicenseCoverage extends CoverageTotals {
  @Open(() => GeoJsonScalar, 'The union of the protected contours, also beyond the service area, as a MultiPolygon.')
  geometry!: MultiPolygon;

  @Open(() => GeoJsonScalar, 'What is left of the service area (zonas sin cobertura), as a MultiPolygon.')
  gaps!: MultiPolygon;

  @Open(() => Float, 'The surface of the gaps.')
  gapAreaKm2!: number;

  @Open(() => PopulationCoverage, 'The people covered; null when there is no population data.', OPTIONAL)
  population!: PopulationCoverage | null;

  @Open(() => [StationContribution], 'What each repeater and gap-filler adds, oldest station first.')
  contributions!: StationContribution[];
}
