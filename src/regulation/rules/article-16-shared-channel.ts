import { broadcasters, type FactsOf } from '../facts';
import { type Breach, defineRule, PASS, violation, warning } from './rule';

const MAX_NAMED = 10;

function sharedWith(rivals: FactsOf['grant']['rivals'], channel: number, breach: typeof violation): Breach[] {
  if (rivals.length === 0) return [];
  const named = rivals.slice(0, MAX_NAMED).map(({ number }) => number);
  const numbers = named.join(', ') + (rivals.length > MAX_NAMED ? ` (+${rivals.length - MAX_NAMED})` : '');
  const message = {
    es: `El canal ${channel} también está asignado, en un área que se superpone con la de esta licencia, a: ${numbers}.`,
    en: `Channel ${channel} is also assigned, in an area that overlaps this licence's, to: ${numbers}.`,
  };
  return [breach(message)];
}

/**
 * Assumed: two licences cannot both serve the same ground on one channel and keep the co-channel ratio, whoever holds
 * them. Table 4 has no ratio for analog into analog, so between two analog licences it is only a warning.
 */
export const sharedChannel = defineRule('grant', {
  code: 'SHARED_CHANNEL',
  article: 16,
  appliesTo: broadcasters,
  check({ kind, channel, rivals }) {
    if (rivals.length === 0) return PASS;
    const unregulated = rivals.filter((rival) => kind === 'ANALOG_BROADCASTING' && rival.kind === kind);
    const regulated = rivals.filter((rival) => kind !== 'ANALOG_BROADCASTING' || rival.kind !== kind);
    return [...sharedWith(regulated, channel!, violation), ...sharedWith(unregulated, channel!, warning)];
  },
});
