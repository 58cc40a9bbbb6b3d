// The tests follow one registry, in order. It has no workers: each test runs the jobs itself, to see what lies between.
import fs from 'node:fs';
import path from 'node:path';
import { previewImpact } from '../../../src/analysis/impact/preview-impact';
import { audienceJob } from '../../../src/analysis/reception/audience-study';
import { backgroundStudyJob } from '../../../src/analysis/reception/background-study';
import { readSharedInputs } from '../../../src/analysis/studies/shared-inputs';
import { syncTerrain } from '../../../src/analysis/studies/terrain-catalog';
import {
  FILING_IMPACTS,
  filingImpactStudy,
  verifyFilingImpacts,
} from '../../../src/oversight/registrations/study/filing-impact';
import { REGISTRATION_STUDIES } from '../../../src/oversight/registrations/study/registration-study';
import { ComputationError } from '../../../src/platform/threads';
import { Station } from '../../../src/register/stations/station.entity';
import { studyRegistration } from '../../../workers/study-registration';
import { download } from '../../exchange/reports/support';
import { plainOutcomes, type PlainStation } from '../../plain/audience';
import { plainTile } from '../../plain/ground';
import { newOperator, stepOf, submit } from '../../support/filings';
import { seededRandom } from '../../support/random';
import { newArea, newLicense, newStation, read, square, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { newFolder } from '../../support/servers';
import { hgtBytes } from '../../support/terrain-files';

const at = (northDeg: number, eastDeg: number) => ({ latitude: -17.5 + northDeg, longitude: -63.5 + eastDeg });
const HILLS = hgtBytes((row, column) => 900 + 130 * Math.sin(row / 37) * Math.cos(column / 53));
const TILE = plainTile(HILLS, -18, -64);
const GROUND = { heightM: (y: number, x: number) => TILE(y, x)!, covers: () => true };
const TERRAIN_DIR = newFolder();

const station = (name: string, location: ReturnType<typeof at>, erpDbk: number, channel = 30): PlainStation => ({
  name,
  location,
  erpDbk,
  channel,
  technology: 'DIGITAL',
  antennaHeightM: 60,
});
const OWN = station('Own', at(0.15, 0.17), -8);
const SAME = station('Same channel', at(0, -0.1), 0);
const BESIDE = station('Adjacent', at(-0.08, 0.09), -12, 31);
/** It is two channels from the filing, and takes people from its neighbour. */
const BEYOND = station('Beyond', at(-0.13, 0.1), 3, 32);
const NEW = station('New', at(-0.03, 0.06), 3);

const random = seededRandom(584);
const POINTS = Array.from({ length: 400 }, (_, index) => ({
  ...at(0.38 * (random() - 0.5), 0.38 * (random() - 0.5)),
  people: 1 + Math.floor(900 * random()),
  name: `Block ${index}`,
}));

/** One licence's people, with its own stations and the others before a change, and after it. */
function plainChange(...worlds: [own: PlainStation[], others: PlainStation[]][]) {
  const [before, after] = worlds.map(([own, others]) =>
    own.length > 0 ? plainOutcomes(own, others, GROUND, POINTS) : POINTS.map(() => 'unreached'),
  );
  const where = (holds: (before: string, after: string) => boolean) =>
    POINTS.filter((_, index) => holds(before[index], after[index]));
  const sum = (holds: Parameters<typeof where>[0]) => where(holds).reduce((all, { people }) => all + people, 0);
  const isLost = (was: string, is: string) => was === 'served' && is !== 'served';
  const counts = {
    servedBeforePeople: sum((was) => was === 'served'),
    servedAfterPeople: sum((_, is) => is === 'served'),
    gainedPeople: sum((was, is) => was !== 'served' && is === 'served'),
  };
  return {
    sum,
    lostNames: where(isLost).map(({ name }) => name),
    asOwn: { ...counts, lostPeople: sum(isLost) },
    asNeighbor: { ...counts, newLossPeople: sum(isLost) },
  };
}

/** What the registry should say when the operator's stations go from one list to another. */
function plainImpact(before: PlainStation[], after: PlainStation[]) {
  const others = [SAME, BESIDE, BEYOND];
  const neighbors = [SAME, BESIDE].map((victim) => {
    const rest = others.filter((each) => each !== victim);
    const { asNeighbor } = plainChange([[victim], [...before, ...rest]], [[victim], [...after, ...rest]]);
    return { ...asNeighbor, license: { number: victim.name } };
  });
  return {
    ...plainChange([before, others], [after, others]).asOwn,
    neighbors: neighbors
      .filter(({ newLossPeople, gainedPeople }) => newLossPeople + gainedPeople > 0)
      .sort((a, b) => b.newLossPeople - a.newLossPeople),
  };
}

const registry = useRegistry(() => {
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W064.hgt'), HILLS);
  return { workers: false, env: { TERRAIN_DIR, LOG_LEVEL: 'silent' } };
});
let operator: Awaited<ReturnType<typeof newOperator>>;
const licenses: Record<string, string> = {};
const stations: Record<string, string> = {};
let [filing, area] = ['', ''];

const inputOf = ({ name, location, antennaHeightM, erpDbk }: PlainStation) => ({
  name,
  location,
  antennaHeightM,
  power: { erpDbk },
});
const proposal = (role = 'REPEATER') => ({ ...inputOf(NEW), licenseId: operator.licenseId, role });

// Stations' and licences' studies would take most of this file's time, so these two do not wait for them.
const studyAudience = audienceJob([REGISTRATION_STUDIES]);
const studyFilingImpact = backgroundStudyJob(FILING_IMPACTS, filingImpactStudy, [REGISTRATION_STUDIES]);

async function run(...jobs: (typeof studyAudience)[]) {
  for (const job of jobs)
    for (const request of await job.findDue(registry.runtime)) await job.run(registry.runtime, request);
}
const settle = () => run(studyRegistration, studyFilingImpact);

const SERVED = 'servedBeforePeople servedAfterPeople gainedPeople';
const COUNTS = `${SERVED} lostPeople neighbors { ${SERVED} newLossPeople license { number } }`;
const previewOf = (selection: string) =>
  `query ($input: StationInput!) { previewStation(input: $input) { ${selection} } }`;
const preview = async (selection: string, client = registry.officer) =>
  (await client.get(previewOf(`impact { ${selection} }`), { input: proposal() })).impact;
const impactOf = async (id: string, selection: string) =>
  (await read(registry.officer, 'registration', id, `study { impact { ${selection} } }`)).study.impact;
const verify = async ({ runtime } = registry) =>
  verifyFilingImpacts(runtime, runtime.manager, await readSharedInputs(runtime.manager));
const asAdmin = (query: string, variables?: object) => registry.as('admin').get(query, variables);
const setWarning = async (percent: number | null) => {
  const [{ revision }] = await registry.sql('SELECT revision FROM parameter_set');
  const changes = `[{ key: "reception.newLossWarningPercent", value: ${percent} }]`;
  await asAdmin(
    `mutation { changeParameters(expectedRevision: ${revision}, changes: ${changes}, reason: "x") { __typename } }`,
  );
};

beforeAll(async () => {
  const { officer } = registry;
  area = await newArea(officer, { boundary: square(at(0, 0), 0.2) });
  operator = await newOperator(registry, { serviceAreaId: area });
  stations.Own = await newStation(officer, operator.licenseId, inputOf(OWN));
  for (const each of [SAME, BESIDE, BEYOND]) {
    licenses[each.name] = await newLicense(officer, { number: each.name, channel: each.channel, serviceAreaId: area });
    stations[each.name] = await newStation(officer, licenses[each.name], inputOf(each));
  }
});

test('with the gazetteer nobody is counted, it says what to load, and a filing decided then reads null', async () => {
  const [unknown, selection] = [
    { gainedPeople: null, neighbors: null, note: expect.stringMatching(/INE/) },
    'gainedPeople note neighbors { newLossPeople }',
  ];
  expect(await preview(selection)).toEqual(unknown);
  const old = await submit(operator.portal, { station: proposal() });
  await run(studyRegistration);
  expect(await studyFilingImpact.findDue(registry.runtime)).toEqual([]);
  expect(await impactOf(old, selection)).toEqual(unknown);
  await operator.portal.get(stepOf('withdraw', old));
  filing = await submit(operator.portal, { station: proposal() });
  await asAdmin('mutation ($input: PopulationInput!) { loadPopulation(input: $input) { id } }', {
    input: { name: 'Blocks', points: POINTS },
  });
  expect(await impactOf(old, selection)).toBeNull();
});

test('a preview equals a plain computation before and after, and names what it rests on', async () => {
  const expected = plainImpact([OWN], [OWN, NEW]);
  expect(expected.gainedPeople).toBeGreaterThan(0);
  expect(expected.neighbors).toHaveLength(2);
  expect(await preview(COUNTS, operator.portal)).toEqual(expected);
  expect(await preview('populationSourceName basis { model terrain terrainSources { name } }')).toEqual({
    populationSourceName: 'Blocks',
    basis: { model: 'P1812', terrain: 'FULL', terrainSources: [{ name: 'S18W064.hgt' }] },
  });
});

test('people already lost are not counted again, and ATT sees where the new loss falls', async () => {
  const plain = plainChange([[SAME], [OWN, BESIDE]], [[SAME], [OWN, NEW, BESIDE]]);
  expect(plain.sum((was, is) => was === OWN.name && is === NEW.name)).toBeGreaterThan(0);
  const [loss] = (await preview('neighbors { newLossPeople newLossPercent places { name people } }')).neighbors;
  expect(loss.newLossPeople).toBe(plain.sum((was, is) => was === 'served' && is !== 'served'));
  expect(loss.newLossPeople).toBeLessThan(plain.sum((_, is) => is === NEW.name));
  expect(loss.newLossPercent).toBe(
    Math.ceil((10_000 * loss.newLossPeople) / plain.asNeighbor.servedBeforePeople) / 100,
  );
  expect(plain.lostNames).toEqual(expect.arrayContaining(loss.places.map(({ name }) => name)));
  expect(loss.places.reduce((sum, { people }) => sum + people, 0)).toBe(loss.newLossPeople);
});

test('what the licence suffers is put down to each interferer', async () => {
  const plain = plainChange(
    [[OWN], []],
    [
      [OWN, NEW],
      [SAME, BESIDE],
    ],
  );
  expect((await preview('sufferedLosses { people interferer { name } }')).sufferedLosses).toContainEqual({
    people: plain.sum((_, is) => is === SAME.name),
    interferer: { name: SAME.name },
  });
});

test('a preview past its time is refused, with what to do instead', async () => {
  const facts = await registry.runtime.manager.findOneByOrFail(Station, { id: Number(stations.Own) });
  await expect(previewImpact(registry.runtime, [{ facts, stationId: null }], 0)).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('submit the filing'),
  });
});

test("a filing's legal study comes first, and stands when the count fails", async () => {
  await run(studyRegistration);
  expect(await impactOf(filing, 'isCurrent status gainedPeople')).toEqual({
    isCurrent: false,
    status: 'PENDING',
    gainedPeople: null,
  });
  expect((await download(registry.officer, 'registration', filing)).text).toContain('El recuento está en curso.');
  const failing = jest.spyOn(registry.runtime.threads, 'run').mockRejectedValue(new ComputationError('no terrain'));
  await run(studyFilingImpact).finally(() => failing.mockRestore());
  expect(await read(registry.officer, 'registration', filing, 'studyStatus study { impact { status note } }')).toEqual({
    studyStatus: 'CURRENT',
    study: { impact: { status: 'FAILED', note: expect.stringContaining('no terrain') } },
  });
  await registry.officer.get('mutation { retryFailedStudies }');
  await settle();
  expect(await impactOf(filing, `isCurrent ${COUNTS}`)).toEqual({ isCurrent: true, ...plainImpact([OWN], [OWN, NEW]) });
});

test.each<[string, () => Promise<unknown>]>([
  ['a station two channels away', () => update(registry.officer, 'Station', stations.Beyond, { antennaHeightM: 20 })],
  ['its return', () => update(registry.officer, 'Station', stations.Beyond, { antennaHeightM: 60 })],
  ['a boundary', () => update(registry.officer, 'ServiceArea', area, { boundary: square(at(0, 0), 0.21) })],
  ['the warning', () => setWarning(100)],
  ['the gazetteer', () => asAdmin('mutation { useGazetteer { name } }')],
  ['the population set', () => asAdmin('mutation { usePopulationSet(id: 1) { id } }')],
  [
    'terrain',
    async () => {
      fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W063.hgt'), HILLS);
      await syncTerrain(registry.runtime);
    },
  ],
])('a pending filing says that it is behind, and catches up, after %s', async (_, change) => {
  await change();
  expect(await impactOf(filing, 'isCurrent note')).toEqual({ isCurrent: false, note: expect.any(String) });
  expect(await verify()).toEqual([expect.stringContaining('its impact is PENDING')]);
  await registry.sql(`UPDATE registrations SET study_status = 'CURRENT' WHERE study_status = 'PENDING'`);
  await run(studyFilingImpact);
  expect(await impactOf(filing, 'isCurrent')).toEqual({ isCurrent: true });
  expect(await verify()).toEqual([]);
});

test('the warning follows its parameter, and leaves the legal study alone', async () => {
  const STATE = 'studyStatus study { id impact { neighbors { isAboveWarning } } }';
  const before = await read(registry.officer, 'registration', filing, STATE);
  expect(before.study.impact.neighbors[0]).toEqual({ isAboveWarning: false });
  await setWarning(null);
  await run(studyFilingImpact);
  const after = await read(registry.officer, 'registration', filing, STATE);
  expect(after).toMatchObject({ studyStatus: 'CURRENT', study: { id: before.study.id } });
  expect(after.study.impact.neighbors[0]).toEqual({ isAboveWarning: true });
});

test('verify finds a stored count that is wrong', async () => {
  const add = (people: number) =>
    registry.sql(
      `UPDATE filing_impacts SET result = jsonb_set(result, '{gainedPeople}', to_jsonb((result ->> 'gainedPeople')::int + ${people}))`,
    );
  await add(1);
  expect(await verify()).toEqual([expect.stringContaining("its impact's gainedPeople differs")]);
  await add(-1);
});

test("the report has the loss beside the conflict, and only ATT's copy has its places", async () => {
  const [loss] = (await impactOf(filing, 'neighbors { newLossPeople places { name } }')).neighbors;
  const [ours, theirs] = await Promise.all(
    [registry.officer, operator.portal].map((client) => download(client, 'registration', filing)),
  );
  const people = loss.newLossPeople.toLocaleString('de');
  for (const { text } of [ours, theirs]) expect(text).toContain(`Interferencia nueva o agravada ${people} (`);
  expect(ours.text).toContain(loss.places[0].name);
  expect(theirs.text).not.toMatch(/Block \d/);
});

test("after approval the neighbour's audience falls by what the filing said, which stays as it was seen", async () => {
  const served = async () => {
    await run(studyAudience);
    return (await read(registry.officer, 'license', licenses[SAME.name], 'audience { servedPeople }')).audience
      .servedPeople;
  };
  const [seen, before] = [await impactOf(filing, COUNTS), await served()];
  stations.New = (await registry.officer.get(stepOf('approve', filing, 'justification: "x"'))).station.id;
  expect(await served()).toBe(before - seen.neighbors[0].newLossPeople);
  await update(registry.officer, 'Station', stations.Beyond, { name: 'Renamed' });
  await settle();
  expect(await impactOf(filing, `isCurrent status ${COUNTS}`)).toEqual({ ...seen, isCurrent: true, status: null });
  expect((await download(registry.officer, 'license', licenses[SAME.name])).text).toContain(
    `Servidas, sin interferencia ${seen.neighbors[0].servedAfterPeople.toLocaleString('de')}`,
  );
});

const MOVED = { ...OWN, location: at(0.1, -0.02) };

test.each<[string, () => object, PlainStation[]]>([
  [
    'change',
    () => ({ change: { stationId: stations.New, changes: { power: { erpDbk: 9 } } } }),
    [OWN, { ...NEW, erpDbk: 9 }],
  ],
  ['cessation dated ahead', () => ({ cessation: { stationId: stations.New, ceasedOn: '2026-09-01' } }), [OWN]],
  [
    'replacement',
    () => ({ replacement: { stationId: stations.Own, station: { ...proposal('MAIN'), ...inputOf(MOVED) } } }),
    [MOVED, NEW],
  ],
])('a filed %s equals the plain computation', async (_, input, after) => {
  const id = await submit(operator.portal, input());
  await settle();
  expect(await impactOf(id, COUNTS)).toEqual(plainImpact([OWN, NEW], after));
  await update(registry.officer, 'Station', stations.Beyond, { name: `After ${id}` });
  await operator.portal.get(stepOf('withdraw', id));
  await settle();
  expect(await impactOf(id, 'isCurrent note')).toEqual({
    isCurrent: false,
    note: expect.stringMatching(/decision|cerrarse/),
  });
});

test('a neighbour in whose area the set has nobody is uncounted, and not 0', async () => {
  const serviceAreaId = await newArea(registry.officer, { boundary: square(at(0, 0.35), 0.1) });
  const licenseId = await newLicense(registry.officer, { serviceAreaId });
  await newStation(registry.officer, licenseId, { location: at(0, 0.35), power: { erpDbk: -10 } });
  expect(await preview('uncountedLicenseIds')).toEqual({ uncountedLicenseIds: [licenseId] });
});
