import { runStudy } from '../../../src/analysis/studies/run-study';
import { STATION_STUDY } from '../../../src/analysis/studies/station-study';
import { STATION_STUDIES } from '../../../src/analysis/studies/study-queue';
import { SYSTEM } from '../../../src/platform/actor';
import { MAX_WAITING_COMPUTATIONS } from '../../../src/platform/fair-share';
import { examplesOf } from '../../support/examples';
import {
  eastOf,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  SANTA_CRUZ,
  stationInput,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';
import { HIGHEST, HIGHEST_OF, RANKING, SERVING } from './support';

// With no workers, a study is stored only when a test runs it.
const registry = useRegistry({ workers: false });
const SITE = { location: SANTA_CRUZ, antennaHeightM: 75 };

async function newOperator(location: typeof SANTA_CRUZ) {
  const { officer } = registry;
  const [licenseeId, serviceAreaId] = [await newLicensee(officer), await newArea(officer)];
  const licenseId = await newLicense(officer, { licenseeId, serviceAreaId });
  const id = await newStation(officer, licenseId, { location });
  return { licenseeId, serviceAreaId, licenseId, id, client: registry.as('operator', licenseeId) };
}

let own: Awaited<ReturnType<typeof newOperator>>;
let other: typeof own;

beforeAll(async () => {
  own = await newOperator(SANTA_CRUZ);
  other = await newOperator(eastOf(SANTA_CRUZ, 400));
});

test("the manual's examples run", async () => {
  const examples = examplesOf('docs/planning.md', 'graphql');
  expect(examples).toHaveLength(8);
  for (const example of examples) expect((await own.client.send(example)).errors).toBeUndefined();
});

test('answers follow the records while their studies are behind', async () => {
  const { runtime } = registry;
  for (const request of await STATION_STUDIES.findPending(runtime.manager))
    await runStudy(runtime, STATION_STUDY, request);
  const location = eastOf(SANTA_CRUZ, 40);
  await update(registry.officer, 'Station', other.id, { location });

  expect((await own.client.get(HIGHEST_OF, { id: own.id })).limitedBy.station).toEqual({ id: other.id });
  const { channels } = await own.client.get(RANKING, { input: { ...SITE, licenseId: own.licenseId } });
  expect(channels.at(-1)).toMatchObject({ channel: 30, worstCheck: { neighbor: { id: other.id } } });
  expect((await own.client.get(SERVING, { location })).nodes[0].station).toEqual({ id: other.id });
  expect((await own.client.get(SERVING, { location: eastOf(SANTA_CRUZ, 400) })).totalCount).toBe(0);
});

test("another's licence, station or service area answers as one that does not exist", async () => {
  const attempts: [string, string, (id: string) => object][] = [
    [HIGHEST, other.licenseId, (id) => ({ input: stationInput(id) })],
    [HIGHEST_OF, other.id, (id) => ({ id })],
    [RANKING, other.licenseId, (licenseId) => ({ input: { ...SITE, licenseId } })],
    [RANKING, other.serviceAreaId, (serviceAreaId) => ({ input: { ...SITE, serviceAreaId } })],
  ];
  for (const [query, id, variablesOf] of attempts) {
    const [taken, missing] = [
      await own.client.refusal(query, variablesOf(id)),
      await own.client.refusal(query, variablesOf('999')),
    ];
    expect([taken.code, taken.message]).toEqual(['NOT_FOUND', missing.message.replace('999', id)]);
  }
  expect(
    (await own.client.get(RANKING, { input: { ...SITE, serviceAreaId: own.serviceAreaId } })).channels,
  ).toHaveLength(37);
});

test("a neighbour's private fields stay closed", async () => {
  await newOperator(eastOf(SANTA_CRUZ, -30));
  const query = `{ highestErpOfStation(id: ${own.id}) { limitedBy { station { status } } } }`;
  expect((await own.client.refusal(query)).code).toBe('FORBIDDEN');
});

test("a caller's heavy queries wait in line and are refused past the limit, while others get answers", async () => {
  const { fairShare } = registry.runtime;
  const actor = { ...SYSTEM, licenseeId: Number(own.licenseeId) };
  let release!: () => void;
  const gate = new Promise<void>((resolve) => (release = resolve));
  const held = Array.from({ length: MAX_WAITING_COMPUTATIONS - 1 }, () => fairShare.run(actor, () => gate));

  // One place is left, so whichever of the two comes second is refused, and the other waits.
  let answered = 0;
  const sent = [1, 2].map(() => own.client.send(HIGHEST_OF, { id: own.id }).finally(() => answered++));
  try {
    expect((await Promise.race(sent)).errors![0].extensions.code).toBe('LIMIT_EXCEEDED');
    const heavy: [string, object][] = [
      [HIGHEST, { input: stationInput(own.licenseId) }],
      [RANKING, { input: { ...SITE, licenseId: own.licenseId } }],
      [SERVING, { location: SANTA_CRUZ }],
    ];
    for (const [query, variables] of heavy)
      expect((await own.client.refusal(query, variables)).code).toBe('LIMIT_EXCEEDED');
    expect((await other.client.get(HIGHEST_OF, { id: other.id })).limits).not.toEqual([]);
    expect(await own.client.get('{ licenses { totalCount } }')).toEqual({ totalCount: 1 });
    expect(answered).toBe(1);
  } finally {
    release();
  }
  await Promise.all(held);
  expect((await Promise.all(sent)).filter(({ errors }) => !errors)).toHaveLength(1);
});
