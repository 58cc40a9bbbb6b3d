// No worker runs here, so every approval also shows that it brings its own study up to date.
import { newOperator, stepOf, submit, SUBMIT } from '../../support/filings';
import { newStation, read, stationInput, update } from '../../support/records';
import { useRegistry } from '../../support/registry';

const registry = useRegistry({ workers: false });
const DRAFT = 'mutation ($input: RegistrationInput!) { draftRegistration(input: $input) { id } }';
const EDIT =
  'mutation ($id: ID!, $input: RegistrationInput!) { updateRegistration(id: $id, input: $input) { status } }';
const JUSTIFIED = 'justification: "Grounds"';

let channel = 0;
/** On a channel away from the last few, so that filings do not interfere with each other. */
const operator = () => newOperator(registry, { channel: 14 + ((channel += 2) % 36) });
const registration = (id: string, selection: string) => read(registry.officer, 'registration', id, selection);

describe('which step is open in which status', () => {
  const OPEN = {
    DRAFT: { edit: 'DRAFT', submitSaved: 'SUBMITTED', withdraw: 'WITHDRAWN' },
    SUBMITTED: { observe: 'OBSERVED', approve: 'APPROVED', reject: 'REJECTED', withdraw: 'WITHDRAWN' },
    OBSERVED: { edit: 'OBSERVED', submitSaved: 'SUBMITTED', reject: 'REJECTED', withdraw: 'WITHDRAWN' },
    APPROVED: {},
    REJECTED: {},
    WITHDRAWN: {},
  };
  const ARGUMENTS = {
    edit: '',
    submitSaved: '',
    observe: 'observations: "x"',
    approve: JUSTIFIED,
    reject: 'reason: "x"',
    withdraw: '',
  };
  const WAYS = {
    DRAFT: [],
    SUBMITTED: [],
    OBSERVED: ['observe'],
    APPROVED: ['approve'],
    REJECTED: ['reject'],
    WITHDRAWN: ['withdraw'],
  };

  test.each(Object.keys(OPEN))('%s', async (status) => {
    const input = { station: stationInput((await operator()).licenseId, { role: 'REPEATER' }) };
    const take = (step: string, id: string) =>
      step === 'edit'
        ? registry.officer.send(EDIT, { id, input })
        : registry.officer.send(stepOf(step, id, ARGUMENTS[step]));
    for (const step of Object.keys(ARGUMENTS)) {
      const id =
        status === 'DRAFT' ? (await registry.officer.get(DRAFT, { input })).id : await submit(registry.officer, input);
      for (const earlier of WAYS[status]) await take(earlier, id);
      const { data, errors } = await take(step, id);
      expect([step, errors?.[0].extensions.code ?? (Object.values(data)[0] as any).status]).toEqual([
        step,
        OPEN[status][step] ?? 'CONFLICT',
      ]);
    }
  });
});

test('a step that is not open names the statuses in Spanish', async () => {
  const { licenseId, portal } = await operator();
  const id = await submit(portal, { station: stationInput(licenseId) });
  expect((await portal.speaking('es').refusal(stepOf('submitSaved', id))).message).toBe(
    'La solicitud figura como presentada, y este paso requiere que figure como borrador u observada.',
  );
});

test("filing numbers have no gaps, under concurrency and refusals, and start again with La Paz's year", async () => {
  const { licenseId, portal } = await operator();
  const file = (antennaHeightM: number) =>
    portal.send(SUBMIT, { input: { station: stationInput(licenseId, { role: 'REPEATER', antennaHeightM }) } });
  registry.clock.set('2027-12-31T23:59:00-04:00');
  await portal.get(DRAFT, { input: { station: stationInput(licenseId) } });
  const answers = await Promise.all([20, -1, 20, 20, -1, 20].map(file));
  const numbers = answers.flatMap(({ data }) => data?.submitRegistration.filingNumber ?? []);
  expect(numbers.sort()).toEqual(['2027-000001', '2027-000002', '2027-000003', '2027-000004']);
  registry.clock.set('2028-01-01T00:00:00-04:00');
  expect((await file(20)).data.submitRegistration).toMatchObject({
    filingNumber: '2028-000001',
    receivedAt: '2028-01-01T04:00:00.000Z',
  });
});

test('each submission is frozen as a version, and the first gives the time of receipt', async () => {
  const { licenseId, portal } = await operator();
  const inputOf = (antennaHeightM: number) => ({
    station: stationInput(licenseId, { antennaHeightM }),
    remarks: `${antennaHeightM} m`,
  });
  const { id, receivedAt } = await portal.get(SUBMIT, { input: inputOf(50) });
  await registry.officer.get(stepOf('observe', id, 'observations: "Too low"'));
  registry.clock.advance(3600_000);
  await portal.get(EDIT, { id, input: inputOf(60) });
  expect(
    (await portal.refusal(EDIT, { id, input: { station: stationInput((await operator()).licenseId) } })).code,
  ).toBe('NOT_FOUND');
  await portal.get(stepOf('submitSaved', id));
  expect(await registration(id, 'receivedAt versions { version remarks proposedStation { antennaHeightM } }')).toEqual({
    receivedAt,
    versions: [
      { version: 1, remarks: '50 m', proposedStation: { antennaHeightM: 50 } },
      { version: 2, remarks: '60 m', proposedStation: { antennaHeightM: 60 } },
    ],
  });
  await expect(registry.sql('UPDATE registration_versions SET remarks = NULL')).rejects.toThrow('for good');
});

test('a retry returns the first result, other content is a CONFLICT, and keys are per licensee', async () => {
  const [one, other] = [await operator(), await operator()];
  const station = stationInput(one.licenseId);
  const reordered = Object.fromEntries(Object.entries(station).reverse());
  const results = await Promise.all(
    [station, reordered, station].map((each) => one.portal.get(SUBMIT, { input: { station: each }, key: 'k' })),
  );
  expect(results).toEqual(Array(3).fill(results[0]));
  expect(await one.portal.get('{ registrations { totalCount } }')).toEqual({ totalCount: 1 });
  const refusal = await one.portal.refusal(SUBMIT, { input: { station: { ...station, name: 'Other' } }, key: 'k' });
  expect(refusal).toMatchObject({ code: 'CONFLICT', paths: ['idempotencyKey'] });

  await other.portal.refusal(SUBMIT, { input: { station: stationInput(other.licenseId, { name: '' }) }, key: 'k' });
  expect((await other.portal.get(SUBMIT, { input: { station: stationInput(other.licenseId) }, key: 'k' })).id).not.toBe(
    results[0].id,
  );

  const approve = () => registry.officer.get(stepOf('approve', results[0].id, `${JUSTIFIED} idempotencyKey: "a"`));
  expect(await approve()).toEqual(await approve());
});

test('officers deciding at once, in two processes, produce one decision', async () => {
  const { licenseId, portal } = await operator();
  const id = await submit(portal, { station: stationInput(licenseId, { role: 'GAP_FILLER' }) });
  const elsewhere = Object.assign(registry.as('admin'), { url: (await registry.addApi()).url });
  const clients = [registry.officer, elsewhere];
  const answers = await Promise.all(
    [...clients, ...clients].map((client) => client.send(stepOf('approve', id, JUSTIFIED))),
  );
  expect(answers.map(({ errors }) => errors?.[0].extensions.code ?? 'decided').sort()).toEqual([
    'CONFLICT',
    'CONFLICT',
    'CONFLICT',
    'decided',
  ]);
  expect(await portal.get(`{ stations(filter: { licenseId: ${licenseId} }) { totalCount } }`)).toEqual({
    totalCount: 1,
  });
  await expect(registry.sql(`UPDATE registrations SET decided_by = 'x' WHERE id = ${id}`)).rejects.toThrow('for good');
});

test("an approved change or cessation is applied, and the station's history names the filing", async () => {
  const { licenseId, portal } = await operator();
  const stationId = await newStation(registry.officer, licenseId, {
    name: 'Kept',
    status: 'OPERATING',
    operationsStartedOn: '2026-01-10',
  });
  const { id, filingNumber } = await portal.get(SUBMIT, {
    input: { change: { stationId, changes: { antennaHeightM: 40 } } },
  });
  expect(await read(portal, 'station', stationId, 'antennaHeightM')).toEqual({ antennaHeightM: 75 });
  await registry.officer.get(stepOf('approve', id, JUSTIFIED));
  await registry.officer.get(
    stepOf('approve', await submit(portal, { cessation: { stationId, ceasedOn: '2026-05-01' } })),
  );
  expect(await read(portal, 'station', stationId, 'name antennaHeightM status ceasedOn revision')).toEqual({
    name: 'Kept',
    antennaHeightM: 40,
    status: 'CEASED',
    ceasedOn: '2026-05-01',
    revision: 3,
  });
  const { nodes } = await portal.get(
    `{ history(filter: { recordType: STATION, recordId: ${stationId} }) { nodes { reason } } }`,
  );
  expect(nodes[1].reason).toContain(filingNumber);
  expect((await portal.refusal(SUBMIT, { input: { cessation: { stationId } } })).code).toBe('CONFLICT');
});

test('approval is refused, and changes nothing, when the registry has moved on', async () => {
  const { licenseId, portal } = await operator();
  const [firstMain, secondMain] = [
    await submit(portal, { station: stationInput(licenseId) }),
    await submit(portal, { station: stationInput(licenseId) }),
  ];
  const stationId = (await registry.officer.get(stepOf('approve', firstMain, JUSTIFIED))).station.id;
  const change = await submit(portal, { change: { stationId, changes: { antennaHeightM: 40 } } });
  const repeater = await submit(portal, { station: stationInput(licenseId, { role: 'REPEATER' }) });
  const codeOf = async (id: string) => (await registry.officer.refusal(stepOf('approve', id, JUSTIFIED))).code;

  expect(await codeOf(secondMain)).toBe('RULE_VIOLATION');
  await update(registry.officer, 'Station', stationId, { name: 'Edited meanwhile' });
  expect(await codeOf(change)).toBe('CONFLICT');
  await update(registry.officer, 'License', licenseId, { expiresOn: '2026-01-01' });
  expect(await codeOf(repeater)).toBe('RULE_VIOLATION');
  for (const id of [secondMain, change, repeater])
    expect(await registration(id, 'status')).toEqual({ status: 'SUBMITTED' });
  expect((await read(portal, 'license', licenseId, 'stations { antennaHeightM }')).stations).toEqual([
    { antennaHeightM: 75 },
  ]);
});

test('a rejection needs a reason, and only officers decide', async () => {
  const { licenseId, portal } = await operator();
  const id = await submit(portal, { station: stationInput(licenseId) });
  expect(await registry.officer.refusal(stepOf('reject', id, 'reason: "  "'))).toMatchObject({
    code: 'BAD_USER_INPUT',
    paths: ['reason'],
  });
  for (const client of [portal, registry.as('reader')])
    expect((await client.refusal(stepOf('approve', id))).code).toBe('FORBIDDEN');
  await registry.officer.get(stepOf('reject', id, 'reason: "No spectrum"'));
  expect(await registration(id, 'decisionReason decidedBy station { id }')).toEqual({
    decisionReason: 'No spectrum',
    decidedBy: 'test officer',
    station: null,
  });
});

test("an input's problems carry their paths inside the filing", async () => {
  const { licenseId, portal } = await operator();
  const input = {
    station: stationInput(licenseId, { antennaHeightM: 0, location: { latitude: 17, longitude: 63 } }),
    documentIds: ['404'],
  };
  expect((await portal.refusal(SUBMIT, { input })).paths).toEqual([
    'input.station.location',
    'input.station.antennaHeightM',
    'input.documentIds.0',
  ]);
  expect((await portal.refusal(SUBMIT, { input: {} })).paths).toEqual(['input']);
});
