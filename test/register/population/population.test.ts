import { SYSTEM } from '../../../src/platform/actor';
import { circle } from '../../../src/radio/geo/polygon';
import { countPopulation } from '../../../src/register/population/count';
import { loadPopulation } from '../../../src/register/population/population.service';
import { plainPath } from '../../plain/station';
import { SANTA_CRUZ, square } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });

const LOAD = 'mutation ($input: PopulationInput!) { loadPopulation(input: $input) { id pointCount people isInUse } }';
const SETS = '{ populationSets { nodes { name isInUse } } }';
const point = (people: number, given = {}) => ({ ...SANTA_CRUZ, people, ...given });
async function count(...areas: any[]) {
  const { basis, partPeople } = await countPopulation(registry.runtime, areas[0], areas);
  return { sourceName: basis.sourceName, people: partPeople };
}
const load = (input: any) => registry.runtime.write(SYSTEM, (tx) => loadPopulation(tx, input));

test('the gazetteer is the default, has only Bolivia, and counts Ascensión de Guarayos once', async () => {
  const guarayos = square({ latitude: -15.8, longitude: -63.13 }, 0.2);
  const puno = square({ latitude: -15.84, longitude: -70.02 }, 0.2);
  // The figures of the package's own entries.
  expect(await count(square(SANTA_CRUZ, 0.05), guarayos, puno)).toEqual({
    sourceName: expect.stringContaining('GeoNames'),
    people: [1_364_389, 18_816, 0],
  });
});

test('an admin loads sets, chooses between them, and goes back to the gazetteer', async () => {
  const admin = registry.as('admin');
  const city = square(SANTA_CRUZ, 0.05);
  const first = await admin.get(LOAD, { input: { name: 'First', points: [point(5), point(7, { name: 'A "b", c' })] } });
  expect(first).toMatchObject({ pointCount: 2, people: 12, isInUse: true });
  await admin.get(LOAD, { input: { name: 'Second', points: [point(30)] } });
  expect(await count(city)).toEqual({ sourceName: 'Second', people: [30] });

  await admin.get(`mutation { usePopulationSet(id: ${first.id}) { id } }`);
  expect(await count(city)).toEqual({ sourceName: 'First', people: [12] });
  expect((await registry.officer.get(SETS)).nodes).toEqual([
    { name: 'First', isInUse: true },
    { name: 'Second', isInUse: false },
  ]);

  const { name: sourceName } = await admin.get('mutation { useGazetteer { name } }');
  expect(await count(city)).toEqual({ sourceName, people: [1_364_389] });
  expect((await admin.refusal(LOAD, { input: { name: 'First', points: [point(1)] } })).code).toBe('CONFLICT');
  expect((await admin.refusal('mutation { usePopulationSet(id: 99) { id } }')).code).toBe('NOT_FOUND');
  expect((await registry.officer.refusal('mutation { useGazetteer { name } }')).code).toBe('FORBIDDEN');
});

test.each([
  ['no points', [], ['input.points']],
  ['nobody', [point(0)], ['input.points']],
  [
    'faulty points',
    [point(1), point(-1), point(1, { latitude: 17.783 }), point(1, { longitude: -400 })],
    ['input.points.1.people', 'input.points.2', 'input.points.3.longitude'],
  ],
])('a set with %s is refused, and nothing is stored', async (_, points, paths) => {
  const before = await registry.officer.get(SETS);
  const refusal = await registry.as('admin').refusal(LOAD, { input: { name: 'Wrong', points } });
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', paths });
  expect(await registry.officer.get(SETS)).toEqual(before);
});

test("a file reader's faults are caught too, and only the first twenty points' are listed", async () => {
  const faults = (points: object[]) => load({ name: 'File', points }).catch(({ problems }) => problems);
  expect(
    await faults([point(-0.5), point(NaN), point(1, { latitude: NaN }), point(1, { latitude: null })]),
  ).toHaveLength(4);
  expect(await faults(new Array(5000).fill(point(1, { latitude: 17 })))).toHaveLength(20);
  await expect(load({ name: 'File', points: new Array(200_001).fill(point(1)) })).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
  });
});

describe('a grid of 40,000 points', () => {
  const points = Array.from({ length: 40_000 }, (_, index) => ({
    latitude: -18 + Math.floor(index / 200) / 256,
    longitude: -63.5 + (index % 200) / 256,
    people: 1 + (index % 7),
  }));
  const sum = (some: typeof points) => some.reduce((total, { people }) => total + people, 0);
  beforeAll(() => load({ name: 'Grid', points }));

  test('a ring holds the people between its two radii', async () => {
    const [outer, inner] = [20, 10].map((radiusKm) => circle(SANTA_CRUZ, radiusKm).coordinates[0]);
    const distancesKm = points.map((each) => plainPath(SANTA_CRUZ, each).distanceKm);
    const between = (fromKm: number, toKm: number) =>
      sum(points.filter((_, index) => distancesKm[index] > fromKm && distancesKm[index] < toKm));
    const { people } = (await count({ type: 'Polygon', coordinates: [outer, inner.reverse()] }))!;
    // The polygons' sides run up to a metre inside their circles.
    expect(people[0]).toBeGreaterThanOrEqual(between(10.001, 19.999));
    expect(people[0]).toBeLessThanOrEqual(between(9.999, 20.001));
  });

  test('tiles whose edges run through points count everyone exactly once', async () => {
    const tiles = Array.from({ length: 256 }, (_, index) =>
      square({ latitude: -18 + Math.floor(index / 16) / 16, longitude: -63.5 + (index % 16) / 16 }, 1 / 32),
    );
    const { people } = (await count(...tiles))!;
    expect([people.length, people.reduce((a, b) => a + b)]).toEqual([256, sum(points)]);
  });
});
