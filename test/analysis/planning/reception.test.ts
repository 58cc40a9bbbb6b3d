import { plainCurve } from '../../plain/curve';
import { eastOf, newLicense, newStation, SANTA_CRUZ, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { ANALOG, newNeighbor, SERVING } from './support';

const registry = useRegistry();
const ids: Record<string, string> = {};
const at = (distanceKm: number) => ({ location: eastOf(SANTA_CRUZ, distanceKm) });
const serving = (given = {}) => registry.officer.get(SERVING, { location: SANTA_CRUZ, ...given });
const idsOf = ({ nodes }) => nodes.map(({ station }) => station.id);

/** Of 13 dBk at 75 m on channel 30. */
const field = (time: number, distanceKm: number) => 13 + plainCurve(569 + 1 / 7, time, 75, distanceKm);

beforeAll(async () => {
  const { officer } = registry;
  const licenseId = await newLicense(officer, { channel: 40 });
  ids.main = await newStation(officer, licenseId, at(2));
  ids.repeater = await newStation(officer, licenseId, { ...at(3), role: 'REPEATER' });
  ids.analog = await newNeighbor(officer, { channel: 20, ...ANALOG }, at(8));
  ids.victim = await newNeighbor(officer, { channel: 30 }, at(20));
  ids.outOfRange = await newNeighbor(officer, { channel: 30 }, at(-35));
  await newNeighbor(officer, { channel: 45 }, { ...at(1), status: 'CEASED' });
  await registry.idle();
});

test('a point is served by the active stations that reach their level there, strongest first', async () => {
  const page = await serving();
  expect(idsOf(page)).toEqual([ids.main, ids.repeater, ids.analog, ids.victim]);
  expect(page.nodes.map(({ protectedFieldDbuVm }) => protectedFieldDbuVm)).toEqual([60, 60, 70, 60]);
  expect(idsOf(await serving({ scenario: 'AFTER_SWITCH_OFF' }))).toEqual([ids.main, ids.repeater, ids.victim]);
});

test('a station that does not serve the point may still spoil it, unless it is of the same licence', async () => {
  const { nodes } = await serving();
  const wanted = 2 * field(50, 20) - field(10, 20);
  expect(nodes[3]).toMatchObject({
    fieldDbuVm: expect.closeTo(wanted, 2),
    marginDb: expect.closeTo(wanted - field(10, 35) - 19, 2),
    interferer: { id: ids.outOfRange },
    isProtected: false,
    distanceKm: 20,
    azimuthDeg: 90,
  });
  expect(nodes[0]).toMatchObject({ marginDb: null, interferer: null, isProtected: true });
});

test('a cursor walks the list', async () => {
  const first = await serving({ first: 3 });
  const second = await serving({ after: first.pageInfo.endCursor });
  expect([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage, second.totalCount]).toEqual([true, false, 4]);
  expect(idsOf(second)).toEqual([ids.victim]);
});

test.each([
  [{ first: 501 }, 'LIMIT_EXCEEDED', 'first'],
  [{ after: 'nonsense' }, 'BAD_USER_INPUT', 'after'],
  [{ location: { latitude: 0, longitude: 0 } }, 'BAD_USER_INPUT', 'location'],
])('%j is refused', async (given, code, path) => {
  expect(await registry.officer.refusal(SERVING, { location: SANTA_CRUZ, ...given })).toMatchObject({
    code,
    paths: [path],
  });
});

test('the foot of a mast is served', async () => {
  await update(registry.officer, 'Station', ids.victim, { location: SANTA_CRUZ });
  expect(idsOf(await serving())[0]).toBe(ids.victim);
});
