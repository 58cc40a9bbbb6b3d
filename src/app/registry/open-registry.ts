import { adoptMethod } from '../../analysis/studies/shared-inputs';
import { syncTerrain } from '../../analysis/studies/terrain-catalog';
import { adoptDeadlineRules } from '../../oversight/deadlines/withdraw-flags';
import { closeFilings } from '../../oversight/registrations/close-filings';
import { SYSTEM } from '../../platform/actor';
import { type Clock, systemClock } from '../../platform/clock';
import type { Config } from '../../platform/config';
import type { Service } from '../../platform/jobs/jobs';
import { Routine } from '../../platform/jobs/routine';
import { builtDigest } from '../../platform/package';
import { Runtime } from '../../platform/runtime';
import { FEATURES } from './features';

const TERRAIN_POLL_MS = 1000;

/** The code that a stored result can depend on. Studying again for nothing costs minutes, so the list errs on the long side. */
const METHOD_FOLDERS = [
  'language',
  'radio',
  'regulation',
  'engine',
  'register/population',
  'analysis/studies',
  'analysis/reception',
  'analysis/impact',
  'oversight/compliance',
  'oversight/registrations/study',
];

export function openRegistry(config: Config, clock: Clock = systemClock): Promise<Runtime> {
  return Runtime.open(config, clock, FEATURES);
}

/** For a process that computes: adopts this release's rules and this machine's terrain, and keeps watching the latter. */
export async function keepSharedInputsCurrent(runtime: Runtime): Promise<Service> {
  await runtime.write(SYSTEM, async (tx) => {
    await adoptDeadlineRules(tx);
    await closeFilings(tx);
    await adoptMethod(tx, builtDigest(METHOD_FOLDERS));
  });
  await syncTerrain(runtime);
  return new Routine('Reading the terrain folder', TERRAIN_POLL_MS, runtime.log, () => syncTerrain(runtime));
}
