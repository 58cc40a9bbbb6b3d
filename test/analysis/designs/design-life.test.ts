// The tests follow one registry, in order. It has no workers: each test runs the jobs itself, to see what lies between.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ComputationError } from '../../../src/platform/threads';
import { JOBS } from '../../../workers';
import { designNetwork } from '../../../workers/design-network';
import { newOperator, stepOf, submit, upload } from '../../support/filings';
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
import { newFolder } from '../../support/servers';
import { hgtBytes } from '../../support/terrain-files';

const at = (northDeg: number, eastDeg: number) => ({ latitude: -17.5 + northDeg, longitude: -63.5 + eastDeg });
const SITES = [at(0, -0.025), at(0.02, 0.025), at(-0.02, 0.025)].map((location, index) => ({
  location,
  name: `Loma ${index + 1}`,
}));

const registry = useRegistry(() => {
  const TERRAIN_DIR = newFolder();
  const hills = hgtBytes((row, column) => 900 + 25 * Math.sin(row / 37) * Math.cos(column / 53));
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W064.hgt'), hills);
  return { workers: false, env: { TERRAIN_DIR, LOG_LEVEL: 'silent' } };
});

const REQUEST = `mutation ($input: NetworkDesignInput!, $key: String) {
  requestNetworkDesign(input: $input, idempotencyKey: $key) { id status progressPercent stations { role } isCurrent }
}`;
const DRAFT = `mutation ($input: DesignDraftInput!, $key: String) {
  draftNetworkDesign(input: $input, idempotencyKey: $key) {
    stationFilings { id status proposedStation { name role erpDbk sfnDelayUs } }
    scheduleFiling { id status milestones { dueOn targetPercent } }
    scheduleNote
  }
}`;
const cancelOf = (id: string) => `mutation { cancelNetworkDesign(id: ${id}) { status } }`;

let operator: Awaited<ReturnType<typeof newOperator>>;
let serviceAreaId: string;
let designId: string;

const inputOf = (more = {}) => ({
  licenseId: operator.licenseId,
  maxStations: 3,
  keptSites: SITES,
  candidateKinds: ['GIVEN'],
  ...more,
});
const request = async (more = {}, client = operator.portal): Promise<string> =>
  (await client.get(REQUEST, { input: inputOf(more) })).id;
const design = (id: string, selection: string) => read(registry.officer, 'networkDesign', id, selection);
const runDesign = (id: string, stopping?: AbortSignal) =>
  designNetwork.run(registry.runtime, { targetId: Number(id), serial: 0 }, stopping);
const filingCount = async () => (await registry.sql('SELECT FROM registrations')).length;

async function runStudies() {
  const jobs = JOBS.filter(({ queue }) => /^(station|license|registration)-study$/.test(queue));
  for (let isIdle = false; !isIdle;) {
    isIdle = true;
    for (const job of jobs) {
      for (const due of await job.findDue(registry.runtime)) {
        isIdle = false;
        await job.run(registry.runtime, due);
      }
    }
  }
}

async function finished(more = {}) {
  const id = await request(more);
  await runStudies();
  await runDesign(id);
  return id;
}

async function endsOf(id: string, client = operator.portal) {
  const { nodes } = await client.get('{ events(filter: { types: [NETWORK_DESIGN_FINISHED] }) { nodes { data } } }');
  return nodes.filter(({ data }) => data.networkDesignId === id).map(({ data }) => data.status);
}

beforeAll(async () => {
  serviceAreaId = await newArea(registry.officer, { boundary: square(at(0, 0), 0.05) });
  operator = await newOperator(registry, { serviceAreaId });
  const points = [-0.03, 0, 0.03].flatMap((north) =>
    [-0.04, 0.01, 0.04].map((east) => ({ ...at(north, east), people: 100 })),
  );
  await registry.as('admin').get('mutation ($input: PopulationInput!) { loadPopulation(input: $input) { id } }', {
    input: { name: 'Blocks', points },
  });
});

test('a design waits for the legal studies, outlives a worker that stops, and finishes once', async () => {
  const variables = { input: inputOf(), key: 'first' };
  const pending = await operator.portal.get(REQUEST, variables);
  expect(pending).toMatchObject({ status: 'PENDING', progressPercent: 0, stations: [], isCurrent: false });
  expect(await operator.portal.get(REQUEST, variables)).toEqual(pending);
  designId = pending.id;

  const stopping = new AbortController();
  const waiting = runDesign(designId, stopping.signal);
  await sleep(100);
  stopping.abort();
  await waiting;
  expect(await design(designId, 'status progressPercent')).toEqual({ status: 'PENDING', progressPercent: 0 });
  expect(await designNetwork.findDue(registry.runtime)).toEqual([{ targetId: Number(designId), serial: 0 }]);

  await runStudies();
  await runDesign(designId);
  await runDesign(designId);
  expect(await endsOf(designId)).toEqual(['FINISHED']);
  const result = await design(
    designId,
    `status progressPercent isCurrent notes start { coveredPercent serviceAreaPeople servedPeople } basis { terrain }
     stations { position role name location { latitude longitude } } uncovered { causes { message } places { people } }`,
  );
  expect(result).toMatchObject({
    status: 'FINISHED',
    progressPercent: 100,
    isCurrent: true,
    basis: { terrain: 'FULL' },
    start: { coveredPercent: 0, serviceAreaPeople: 900, servedPeople: 0 },
    stations: SITES.map((site, index) => ({ ...site, position: index + 1 })),
  });
  expect(result.stations[0].role).toBe('MAIN');
  expect(result.notes.join(' ')).toMatch(/access.*power.*land/i);
});

test('a caller has three pending designs at most, and cancelling one makes room', async () => {
  const ids = [await request(), await request(), await request()];
  expect((await operator.portal.refusal(REQUEST, { input: inputOf() })).code).toBe('LIMIT_EXCEEDED');
  const officers = await request({}, registry.officer);
  expect((await operator.portal.refusal(cancelOf(officers))).code).toBe('FORBIDDEN');
  await operator.portal.get(cancelOf(ids[0]));
  ids.push(await request(), officers);
  for (const id of ids) expect(await registry.officer.get(cancelOf(id))).toEqual({ status: 'CANCELLED' });
  expect(await operator.portal.get(cancelOf(designId))).toEqual({ status: 'FINISHED' });
  expect(await endsOf(ids[0])).toEqual(['CANCELLED']);
  expect(await designNetwork.findDue(registry.runtime)).toEqual([]);

  const pageOf = async (after: string) =>
    (
      await read(
        operator.portal,
        'license',
        operator.licenseId,
        `networkDesigns(first: 3 ${after}) { nodes { id } pageInfo { endCursor } }`,
      )
    ).networkDesigns;
  const first = await pageOf('');
  const second = await pageOf(`after: "${first.pageInfo.endCursor}"`);
  expect([...first.nodes, ...second.nodes].map(({ id }) => id)).toEqual(['6', '5', '4', '3', '2', '1']);
});

test('a design that is cancelled as it runs takes no further task, and one that fails says why', async () => {
  const { threads } = registry.runtime;
  const [cancelled, failed, run] = [await request(), await request(), threads.run.bind(threads)];
  const spy = jest.spyOn(threads, 'run');
  try {
    spy.mockImplementation(async (...task) => {
      await operator.portal.get(cancelOf(cancelled));
      return run(...task);
    });
    await runDesign(cancelled);
    expect(spy).toHaveBeenCalledTimes(1);
    spy.mockRejectedValue(new ComputationError('The tile is damaged.'));
    await runDesign(failed);
  } finally {
    spy.mockRestore();
  }
  expect(await design(cancelled, 'status stations { role }')).toEqual({ status: 'CANCELLED', stations: [] });
  expect(await design(failed, 'status failure')).toEqual({ status: 'FAILED', failure: 'The tile is damaged.' });
  expect(await endsOf(failed)).toEqual(['FAILED']);
  expect((await operator.portal.refusal(DRAFT, { input: { designId: failed } })).code).toBe('CONFLICT');
});

test.each([
  [{ maxStations: 0 }, 'maxStations'],
  [{ maxStations: 13 }, 'maxStations'],
  [{ maxStations: 2 }, 'keptSites'],
  [{ antennaHeightM: -5 }, 'antennaHeightM'],
  [{ maxErpDbk: 1000 }, 'maxErpDbk'],
  [{ maxSlopeDbPerDeg: 0 }, 'maxSlopeDbPerDeg'],
  [{ keptSites: [] }, 'candidateKinds'],
  [{ sites: [SITES[0]], candidateKinds: ['EXISTING'] }, 'candidateKinds'],
  [{ sites: [{ location: { latitude: 17.5, longitude: 63.5 } }] }, 'sites.0.location'],
])('%j is refused at %s', async (more, field) => {
  expect(await operator.portal.refusal(REQUEST, { input: inputOf(more) })).toMatchObject({
    code: 'BAD_USER_INPUT',
    paths: [`input.${field}`],
  });
});

test('only a live digital broadcasting licence is designed', async () => {
  const { officer } = registry;
  const revoked = await newLicense(officer, { channel: 44 });
  await actOnLicense(officer, 'revoke', revoked);
  const hosted = { serviceAreaId, kind: 'VALUE_ADDED', channel: null, hostLicenseId: operator.licenseId };
  for (const [licenseId, cause] of [
    [revoked, 'revoked'],
    [await newLicense(officer, { kind: 'ANALOG_BROADCASTING', channel: 9 }), 'analog'],
    [await newLicense(officer, hosted), 'value-added'],
  ]) {
    expect(await officer.refusal(REQUEST, { input: inputOf({ licenseId }) })).toMatchObject({
      code: 'RULE_VIOLATION',
      message: expect.stringContaining(cause),
    });
  }
});

test('another operator can neither ask, read, cancel nor draft', async () => {
  const { portal } = await newOperator(registry, { channel: 40 });
  expect(await read(portal, 'networkDesign', designId, 'id')).toBeNull();
  expect(await endsOf(designId, portal)).toEqual([]);
  for (const [query, input] of [[REQUEST, inputOf()], [cancelOf(designId)], [DRAFT, { designId }]] as [
    string,
    object?,
  ][])
    expect((await portal.refusal(query, { input })).code).toBe('NOT_FOUND');
});

test('a design is current until something that it rests on changes', async () => {
  const isCurrent = async () => (await design(designId, 'isCurrent')).isCurrent;
  await newStation(registry.officer, await newLicense(registry.officer, { channel: 45 }), { location: at(0.3, 0) });
  expect(await isCurrent()).toBe(true);

  const neighbor = await newStation(registry.officer, await newLicense(registry.officer, { channel: 31 }), {
    location: at(0.2, 0),
  });
  expect(await isCurrent()).toBe(false);
  expect(await operator.portal.refusal(DRAFT, { input: { designId } })).toMatchObject({
    code: 'CONFLICT',
    message: expect.stringContaining('outdated'),
  });
  await update(registry.officer, 'Station', neighbor, { status: 'CEASED' });
  expect(await isCurrent()).toBe(true);

  await update(registry.officer, 'ServiceArea', serviceAreaId, { boundary: square(at(0, 0), 0.051) });
  expect(await isCurrent()).toBe(false);
});

describe('drafting', () => {
  const draft = (more = {}, key?: string) => operator.portal.get(DRAFT, { input: { designId, ...more }, key });
  const withdraw = async (filings: { id: string }[]) => {
    for (const { id } of filings) await operator.portal.get(stepOf('withdraw', id));
  };

  test('a design that covers the whole area has a stage for each station, and no other', async () => {
    const keptSites = [-0.025, 0.025].flatMap((north) =>
      [-0.025, 0.025].map((east) => ({ location: at(north, east) })),
    );
    designId = await finished({ maxStations: 4, keptSites });
    const { stations } = await design(designId, 'stations { figures { coveredPercent } }');
    const { stationFilings, scheduleFiling, scheduleNote } = await draft();
    expect(scheduleNote).toBeNull();
    expect(scheduleFiling.milestones).toMatchObject(
      stations.map(({ figures }) => ({ targetPercent: figures.coveredPercent })),
    );
    await withdraw([...stationFilings, scheduleFiling]);
  });

  test('stations that fall short of the whole area get a schedule only with a closing stage', async () => {
    designId = await finished({ maxErpDbk: -35 });
    const short = await draft({ positions: [1] });
    expect(short).toMatchObject({ scheduleFiling: null, scheduleNote: expect.stringContaining('must promise 100 %') });
    expect((await operator.portal.refusal(DRAFT, { input: { designId } })).message).toContain(
      'already has open filings',
    );
    await withdraw(short.stationFilings);
  });

  test.each([
    [{ positions: [2, 3] }, 'RULE_VIOLATION', 'positions'],
    [{ positions: [1, 4] }, 'BAD_USER_INPUT', 'positions.1'],
    [{ positions: [1, 1] }, 'BAD_USER_INPUT', 'positions.1'],
    [{ hasSchedule: true }, 'RULE_VIOLATION', 'hasClosingStage'],
    [{ hasClosingStage: true, stagesDueOn: ['2027-01-01'] }, 'BAD_USER_INPUT', 'stagesDueOn'],
    [
      { hasClosingStage: true, positions: [1], stagesDueOn: ['2027-01-01', '2030-01-01'] },
      'RULE_VIOLATION',
      'stagesDueOn.1',
    ],
  ])('%j drafts nothing', async (more, code, field) => {
    const before = await filingCount();
    expect(await operator.portal.refusal(DRAFT, { input: { designId, ...more } })).toMatchObject({
      code,
      paths: [`input.${field}`],
    });
    expect(await filingCount()).toBe(before);
  });

  test('a pending schedule and a term that has passed are explained', async () => {
    const milestones = [{ dueOn: '2027-01-01', description: 'Todo', targetPercent: 100 }];
    const id = await submit(operator.portal, {
      schedule: { licenseId: operator.licenseId, kind: 'COVERAGE', milestones },
    });
    const input = { designId, hasSchedule: true, hasClosingStage: true };
    expect((await operator.portal.refusal(DRAFT, { input })).message).toContain("awaits ATT's decision");
    await withdraw([{ id }]);

    const now = registry.clock.now().toISOString();
    registry.clock.set('2028-06-01T14:00:00Z');
    expect((await operator.portal.refusal(DRAFT, { input })).message).toContain('passed on 2028-03-10');
    const late = await draft({ hasClosingStage: true, positions: [1], stagesDueOn: ['2028-09-01', '2028-12-01'] });
    expect(late.scheduleFiling.milestones.map(({ dueOn }) => dueOn)).toEqual(['2028-09-01', '2028-12-01']);
    await withdraw([...late.stationFilings, late.scheduleFiling]);
    registry.clock.set(now);
  });

  test('the drafts of chosen stations are approved in order with no justification, and meet each target', async () => {
    const { stations } = await design(designId, 'stations { name role erpDbk sfnDelayUs }');
    const query = { licenseId: operator.licenseId, fileName: 'estudio.pdf', kind: 'TECHNICAL_STUDY' };
    const study = await upload(operator.portal, query, 'content');
    const chosen = { positions: [3, 1], hasClosingStage: true, documentIds: [study.id] };
    const { stationFilings, scheduleFiling } = await draft(chosen, 'drafts');
    expect(stationFilings).toMatchObject(
      [0, 2].map((index) => ({ status: 'DRAFT', proposedStation: stations[index] })),
    );
    // 634 days remain of the three years from 2025-03-10.
    expect(scheduleFiling.milestones.map(({ dueOn }) => dueOn)).toEqual(['2027-01-13', '2027-08-12', '2028-03-10']);

    const coveredPercents: number[] = [];
    for (const { id } of [...stationFilings, scheduleFiling]) {
      await operator.portal.get(stepOf('submitSaved', id));
      expect((await registry.officer.get(stepOf('approve', id))).status).toBe('APPROVED');
      const selection = 'coverage(stations: OPERATING_AND_AUTHORIZED) { coveredPercent }';
      coveredPercents.push(
        (await read(operator.portal, 'license', operator.licenseId, selection)).coverage.coveredPercent,
      );
    }
    expect(coveredPercents[1]).toBeGreaterThan(coveredPercents[0]);
    expect(scheduleFiling.milestones.map(({ targetPercent }) => targetPercent)).toEqual([
      ...coveredPercents.slice(0, 2),
      100,
    ]);

    expect(await design(designId, 'isCurrent')).toEqual({ isCurrent: false });
    expect((await draft(chosen, 'drafts')).scheduleFiling).toMatchObject({ id: scheduleFiling.id, status: 'APPROVED' });
  });
});

test("a transfer cancels the seller's pending designs, and gives the buyer none", async () => {
  const { officer } = registry;
  const [pending, buyerId] = [await request(), await newLicensee(officer)];
  const { revision } = await read(officer, 'license', operator.licenseId, 'revision');
  await officer.get(
    `mutation { transferLicense(id: ${operator.licenseId}, expectedRevision: ${revision}, licenseeId: ${buyerId}, reason: "Sold") { id } }`,
  );
  const buyer = registry.as('operator', buyerId);
  expect(await read(buyer, 'license', operator.licenseId, 'networkDesigns { totalCount }')).toEqual({
    networkDesigns: { totalCount: 0 },
  });
  expect(await endsOf(pending, buyer)).toEqual([]);
  expect(await read(operator.portal, 'networkDesign', pending, 'status license { id }')).toEqual({
    status: 'CANCELLED',
    license: null,
  });
});
