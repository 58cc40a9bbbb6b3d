import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { RUN_AS } from '../../../src/platform/database/embedded/binaries';
import { OTHER_POSTGRES } from '../../support/needs';
import { eventually, freePort, newFolder } from '../../support/servers';

/** A cluster of the test's own, on another major version. */
export async function startOtherPostgres() {
  const [folder, port] = [newFolder(), await freePort()];
  if (RUN_AS.uid) fs.chownSync(folder, RUN_AS.uid, RUN_AS.gid);
  const options = { ...RUN_AS, cwd: '/', env: { LC_ALL: 'C' } };
  const setup = ['-D', folder, '-U', 'admin', '-E', 'UTF8', '--auth=trust', '--no-sync'];
  execFileSync(path.join(OTHER_POSTGRES!, 'initdb'), setup, options);
  const flags = ['-D', folder, '-p', String(port), '-h', '127.0.0.1', '-k', '', '-F'];
  const server = spawn(path.join(OTHER_POSTGRES!, 'postgres'), flags, options);
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  await eventually(() => {
    if (server.exitCode !== null) throw new Error(log);
    return log.includes('ready to accept connections');
  });
  return {
    urlOf: (user: string, database: string) => `postgres://${user}@127.0.0.1:${port}/${database}`,
    async stop() {
      if (server.kill('SIGINT')) await once(server, 'exit');
    },
  };
}
