// A seeded registry, and the real processes that serve it.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { issueCredential } from '../../src/app/credentials/credential.service';
import { keepSharedInputsCurrent } from '../../src/app/registry/open-registry';
import { Role, SYSTEM } from '../../src/platform/actor';
import { systemClock } from '../../src/platform/clock';
import type { Runtime } from '../../src/platform/runtime';
import { Client } from '../../test/support/client';
import { launch } from '../../test/support/processes';
import { LA_PAZ_TILE, peakMemoryMb, referencePath, withScratchRegistry } from '../support';
import { seedNation } from './seed';

const TERRAIN_FILES = ['bolivia-15s-approximate.tif', LA_PAZ_TILE];

export class Nation {
  /** The most memory that any of its processes has held. */
  peakMb = 0;

  constructor(
    readonly runtime: Runtime,
    readonly token: string,
  ) {}

  /** Runs one process for each command, for as long as the work takes. The client is the first one's. */
  async running<T>(commands: string[], env: Record<string, string>, work: (client: Client) => Promise<T>): Promise<T> {
    const { database, config } = this.runtime;
    const shared = {
      DATABASE_URL: database.url,
      DATA_DIR: config.DATA_DIR,
      TERRAIN_DIR: config.TERRAIN_DIR,
      JWT_SECRET: config.JWT_SECRET!,
      RATE_LIMIT_PER_MINUTE: '100000000',
      WORKER_THREADS: '',
    };
    const processes = commands.map((command) => launch(command.split(' '), { ...shared, ...env }));
    try {
      const [[, url]] = await Promise.all(processes.map((each) => each.printed(/ready(?: at (\S+)\/graphql|\.)/)));
      const result = await work(new Client(url, () => this.token));
      this.peakMb = Math.max(this.peakMb, ...processes.map(({ pid }) => peakMemoryMb(pid)));
      return result;
    } finally {
      await Promise.all(processes.map((each) => each.stop()));
    }
  }

  async count(rowsSql: string): Promise<number> {
    return (await this.runtime.manager.query(`SELECT count(*) FROM ${rowsSql}`))[0].count;
  }

  /** Waits for the studies of all stations and licences. */
  async studied(): Promise<void> {
    for (const table of ['stations', 'license_studies']) {
      while (await this.count(`(SELECT FROM ${table} WHERE study_status = 'PENDING' LIMIT 1) one`)) await sleep(200);
      if (await this.count(`${table} WHERE study_status = 'FAILED'`)) throw new Error(`A study of ${table} failed.`);
    }
  }
}

/** Every study is left pending. */
export function withUnstudiedNation<T>(stationCount: number, work: (nation: Nation) => Promise<T>): Promise<T> {
  const prepare = async (runtime: Runtime) => {
    const { config } = runtime;
    fs.mkdirSync(config.TERRAIN_DIR, { recursive: true });
    for (const name of TERRAIN_FILES)
      fs.copyFileSync(referencePath(`terrain/${name}`), path.join(config.TERRAIN_DIR, name));
    await (await keepSharedInputsCurrent(runtime)).stop();
    await seedNation(runtime, stationCount);
    const { token } = await runtime.write(SYSTEM, (tx) =>
      issueCredential(tx, config, { name: 'bench', role: Role.OFFICER }),
    );
    return work(new Nation(runtime, token));
  };
  return withScratchRegistry({ JWT_SECRET: randomUUID() }, prepare, systemClock);
}

export function withNation<T>(stationCount: number, work: (nation: Nation) => Promise<T>): Promise<T> {
  return withUnstudiedNation(stationCount, async (nation) => {
    await nation.running(['worker', 'worker'], { WORKER_THREADS: '1' }, () => nation.studied());
    await nation.runtime.manager.query('VACUUM ANALYZE');
    const [licenses, checks] = [await nation.count('licenses'), await nation.count('interference_cases')];
    console.log(`Built ${stationCount} stations, under ${licenses} licences, with ${checks} checks`);
    return work(nation);
  });
}
