// Settings that are well formed, and still cannot work.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Config } from '../../platform/config';
import { messageOf, SetupError } from '../../platform/errors';
import type { Runtime } from '../../platform/runtime';
import { pingRedis } from './probes';

/** What waiting will not mend: a wrong user, password or database number, or a server that is not Redis. */
const REDIS_REFUSALS = /WRONGPASS|NOAUTH|NOPERM|DB index|Protocol error/;

/** One that is only down does not stop start-up, as the API must be able to come back during its outage. */
export async function checkRedis({ config: { REDIS_URL }, log }: Runtime): Promise<void> {
  if (!REDIS_URL) return;
  await pingRedis(REDIS_URL).catch((error: unknown) => {
    const reason = messageOf(error);
    if (REDIS_REFUSALS.test(reason)) throw new SetupError(`Bad setting REDIS_URL: the server refuses it: ${reason}`);
    log.warn(`REDIS_URL cannot be reached, and jobs will wait until it can: ${reason}`);
  });
}

/** A folder that is not there yet only means that there is no terrain. */
export async function checkTerrainFolder({ DATA_DIR, TERRAIN_DIR }: Config): Promise<void> {
  await fs.readdir(TERRAIN_DIR).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return;
    const setting = TERRAIN_DIR === path.join(DATA_DIR, 'terrain') ? 'DATA_DIR' : 'TERRAIN_DIR';
    throw new SetupError(`Bad setting ${setting}: it must be a folder that this user can read: ${error.message}`);
  });
}
