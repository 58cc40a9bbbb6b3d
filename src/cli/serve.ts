import { JOBS } from '../../workers';
import { startApi } from '../api/server';
import { readConfig } from '../platform/config';
import { startJobs } from '../platform/jobs';
import type { Runtime } from '../platform/runtime';
import { readBasis } from '../studies/basis';
import { claimDataFolder, runServices } from './run-services';
import { COMMAND } from './support';

export async function describeSetup({ config, manager }: Runtime): Promise<string> {
  const count = (await readBasis(manager)).terrainFiles.length;
  const terrain =
    count > 0
      ? `${count} ${count === 1 ? 'file' : 'files'} in ${config.TERRAIN_DIR}`
      : `none, so studies assume level ground. Get it with: ${COMMAND} terrain fetch`;
  return [
    `Database  ${config.DATABASE_URL ? 'DATABASE_URL' : `embedded, in ${config.DATA_DIR}`}`,
    `Queue     ${config.REDIS_URL ? 'Redis' : 'PostgreSQL'}`,
    `Terrain   ${terrain}`,
  ].join('\n');
}

export function serve({ workers }: { workers: boolean }): Promise<void> {
  return runServices(
    readConfig(process.env),
    async (runtime, keep) => {
      if (workers) await keep(startJobs(runtime, JOBS));
      const { url } = await keep(startApi(runtime));
      console.log(`tdt-registry is ready at ${url}/graphql${workers ? '' : ', without workers'}
Console   ${url}/
GraphiQL  ${url}/graphiql
${await describeSetup(runtime)}
Get a token with: ${COMMAND} token --role officer`);
    },
    claimDataFolder,
  );
}

export function work(): Promise<void> {
  return runServices(readConfig(process.env), async (runtime, keep) => {
    await keep(startJobs(runtime, JOBS));
    console.log(`The workers are ready.\n${await describeSetup(runtime)}`);
  });
}
