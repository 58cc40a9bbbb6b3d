import { SYSTEM } from '../../../src/platform/actor';
import { createLicensee } from '../../../src/register/licensees/licensee.service';
import { subscribe } from '../../support/filings';
import { eastOf, newLicense, newLicensee, newStation, SANTA_CRUZ, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { eventually } from '../../support/servers';

const registry = useRegistry();
const cursorNow = () => registry.officer.get('{ eventCursor }');
const FOLLOW =
  'subscription ($after: String) { events(after: $after, filter: { types: [LICENSEE_CHANGED] }) { cursor data } }';

async function eventsAfter(after: string, types?: string[]) {
  const query =
    'query ($after: String, $types: [EventType!]) { events(after: $after, filter: { types: $types }) { nodes { type data } pageInfo { endCursor } } }';
  return registry.officer.get(query, { after, types });
}

test('interference is announced once when it is found, and once when it clears', async () => {
  const [victim, after] = [
    await newStation(registry.officer, await newLicense(registry.officer), { power: { erpDbk: 3 } }),
    await cursorNow(),
  ];
  const interferer = await newStation(registry.officer, await newLicense(registry.officer), {
    location: eastOf(SANTA_CRUZ, 60),
  });
  for (const changes of [{ name: 'Renamed' }, { location: eastOf(SANTA_CRUZ, 55) }, { status: 'CEASED' }]) {
    await registry.idle();
    await update(registry.officer, 'Station', interferer, changes);
  }
  await registry.idle();
  const { nodes } = await eventsAfter(after, ['INTERFERENCE_FOUND', 'INTERFERENCE_CLEARED']);
  expect(nodes.filter(({ data }) => data.victimId === victim)).toMatchObject([
    { type: 'INTERFERENCE_FOUND', data: { interfererId: interferer, relation: 'CO_CHANNEL' } },
    { type: 'INTERFERENCE_CLEARED', data: { interfererId: interferer } },
  ]);
  const own = (await eventsAfter(after, ['STATION_CHANGED', 'STUDY_FINISHED'])).nodes.filter(
    ({ data }) => data.stationId === interferer,
  );
  expect(own.map(({ type, data }) => `${type} ${data.revision}`)).toEqual(
    [1, 2, 3, 4].flatMap((n) => [`STATION_CHANGED ${n}`, `STUDY_FINISHED ${n}`]),
  );
});

test('a cursor does not pass an event whose transaction commits late', async () => {
  const { runtime: otherProcess } = await registry.addApi();
  const after = await cursorNow();
  let [commit, slowId] = [() => {}, 0];
  const slow = otherProcess.write(SYSTEM, async (tx) => {
    slowId = (await createLicensee(tx, { name: 'Slow', nit: '4440001', sector: 'STATE' as any })).id;
    await new Promise<void>((resolve) => (commit = resolve));
  });
  await eventually(() => slowId);
  const quick = newLicensee(registry.officer);
  await eventually(
    async () =>
      (
        await registry.sql(
          `SELECT FROM pg_locks WHERE NOT granted AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`,
        )
      ).length,
  );
  const early = await eventsAfter(after);
  commit();
  const [, quickId] = await Promise.all([slow, quick]);
  const late = await eventsAfter(early.pageInfo.endCursor);
  expect([...early.nodes, ...late.nodes].map(({ data }) => data.licenseeId)).toEqual([String(slowId), quickId]);
});

test("a subscription catches up from a cursor, and then follows another process's writes in order", async () => {
  const after = await cursorNow();
  const ids = [await newLicensee(registry.officer)];
  const elsewhere = Object.assign(registry.as('reader'), { url: (await registry.addApi()).url });
  const followed = await subscribe(elsewhere, FOLLOW, { after });
  ids.push(...(await Promise.all(Array.from({ length: 20 }, () => newLicensee(registry.officer)))));
  await eventually(() => followed.results.length >= ids.length);
  await followed.close();
  expect(followed.results.map(({ data }) => data.events.data.licenseeId)).toEqual(
    ids.sort((a, b) => Number(a) - Number(b)),
  );
});

test('a socket with a bad token is closed, and a bad subscription gets a coded error', async () => {
  const anonymous = await subscribe(registry.withToken('nonsense'), FOLLOW);
  expect((await eventually(() => anonymous.failure)).code).toBe(4403);
  for (const [query, variables] of [
    [FOLLOW, { after: 'nonsense' }],
    ['subscription { nothing }'],
    ['subscription {'],
  ] as any) {
    const followed = await subscribe(registry.officer, query, variables);
    const errors = await eventually(() => followed.failure ?? followed.results[0]?.errors);
    await followed.close();
    expect(errors[0].extensions.code).toBe('BAD_USER_INPUT');
  }
});
