// Requests a second against PostGraphile 4, with its token check and without it. All three servers read the same
// database and must return the same values.
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import jwt from 'jsonwebtoken';
import { Client } from '../../test/support/client';
import { eventually, freePort } from '../../test/support/servers';
import { judge, median } from '../support';
import type { Nation } from './nation';
import { PAGE, STATION, STATION_FIELDS } from './reads';

const PEERS = path.join(__dirname, '../peers');
const WARM_UP_SECONDS = 4;
const ROUNDS = 5;
const ROUND_SECONDS = 2;
const CONNECTIONS = 10;

const THEIR_LICENSE = 'id number kind licensee: licenseeByLicenseeId { id name }';
const THEIR_STATION = `${STATION_FIELDS} latitude longitude
  license: licenseByLicenseIdAndLicenseeIdAndChannelAndTechnology { ${THEIR_LICENSE} }`;
const OBLIGATION_FIELDS = 'id kind dueOn lastDayOn fulfilledOn';
const PAGE_INFO = 'pageInfo { hasNextPage endCursor }';

interface Read {
  title: string;
  ours: string;
  theirs: string;
  /** The least ratio to PostGraphile with its token check. */
  target?: number;
}

const READS: Read[] = [
  {
    title: 'Page of 50 stations with licence and licensee',
    ours: PAGE,
    theirs: `query ($after: Cursor) { allStations(first: 50, after: $after) { nodes { ${THEIR_STATION} } ${PAGE_INFO} } }`,
    target: 1,
  },
  {
    title: 'One station by id, with licence and licensee',
    ours: `{ station(id: 1) { ${STATION} } }`,
    theirs: `{ stationById(id: 1) { ${THEIR_STATION} } }`,
    target: 0.7,
  },
  {
    // Like most lists, it is not served by `fetchSelected`, as the two above are.
    title: 'Page of 50 obligations with licence and licensee',
    ours: `{ obligations(first: 50) {
      nodes { ${OBLIGATION_FIELDS} license { id number kind licensee { id name } } } ${PAGE_INFO}
    } }`,
    theirs: `{ allObligations(first: 50, orderBy: [LAST_DAY_ON_ASC, ID_ASC]) {
      nodes { ${OBLIGATION_FIELDS} license: licenseByLicenseIdAndLicenseeId { ${THEIR_LICENSE} } } ${PAGE_INFO}
    } }`,
  },
];

const leavesOf = (value: any): string[] =>
  value instanceof Object ? Object.values(value).flatMap(leavesOf) : [String(value)];

const withSpread = (values: number[], digits: number) =>
  `${median(values).toFixed(digits)} (${Math.min(...values).toFixed(digits)}–${Math.max(...values).toFixed(digits)})`;

/** Every answer must be the one that was checked. */
async function requestsPerSecond(client: Client, query: string, seconds: number): Promise<number> {
  const autocannon = createRequire(path.join(PEERS, 'package.json'))('autocannon');
  const token = await client.token();
  const request = {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    body: JSON.stringify({ query }),
  };
  const { requests, duration, errors, non2xx, mismatches } = await autocannon({
    ...request,
    url: `${client.url}/graphql`,
    connections: CONNECTIONS,
    duration: seconds,
    expectBody: await (await client.fetch('/graphql', request)).text(),
  });
  if (errors + non2xx + mismatches > 0) throw new Error(`${client.url} gave wrong answers under load.`);
  return requests.total / duration;
}

async function compare({ title, ours, theirs, target }: Read, registry: Client, peers: Client[]): Promise<void> {
  const sides = [registry, ...peers].map((client) => ({
    client,
    query: client === registry ? ours : theirs,
    rates: [] as number[],
  }));
  const answers = await Promise.all(sides.map(({ client, query }) => client.get(query)));
  const distinct = new Set(answers.map((answer) => leavesOf(answer.nodes ?? answer).join()));
  if (distinct.size > 1) throw new Error(`The servers answer differently:\n${[...distinct].join('\n')}`);

  for (const { client, query } of sides) await requestsPerSecond(client, query, WARM_UP_SECONDS);
  // They take turns, and a different one goes first each round, so that a busy machine slows them alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < sides.length; turn++) {
      const { client, query, rates } = sides[(round + turn) % sides.length];
      rates.push(await requestsPerSecond(client, query, ROUND_SECONDS));
    }
  }

  const [own, checked, tokenless] = sides.map(({ rates }) => rates);
  const ratiosTo = (peer: number[]) => own.map((rate, round) => rate / peer[round]);
  console.log(`${title}, median (least–greatest) of ${ROUNDS} rounds`);
  console.log(`  Registry: ${withSpread(own, 0)} a second`);
  for (const [name, rates] of Object.entries({ without: tokenless, with: checked })) {
    console.log(
      `  PostGraphile ${name} its token check: ${withSpread(rates, 0)}; ratio ${withSpread(ratiosTo(rates), 2)}`,
    );
  }
  if (target) judge('  Against it with its token check', median(ratiosTo(checked)), 'at least', target);
}

/** With a secret it checks a token on every request, and with none it serves anyone. */
async function withPostGraphile(
  databaseUrl: string,
  secret: string | undefined,
  work: (client: Client) => Promise<void>,
): Promise<void> {
  const port = await freePort();
  const server = spawn(process.execPath, [path.join(PEERS, 'serve-postgraphile.js')], {
    env: { NODE_ENV: 'production', DATABASE_URL: databaseUrl, JWT_SECRET: secret, PORT: String(port) },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  try {
    const tokenBy = (key: string) => jwt.sign({}, key, { audience: 'postgraphile', expiresIn: '1h' });
    const token = secret ? tokenBy(secret) : null;
    const client = new Client(`http://127.0.0.1:${port}`, () => token);
    await eventually(() => client.get('{ __typename }').catch(() => null));
    // The comparison would mean nothing if the token were not really checked.
    const { errors } = await new Client(client.url, () => tokenBy('another secret')).send('{ __typename }');
    if (secret && !errors) throw new Error('PostGraphile accepted a token signed with another secret.');
    await work(client);
  } finally {
    server.kill();
  }
}

export async function benchAgainstPostGraphile(nation: Nation): Promise<void> {
  if (!fs.existsSync(path.join(PEERS, 'node_modules'))) execFileSync('npm', ['ci', '--silent'], { cwd: PEERS });
  const { database, config, manager } = nation.runtime;
  // The registry's index for this order is on an expression that PostGraphile does not use.
  await manager.query('CREATE INDEX ON obligations (last_day_on, id)');
  await withPostGraphile(database.url, config.JWT_SECRET, (checked) =>
    withPostGraphile(database.url, undefined, (tokenless) =>
      nation.running(['serve --no-workers'], {}, async (registry) => {
        for (const read of READS) await compare(read, registry, [checked, tokenless]);
      }),
    ),
  );
}
