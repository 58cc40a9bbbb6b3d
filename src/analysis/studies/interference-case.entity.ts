import { Float, ObjectType } from 'type-graphql';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { CheckResult, PairResult } from '../../engine/studies/pair-study';
import { describeEnum, Open } from '../../platform/graphql/decorators';
import { LocationType } from '../../platform/graphql/location';
import type { Location } from '../../radio/geo/location';
import { ChannelRelation } from '../../regulation/channels';

describeEnum(ChannelRelation, 'ChannelRelation', "Where the interferer's channel lies, seen from the victim's.", {
  CO_CHANNEL: 'Co-canal.',
  LOWER_ADJACENT: 'Canal adyacente inferior: 6 MHz lower.',
  UPPER_ADJACENT: 'Canal adyacente superior: 6 MHz higher.',
});

export enum InterferenceDirection {
  CAUSED = 'CAUSED',
  SUFFERED = 'SUFFERED',
}

describeEnum(InterferenceDirection, 'InterferenceDirection', 'Which of two stations is the victim.', {
  CAUSED: 'The neighbor is the victim.',
  SUFFERED: 'The neighbor is the interferer.',
});

@ObjectType()
export class CheckFacts implements CheckResult {
  @Open(() => ChannelRelation, "Where the interferer's channel lies.")
  @Column('text')
  relation!: ChannelRelation;

  @Open(() => Float, 'Relación de protección (Art. 16, Table 4).')
  @Column('float8')
  protectionRatioDb!: number;

  @Open(() => Float, "The least of wanted field − unwanted field − ratio over the victim's protected area.")
  @Column('float8')
  marginDb!: number;

  @Open(() => LocationType, 'Where the margin is least.')
  @Column(() => LocationType, { prefix: 'worst' })
  worstPoint!: Location;
}

@ObjectType({
  description: 'One check between a victim and an interferer (Art. 16). It is kept while its margin is under 10 dB.',
})
@Entity('interference_cases')
export class InterferenceCase extends CheckFacts {
  @PrimaryGeneratedColumn('identity', { type: 'bigint' })
  id!: number;

  @Column('int')
  victimId!: number;

  @Column('int')
  interfererId!: number;
}

@ObjectType({
  description: 'One check (Art. 16), seen from the station that lists it. It is kept while its margin is under 10 dB.',
})
export class InterferenceCheck extends CheckFacts {
  /** Null when the station is only proposed. */
  stationId!: number | null;
  neighborId!: number;

  @Open(() => InterferenceDirection, 'Which of the two is the victim.')
  direction!: InterferenceDirection;
}

export type NeighborPair = PairResult & { neighborId: number };

/** The rules about two stations are Bolivia's, so across the border only the checks hold. */
export function pairWith(
  neighbor: { stationId: number; licenseId: number | null },
  ownLicenseId: number | null,
  result: PairResult,
): NeighborPair {
  const isDomestic = ownLicenseId !== null && neighbor.licenseId !== null;
  return { ...result, neighborId: neighbor.stationId, findings: isDomestic ? result.findings : [] };
}

export function worstFirst(checks: InterferenceCheck[]): InterferenceCheck[] {
  return checks.sort(
    (a, b) => a.marginDb - b.marginDb || a.neighborId - b.neighborId || a.direction.localeCompare(b.direction),
  );
}

export function checksOf(stationId: number | null, pairs: readonly NeighborPair[]): InterferenceCheck[] {
  return worstFirst(
    pairs.flatMap(({ neighborId, caused, suffered }) => [
      ...(caused ? [{ ...caused, stationId, neighborId, direction: InterferenceDirection.CAUSED }] : []),
      ...(suffered ? [{ ...suffered, stationId, neighborId, direction: InterferenceDirection.SUFFERED }] : []),
    ]),
  );
}

export function seenFrom(
  stationId: number,
  { id, victimId, interfererId, ...facts }: InterferenceCase,
): InterferenceCheck {
  return victimId === stationId
    ? { ...facts, stationId, neighborId: interfererId, direction: InterferenceDirection.SUFFERED }
    : { ...facts, stationId, neighborId: victimId, direction: InterferenceDirection.CAUSED };
}
