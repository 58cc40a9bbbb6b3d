// What each side can reach through GraphQL is crawled in privacy.test.ts. Here are the act itself and the other ways in.
import { drawMap } from '../../../src/analysis/maps/draw-map';
import { EXPORT_NAMES } from '../../../src/exchange/exports/exports';
import { checkDescription, storeDocument } from '../../../src/register/documents/document.service';
import { importFile, operator } from '../../exchange/imports/records/support';
import type { Client } from '../../support/client';
import { draft, newOperator, stepOf, SUBMIT, submit, subscribe, upload } from '../../support/filings';
import { actOnLicense, newLicense, newLicensee, newStation, read, stationInput, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { eventually } from '../../support/servers';

const registry = useRegistry({ workers: false });

const transfer = (licenseId: string, to: string, more = '') =>
  actOnLicense(registry.officer, 'transfer', licenseId, `licenseeId: ${to} ${more}`);

async function newSale(license = {}) {
  const { licenseId, licenseeId: sellerId, portal: seller } = await newOperator(registry, license);
  const buyerId = await newLicensee(registry.officer);
  return { licenseId, sellerId, seller, buyerId, buyer: registry.as('operator', buyerId) };
}

const statusOf = async (client: Client, route: string) => {
  const response = await client.fetch(route);
  await response.arrayBuffer();
  return response.status;
};

const ewbsPlan = (licenseId: string) => ({
  schedule: { licenseId, kind: 'EWBS', milestones: [{ dueOn: '2026-12-01', description: 'Step' }] },
});

const eventsAfter = async (client: Client, after: string) =>
  (await client.get(`{ events(after: "${after}") { nodes { type data license { grantedOn } } } }`)).nodes;

test('a transfer that cannot be is refused at its field, and changes nothing', async () => {
  const { licenseId, sellerId, buyerId, seller } = await newSale();
  const attempt = (given: object, client = registry.officer) =>
    client.refusal(
      `mutation ($revision: Int!, $to: ID!, $on: Date, $reason: String!) {
        transferLicense(id: ${licenseId}, expectedRevision: $revision, licenseeId: $to, effectiveOn: $on, reason: $reason) { id } }`,
      { revision: 1, to: buyerId, reason: 'Sale', ...given },
    );
  for (const [given, code, path] of [
    [{ to: sellerId }, 'CONFLICT', 'licenseeId'],
    [{ to: '9999' }, 'NOT_FOUND', 'licenseeId'],
    [{ on: '2026-06-16' }, 'BAD_USER_INPUT', 'effectiveOn'],
    [{ on: '2025-03-09' }, 'BAD_USER_INPUT', 'effectiveOn'],
    [{ reason: ' ' }, 'BAD_USER_INPUT', 'reason'],
    [{ revision: 2 }, 'CONFLICT', 'expectedRevision'],
  ] as const)
    expect(await attempt(given)).toMatchObject({ code, paths: [path] });
  expect((await attempt({}, seller)).code).toBe('FORBIDDEN');
  expect(await read(seller, 'license', licenseId, 'revision transferredOn')).toEqual({
    revision: 1,
    transferredOn: null,
  });
  await actOnLicense(registry.officer, 'void', licenseId);
  expect(await attempt({ revision: 2 })).toMatchObject({ code: 'CONFLICT', paths: ['id'] });
});

test('both sides are told, and from then on only the buyer, by feed, subscription and webhook', async () => {
  const { licenseId, sellerId, seller, buyerId, buyer } = await newSale({ number: 'TOLD-1' });
  const stationId = await newStation(registry.officer, licenseId);
  const map = await seller.get(
    `mutation { requestCoverageMap(input: { stationId: ${stationId}, radiusKm: 1, cellArcsec: 10 }) { id } }`,
  );
  const { webhook } = await registry
    .as('admin')
    .get(
      `mutation { createWebhook(input: { name: "Seller", url: "${registry.url}/hook", licenseeId: ${sellerId} }) { webhook { id } } }`,
    );
  const cursor = await seller.get('{ eventCursor }');
  const followed = await subscribe(seller, `subscription { events(after: "${cursor}") { type } }`);

  await transfer(licenseId, buyerId, 'effectiveOn: "2026-05-04"');
  await update(registry.officer, 'Station', stationId, { name: 'Renamed' });
  await drawMap(registry.runtime, { targetId: Number(map.id), serial: 0 });
  await update(registry.officer, 'Licensee', sellerId, { name: 'Last news' });

  const data = {
    licenseId,
    number: 'TOLD-1',
    fromLicenseeId: sellerId,
    toLicenseeId: buyerId,
    transferredOn: '2026-05-04',
  };
  const types = ['LICENSE_CHANGED', 'LICENSE_TRANSFERRED', 'LICENSEE_CHANGED'];
  const [sellers, buyers] = [await eventsAfter(seller, cursor), await eventsAfter(buyer, cursor)];
  expect(sellers.map(({ type, license }) => [type, license])).toEqual(types.map((type) => [type, null]));
  expect(sellers[1].data).toEqual(data);
  expect(buyers).toContainEqual({ type: 'LICENSE_TRANSFERRED', data, license: { grantedOn: '2025-03-10' } });
  expect(buyers.map(({ type }) => type)).toEqual([
    ...['LICENSE_CHANGED', 'STATION_CHANGED', ...Array(4).fill('OBLIGATION_CHANGED')],
    ...['LICENSE_TRANSFERRED', 'STATION_CHANGED', 'COVERAGE_MAP_FINISHED'],
  ]);
  await eventually(() => followed.results.length >= types.length);
  await followed.close();
  expect(followed.results.map((result) => result.data.events.type)).toEqual(types);
  const posted = await registry.sql(
    'SELECT type FROM webhook_deliveries JOIN events ON events.id = event_id WHERE webhook_id = $1 ORDER BY event_id',
    [webhook.id],
  );
  expect(posted.map(({ type }) => type)).toEqual(['license.changed', 'license.transferred', 'licensee.changed']);
  const png = `/coverage-maps/${map.id}/field.png`;
  expect([await statusOf(seller, png), await statusOf(buyer, png)]).toEqual([404, 200]);
});

test("reports, exports, the calendar and imports are the buyer's, and no longer the seller's", async () => {
  const { licenseId, sellerId, seller, buyerId, buyer } = await newSale({ number: 'ROUTES-1' });
  const stationId = await newStation(registry.officer, licenseId);
  const pending = await submit(seller, { cessation: { stationId } });
  const naming = async (client: Client, licenseeId: string) => {
    const routes = EXPORT_NAMES.filter((name) => name.endsWith('.csv')).map((name) => `/exports/${name}`);
    const found: string[] = [];
    for (const route of [...routes, `/licensees/${licenseeId}/deadlines.ics`])
      if ((await (await client.fetch(route)).text()).includes('ROUTES-1')) found.push(route);
    return found;
  };
  const before = await naming(seller, sellerId);
  expect(before).toEqual(expect.arrayContaining(['/exports/stations.csv', `/licensees/${sellerId}/deadlines.ics`]));

  await transfer(licenseId, buyerId);
  expect(await naming(seller, sellerId)).toEqual([]);
  expect(await naming(buyer, buyerId)).toEqual(before.map((route) => route.replace(`/${sellerId}/`, `/${buyerId}/`)));
  const reports = [`/licenses/${licenseId}`, `/stations/${stationId}`, `/registrations/${pending}`];
  expect(await Promise.all(reports.map((path) => statusOf(seller, `${path}/report.pdf`)))).toEqual([404, 404, 403]);
  expect(await statusOf(buyer, `${reports[0]}/report.pdf`)).toBe(200);

  const sheet =
    'Licencia,Estación,Tipo de estación,Latitud,Longitud,Altura de antena (m),PER (dBk)\nROUTES-1,Nueva,Repetidora,-17.7,-63.1,30,0';
  const problemsFor = async (id: string) => (await importFile(registry, sheet, { actor: operator(id) })).problems;
  expect(await problemsFor(buyerId)).toEqual([]);
  expect(await problemsFor(sellerId)).toMatchObject([{ column: 'Licencia' }]);
});

test("an approved filing goes with its documents, and the seller's other files stay", async () => {
  const { licenseId, sellerId, seller, buyerId, buyer } = await newSale();
  const keptId = await newLicense(registry.officer, { licenseeId: sellerId });
  const send = async (to: string) => (await upload(seller, { licenseId: to, fileName: 'a.pdf' }, 'content')).id;
  const [study, loose, shared, ofKept] = [
    await send(licenseId),
    await send(licenseId),
    await send(licenseId),
    await send(keptId),
  ];
  const request = { input: { ...ewbsPlan(licenseId), documentIds: [study, shared, ofKept] }, key: 'first' };
  const { id } = await seller.get(SUBMIT, request);
  await registry.officer.get(stepOf('approve', id));
  await submit(seller, { ...ewbsPlan(keptId), documentIds: [shared] });
  const ctx = { manager: registry.runtime.manager, actor: operator(sellerId), today: registry.runtime.today };
  const arriving = await checkDescription(ctx, { licenseId, fileName: 'slow.pdf' });

  await transfer(licenseId, buyerId);
  const downloads = (client: Client) =>
    Promise.all([study, loose, shared, ofKept].map((each) => statusOf(client, `/documents/${each}`)));
  expect(await downloads(seller)).toEqual([404, 200, 200, 200]);
  expect(await downloads(buyer)).toEqual([200, 404, 200, 200]);
  expect(await read(buyer, 'registration', id, 'documents { license { id } }')).toEqual({
    documents: Array(3).fill({ license: { id: licenseId } }),
  });
  expect((await seller.refusal(SUBMIT, request)).code).toBe('NOT_FOUND');
  await expect(
    registry.runtime.write(ctx.actor, (tx) => storeDocument(tx, arriving, Buffer.from('content'))),
  ).rejects.toMatchObject({ code: 'NOT_FOUND' });
  for (const change of [`documents SET file_name = 'b'`, `registrations SET remarks = 'b'`]) {
    const statement = `UPDATE ${change}, licensee_id = ${sellerId} WHERE licensee_id = ${buyerId}`;
    await expect(registry.sql(statement)).rejects.toThrow('for good');
  }
});

test("a seller's draft is stuck until the licence comes back, and each holder has the past of its own time", async () => {
  const { licenseId, sellerId, seller, buyerId, buyer } = await newSale();
  const input = { station: stationInput(licenseId) };
  const id = await draft(seller, input);
  const instants: string[] = [];
  const tick = () => {
    instants.push(registry.clock.now().toISOString());
    registry.clock.advance(1000);
  };
  const past = async (client: Client) => {
    const { nodes } = await client.get(
      `{ history(filter: { recordType: LICENSE, recordId: ${licenseId} }) { nodes { revision } } }`,
    );
    const versions = await Promise.all(
      instants.map((at) => client.get(`{ licenseAt(id: ${licenseId}, at: "${at}") { revision grantedOn } }`)),
    );
    return [nodes.map(({ revision }) => revision), versions.map((version) => version?.revision ?? null)];
  };
  tick();
  await transfer(licenseId, buyerId);
  tick();
  expect(await past(seller)).toEqual([[], [null, null]]);
  expect(await past(buyer)).toEqual([[2], [null, 2]]);
  expect(await past(registry.officer)).toEqual([
    [1, 2],
    [1, 2],
  ]);
  const edit = `mutation ($input: RegistrationInput!) { updateRegistration(id: ${id}, input: $input) { id } }`;
  for (const client of [seller, registry.officer]) {
    for (const refusal of [await client.refusal(stepOf('submitSaved', id)), await client.refusal(edit, { input })])
      expect(refusal).toMatchObject({ code: 'CONFLICT', message: expect.stringContaining('another holder') });
  }

  await transfer(licenseId, sellerId);
  tick();
  expect(await past(seller)).toEqual([
    [1, 3],
    [1, null, 3],
  ]);
  expect(await past(buyer)).toEqual([[], [null, null, null]]);
  expect((await seller.get(stepOf('submitSaved', id))).status).toBe('SUBMITTED');
});

test('a provider keeps its slot when its host is sold, and when it is sold itself', async () => {
  const host = await newSale();
  const { serviceArea } = await read(host.seller, 'license', host.licenseId, 'serviceArea { id }');
  const provider = await newSale({
    kind: 'VALUE_ADDED',
    channel: null,
    hostLicenseId: host.licenseId,
    serviceAreaId: serviceArea.id,
  });
  const services = [{ name: 'Hosted', format: 'SD', providerLicenseId: provider.licenseId }];
  await registry.officer.get(
    'mutation ($input: MultiplexInput!) { setMultiplex(expectedRevision: 0, input: $input) { id } }',
    {
      input: { licenseId: host.licenseId, planningModel: 1, services },
    },
  );
  await transfer(host.licenseId, host.buyerId);
  await transfer(provider.licenseId, provider.buyerId);
  const selection = 'hostedServices { name } hostLicense { licensee { id } }';
  expect(await read(provider.seller, 'license', provider.licenseId, selection)).toBeNull();
  expect(await read(provider.buyer, 'license', provider.licenseId, selection)).toEqual({
    hostedServices: [{ name: 'Hosted' }],
    hostLicense: { licensee: { id: host.buyerId } },
  });
  const { multiplex } = await read(
    host.buyer,
    'license',
    host.licenseId,
    'multiplex { services { providerLicense { licensee { id } } } }',
  );
  expect(multiplex.services).toEqual([{ providerLicense: { licensee: { id: provider.buyerId } } }]);
});
