import { Float, Int, ObjectType } from 'type-graphql';
import { describeEnum, Open } from '../../platform/graphql/decorators';
import { carrierMhz, FIRST_CHANNEL, LAST_CHANNEL, relatedChannels, Technology } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';

/** From the strongest claim to the weakest. */
export enum ChannelStatus {
  ASSIGNED = 'ASSIGNED',
  SERVED = 'SERVED',
  INTERFERED = 'INTERFERED',
  RESERVED = 'RESERVED',
  FREE = 'FREE',
}

describeEnum(ChannelStatus, 'ChannelStatus', 'How a channel is used in a service area.', {
  ASSIGNED: 'A licence in force, suspended or granted from a day ahead has it in this area or in one that overlaps it.',
  SERVED: "A station's protected contour enters the area (Art. 7).",
  INTERFERED: "A station's interfering contour enters the area (Art. 9).",
  RESERVED: 'Kept for radio astronomy.',
  FREE: 'Nobody uses it here, and it is not reserved. A new station must still pass Art. 16; see channelRanking.',
});

@ObjectType({ description: "A licence, or a neighbouring country's station, that uses a channel in a service area." })
export class ChannelUser {
  @Open(() => ChannelStatus, 'Its strongest claim: ASSIGNED, SERVED or INTERFERED.')
  status!: ChannelStatus;

  @Open(() => Technology, 'Digital or analog.')
  technology!: Technology;

  channel!: number;
  licenseId!: number | null;
  /** Null for an assigned licence none of whose stations reaches the area. */
  stationId!: number | null;
  isNamed!: boolean;
}

@ObjectType({ description: 'One channel in a service area.' })
export class SpectrumChannel {
  @Open(() => Int, 'The channel.')
  channel!: number;

  @Open(() => Float, "The channel's centre.")
  centerMhz!: number;

  @Open(() => Boolean, 'Whether it is in the band meant for digital television.')
  isDigitalBand!: boolean;

  @Open(() => ChannelStatus, "Its users' strongest claim.")
  status!: ChannelStatus;

  @Open(() => Boolean, 'Whether a channel next to it is assigned or served here (Art. 6 and 16).')
  hasAdjacentUse!: boolean;

  @Open(
    () => [ChannelUser],
    "Who uses it, strongest claim first. An operator is not told of another's licence that no station of its reveals.",
  )
  users!: ChannelUser[];
}

@ObjectType({ description: 'Who is on each channel in a service area.' })
export class Spectrum {
  @Open(() => [SpectrumChannel], 'Channels 2 to 69.')
  channels!: SpectrumChannel[];

  @Open(() => Boolean, "False while any active station's study is pending or failed, since its contours may change.")
  isCurrent!: boolean;
}

const rankOf = ({ status }: ChannelUser): number => Object.values(ChannelStatus).indexOf(status);

export function channelsOf(users: ChannelUser[], { digitalChannels: band }: Parameters): SpectrumChannel[] {
  const ranked = users.toSorted((a, b) => rankOf(a) - rankOf(b));
  const inUse = new Set(users.filter((user) => user.status !== ChannelStatus.INTERFERED).map((user) => user.channel));
  return Array.from({ length: LAST_CHANNEL - FIRST_CHANNEL + 1 }, (_, index) => {
    const channel = FIRST_CHANNEL + index;
    const own = ranked.filter((user) => user.channel === channel);
    return {
      channel,
      centerMhz: carrierMhz(channel, Technology.ANALOG),
      isDigitalBand: channel >= band.first && channel <= band.last,
      status: own[0]?.status ?? (band.reserved.includes(channel) ? ChannelStatus.RESERVED : ChannelStatus.FREE),
      hasAdjacentUse: relatedChannels(channel).some((other) => other !== channel && inUse.has(other)),
      users: own.filter(({ isNamed }) => isNamed),
    };
  });
}
