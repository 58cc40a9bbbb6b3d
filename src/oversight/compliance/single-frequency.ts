import { emitterOf } from '../../analysis/studies/site-inputs';
import type { SharedInputs } from '../../engine/engine';
import type { TimedEmitter } from '../../engine/studies/network-study';
import type { Runtime } from '../../platform/runtime';
import type { StationFacts } from '../../register/stations/station-facts';
import { SFN_RULES } from '../../regulation/rules/article-14-single-frequency';
import { applyRules, type RuleFinding } from '../../regulation/rules/rule';
import { guardIntervalUs } from '../../regulation/transmission';
import type { TimingConflict } from './license-study.entity';

function timed(station: StationFacts): TimedEmitter {
  return {
    emitter: emitterOf(station),
    delayUs: station.sfnDelayUs!,
    guardIntervalUs: guardIntervalUs(station.transmission!),
  };
}

/** Art. 14, over the stations of one digital network. */
export async function studySfn(
  { threads }: Runtime,
  stations: StationFacts[],
  sharedInputs: SharedInputs,
): Promise<{ timingConflicts: TimingConflict[]; findings: RuleFinding[] }> {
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
  timingConflicts.sort((a, b) => b.differenceUs - b.guardIntervalUs - (a.differenceUs - a.guardIntervalUs));
  return { timingConflicts, findings: applyRules(SFN_RULES, { stations, timingConflicts }) };
}
