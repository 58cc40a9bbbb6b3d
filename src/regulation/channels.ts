export enum Technology {
  DIGITAL = 'DIGITAL',
  ANALOG = 'ANALOG',
}

/** Where the interferer's channel lies, seen from the victim's. */
export enum ChannelRelation {
  CO_CHANNEL = 'CO_CHANNEL',
  LOWER_ADJACENT = 'LOWER_ADJACENT',
  UPPER_ADJACENT = 'UPPER_ADJACENT',
}

export const FIRST_CHANNEL = 2;
export const LAST_CHANNEL = 69;

/** Art. 5, Table 1. */
const CHANNEL_WIDTH_MHZ = 6;
const DIGITAL_CARRIER_OFFSET_MHZ = 1 / 7;

const BANDS = [
  { firstChannel: 2, firstCenterMhz: 57 },
  { firstChannel: 5, firstCenterMhz: 79 },
  { firstChannel: 7, firstCenterMhz: 177 },
  { firstChannel: 14, firstCenterMhz: 473 },
];

function centerMhz(channel: number): number {
  const band = BANDS.findLast(({ firstChannel }) => firstChannel <= channel) ?? BANDS[0];
  return band.firstCenterMhz + (channel - band.firstChannel) * CHANNEL_WIDTH_MHZ;
}

export function carrierMhz(channel: number, technology: Technology): number {
  return centerMhz(channel) + (technology === Technology.DIGITAL ? DIGITAL_CARRIER_OFFSET_MHZ : 0);
}

/** Adjacent means 6 MHz apart, so channels on either side of a gap between bands have no relation. */
export function channelRelation(victimChannel: number, interfererChannel: number): ChannelRelation | null {
  const offsetMhz = centerMhz(interfererChannel) - centerMhz(victimChannel);
  if (offsetMhz === 0) return ChannelRelation.CO_CHANNEL;
  if (Math.abs(offsetMhz) !== CHANNEL_WIDTH_MHZ) return null;
  return offsetMhz < 0 ? ChannelRelation.LOWER_ADJACENT : ChannelRelation.UPPER_ADJACENT;
}

/** A channel and those adjacent to it. */
export function relatedChannels(channel: number): number[] {
  return [channel - 1, channel, channel + 1].filter(
    (other) => other >= FIRST_CHANNEL && other <= LAST_CHANNEL && channelRelation(channel, other) !== null,
  );
}
