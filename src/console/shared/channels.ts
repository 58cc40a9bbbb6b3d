/** Every television channel, VHF and UHF, as a select's choices. */
export const CHANNELS = Array.from({ length: 68 }, (_, index): [string, string] => [`${index + 2}`, `${index + 2}`]);

/** A channel in the address; null for anything else. */
export const channelIn = (text: string): number | null =>
  CHANNELS.some(([value]) => value === text) ? Number(text) : null;
