// A client that asks only for what changed must end up with everything.
import { SYSTEM } from '../../../src/platform/actor';
import { Sector } from '../../../src/register/licensees/licensee.entity';
import { createLicensee } from '../../../src/register/licensees/licensee.service';
import { createStation } from '../../../src/register/stations/station.service';
import type { Client } from '../../support/client';
import { examplesOf } from '../../support/examples';
import { newOperator, submit } from '../../support/filings';
import {
  actOnLicense,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  read,
  stationInput,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';
import { eventually } from '../../support/servers';
import { walk } from '../../support/walk';

const registry = useRegistry({ workers: false });
const HOUR_MS = 3_600_000;

/** An instant with an hour of quiet on each side. */
function mark(): string {
  registry.clock.advance(HOUR_MS);
  const at = registry.clock.now().toISOString();
  registry.clock.advance(HOUR_MS);
  return at;
}

const changed = (list: string, at: string, client = registry.officer) =>
  walk(client, list, `filter: { changedSinceAt: "${at}" }`, 50);

async function newNetwork(license = {}) {
  const operator = await newOperator(registry, license);
  return { ...operator, stationId: await newStation(registry.officer, operator.licenseId) };
}

const obligationsOf = (licenseId: string) =>
  walk(registry.officer, 'obligations', `filter: { licenseId: ${licenseId} }`);

test('each list gives what was written since, and nothing older', async () => {
  await submit(registry.officer, { station: stationInput((await newNetwork()).licenseId, { role: 'REPEATER' }) });
  const at = mark();
  const serviceAreaId = await newArea(registry.officer);
  const { licenseId, licenseeId, stationId, portal } = await newNetwork({ serviceAreaId });
  const filing = await submit(portal, { station: stationInput(licenseId, { role: 'REPEATER' }) });
  const expected = {
    licensees: [licenseeId],
    serviceAreas: [serviceAreaId],
    licenses: [licenseId],
    stations: [stationId],
    obligations: await obligationsOf(licenseId),
    registrations: [filing],
  };
  const [sameInstant, later] = [registry.clock.now().toISOString(), mark()];
  for (const [list, ids] of Object.entries(expected)) {
    const answers = [await changed(list, at), await changed(list, sameInstant), await changed(list, later)];
    expect({ [list]: answers }).toEqual({ [list]: [ids, ids, []] });
  }
});

test('a write that another process holds open during one sync is in the next, and then in no more', async () => {
  const { officer } = registry;
  const { licenseId } = await newNetwork();
  const { runtime } = await registry.addApi();
  let [hasWritten, commit] = [false, () => {}];
  const held = runtime.write(SYSTEM, async (tx) => {
    const station = await createStation(tx, stationInput(licenseId, { role: 'REPEATER' }) as any);
    hasWritten = true;
    await new Promise<void>((resolve) => (commit = resolve));
    return station;
  });
  await eventually(() => hasWritten);
  const at = mark();
  const meanwhile = await changed('stations', at, officer).finally(commit);
  const { id, updatedAt } = await held;
  expect(updatedAt.toISOString() < at).toBe(true);
  expect([meanwhile, await changed('stations', at)]).toEqual([[], [String(id)]]);
  expect(await changed('stations', mark())).toEqual([]);
});

test('a write whose process died right after its commit counts as changed until the next write', async () => {
  const { database, clock, today } = registry.runtime;
  const input = { name: 'Unstamped', nit: '777777', sector: Sector.STATE };
  const { id } = await database.write((manager) =>
    createLicensee({ manager, actor: SYSTEM, now: clock.now(), today, reactions: [] }, input),
  );
  const at = mark();
  expect(await changed('licensees', at)).toEqual([String(id)]);
  await registry.runtime.write(SYSTEM, async () => {});
  expect([await changed('licensees', at), await changed('licensees', mark())]).toEqual([[String(id)], []]);
});

test('a machine whose clock is behind does not hide its write', async () => {
  mark();
  const first = await newLicensee(registry.officer);
  const { updatedAt } = await read(registry.officer, 'licensee', first, 'updatedAt');
  registry.clock.advance(-60_000);
  const second = await newLicensee(registry.officer);
  expect(await changed('licensees', updatedAt)).toEqual([first, second]);
});

test("a station changes with its licence's channel and standing, and keeps its revision", async () => {
  const { licenseId, stationId } = await newNetwork();
  const after = async (change: () => Promise<unknown>) => {
    const at = mark();
    await change();
    return changed('stations', at);
  };
  expect(await after(() => update(registry.officer, 'License', licenseId, { virtualChannel: 7 }))).toEqual([]);
  expect(await after(() => update(registry.officer, 'License', licenseId, { channel: 41 }))).toEqual([stationId]);
  expect(await after(() => actOnLicense(registry.officer, 'revoke', licenseId))).toEqual([stationId]);
  expect(await read(registry.officer, 'station', stationId, 'channel revision')).toEqual({ channel: 41, revision: 1 });
});

test('what was voided reaches a sync and a lookup by ids, and no other list or count', async () => {
  const { officer } = registry;
  const { licenseId, stationId } = await newNetwork();
  const expected = {
    licenses: [licenseId],
    stations: [stationId],
    obligations: (await obligationsOf(licenseId)).sort(),
  };
  const at = mark();
  await actOnLicense(officer, 'void', licenseId);
  for (const [list, ids] of Object.entries(expected)) {
    expect((await changed(list, at)).sort()).toEqual(ids);
    expect((await walk(officer, list, `filter: { ids: [${ids}] }`)).sort()).toEqual(ids);
  }
  expect(await walk(officer, 'licenses', '', 50)).not.toContain(licenseId);
  const totals = `{ obligationTotals(groupBy: [], filter: { changedSinceAt: "${at}" }) { total } }`;
  expect(await officer.get(totals)).toEqual([{ total: 0 }]);
});

test('a buyer gets what was transferred to it, and the seller no longer finds it', async () => {
  const { licenseId, stationId, portal } = await newNetwork();
  const buyerId = await newLicensee(registry.officer);
  const at = mark();
  await actOnLicense(registry.officer, 'transfer', licenseId, `licenseeId: ${buyerId}`);
  const lists = ['licenses', 'stations', 'obligations'];
  const since = (client: Client) => Promise.all(lists.map((list) => changed(list, at, client)));
  expect(await since(registry.as('operator', buyerId))).toEqual([
    [licenseId],
    [stationId],
    await obligationsOf(licenseId),
  ]);
  expect(await since(portal)).toEqual([[], [], []]);
});

test('an old service area is new to the operator that gets a licence for it', async () => {
  const { licenseeId, portal } = await newOperator(registry);
  const serviceAreaId = await newArea(registry.officer);
  const at = mark();
  await newLicense(registry.officer, { licenseeId, serviceAreaId });
  expect([await changed('serviceAreas', at, portal), await changed('serviceAreas', at)]).toEqual([[serviceAreaId], []]);
});

test('a status that changes by the date alone is a change at midnight in Bolivia, with no job', async () => {
  const { licenseId, stationId } = await newNetwork({ expiresOn: '2026-07-31' });
  const obligations = await obligationsOf(licenseId);
  const since = (at: string) => Promise.all(['licenses', 'stations', 'obligations'].map((list) => changed(list, at)));
  registry.clock.set('2026-08-01T03:59:59Z');
  expect(await since('2026-07-31T00:00:00Z')).toEqual([[], [], []]);
  registry.clock.set('2026-08-01T05:00:00Z');
  expect(await since('2026-08-01T03:59:59Z')).toEqual([[licenseId], [stationId], obligations]);
  expect(await since('2026-08-01T04:00:01Z')).toEqual([[], [], []]);
});

test("the manual's recipe keeps a copy equal to the registry", async () => {
  const query = examplesOf('docs/api.md', 'graphql').find((example) => example.includes('query Sync'))!;
  const copy = new Map<string, { channel: number }>();
  async function sync(since: string | null) {
    const pages: any[] = [];
    do {
      const after = pages.at(-1)?.stations.pageInfo.endCursor;
      pages.push((await registry.officer.send(query, { since, after })).data);
    } while (pages.at(-1).stations.pageInfo.hasNextPage);
    const nodes = pages.flatMap(({ stations }) => stations.nodes);
    for (const node of nodes) copy.set(node.id, node);
    return { next: pages[0].syncPointAt, count: nodes.length };
  }
  const { licenseId, stationId } = await newNetwork();
  mark();
  const first = await sync(null);
  await update(registry.officer, 'License', licenseId, { channel: 44 });
  mark();
  const second = await sync(first.next);
  expect([first.count > 1, second.count, (await sync(second.next)).count]).toEqual([true, 1, 0]);
  expect(copy.get(stationId)!.channel).toBe(44);
});
