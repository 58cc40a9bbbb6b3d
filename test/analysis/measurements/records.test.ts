import { examplesOf } from '../../support/examples';
import { newOperator } from '../../support/filings';
import { newLicense, newStation, read, SANTA_CRUZ } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { inputOf, record, RECORD, voiding } from './support';

const registry = useRegistry({ workers: false });

let owner: Awaited<ReturnType<typeof newOperator>>;
let stationId: string;

const countOf = async (filter = '', client = registry.officer) =>
  (await client.get(`{ measurements(filter: { ${filter} }) { totalCount } }`)).totalCount;

beforeEach(async () => {
  owner = await newOperator(registry);
  stationId = await newStation(registry.officer, owner.licenseId);
});

test('an operator records all five quantities, and a zero is a reading', async () => {
  const values = {
    bitRateMbps: 18.3,
    resolution: { widthPx: 1920, heightPx: 1080 },
    ber: 2e-4,
    merDb: 31,
    fieldDbuVm: 68.5,
  };
  const selection = 'bitRateMbps resolution { widthPx heightPx } ber merDb fieldDbuVm isSelfReported station { id }';
  const id = await record(owner.portal, stationId, values);
  expect(await read(registry.officer, 'measurement', id, selection)).toEqual({
    ...values,
    isSelfReported: true,
    station: { id: stationId },
  });
  const clean = await record(registry.officer, stationId, { fieldDbuVm: null, ber: 0 });
  expect(await read(owner.portal, 'measurement', clean, selection)).toMatchObject({
    ber: 0,
    fieldDbuVm: null,
    isSelfReported: false,
  });
});

test.each([
  [{ fieldDbuVm: null }, ['input']],
  [{ measuredAt: '2026-06-15T14:00:01Z' }, ['input.measuredAt']],
  [{ measuredAt: '0026-06-15T14:00:00Z' }, ['input.measuredAt']],
  [{ location: { ...SANTA_CRUZ, latitude: 17.783 } }, ['input.location']],
  [
    { bitRateMbps: 18_000, resolution: { widthPx: 0, heightPx: 1080 }, ber: 2, merDb: 99, fieldDbuVm: -60 },
    ['input.bitRateMbps', 'input.resolution.widthPx', 'input.ber', 'input.merDb', 'input.fieldDbuVm'],
  ],
])('%j is refused, and nothing is stored', async (given, paths) => {
  const refusal = await registry.officer.refusal(RECORD, { input: inputOf(stationId, given) });
  expect(refusal).toMatchObject({ code: 'BAD_USER_INPUT', paths });
  expect(await countOf(`stationId: ${stationId}`)).toBe(0);
});

test('an analog station takes a field, and no digital quantity', async () => {
  const analog = await newStation(
    registry.officer,
    await newLicense(registry.officer, { kind: 'ANALOG_BROADCASTING' }),
  );
  const { paths } = await registry.officer.refusal(RECORD, { input: inputOf(analog, { merDb: 30 }) });
  expect(paths).toEqual(['input.merDb']);
});

test('a wrong one is voided once, with a reason, and stays on record', async () => {
  const id = await record(owner.portal, stationId);
  expect((await owner.portal.refusal(voiding(id, ' '))).paths).toEqual(['reason']);
  expect(await owner.portal.get(voiding(id, 'Loose cable'))).toEqual({
    voidedAt: '2026-06-15T14:00:00.000Z',
    voidReason: 'Loose cable',
  });
  expect((await owner.portal.refusal(voiding(id, 'Again', 2))).code).toBe('CONFLICT');
  expect([await countOf('isVoided: true', owner.portal), await countOf('isVoided: false', owner.portal)]).toEqual([
    1, 0,
  ]);
  const history = await owner.portal.get(`{ history(filter: { recordType: MEASUREMENT }) { nodes { reason } } }`);
  expect(history.nodes).toEqual([{ reason: null }, { reason: 'Loose cable' }]);
  await expect(registry.sql('DELETE FROM measurements')).rejects.toThrow();
});

test("an operator cannot void ATT's measurement, and a reader records none", async () => {
  const id = await record(registry.officer, stationId);
  expect((await owner.portal.refusal(voiding(id))).code).toBe('FORBIDDEN');
  expect((await registry.as('reader').refusal(RECORD, { input: inputOf(stationId) })).code).toBe('FORBIDDEN');
});

test("another operator neither finds, adds to nor voids a station's measurements", async () => {
  const id = await record(owner.portal, stationId);
  const { portal } = await newOperator(registry);
  expect([await read(portal, 'measurement', id, 'id'), await countOf('', portal)]).toEqual([null, 0]);
  expect((await portal.refusal(RECORD, { input: inputOf(stationId) })).code).toBe('NOT_FOUND');
  expect((await portal.refusal(voiding(id))).code).toBe('NOT_FOUND');
  for (const selection of [
    'fieldComparison { measurementCount }',
    'license { fieldComparison { measurementCount } }',
  ]) {
    expect((await portal.refusal(`{ station(id: ${stationId}) { ${selection} } }`)).code).toBe('FORBIDDEN');
  }
});

test("the manual's example runs", async () => {
  const { prediction } = await owner.portal.get(examplesOf('docs/coverage.md#measurements', 'graphql')[0], {
    stationId,
  });
  expect(prediction.errorDb).toBeCloseTo(71.5 - prediction.field50DbuVm, 2);
});
