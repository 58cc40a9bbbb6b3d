import { Float, ID, Int, ObjectType } from 'type-graphql';
import type { Text } from '../../language/text';
import { Open, OPTIONAL, StaffOnly } from '../../platform/graphql/decorators';
import { StudyStatus } from '../../register/stations/station.entity';
import { AudiencePlace } from '../reception/audience.entity';
import { TerrainModelBasis } from '../reception/terrain-model-basis';

@ObjectType({ description: "What a change does to another licence's audience." })
export class NeighborLoss {
  licenseId!: number;

  @Open(() => Int, 'The people that it serves without the change.')
  servedBeforePeople!: number;

  @Open(() => Int, 'The people that it serves with the change.')
  servedAfterPeople!: number;

  @Open(() => Int, 'The people that it served before and no longer does. Those already lost are not counted again.')
  newLossPeople!: number;

  @Open(() => Float, 'The new loss as a share of the people served before, rounded up to two decimals.')
  newLossPercent!: number;

  @Open(() => Boolean, 'Whether the share is above `warningPercent`. It warns the officer, and is no finding.')
  isAboveWarning!: boolean;

  @Open(() => Int, 'The people that it did not serve before and now does.')
  gainedPeople!: number;

  @StaffOnly(() => [AudiencePlace], 'Where the new loss falls, most people first. They add up to it.', OPTIONAL)
  places!: AudiencePlace[];

  @StaffOnly(() => Int, 'Where the points were too many, the side of the cells that the places stand for.', OPTIONAL)
  placeCellArcsec!: number | null;
}

@ObjectType({
  description: 'People that a changed licence reaches and does not serve, with one station the most to blame.',
})
export class SufferedLoss {
  interfererId!: number;

  @Open(() => Int, 'How many, with the change made.')
  people!: number;
}

@ObjectType({
  description:
    'Who gains and loses reception through a change, over the terrain. It changes no legal result. ' +
    'When nobody has been counted, the counts are null and `note` says why.',
})
export class ChangeImpact {
  @Open(() => Boolean, 'False when the records changed after it was counted. Once a filing is decided, as it was then.')
  isCurrent!: boolean;

  @Open(() => StudyStatus, 'Where the count stands. Null once a filing is decided.', OPTIONAL)
  status!: StudyStatus | null;

  note!: Text | null;

  @Open(() => TerrainModelBasis, 'The model and the terrain.', OPTIONAL)
  basis!: TerrainModelBasis | null;

  @Open(() => String, 'The population set that was counted.', OPTIONAL)
  populationSourceName!: string | null;

  @Open(() => Float, "The share of a neighbour's people above which its new loss is a warning.", OPTIONAL)
  warningPercent!: number | null;

  @Open(() => Int, 'The people of its service area that the licence serves without the change.', OPTIONAL)
  servedBeforePeople!: number | null;

  @Open(() => Int, 'The people of its service area that the licence serves with the change.', OPTIONAL)
  servedAfterPeople!: number | null;

  @Open(() => Int, 'The people that the licence did not serve before and now does.', OPTIONAL)
  gainedPeople!: number | null;

  @Open(() => Int, 'The people that the licence served before and no longer does.', OPTIONAL)
  lostPeople!: number | null;

  @Open(
    () => [NeighborLoss],
    'Each other licence that loses or gains people, with a legal conflict or not, largest new loss first. ' +
      "A CAUSED check's is the one with its neighbor's licence.",
    OPTIONAL,
  )
  neighbors!: NeighborLoss[] | null;

  @Open(
    () => [ID],
    'Licences that it may disturb, in whose areas the population set has nobody. Their loss is unknown, and not 0.',
    OPTIONAL,
  )
  uncountedLicenseIds!: number[] | null;

  sufferedLosses!: SufferedLoss[] | null;
}

export function uncountedImpact(note: Text | null): ChangeImpact {
  return {
    isCurrent: true,
    status: StudyStatus.CURRENT,
    note,
    basis: null,
    populationSourceName: null,
    warningPercent: null,
    servedBeforePeople: null,
    servedAfterPeople: null,
    gainedPeople: null,
    lostPeople: null,
    neighbors: null,
    uncountedLicenseIds: null,
    sufferedLosses: null,
  };
}
