// Pending filings that can no longer be approved.
import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { newOperator, stepOf, submit, upload } from '../../support/filings';
import { actOnLicense, newLicensee, newStation, read, stationInput } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });

beforeEach(() => registry.clock.set('2026-06-15T14:00:00Z'));

const stateOf = async (id: string) => {
  const { status, closure } = await read(registry.officer, 'registration', id, 'status closure');
  return closure ? `${status} ${closure}` : status;
};

const TERM = 'id revision status dueOn originalDueOn cancelledOn isScheduleFiled';

async function obligationOf(licenseId: string, kind: string, selection = TERM) {
  const { obligations } = await read(registry.officer, 'license', licenseId, `obligations { kind ${selection} }`);
  return obligations.find((each) => each.kind === kind);
}

const scheduleOf = (licenseId: string, kind: string, ...dates: string[]) => ({
  schedule: { licenseId, kind, milestones: dates.map((dueOn) => ({ dueOn, description: 'Step' })) },
});

async function report(licenseId: string, kind: string, milestoneId?: string) {
  const { id } = await upload(registry.officer, { licenseId, fileName: 'evidence.txt' }, 'done');
  const obligationId = (await obligationOf(licenseId, kind)).id;
  const fulfillment = { obligationId, milestoneId, fulfilledOn: '2026-06-01' };
  return submit(registry.officer, { fulfillment, documentIds: [id] });
}

async function annulRevocation(id: string) {
  const { revision } = await read(registry.officer, 'license', id, 'revision');
  await registry.officer.get(
    `mutation { annulRevocation(id: ${id}, expectedRevision: ${revision}, reason: "x") { id } }`,
  );
}

async function withPendingStations(license = {}) {
  const operator = await newOperator(registry, license);
  const { licenseId, portal } = operator;
  const stationId = await newStation(registry.officer, licenseId);
  const added = await submit(portal, { station: stationInput(licenseId, { role: 'REPEATER' }) });
  const changed = await submit(portal, { change: { stationId, changes: { antennaHeightM: 80 } } });
  await registry.officer.get(stepOf('observe', changed, 'observations: "Too high"'));
  const ceased = await submit(portal, { cessation: { stationId, ceasedOn: '2026-07-01' } });
  const states = () => Promise.all([added, changed, ceased].map(stateOf));
  return { ...operator, stationId, added, states };
}

test('a revocation closes all but a cessation, with a reason, an event and history', async () => {
  const { licenseId, portal, added, states } = await withPendingStations();
  const other = await withPendingStations();
  await actOnLicense(registry.officer, 'revoke', licenseId);
  expect(await states()).toEqual(['REJECTED LICENSE_REVOKED', 'REJECTED LICENSE_REVOKED', 'SUBMITTED']);
  expect(await other.states()).toEqual(['SUBMITTED', 'OBSERVED', 'SUBMITTED']);

  const reason = 'Cerrada sin resolver: la licencia fue revocada (Resolution 1).';
  expect(await read(portal, 'registration', added, 'decisionReason decidedBy studyStatus')).toEqual({
    decisionReason: reason,
    decidedBy: 'test officer',
    studyStatus: null,
  });
  const history = await portal.get(
    `{ history(filter: { recordType: REGISTRATION, recordId: ${added} }) { nodes { reason } } }`,
  );
  expect(history.nodes.at(-1)).toEqual({ reason });
  const events = await portal.get('{ events(filter: { types: [REGISTRATION_REJECTED] }) { nodes { data } } }');
  expect(events.nodes.map(({ data }) => data.closure)).toEqual(['LICENSE_REVOKED', 'LICENSE_REVOKED']);
});

test('one dated ahead closes them on its day, while under an expired licence they wait', async () => {
  const [revoked, expired] = [await withPendingStations(), await withPendingStations({ expiresOn: '2026-06-16' })];
  await actOnLicense(registry.officer, 'revoke', revoked.licenseId, 'effectiveOn: "2026-06-17"');
  expect(await stateOf(revoked.added)).toBe('SUBMITTED');
  registry.clock.set('2026-06-17T14:00:00Z');
  await checkDeadlines(registry.runtime);
  expect(await stateOf(revoked.added)).toBe('REJECTED LICENSE_REVOKED');
  expect(await expired.states()).toEqual(['SUBMITTED', 'OBSERVED', 'SUBMITTED']);
});

test('voiding a licence closes them all', async () => {
  const { licenseId, states } = await withPendingStations();
  await actOnLicense(registry.officer, 'void', licenseId);
  expect(await states()).toEqual(Array(3).fill('REJECTED LICENSE_VOIDED'));
});

test('voiding a station closes those about it', async () => {
  const { licenseId, portal, stationId, states } = await withPendingStations();
  const replacement = await submit(portal, { replacement: { stationId, station: stationInput(licenseId) } });
  await registry.officer.get(`mutation { voidStation(id: ${stationId}, expectedRevision: 1, reason: "x") { id } }`);
  expect(await states()).toEqual(['SUBMITTED', 'REJECTED STATION_VOIDED', 'REJECTED STATION_VOIDED']);
  expect(await stateOf(replacement)).toBe('REJECTED STATION_VOIDED');
});

test('those left pending under a revoked licence are closed at start-up', async () => {
  const { licenseId, added } = await withPendingStations();
  await registry.sql(`UPDATE licenses SET status = 'REVOKED', revoked_on = '2026-06-01' WHERE id = $1`, [licenseId]);
  await registry.addApi();
  expect(await stateOf(added)).toBe('REJECTED LICENSE_REVOKED');
});

test('a fulfilment closes the other reports and the schedule, which still counts as filed', async () => {
  const { licenseId, portal } = await newOperator(registry);
  const plan = await submit(portal, scheduleOf(licenseId, 'EWBS', '2026-12-01'));
  const [first, second] = [await report(licenseId, 'EWBS'), await report(licenseId, 'EWBS')];
  const ginga = await report(licenseId, 'GINGA');
  await registry.officer.get(stepOf('approve', second));
  expect(await Promise.all([plan, first, second, ginga].map(stateOf))).toEqual([
    'REJECTED ALREADY_FULFILLED',
    'REJECTED ALREADY_FULFILLED',
    'APPROVED',
    'SUBMITTED',
  ]);
  expect(await obligationOf(licenseId, 'EWBS')).toMatchObject({ status: 'FULFILLED', isScheduleFiled: true });

  const { id, revision } = await obligationOf(licenseId, 'GINGA');
  await registry.officer.get(
    `mutation { recordFulfillment(obligationId: ${id}, expectedRevision: ${revision}, fulfilledOn: "2026-05-01", reason: "x") { id } }`,
  );
  expect(await stateOf(ginga)).toBe('REJECTED ALREADY_FULFILLED');
});

test("a milestone's report is closed by another of it, and by a schedule that drops it", async () => {
  const { licenseId, portal } = await newOperator(registry);
  const approve = async (...dates: string[]) =>
    registry.officer.get(stepOf('approve', await submit(portal, scheduleOf(licenseId, 'EWBS', ...dates))));
  await approve('2026-08-01', '2026-10-01');
  const [early, late] = (await obligationOf(licenseId, 'EWBS', 'milestones { id }')).milestones;
  const reports: string[] = [];
  for (const { id } of [early, early, late]) reports.push(await report(licenseId, 'EWBS', id));
  await registry.officer.get(stepOf('approve', reports[0]));
  expect(await Promise.all(reports.map(stateOf))).toEqual(['APPROVED', 'REJECTED ALREADY_FULFILLED', 'SUBMITTED']);
  await approve('2026-08-01', '2026-11-02');
  expect(await stateOf(reports[2])).toBe('REJECTED MILESTONE_DROPPED');
});

test('an annulled revocation brings back a One-Seg obligation whose schedule was pending', async () => {
  const { licenseId, portal } = await newOperator(registry);
  const plan = await submit(portal, scheduleOf(licenseId, 'ONE_SEG', '2026-12-01'));
  await actOnLicense(registry.officer, 'revoke', licenseId);
  expect((await obligationOf(licenseId, 'ONE_SEG')).status).toBe('CANCELLED');
  await annulRevocation(licenseId);
  expect(await stateOf(plan)).toBe('REJECTED LICENSE_REVOKED');
  expect(await obligationOf(licenseId, 'ONE_SEG')).toMatchObject({
    status: 'PENDING',
    dueOn: '2026-12-01',
    isScheduleFiled: true,
  });
});

test("a transfer leaves the terms as they were, until the buyer's own schedule takes the closed one's place", async () => {
  const { licenseId, portal } = await newOperator(registry);
  const kinds = ['ONE_SEG', 'EWBS'];
  const plans = await Promise.all(kinds.map((kind) => submit(portal, scheduleOf(licenseId, kind, '2026-12-01'))));
  const terms = () => Promise.all(kinds.map((kind) => obligationOf(licenseId, kind, TERM.replace('revision', ''))));
  const before = await terms();
  const buyerId = await newLicensee(registry.officer);
  await actOnLicense(registry.officer, 'transfer', licenseId, `licenseeId: ${buyerId}`);
  expect(await Promise.all(plans.map(stateOf))).toEqual(Array(2).fill('REJECTED LICENSE_TRANSFERRED'));
  expect(await terms()).toEqual(before);

  const { id, revision } = await obligationOf(licenseId, 'EWBS');
  await registry.officer.get(
    `mutation { extendObligation(id: ${id}, expectedRevision: ${revision}, input: { dueOn: "2029-01-10", resolution: "x" }) { id } }`,
  );
  expect((await obligationOf(licenseId, 'EWBS')).isScheduleFiled).toBe(true);

  const buyer = registry.as('operator', buyerId);
  await buyer.get(stepOf('withdraw', await submit(buyer, scheduleOf(licenseId, 'ONE_SEG', '2027-01-04'))));
  expect(await obligationOf(licenseId, 'ONE_SEG')).toMatchObject({ status: 'CANCELLED', isScheduleFiled: false });
});
