// A process of its own that runs the embedded PostgreSQL for as long as any registry process is connected to its
// socket. The system closes a killed process's sockets, so not even `kill -9` leaves the database running.
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../errors';
import { Cluster } from './cluster';
import { type Greeting, Layout } from './layout';

const FIRST_LEASE_WAIT_MS = 10_000;
const RESTART_PAUSE_MS = 500;

const [dataDir, binariesFolder] = process.argv.slice(2);
const layout = new Layout(dataDir);
const leases = new Set<net.Socket>();
let cluster: Cluster | undefined;
let started: Promise<Greeting> | undefined;
let isStopping = false;

async function start(): Promise<Greeting> {
  try {
    cluster ??= new Cluster(layout, binariesFolder);
    await cluster.start(() => void (started = restart()));
    return {};
  } catch (error) {
    return { error: messageOf(error) };
  }
}

async function restart(): Promise<Greeting> {
  while (!isStopping) {
    await sleep(RESTART_PAUSE_MS);
    if (!(await start()).error) break;
  }
  return {};
}

/** The last holder's socket stays open until the exit, which tells it that the database has stopped. */
async function stop(): Promise<void> {
  if (isStopping) return;
  isStopping = true;
  await started;
  await cluster?.stop();
  process.exit(0);
}

function grant(lease: net.Socket): void {
  if (isStopping) return void lease.destroy();
  leases.add(lease);
  const release = (): void => {
    if (!leases.delete(lease)) return;
    if (leases.size > 0) lease.destroy();
    else void stop();
  };
  lease.on('end', release).on('error', release).resume();
  void (started ??= start()).then((greeting) => lease.write(`${JSON.stringify(greeting)}\n`));
}

net
  .createServer({ allowHalfOpen: true }, grant)
  // Another supervisor was first.
  .on('error', () => process.exit(0))
  .listen(layout.socket);
setTimeout(() => leases.size === 0 && void stop(), FIRST_LEASE_WAIT_MS);
process.on('SIGTERM', () => void stop()).on('SIGINT', () => void stop());
