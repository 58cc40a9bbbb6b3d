// How the time and the statements of a read grow with the page, its place in the list and the registry.
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { startApi } from '../../src/app/api/server';
import { encodeCursor } from '../../src/platform/graphql/connection';
import { Client } from '../../test/support/client';
import { judge, median, timeMs } from '../support';
import type { Nation } from './nation';

const ROUNDS = 1500;
const PAUSE_MS = 20;

export const STATION_FIELDS = 'id name role status channel antennaHeightM erpDbk';
export const STATION = `${STATION_FIELDS} location { latitude longitude } license { id number kind licensee { id name } }`;
export const PAGE = `query ($after: String) {
  stations(first: 50, after: $after) { nodes { ${STATION} } pageInfo { hasNextPage endCursor } }
}`;

const NESTED = `query ($first: Int) { stations(first: $first) { nodes {
  name study { computedAt } findings { rule } license { number serviceArea { name } licensee { name } obligations { kind } }
} } }`;

/** The time of each page read, one at a time, until told to stop. */
export async function samplePagesMs(client: Client, isDone: (count: number) => boolean): Promise<number[]> {
  const timesMs: number[] = [];
  while (!isDone(timesMs.length)) {
    timesMs.push(await timeMs(() => client.get(PAGE)));
    await sleep(PAUSE_MS);
  }
  return timesMs;
}

export async function warmUp(client: Client): Promise<void> {
  for (let round = 0; round < ROUNDS; round++) await client.get(PAGE);
}

/** The token's check, once a second, and the opening of a connection belong to no one query. */
const UNCOUNTED = /"credentials"|^SET statement_timeout/;

/** The API runs in this process, where its statements can be counted. */
export async function benchStatements({ runtime, token }: Nation): Promise<void> {
  const api = await startApi(runtime);
  const { query } = pg.Client.prototype as any;
  let statements = 0;
  (pg.Client.prototype as any).query = function (...args: any[]) {
    if (!UNCOUNTED.test(args[0].text ?? args[0])) statements++;
    return query.apply(this, args);
  };
  const client = new Client(api.url, () => token);
  const counts: number[] = [];
  for (const first of [5, 500]) {
    statements = 0;
    await client.get(NESTED, { first });
    counts.push(statements);
  }
  pg.Client.prototype.query = query;
  await api.stop();
  judge(
    `Statements of a nested query: ${counts[1]} for 500 rows, ${counts[0]} for 5`,
    counts[1] / counts[0],
    'at most',
    1,
  );
}

/** The four reads take turns, so that a busy machine slows them alike. */
export function benchPaging(small: Nation, large: Nation): Promise<void> {
  const compare = async (...clients: Client[]) => {
    const reads: { client: Client; after: string | null; timesMs: number[] }[] = [];
    for (const [index, nation] of [small, large].entries()) {
      const lastPage = encodeCursor('station', [(await nation.count('stations')) - 50]);
      const { nodes, pageInfo } = await clients[index].get(PAGE, { after: lastPage });
      if (nodes.length !== 50 || pageInfo.hasNextPage) throw new Error('That is not the last page.');
      reads.push(...[null, lastPage].map((after) => ({ client: clients[index], after, timesMs: [] })));
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const { client, after, timesMs } of reads) timesMs.push(await timeMs(() => client.get(PAGE, { after })));
    }
    const [smallFirst, , first, last] = reads.map(({ timesMs }) => median(timesMs));
    const within = (title: string, aMs: number, bMs: number) =>
      judge(`${title}: ${aMs.toFixed(2)} ms and ${bMs.toFixed(2)} ms`, Math.max(aMs / bMs, bMs / aMs), 'at most', 1.5);
    within('First and last page of the large registry', first, last);
    within('First page of the small and of the large registry', smallFirst, first);
  };
  const api = ['serve --no-workers'];
  return small.running(api, {}, (a) => large.running(api, {}, (b) => compare(a, b)));
}
