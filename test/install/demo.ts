import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pagesOf } from '../exchange/reports/support';
import { Client } from '../support/client';

const LIMIT_MS = 180_000;

const CONFLICTS = `{ interferenceCases(filter: { isProtected: false }) {
  nodes { relation marginDb victim { id name study { protectedContour { areaKm2 } } } } } }`;

/** Fetches a page, and all that it and its style sheets refer to. Returns their paths. */
async function fetchWithAssets(address: URL): Promise<string[]> {
  const response = await fetch(address);
  const body = await response.text();
  assert.ok(response.ok && body.length > 0, `${address} gave ${response.status}`);
  const type = response.headers.get('content-type')!;
  const links = /html/.test(type) ? /(?:href|src)="([^"]+)"/g : /css/.test(type) ? /url\("?([^")]+)"?\)/g : null;
  const fetched = [address.pathname];
  for (const [, link] of links ? body.matchAll(links) : []) {
    if (!/^(data:|#)/.test(link)) fetched.push(...(await fetchWithAssets(new URL(link, address))));
  }
  return fetched;
}

async function checkMainJob(url: string, token: string) {
  const officer = new Client(url, () => token);
  const { nodes } = await officer.get(CONFLICTS);
  const { marginDb, victim } = nodes.find(({ relation }) => relation === 'CO_CHANNEL');
  assert.ok(marginDb < 0 && victim.study.protectedContour.areaKm2 > 0);

  const assets = (await fetchWithAssets(new URL('/', url))).map((asset) => path.extname(asset));
  for (const kind of ['.js', '.css', '.svg', '.woff2']) assert.ok(assets.includes(kind), `The console has no ${kind}`);
  assert.ok((await fetchWithAssets(new URL('/graphiql', url))).includes('/graphiql/graphiql.js'));

  const report = await officer.fetch(`/stations/${victim.id}/report.pdf`);
  const pages = pagesOf(Buffer.from(await report.arrayBuffer()));
  assert.ok(pages.flat().join(' ').includes(victim.name), `The report does not name ${victim.name}`);
}

/** Runs the command that npm put under a prefix, with Node alone. */
export async function checkDemo(prefix: string, searchPath: string) {
  const DATA_DIR = path.join(prefix, 'data');
  const PATH = searchPath
    .split(path.delimiter)
    .filter((folder) => !fs.existsSync(path.join(folder, 'postgres')) || fs.existsSync(path.join(folder, 'node')))
    .join(path.delimiter);
  const demo = spawn(path.join(prefix, 'bin/tdt-registry'), ['demo'], {
    cwd: prefix,
    env: { PATH, DATA_DIR, PORT: '0', LOG_LEVEL: 'warn' },
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: LIMIT_MS,
    killSignal: 'SIGKILL',
  });
  await once(demo, 'spawn');
  const ended = once(demo, 'close');
  let output = '';
  demo.stdout.on('data', (chunk) => (output += chunk));
  try {
    let link: RegExpExecArray | null;
    while (!(link = /(http\S+)\/#token=(\S+)\n/.exec(output))) {
      assert.equal(demo.exitCode ?? demo.signalCode, null, 'The demo ended before it was ready');
      await sleep(100);
    }
    await checkMainJob(link[1], link[2]);
    const postgres = fs.readFileSync(path.join(DATA_DIR, 'demo/postgres/18/postmaster.opts'), 'utf8');
    if (!fs.existsSync('/usr/lib/postgresql/18')) assert.match(postgres, /native\/bin\/postgres/);
    else console.log("SKIPPED the packaged PostgreSQL: Debian's 18 is installed, and comes first");
  } finally {
    demo.kill('SIGINT');
    await ended;
  }
  assert.equal(demo.exitCode, 0);
}
