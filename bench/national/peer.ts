// Requests a second against PostGraphile 4, on the same database. Both check a JWT and return the same values.
import { execFile, execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import jwt from 'jsonwebtoken';
import { Client } from '../../test/support/client';
import { eventually, freePort } from '../../test/support/servers';
import { judge, median } from '../support';
import type { Nation } from './nation';
import { PAGE, STATION, STATION_FIELDS } from './reads';

const PEERS = path.join(__dirname, '../peers');
const ROUNDS = 5;
const SECONDS = 5;
const CONNECTIONS = 10;

const THEIR_STATION = `${STATION_FIELDS} latitude longitude
  license: licenseByLicenseIdAndLicenseeIdAndChannelAndTechnology { id number kind licensee: licenseeByLicenseeId { id name } }`;

const CONTESTS = [
  {
    title: 'Page of 50 stations with licence and licensee',
    target: 1,
    ours: PAGE,
    theirs: `query ($after: Cursor) {
      allStations(first: 50, after: $after) { nodes { ${THEIR_STATION} } pageInfo { hasNextPage endCursor } }
    }`,
  },
  {
    title: 'One station by id',
    target: 0.7,
    ours: `{ station(id: 1000) { ${STATION} } }`,
    theirs: `{ stationById(id: 1000) { ${THEIR_STATION} } }`,
  },
];

const program = (name: string) => path.join(PEERS, 'node_modules/.bin', name);

const leavesOf = (value: any): string[] => (value instanceof Object ? Object.values(value).flatMap(leavesOf) : [String(value)]);

/** Every answer must be the one that was checked. */
async function requestsPerSecond(client: Client, query: string): Promise<number> {
  const body = JSON.stringify({ query });
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${await client.token()}` };
  const expected = await (await client.fetch('/graphql', { method: 'POST', headers, body })).text();
  const { stdout } = await promisify(execFile)(program('autocannon'), [
    ...['--json', '-c', String(CONNECTIONS), '-d', String(SECONDS), '-m', 'POST', '-b', body, '-E', expected],
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}=${value}`]),
    `${client.url}/graphql`,
  ]);
  const { requests, duration, errors, non2xx, mismatches } = JSON.parse(stdout);
  if (errors + non2xx + mismatches > 0) throw new Error(`${client.url} gave wrong answers under load.`);
  return requests.total / duration;
}

async function contest(us: Client, them: Client, { title, target, ours, theirs }: (typeof CONTESTS)[number]) {
  const answers = [await us.get(ours), await them.get(theirs)].map((answer) => leavesOf(answer.nodes ?? answer).join());
  if (answers[0] !== answers[1]) throw new Error(`The two answer differently:\n${answers.join('\n')}`);
  const rounds: number[][] = [];
  for (let round = 0; round <= ROUNDS; round++) rounds.push([await requestsPerSecond(us, ours), await requestsPerSecond(them, theirs)]);
  // The first round only warms them up.
  const [own, peer] = [0, 1].map((side) => median(rounds.slice(1).map((rates) => rates[side])));
  judge(`${title}: ${own.toFixed(0)} a second, PostGraphile ${peer.toFixed(0)}`, own / peer, 'at least', target);
}

export async function benchAgainstPeer(nation: Nation): Promise<void> {
  if (!fs.existsSync(program('postgraphile'))) execFileSync('npm', ['ci', '--silent'], { cwd: PEERS });
  const { database, config } = nation.runtime;
  const port = await freePort();
  const flags = ['-c', database.url, '-n', '127.0.0.1', '-p', String(port), '--jwt-secret', config.JWT_SECRET!];
  const peer = spawn(program('postgraphile'), [...flags, '--disable-query-log', '--disable-graphiql'], {
    env: { PATH: process.env.PATH, NODE_ENV: 'production' },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  try {
    const token = jwt.sign({}, config.JWT_SECRET!, { audience: 'postgraphile', expiresIn: '1h' });
    const them = new Client(`http://127.0.0.1:${port}`, () => token);
    await eventually(() => them.get('{ __typename }').catch(() => null));
    await nation.running(['serve --no-workers'], {}, async (us) => {
      for (const each of CONTESTS) await contest(us, them, each);
    });
  } finally {
    peer.kill();
  }
}
