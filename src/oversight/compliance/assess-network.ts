import { emitterOf } from '../../analysis/studies/site-inputs';
import type { SharedInputs } from '../../engine/engine';
import type { TimedEmitter } from '../../engine/studies/network-study';
import type { Runtime } from '../../platform/runtime';
import type { StationFacts } from '../../register/stations/station-facts';
import type { MultiplexPlan, Service } from '../../regulation/multiplex';
import { applyRules, joinResults, type RuleResults } from '../../regulation/rulebook';
import { guardIntervalUs } from '../../regulation/transmission';
import { operatorMultiplexFacts, operatorProfile } from './license-facts';
import type { TimingConflict } from './license-study.entity';

function timed(station: StationFacts): TimedEmitter {
  return {
    emitter: emitterOf(station),
    delayUs: station.sfnDelayUs!,
    guardIntervalUs: guardIntervalUs(station.transmission!),
  };
}

async function findTimingConflicts(
  { threads }: Runtime,
  stations: StationFacts[],
  sharedInputs: SharedInputs,
): Promise<TimingConflict[]> {
  const declared = stations.filter(({ transmission, sfnDelayUs }) => transmission && sfnDelayUs !== null);
  const timingConflicts: TimingConflict[] = [];
  for (const [index, station] of declared.slice(0, -1).entries()) {
    const others = declared.slice(index + 1);
    const results = await threads.run('checkTiming', timed(station), others.map(timed), sharedInputs);
    results.forEach(
      (result, other) =>
        result && timingConflicts.push({ ...result, stationNames: [station.name, others[other].name] }),
    );
  }
  return timingConflicts.sort((a, b) => b.differenceUs - b.guardIntervalUs - (a.differenceUs - a.guardIntervalUs));
}

/** Art. 14 and the multiplex's rules, over a digital operator's stations: the recorded ones, or a filing's. */
export async function assessNetwork(
  runtime: Runtime,
  stations: StationFacts[],
  plan: MultiplexPlan | null,
  lapsedServices: Service[],
  sharedInputs: SharedInputs,
): Promise<RuleResults & { timingConflicts: TimingConflict[] }> {
  const timingConflicts = await findTimingConflicts(runtime, stations, sharedInputs);
  const results = joinResults(
    applyRules('network', { ...operatorProfile(stations), stations, timingConflicts }),
    applyRules('multiplex', operatorMultiplexFacts(stations, plan, lapsedServices, sharedInputs.parameters)),
  );
  return { ...results, timingConflicts };
}
