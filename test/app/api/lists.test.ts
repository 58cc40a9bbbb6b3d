import type { GraphQLEnumType } from 'graphql';
import { registrySchema } from '../../../src/app/api/schema';
import type { Client } from '../../support/client';
import { newOperator, stepOf, submit } from '../../support/filings';
import { newArea, newLicense, newStation, SANTA_CRUZ, square, stationInput, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { walk } from '../../support/walk';

const registry = useRegistry({ workers: false });

let own: Awaited<ReturnType<typeof newOperator>>;
let other: typeof own;
let stations: string[];

const idsOf = (list: string, filter: string, client = registry.officer) => walk(client, list, `filter: { ${filter} }`);

beforeAll(async () => {
  const { officer, clock } = registry;
  own = await newOperator(registry, { number: 'TV-Ñandú 1', channel: 31 }, { name: 'Zeta', nit: '1020304050' });
  other = await newOperator(registry, { number: 'tv-a', grantedOn: '2024-02-01' }, { name: 'Águila', nit: '99887766' });
  for (const number of ['VA-1', 'VA-2', 'VA-3'])
    await newLicense(officer, { number, kind: 'VALUE_ADDED', channel: null });
  await newArea(officer, { name: 'área 0', boundary: square(SANTA_CRUZ, 1), analogSwitchOffOn: '2030-01-01' });
  stations = [];
  for (const [index, name] of ['beta', 'Álamo', 'Zona', 'BETA', 'alto', 'beta'].entries()) {
    const started = index % 3 === 0 && { status: 'OPERATING', operationsStartedOn: `2026-0${5 - index}-01` };
    const given = { name, role: 'REPEATER', power: { erpDbk: (index % 4) / 3 }, ...started };
    stations.push(await newStation(officer, (index % 2 ? other : own).licenseId, given));
    const input = { station: stationInput(own.licenseId, { role: 'REPEATER' }) };
    if (index % 2) await submit(own.portal, input);
    else
      await own.portal.get('mutation ($input: RegistrationInput!) { draftRegistration(input: $input) { id } }', {
        input,
      });
    if (index % 2) clock.advance(1500);
  }
  await officer.get(stepOf('reject', '4', 'reason: "No"'));
  await update(officer, 'Station', stations[0], { antennaHeightM: 40 });
});

const LISTS = {
  stations: 'Station',
  licenses: 'License',
  licensees: 'Licensee',
  serviceAreas: 'ServiceArea',
  obligations: 'Obligation',
  registrations: 'Registration',
};

describe('sorting', () => {
  const orders = Object.entries(LISTS).flatMap(([list, type]) =>
    (registrySchema().getType(`${type}Order`) as GraphQLEnumType).getValues().map(({ name }) => [list, name]),
  );
  const fold = (value: any) =>
    typeof value === 'string' ? value.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase() : value;

  test.each(orders)('%s by %s, page by page, is the list sorted plainly', async (list, order) => {
    const [, key, direction] = /^(.*)_(ASC|DESC)$/.exec(order)!;
    const field = key === 'ERP' ? 'erpDbk' : key.toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    const { nodes } = await registry.officer.get(`{ ${list} { nodes { id value: ${field} } } }`);
    const sign = direction === 'ASC' ? 1 : -1;
    const compare = (a: any, b: any) => Number(a > b) - Number(a < b);
    nodes.sort(
      (a, b) =>
        compare(a.value === null, b.value === null) || sign * (compare(fold(a.value), fold(b.value)) || a.id - b.id),
    );
    expect(nodes.length).toBeGreaterThan(4);
    expect(await walk(registry.officer, list, `orderBy: ${order}`)).toEqual(nodes.map(({ id }) => id));
  });

  const PAGE = `query ($order: StationOrder, $after: String) {
    stations(orderBy: $order, first: 1, after: $after) { totalCount pageInfo { endCursor } }
  }`;

  test.each([
    [null, 'CHANNEL_ASC'],
    ['CHANNEL_ASC', null],
    ['CHANNEL_ASC', 'CHANNEL_DESC'],
    ['CHANNEL_ASC', 'ERP_ASC'],
  ])('a cursor of %s is refused in %s', async (from, order) => {
    const after = (await registry.officer.get(PAGE, { order: from })).pageInfo.endCursor;
    expect((await registry.officer.get(PAGE, { order: from, after })).totalCount).toBe(6);
    expect(await registry.officer.refusal(PAGE, { order, after })).toMatchObject({
      code: 'BAD_USER_INPUT',
      paths: ['after'],
    });
  });

  test.each([
    ['NAME_ASC', 'a\0', 1],
    ['NAME_ASC', null, 1],
    ['CHANNEL_ASC', 1.5, 1],
    ['CHANNEL_ASC', 30, 1e30],
    ['ERP_ASC', 'high', 1],
    ['OPERATIONS_STARTED_ON_ASC', '2026-02-30', 1],
    ['UPDATED_AT_ASC', '2026-02-01T25:00:00.000Z', 1],
    ['UPDATED_AT_ASC', '0000-01-01T00:00:00.000Z', 1],
  ])('a damaged cursor of %s, at %j and %j, is bad input', async (order, value, id) => {
    const after = Buffer.from(JSON.stringify(['station', order, value, id])).toString('base64url');
    expect(await registry.officer.refusal(PAGE, { order, after })).toMatchObject({
      code: 'BAD_USER_INPUT',
      paths: ['after'],
    });
  });
});

test.each([
  'orderBy: UPDATED_AT_DESC',
  'orderBy: CREATED_AT_ASC',
  'orderBy: OPERATIONS_STARTED_ON_ASC',
  'filter: { changedSinceAt: "2020-01-01T00:00:00Z" }',
])("with %s, which is private, an operator gets none of another's stations", async (args) => {
  expect(await walk(own.portal, 'stations', 'orderBy: NAME_ASC')).toHaveLength(6);
  expect((await walk(own.portal, 'stations', args)).sort()).toEqual([stations[0], stations[2], stations[4]]);
});

test.each(Object.keys(LISTS))('%s are found by ids', async (list) => {
  expect((await idsOf(list, 'ids: [2, 1, 2, 9999, "abc"]')).sort()).toEqual(['1', '2']);
  expect(await idsOf(list, 'ids: []')).toEqual([]);
  const refusal = await registry.officer.refusal(
    `{ ${list}(filter: { ids: [${Array(1001).fill(1)}] }) { totalCount } }`,
  );
  expect(refusal).toMatchObject({ code: 'LIMIT_EXCEEDED', paths: ['filter.ids'] });
});

test("an id does not open another's record to an operator", async () => {
  expect(await idsOf('licenses', `ids: [${own.licenseId}, ${other.licenseId}]`, own.portal)).toEqual([own.licenseId]);
});

test('an extension for an empty list of ids extends nothing', async () => {
  const extend = (ids: string) =>
    registry.officer.get(
      `mutation { extendObligations(filter: { ids: ${ids} }, input: { resolution: "R", months: 1 }) }`,
    );
  const [{ id }] = (await registry.officer.get('{ obligations(filter: { kind: EWBS }) { nodes { id } } }')).nodes;
  expect([await extend('[]'), await extend(`[${id}]`)]).toEqual([0, 1]);
});

test('a licence number matches whole, whatever its accents, case and spacing', async () => {
  expect(await idsOf('licenses', 'number: " tv-NANDU  1"')).toEqual([own.licenseId]);
  for (const number of ['TV-Ñandú', 'TV-%', '']) expect(await idsOf('licenses', `number: "${number}"`)).toEqual([]);
  expect(await idsOf('stations', 'licenseNumber: "TV-Á"')).toEqual([stations[1], stations[3], stations[5]]);
});

test.each(['99887766', '99.887.766', ' 9988776-6 ', 'NIT 99 887/766'])(
  'the NIT "%s" is found, but not by another',
  async (nit) => {
    const found = (client: Client) =>
      Promise.all(['licensees', 'licenses', 'stations'].map((list) => idsOf(list, `nit: "${nit}"`, client)));
    const theirs = [[other.licenseeId], [other.licenseId], [stations[1], stations[3], stations[5]]];
    expect([await found(registry.officer), await found(other.portal)]).toEqual([theirs, theirs]);
    expect(await found(own.portal)).toEqual([[], [], []]);
  },
);

test('a part of a NIT, or text with no digits, is no NIT; a search takes a punctuated part', async () => {
  for (const nit of ['9988', '.-', '']) expect(await idsOf('licensees', `nit: "${nit}"`)).toEqual([]);
  expect(await idsOf('licensees', 'search: "aguila 99.887"')).toEqual([other.licenseeId]);
  expect(await idsOf('licensees', 'search: ".-"')).toEqual([]);
});
