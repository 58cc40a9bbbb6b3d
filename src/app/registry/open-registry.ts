import { adoptMethod } from '../../analysis/studies/shared-inputs';
import { syncTerrain } from '../../analysis/studies/terrain-catalog';
import { SYSTEM } from '../../platform/actor';
import { type Clock, systemClock } from '../../platform/clock';
import type { Config } from '../../platform/config';
import type { Service } from '../../platform/jobs/jobs';
import { Routine } from '../../platform/jobs/routine';
import { Runtime } from '../../platform/runtime';
import { FEATURES } from './features';

const TERRAIN_POLL_MS = 1000;

export function openRegistry(config: Config, clock: Clock = systemClock): Promise<Runtime> {
  return Runtime.open(config, clock, FEATURES);
}

/** For a process that computes: adopts this release's method and this machine's terrain, and keeps watching the latter. */
export async function keepSharedInputsCurrent(runtime: Runtime): Promise<Service> {
  await runtime.write(SYSTEM, adoptMethod);
  await syncTerrain(runtime);
  return new Routine('Reading the terrain folder', TERRAIN_POLL_MS, runtime.log, () => syncTerrain(runtime));
}
