// Whom the planning queries take into account.
import { interferingReachKm, protectedReachKm, type SitedEmitter } from '../../engine/stations/reach';
import { describeEnum } from '../../platform/graphql/decorators';
import type { Runtime } from '../../platform/runtime';
import { boundsAround } from '../../radio/geo/location';
import { relatedChannels, Technology } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';
import type { Vicinity } from '../studies/footprints';
import { findLiveNeighbors, type LiveNeighbor } from '../studies/preview';

export enum BandScenario {
  PRESENT = 'PRESENT',
  AFTER_SWITCH_OFF = 'AFTER_SWITCH_OFF',
}

describeEnum(BandScenario, 'BandScenario', 'Which recorded stations count.', {
  PRESENT: 'All that take part in interference checks now.',
  AFTER_SWITCH_OFF: 'The digital ones alone, as after the analog switch-off (apagón analógico).',
});

export const countsIn = (scenario: BandScenario | null, technology: Technology): boolean =>
  scenario !== BandScenario.AFTER_SWITCH_OFF || technology === Technology.DIGITAL;

/** With none of them cached, this many take a thread a few hundred milliseconds. */
const NEIGHBORS_PER_TASK = 16;

export function splitIntoTasks<T>(items: readonly T[], size = NEIGHBORS_PER_TASK): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, batch) =>
    items.slice(batch * size, (batch + 1) * size),
  );
}

/** Holds the neighbours of each of the variants of one site. */
export function vicinityOfAll(licenseId: number | null, variants: SitedEmitter[], parameters: Parameters): Vicinity {
  const { site } = variants[0].emitter;
  return {
    licenseId,
    channels: [...new Set(variants.flatMap(({ emitter }) => relatedChannels(emitter.channel)))],
    protectedBounds: boundsAround(site, Math.max(...variants.map((each) => protectedReachKm(each, parameters)))),
    interferingBounds: boundsAround(site, Math.max(...variants.map((each) => interferingReachKm(each, parameters)))),
  };
}

export async function findStationsIn(
  { database }: Runtime,
  vicinity: Vicinity,
  scenario: BandScenario,
): Promise<LiveNeighbor[]> {
  const stations = await database.snapshot((manager) => findLiveNeighbors(manager, vicinity));
  return stations.filter(({ emitter }) => countsIn(scenario, emitter.technology));
}
