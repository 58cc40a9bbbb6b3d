import { once } from 'node:events';
import net from 'node:net';
import { issueCredential } from '../../../src/app/credentials/credential.service';
import { openRegistry } from '../../../src/app/registry/open-registry';
import { type Role, SYSTEM } from '../../../src/platform/actor';
import { readConfig } from '../../../src/platform/config';

/** Each series of a scrape, as Prometheus's text format names it, with its value. */
export async function scrape(url: string): Promise<Record<string, number>> {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(lines.map((line) => /^(.+) (\S+)$/.exec(line)!).map(([, name, value]) => [name, +value]));
}

export async function readiness(url: string) {
  const response = await fetch(`${url}/readyz`);
  return { http: response.status, ...((await response.json()) as object) };
}

/** Throws on a line that is not JSON. */
export const logOf = ({ output }: { output: { stderr: string } }): any[] =>
  output.stderr
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** As the `token` command does, without the cost of a process. */
export async function adminToken(env: Record<string, string>): Promise<string> {
  const runtime = await openRegistry(readConfig(env));
  const input = { name: 'test admin', role: 'admin' as Role };
  const issued = runtime.write(SYSTEM, (tx) => issueCredential(tx, runtime.config, input));
  return (await issued.finally(() => runtime.close())).token;
}

/** Stands between a registry and the test's database, and can fall silent or drop every connection. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port || 5432) };
  const sockets = new Set<net.Socket>();
  let state: 'up' | 'hung' | 'down' = 'up';
  const server = net.createServer((client) => {
    if (state === 'down') return void client.destroy();
    const upstream = net.connect(target);
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on('data', (chunk) => state === 'up' && to.write(chunk));
      from.on('error', () => undefined).on('close', () => to.destroy());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${(server.address() as net.AddressInfo).port}`;
  return {
    url: url.href,
    set(next: typeof state) {
      state = next;
      if (next === 'down') sockets.forEach((socket) => socket.destroy());
    },
    stop: () => once(server.close(), 'close'),
  };
}
