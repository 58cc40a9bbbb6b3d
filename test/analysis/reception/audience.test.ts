// The tests follow one registry, in order. It has no workers: each test runs the jobs itself, to see what lies between.
import fs from 'node:fs';
import path from 'node:path';
import { verifyAudiences } from '../../../src/analysis/reception/audience-study';
import { adoptMethod, readSharedInputs } from '../../../src/analysis/studies/shared-inputs';
import { syncTerrain } from '../../../src/analysis/studies/terrain-catalog';
import { SYSTEM } from '../../../src/platform/actor';
import { ComputationError } from '../../../src/platform/threads';
import { JOBS } from '../../../workers';
import { studyAudience } from '../../../workers/study-audience';
import { plainOutcomes, type PlainStation } from '../../plain/audience';
import { plainTile } from '../../plain/ground';
import { seededRandom } from '../../support/random';
import {
  actOnLicense,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  read,
  square,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';
import { eventually, newFolder } from '../../support/servers';
import { geoTiffBytes, hgtBytes } from '../../support/terrain-files';

const CENTER = { latitude: -17.5, longitude: -63.5 };
const at = (northDeg: number, eastDeg: number) => ({ latitude: -17.5 + northDeg, longitude: -63.5 + eastDeg });
const HILLS = hgtBytes((row, column) => 900 + 130 * Math.sin(row / 37) * Math.cos(column / 53));
const TERRAIN_DIR = newFolder();

const station = (name: string, location: typeof CENTER, erpDbk: number, more = {}): PlainStation => ({
  name,
  location,
  erpDbk,
  channel: 30,
  technology: 'DIGITAL',
  antennaHeightM: 60,
  ...more,
});
/** Mode 1 with a guard interval of 1/8. */
const timed = (delayUs: number) => ({ delayUs, guardUs: 31.5 });
const OWN = [
  station('Main', at(0, -0.04), 0, timed(0)),
  station('Late', at(0.07, 0.1), -6, timed(15)),
  station('Untimed', at(-0.14, 0.02), -15),
];
const ANALOG = station('Analog', at(0.12, -0.1), 18, { channel: 29, technology: 'ANALOG' });
const [SAME, BESIDE, PIRATE, FOREIGN] = [
  station('Same channel', at(-0.26, 0.12), 0),
  station('Adjacent', at(-0.08, -0.13), 13, { channel: 31 }),
  station('Without a right', at(0.03, -0.24), 0),
  station('Foreign', at(0.02, 0.36), 0),
];
const OTHERS = [SAME, BESIDE, PIRATE, FOREIGN, ANALOG];

const random = seededRandom(584);
const POINTS = Array.from({ length: 500 }, (_, index) => ({
  ...at(0.44 * (random() - 0.5), 0.44 * (random() - 0.5)),
  people: 1 + Math.floor(900 * random()),
  name: `Block ${index}`,
}));
const IN_AREA = POINTS.filter(
  ({ latitude, longitude }) => Math.abs(latitude + 17.5) < 0.2 && Math.abs(longitude + 63.5) < 0.2,
);

const registry = useRegistry(() => {
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W064.hgt'), HILLS);
  return { workers: false, env: { TERRAIN_DIR, LOG_LEVEL: 'silent' } };
});
const licenses: Record<string, string> = {};
const stations: Record<string, string> = {};
let [holder, area] = ['', ''];

async function runDue(jobs = JOBS) {
  for (const job of jobs) {
    for (const request of await job.findDue(registry.runtime)) await job.run(registry.runtime, request);
  }
}

/** Legal studies are not this file's subject, and would take most of its time. */
async function skipLegalStudies() {
  for (const table of ['stations', 'license_studies']) {
    await registry.runtime.manager.query(
      `UPDATE ${table} SET study_status = 'FAILED', study_failure = 'Skipped' WHERE study_status = 'PENDING'`,
    );
  }
}

async function settle() {
  await skipLegalStudies();
  await runDue([studyAudience]);
}

const COUNTS = 'serviceAreaPeople reachedPeople servedPeople';
const audienceOf = async (name: string, selection: string, client = registry.officer) =>
  (await read(client, 'license', licenses[name], `audience { ${selection} }`)).audience;
const isCurrent = async (name: string) => (await audienceOf(name, 'isCurrent')).isCurrent;
const verify = async ({ runtime } = registry) =>
  verifyAudiences(runtime, runtime.manager, await readSharedInputs(runtime.manager));
const loadPopulation = (name: string, points: object[]) =>
  registry
    .as('admin')
    .get('mutation ($input: PopulationInput!) { loadPopulation(input: $input) { id } }', { input: { name, points } });

function inputOf({ name, location, antennaHeightM, erpDbk, delayUs }: PlainStation) {
  const layers = [{ segments: 13, modulation: 'QPSK', codeRate: 'R1_2' }];
  const timing = delayUs !== undefined && {
    sfnDelayUs: delayUs,
    transmission: { mode: 1, guardInterval: 'G1_8', layers },
  };
  return { name, location, antennaHeightM, power: { erpDbk }, ...timing };
}

beforeAll(async () => {
  const { officer } = registry;
  [holder, area] = [await newLicensee(officer), await newArea(officer, { boundary: square(CENTER, 0.2) })];
  const ended = station('Ended', at(0.05, -0.1), 10);
  const unrelated = station('Unrelated', at(0, 0), 10, { channel: 40 });
  for (const each of [OWN[0], SAME, BESIDE, PIRATE, ANALOG, ended, unrelated]) {
    licenses[each.name] = await newLicense(officer, {
      kind: `${each.technology}_BROADCASTING`,
      channel: each.channel,
      serviceAreaId: area,
      ...(each === OWN[0] && { licenseeId: holder }),
    });
    const status = each === PIRATE ? 'OPERATING' : 'AUTHORIZED';
    stations[each.name] = await newStation(officer, licenses[each.name], { ...inputOf(each), status });
  }
  for (const each of OWN.slice(1))
    stations[each.name] = await newStation(officer, licenses.Main, { ...inputOf(each), role: 'REPEATER' });
  for (const { name } of [PIRATE, ended]) await actOnLicense(officer, 'revoke', licenses[name]);
  const input = { ...inputOf(FOREIGN), country: 'BR', channel: 30, technology: 'DIGITAL', status: 'OPERATING' };
  const creation = 'mutation ($input: ForeignStationInput!) { createForeignStation(input: $input) { id } }';
  stations.Foreign = (await officer.get(creation, { input })).id;
});

afterEach(() => jest.restoreAllMocks());

test('it is null until computed, and with the gazetteer counts nobody and follows no station', async () => {
  expect(await audienceOf('Main', COUNTS)).toBeNull();
  await settle();
  await update(registry.officer, 'Station', stations.Unrelated, { antennaHeightM: 61 });
  expect(await audienceOf('Unrelated', `${COUNTS} isCurrent populationNote basis { model }`)).toEqual({
    serviceAreaPeople: null,
    reachedPeople: null,
    servedPeople: null,
    isCurrent: true,
    populationNote: expect.stringContaining("import, as Population, INE's census blocks"),
    basis: { model: 'P1812' },
  });
});

test.each([
  ['Main', OWN, OTHERS, ['Adjacent', 'Analog', 'Foreign', 'Late', 'Main', 'Same channel', 'Without a right']],
  ['Analog', [ANALOG], [...OWN, SAME, PIRATE, FOREIGN], ['Main']],
])('the audience of %s equals a plain computation', async (name, own, others, culprits) => {
  const records = () => registry.sql('SELECT *, (SELECT count(*) FROM history) FROM licenses ORDER BY id');
  if (name === 'Main') await loadPopulation('Blocks', POINTS);
  const before = await records();
  await settle();
  expect(await records()).toEqual(before);

  const tile = plainTile(HILLS, -18, -64);
  const outcomes = plainOutcomes(own, others, { heightM: (y, x) => tile(y, x)!, covers: () => true }, IN_AREA);
  const pointsOf = (outcome: string) => IN_AREA.filter((_, point) => outcomes[point] === outcome);
  const peopleAt = (points: typeof POINTS) => points.reduce((sum, { people }) => sum + people, 0);
  const { losses, ...audience } = await audienceOf(
    name,
    `${COUNTS} isCurrent failure pointCount populationSourceName unreached { people }
     basis { model terrain isTerrainCoarse terrainSources { name } }
     losses { station { name } isOwnStation people places { name people location { latitude longitude } } }`,
  );
  expect(audience).toEqual({
    serviceAreaPeople: peopleAt(IN_AREA),
    reachedPeople: peopleAt(IN_AREA) - peopleAt(pointsOf('unreached')),
    servedPeople: peopleAt(pointsOf('served')),
    unreached: { people: peopleAt(pointsOf('unreached')) },
    isCurrent: true,
    failure: null,
    pointCount: IN_AREA.length,
    populationSourceName: 'Blocks',
    basis: { model: 'P1812', terrain: 'FULL', isTerrainCoarse: false, terrainSources: [{ name: 'S18W064.hgt' }] },
  });
  expect([...new Set(outcomes)]).toEqual(expect.arrayContaining([...culprits, 'served', 'unreached']));
  const expected = [...own, ...others].map((each) => ({
    station: { name: each.name },
    isOwnStation: own.includes(each),
    people: peopleAt(pointsOf(each.name)),
    places: pointsOf(each.name)
      .sort((a, b) => b.people - a.people || a.latitude - b.latitude)
      .map(({ name, people, ...location }) => ({ name, people, location })),
  }));
  expect(losses).toEqual(expected.filter(({ people }) => people > 0).sort((a, b) => b.people - a.people));
});

test('an operator reads only its own, and is not told who is on air without a right', async () => {
  const operator = registry.as('operator', holder);
  const namesFor = async (client: typeof operator) =>
    (await audienceOf('Main', 'losses { station { name } }', client)).losses.map((loss) => loss.station?.name ?? null);
  const all = await namesFor(registry.officer);
  expect(await namesFor(operator)).toEqual(all.map((name) => (name === PIRATE.name ? null : name)));
  for (const query of [
    `{ station(id: ${stations.Adjacent}) { license { audience { servedPeople } } } }`,
    `{ license(id: ${licenses.Main}) { audience { losses { station { siteAddress } } } } }`,
  ])
    expect((await operator.refusal(query)).code).toBe('FORBIDDEN');
});

test('a list of licences takes as many statements as one does', async () => {
  const statements = jest.spyOn(registry.runtime.manager.dataSource.logger, 'logQuery');
  const countFor = async (first: number) => {
    statements.mockClear();
    await registry.officer.get(`{ licenses(first: ${first}) { nodes { audience { losses { station { name } } } } } }`);
    return statements.mock.calls.filter(([sql]) => /audiences|stations/.test(sql)).length;
  };
  expect([await countFor(1), await countFor(7)]).toEqual([3, 3]);
});

test("one station's edit solves no other station's paths again, and a new name solves none", async () => {
  await update(registry.officer, 'Station', stations.Adjacent, { name: 'Renamed' });
  expect(await isCurrent('Main')).toBe(true);
  await update(registry.officer, 'Station', stations.Adjacent, { antennaHeightM: 61 });
  const tasks = jest.spyOn(registry.runtime.threads, 'run');
  await settle();
  const solved = (tasks.mock.calls as any[]).filter(([task]) => task === 'solveFields');
  const pathsFrom = (isEdited: boolean) =>
    solved
      .filter(([, emitter]) => (emitter.channel === 31) === isEdited)
      .reduce((count, [, , places]) => count + places.latitudes.length, 0);
  expect(pathsFrom(true)).toBe(IN_AREA.length);
  expect(pathsFrom(false)).toBeLessThan(10);
});

test('it gives no thread a task while a legal study is pending, even one that comes in its middle', async () => {
  const { runtime, officer } = registry;
  await update(officer, 'Station', stations.Main, { antennaHeightM: 62 });
  const [request] = await studyAudience.findDue(runtime);
  const queries = jest.spyOn(runtime.manager, 'query');
  const looks = () => queries.mock.calls.filter(([sql]) => /^SELECT FROM stations.*UNION ALL/.test(sql)).length;
  async function untilItHasLookedThrice() {
    const before = looks();
    await eventually(() => looks() >= before + 3);
  }
  const run = runtime.threads.run.bind(runtime.threads) as any;
  let isInterrupted = false;
  const tasks = jest.spyOn(runtime.threads, 'run').mockImplementation(async (...args: any[]) => {
    if (tasks.mock.calls.length === 1) await update(officer, 'Station', stations.Unrelated, { antennaHeightM: 62 });
    isInterrupted = true;
    return run(...args);
  });

  const stopping = new AbortController();
  const stopped = studyAudience.run(runtime, request, stopping.signal);
  await untilItHasLookedThrice();
  stopping.abort();
  await stopped;
  expect([tasks.mock.calls.length, await isCurrent('Main')]).toEqual([0, false]);

  await skipLegalStudies();
  const finished = studyAudience.run(runtime, request);
  await eventually(() => isInterrupted);
  await untilItHasLookedThrice();
  expect(tasks).toHaveBeenCalledTimes(1);
  await runDue(JOBS.filter(({ queue }) => ['station-study', 'license-study'].includes(queue)));
  await finished;
  expect(await isCurrent('Main')).toBe(true);
  await settle();
});

const edit = (type: string, id: () => string, changes: object) => () => update(registry.officer, type, id(), changes);
const figures = () => audienceOf('Main', `${COUNTS} losses { people } basis { terrainSources { name } }`);

async function changeParameter(key: string, value: number) {
  const { parameterVersion: revision } = await readSharedInputs(registry.runtime.manager);
  await registry.as('admin').get(`mutation {
    changeParameters(changes: [{ key: "${key}", value: ${value} }], expectedRevision: ${revision}, reason: "Test") { version } }`);
}

async function voidRecord(type: string, id: string) {
  const { revision } = await read(registry.officer, type.toLowerCase(), id, 'revision');
  await registry.officer.get(
    `mutation { void${type}(id: ${id}, expectedRevision: ${revision}, reason: "Error") { id } }`,
  );
}

test.each<[string, () => Promise<unknown>]>([
  ['another population set', () => loadPopulation('Fewer blocks', POINTS.slice(0, 250))],
  ["an own station's delay", edit('Station', () => stations.Late, { sfnDelayUs: 90 })],
  [
    "an interferer's vertical pattern",
    edit('Station', () => stations[SAME.name], {
      verticalPattern: [
        { elevationDeg: 5, attenuationDb: 8 },
        { elevationDeg: 20, attenuationDb: 0 },
      ],
    }),
  ],
  ['an interferer that leaves the channel', edit('License', () => licenses['Same channel'], { channel: 35 })],
  ['an interferer that comes to it', edit('License', () => licenses['Same channel'], { channel: 30 })],
  ['a voided licence that was on air', () => voidRecord('License', licenses[PIRATE.name])],
  ['a voided foreign station', () => voidRecord('Station', stations.Foreign)],
  ['the boundary', edit('ServiceArea', () => area, { boundary: square(CENTER, 0.18) })],
  [
    'another service area',
    async () => {
      const serviceAreaId = await newArea(registry.officer, { boundary: square(CENTER, 0.19) });
      await update(registry.officer, 'License', licenses.Main, { serviceAreaId });
    },
  ],
  ["a parameter of reception's", () => changeParameter('reception.clutterHeightM', 5)],
  ['a legal parameter', () => changeParameter('protectedFieldDbuVm', 55)],
  [
    'the terrain',
    async () => {
      const lower = hgtBytes((row) => 900 + 90 * Math.sin(row / 37));
      fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W064.hgt'), lower);
      await syncTerrain(registry.runtime);
    },
  ],
])('it follows %s', async (_, change) => {
  const before = await figures();
  await change();
  expect([await isCurrent('Main'), await figures()]).toEqual([false, before]);
  await settle();
  expect(await isCurrent('Main')).toBe(true);
  expect(await figures()).not.toEqual(before);
  expect(await verify()).toEqual([]);
});

test("it stops being current at the midnight when an interferer's licence expires", async () => {
  await update(registry.officer, 'License', licenses['Same channel'], { expiresOn: '2026-06-15' });
  await settle();
  const before = await figures();
  registry.clock.set('2026-06-16T00:00:01-04:00');
  expect([await isCurrent('Main'), await isCurrent('Unrelated')]).toEqual([false, true]);
  await runDue(JOBS.filter(({ schedule }) => schedule));
  await settle();
  expect(await isCurrent('Main')).toBe(true);
  expect((await figures()).servedPeople).toBeGreaterThan(before.servedPeople);
});

test('it names coarse terrain only once a path crosses it', async () => {
  const options = { west: -66, north: -16, cellDeg: 0.05, columns: 100, rows: 60 };
  fs.writeFileSync(
    path.join(TERRAIN_DIR, 'country.tif'),
    geoTiffBytes(() => 900, options),
  );
  await syncTerrain(registry.runtime);
  const basis = async () => {
    await settle();
    return (await audienceOf('Unrelated', 'basis { terrain isTerrainCoarse terrainSources { name } }')).basis;
  };
  expect(await basis()).toEqual({ terrain: 'FULL', isTerrainCoarse: false, terrainSources: [{ name: 'S18W064.hgt' }] });
  await update(registry.officer, 'Station', stations.Unrelated, { location: at(0, 0.6) });
  expect(await basis()).toMatchObject({ terrain: 'FULL', isTerrainCoarse: true });
});

test('a new method has it computed again, a failure is told and retried, and verify finds a wrong figure', async () => {
  const { runtime, officer } = registry;
  await runtime.write(SYSTEM, (tx) => adoptMethod(tx, 'another digest'));
  const failing = jest.spyOn(runtime.threads, 'run').mockRejectedValue(new ComputationError('a file is unreadable'));
  await settle();
  failing.mockRestore();
  expect(await audienceOf('Main', 'isCurrent failure')).toEqual({ isCurrent: false, failure: 'a file is unreadable' });
  expect(await registry.sql(`SELECT FROM events WHERE type = 'audience.failed'`)).toHaveLength(7);
  expect((await verify())[0]).toMatch(/its audience is FAILED: a file is unreadable$/);

  await officer.get('mutation { retryFailedStudies }');
  await settle();
  await registry.sql(`UPDATE audiences SET figures = figures || '{"servedPeople": 1}' WHERE id = $1`, [licenses.Main]);
  expect(await verify()).toEqual([expect.stringMatching(/its audience's servedPeople differs$/)]);
});

test('a set with no point in the area gives no count, and says so', async () => {
  await loadPopulation('Elsewhere', [{ ...at(2, 0), people: 10 }]);
  await settle();
  expect(await audienceOf('Main', 'servedPeople populationNote')).toEqual({
    servedPeople: null,
    populationNote: expect.stringContaining('no point in this service area'),
  });
});
