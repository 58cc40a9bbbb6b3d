import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../../errors';
import { Layout } from './layout';

/** Long enough for a server that was just killed to let go. */
const TRIES = 20;
const RETRY_MS = 100;

/** Where a socket is a file, it outlives a process that was killed. */
function removeIfStale(socket: string): void {
  net
    .connect(socket)
    .end()
    .on('error', ({ code }: NodeJS.ErrnoException) => {
      if (code === 'ECONNREFUSED') fs.rmSync(socket, { force: true });
    });
}

/** Makes this process the folder's one server. It holds a socket, since a lock in the database ends when that crashes. */
export async function claimFolder(dataDir: string): Promise<{ stop(): Promise<void> }> {
  const { claimSocket } = new Layout(dataDir);
  for (let tries = 0; tries < TRIES; tries++) {
    const server = net.createServer((socket) => socket.destroy()).listen(claimSocket);
    try {
      await once(server, 'listening');
      return { stop: async () => void (await once(server.close(), 'close')) };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    }
    if (process.platform === 'darwin') removeIfStale(claimSocket);
    await sleep(RETRY_MS);
  }
  throw new SetupError(`Another server is already running on ${dataDir}. Stop it, or give this one another DATA_DIR.`);
}
