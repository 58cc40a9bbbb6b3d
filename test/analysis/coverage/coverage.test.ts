// On level ground every contour is a circle, so plane geometry gives the expected areas.
import { Geodesic } from 'geographiclib-geodesic';
import { NO_TERRAIN } from '../../plain/ground';
import { PlainStation } from '../../plain/station';
import { examplesOf } from '../../support/examples';
import { newOperator, submit } from '../../support/filings';
import {
  eastOf,
  newArea,
  newLicense,
  newStation,
  read,
  SANTA_CRUZ,
  square,
  stationInput,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry();

const { acos, PI, sqrt } = Math;
const OPERATING = { status: 'OPERATING', operationsStartedOn: '2026-01-10' };
const POPULATION = 'population { sourceName serviceAreaPeople coveredPeople coveredPercent }';
const TOTALS = `stationCount contourAreaKm2 coveredAreaKm2 coveredPercent ${POPULATION}`;
const ALL = `${TOTALS} geometry gaps gapAreaKm2 contributions { station { id } geometry addedAreaKm2 addedPeople }`;

function radiusKm(erpDbk: number) {
  const emitter = { site: SANTA_CRUZ, channel: 30, technology: 'DIGITAL', antennaHeightM: 75, erpDbk };
  return new PlainStation({ ...emitter, pattern: null, patternRotationDeg: 0 }, NO_TERRAIN).farthestKm(90, 60, 0);
}
const [R, r] = [radiusKm(13), radiusKm(0)];

/** Where circles of radii R and r overlap, with their centres d apart. */
const lensKm2 = (d: number) =>
  r ** 2 * acos((d ** 2 + r ** 2 - R ** 2) / (2 * d * r)) +
  R ** 2 * acos((d ** 2 + R ** 2 - r ** 2) / (2 * d * R)) -
  sqrt((r + R - d) * (d + r - R) * (d - r + R) * (d + r + R)) / 2;

/** Signed, so that it is right only if holes wind against their shells. */
function surfaceKm2(rings: number[][][]) {
  return rings.reduce((total, ring) => {
    const polygon = Geodesic.WGS84.Polygon(false);
    for (const [longitude, latitude] of ring) polygon.AddPoint(latitude, longitude);
    return total + polygon.Compute(false, true).area! / 1e6;
  }, 0);
}

const expectNear = (actual: number, expected: number) => expect(actual / expected).toBeCloseTo(1, 3);
const coverageOf = async (id: string, args = '', selection = ALL) =>
  (await read(registry.officer, 'license', id, `coverage${args} { ${selection} }`)).coverage;
const repeaterAt = (km: number) => ({ role: 'REPEATER', location: eastOf(SANTA_CRUZ, km), power: { erpDbk: 0 } });

const boundary = square(SANTA_CRUZ, 1);
const serviceKm2 = surfaceKm2(boundary.coordinates);
let owner: Awaited<ReturnType<typeof newOperator>>;
let ids: Record<'main' | 'edge' | 'inner' | 'planned', string>;

beforeAll(async () => {
  const { officer } = registry;
  owner = await newOperator(registry, { serviceAreaId: await newArea(officer, { boundary }) });
  const add = (given: object) => newStation(officer, owner.licenseId, given);
  ids = {
    main: await add(OPERATING),
    edge: await add({ ...repeaterAt(R), ...OPERATING }),
    inner: await add({ ...repeaterAt(-2), ...OPERATING, role: 'GAP_FILLER' }),
    planned: await add(repeaterAt(-60)),
  };
  await add({ ...repeaterAt(80), status: 'CEASED' });
  const peopleByKm = [
    [0, 1000],
    [R - 1, 200],
    [R + r - 1, 30],
    [-60, 4],
    [80, 66],
    [200, 5000],
  ];
  const points = peopleByKm.map(([km, people]) => ({ ...eastOf(SANTA_CRUZ, km), people }));
  await registry.as('admin').get('mutation ($input: PopulationInput!) { loadPopulation(input: $input) { id } }', {
    input: { name: 'Census', points },
  });
});

test('the operating stations cover the union of their contours, and the rest is gaps', async () => {
  const coverage = await coverageOf(owner.licenseId);
  const unionKm2 = PI * (R ** 2 + r ** 2) - lensKm2(R);
  expect(coverage.stationCount).toBe(3);
  expectNear(coverage.coveredAreaKm2, unionKm2);
  expectNear(surfaceKm2(coverage.geometry.coordinates.flat()), unionKm2);
  expectNear(surfaceKm2(coverage.gaps.coordinates.flat()), serviceKm2 - unionKm2);
  expect(coverage.gapAreaKm2 + coverage.coveredAreaKm2).toBeCloseTo(serviceKm2, 2);
  expect(coverage.coveredPercent).toBeCloseTo((100 * unionKm2) / serviceKm2, 1);
  // 1230 of 1300 is 94.615 %.
  expect(coverage.population).toEqual({
    sourceName: 'Census',
    serviceAreaPeople: 1300,
    coveredPeople: 1230,
    coveredPercent: 94.61,
  });
});

test('a repeater adds what only it covers, and authorized ones count when asked for', async () => {
  const { contributions, population } = await coverageOf(owner.licenseId, '(stations: OPERATING_AND_AUTHORIZED)');
  expect(contributions).toMatchObject([
    { station: { id: ids.edge }, addedPeople: 30 },
    { station: { id: ids.inner }, addedPeople: 0, addedAreaKm2: 0, geometry: { coordinates: [] } },
    { station: { id: ids.planned }, addedPeople: 4 },
  ]);
  expectNear(contributions[0].addedAreaKm2, PI * r ** 2 - lensKm2(R));
  expectNear(contributions[2].addedAreaKm2, PI * r ** 2);
  expect(population.coveredPeople).toBe(1234);
});

test("a filing's study shows the people covered before and after, and agrees with the licence", async () => {
  const id = await submit(owner.portal, { station: stationInput(owner.licenseId, repeaterAt(80)) });
  await registry.idle();
  const selection = `study { coverageBefore { ${TOTALS} } coverageAfter { ${POPULATION} } }`;
  const { study } = await read(owner.portal, 'registration', id, selection);
  expect(study.coverageBefore).toEqual(
    await coverageOf(owner.licenseId, '(stations: OPERATING_AND_AUTHORIZED)', TOTALS),
  );
  expect(study.coverageAfter.population).toMatchObject({ coveredPeople: 1300, coveredPercent: 100 });
});

test('a service area with nobody in the set has null people, and a contour counts only inside it', async () => {
  const center = eastOf(SANTA_CRUZ, 300);
  const small = square(center, 0.02);
  const id = await newLicense(registry.officer, {
    serviceAreaId: await newArea(registry.officer, { boundary: small }),
  });
  await newStation(registry.officer, id, { ...repeaterAt(300), ...OPERATING });
  const coverage = await coverageOf(id);
  expect(coverage).toMatchObject({
    coveredPercent: 100,
    gaps: { type: 'MultiPolygon', coordinates: [] },
    population: { sourceName: 'Census', serviceAreaPeople: 0, coveredPeople: null, coveredPercent: null },
    contributions: [{ addedPeople: null }],
  });
  expectNear(coverage.contourAreaKm2, PI * r ** 2);
  expectNear(coverage.contributions[0].addedAreaKm2, surfaceKm2(small.coordinates));
});

test('coverage starts at nothing, and follows a change at once', async () => {
  const id = await newLicense(registry.officer);
  const station = await newStation(registry.officer, id);
  expect(await coverageOf(id)).toMatchObject({
    coveredPercent: 0,
    geometry: { coordinates: [] },
    population: { coveredPeople: 0, coveredPercent: 0 },
    contributions: [],
  });
  await update(registry.officer, 'Station', station, { ...OPERATING, power: { erpDbk: 0 } });
  expectNear((await coverageOf(id)).coveredAreaKm2, PI * r ** 2);
});

test('a value-added licence has no coverage', async () => {
  const id = await newLicense(registry.officer, { kind: 'VALUE_ADDED', channel: null, hostLicenseId: owner.licenseId });
  expect(await coverageOf(id)).toBeNull();
});

test("another operator cannot read a licence's coverage", async () => {
  const { portal } = await newOperator(registry);
  const query = `{ station(id: ${ids.main}) { license { coverage { coveredPercent } } } }`;
  expect((await portal.refusal(query)).code).toBe('FORBIDDEN');
});

test("the manual's examples run", async () => {
  const [query, load] = examplesOf('docs/coverage.md', 'graphql');
  await registry.as('admin').get(load);
  const { coverage } = await owner.portal.get(query, { id: owner.licenseId });
  expect(coverage.population).toMatchObject({ sourceName: 'Example blocks', coveredPeople: 420 });
});

describe('population that is coarser than the area', () => {
  const SELECTION =
    'population { coveredPeople basis { pointCount isFineGrained note } } contributions { addedPeople }';
  const ADVICE = expect.stringContaining('WorldPop');

  test.each([
    ['spread evenly', [300, 300, 400], null],
    ['mostly at one point', [100, 100, 201], ADVICE],
    ['at two cities, neither with half', [750_000, 880_000, 200_000], ADVICE],
  ])('a set with its people %s is counted, with a note if it is rough', async (name, counts, note) => {
    const points = [0, 1, R + r - 1].map((km, index) => ({ ...eastOf(SANTA_CRUZ, km), people: counts[index] }));
    await registry.as('admin').get('mutation ($input: PopulationInput!) { loadPopulation(input: $input) { id } }', {
      input: { name, points },
    });
    expect(await coverageOf(owner.licenseId, '', SELECTION)).toMatchObject({
      population: { basis: { pointCount: 3, isFineGrained: true, note } },
      contributions: [{ addedPeople: counts[2] }, { addedPeople: 0 }],
    });
  });

  test("the gazetteer counts whole towns, and neither a repeater's part nor a contour that holds no town", async () => {
    await registry.as('admin').get('mutation { useGazetteer { name } }');
    const { population, contributions } = await coverageOf(owner.licenseId, '', SELECTION);
    expect(population.coveredPeople).toBeGreaterThan(1_000_000);
    expect(population.basis).toMatchObject({ isFineGrained: false, note: ADVICE });
    expect(contributions).toEqual([{ addedPeople: null }, { addedPeople: null }]);

    const id = await newLicense(registry.officer);
    expect((await coverageOf(id)).population.coveredPeople).toBe(0);
    await newStation(registry.officer, id, { ...repeaterAt(5), power: { erpDbk: -20 }, ...OPERATING });
    expect((await coverageOf(id)).population).toMatchObject({ coveredPeople: null, coveredPercent: null });
  });
});
