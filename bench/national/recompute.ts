// Has everything studied again, as an upgrade of the method does.
import { SharedInputsChange } from '../../src/analysis/studies/shared-inputs';
import { STATION_STUDIES } from '../../src/analysis/studies/study-queue';
import { SYSTEM } from '../../src/platform/actor';
import { announce } from '../../src/platform/runtime';
import { judge, percentile, timeMs } from '../support';
import type { Nation } from './nation';
import { samplePagesMs, warmUp } from './reads';

const IDLE_READS = 600;

async function recompute(nation: Nation): Promise<void> {
  await nation.runtime.write(SYSTEM, async (tx) => {
    await STATION_STUDIES.request(tx, 'TRUE');
    await announce(tx, SharedInputsChange, { terrainBounds: null }, null);
  });
  await nation.studied();
}

/** On new worker processes with one thread each. Returns the time for each station plus check. */
export async function recomputeCostMs(nation: Nation, workers: number): Promise<number> {
  const commands = Array<string>(workers).fill('worker');
  const totalMs = await nation.running(commands, { WORKER_THREADS: '1' }, () => timeMs(() => recompute(nation)));
  const [stations, checks] = [await nation.count('stations'), await nation.count('interference_cases')];
  console.log(
    `Recomputed ${stations} stations and ${checks} checks on ${workers} worker(s) in ${(totalMs / 1000).toFixed(0)} s`,
  );
  return totalMs / (stations + checks);
}

/** The hardest case: `serve` as it comes, with the workers in the API's process. */
export function benchBusyReads(nation: Nation): Promise<void> {
  return nation.running(['serve'], {}, async (client) => {
    await warmUp(client);
    const idleMs = percentile(await samplePagesMs(client, (count) => count === IDLE_READS), 0.95);
    let isDone = false;
    const [timesMs] = await Promise.all([
      samplePagesMs(client, () => isDone),
      recompute(nation).finally(() => (isDone = true)),
    ]);
    const busyMs = percentile(timesMs, 0.95);
    const figures = `95th percentile ${busyMs.toFixed(1)} ms, idle ${idleMs.toFixed(1)} ms`;
    judge(`Reads while everything is recomputed: ${figures}`, busyMs / idleMs, 'at most', 3);
  });
}
