import { decimal } from '../../language/text';
import { ChannelRelation, channelRelation, Technology } from '../channels';
import type { Parameters } from '../parameters';
import type { Signal } from '../protection';
import { type Rule, Severity } from './rule';

export interface AdjacentSitingFacts {
  signals: [Signal, Signal];
  separationKm: number;
  isEitherInsideOthersContour: boolean;
  parameters: Parameters;
}

export function areDigitalAndAdjacent(a: Signal, b: Signal): boolean {
  const relation = channelRelation(a.channel, b.channel);
  const areDigital = a.technology === Technology.DIGITAL && b.technology === Technology.DIGITAL;
  return areDigital && relation !== null && relation !== ChannelRelation.CO_CHANNEL;
}

/** Art. 6: digital stations on adjacent channels should stand within 2 km of each other. */
export const adjacentSiting: Rule<AdjacentSitingFacts> = {
  code: 'ADJACENT_CHANNEL_SITING',
  article: 6,
  check({ signals, separationKm, isEitherInsideOthersContour, parameters: { adjacentSitingKm } }) {
    if (!areDigitalAndAdjacent(...signals) || separationKm <= adjacentSitingKm || !isEitherInsideOthersContour)
      return null;
    const [lower, upper] = signals.map(({ channel }) => channel).sort((a, b) => a - b);
    const [found, allowed] = [decimal(separationKm, 2), decimal(adjacentSitingKm, 2)];
    const message = {
      es: `Las estaciones de los canales adyacentes ${lower} y ${upper} están a ${found.es} km, una dentro del contorno protegido de la otra; se recomiendan ${allowed.es} km como máximo.`,
      en: `The stations on adjacent channels ${lower} and ${upper} are ${found.en} km apart, one inside the other's protected contour; at most ${allowed.en} km is recommended.`,
    };
    return { severity: Severity.WARNING, message, value: separationKm, limit: adjacentSitingKm, unit: 'km' };
  },
};
