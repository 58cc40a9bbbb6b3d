import { once } from 'node:events';
import type http from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import type { Config } from './config';
import { messageOf, SetupError } from './errors';
import type { Service } from './jobs/jobs';

const DRAIN_LIMIT_MS = 20_000;
const IDLE_SWEEP_MS = 50;
/** Longer than a proxy's usual minute, so that it never sends on a connection that is just being closed. */
const KEEP_ALIVE_MS = 65_000;

/** Stopping it refuses new connections, closes idle ones, and lets requests in flight finish. */
export async function listen(
  server: http.Server,
  config: Config,
  setting: 'PORT' | 'MONITORING_PORT',
): Promise<Service & { url: string }> {
  const { HOST, [setting]: port } = config;
  const sockets = new Set<Socket>();
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  await once(server.listen(port, HOST), 'listening').catch((error: unknown) => {
    throw new SetupError(`Cannot listen on ${HOST}:${port}; set another ${setting} or HOST. (${messageOf(error)})`);
  });

  function closeIdle(): void {
    server.closeIdleConnections();
    // Browsers connect ahead of need, and Node does not count such a connection as idle.
    for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  }

  return {
    url: `http://${HOST.includes(':') ? `[${HOST}]` : HOST}:${(server.address() as AddressInfo).port}`,
    async stop() {
      // A client that never pauses must still be told to leave.
      server.prependListener('request', (_request, response: http.ServerResponse) => {
        response.setHeader('connection', 'close');
      });
      const sweep = setInterval(closeIdle, IDLE_SWEEP_MS);
      const cutOff = setTimeout(() => sockets.forEach((socket) => socket.destroy()), DRAIN_LIMIT_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(sweep);
      clearTimeout(cutOff);
    },
  };
}
