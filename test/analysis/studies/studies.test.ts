// The figures are those of docs/method.md#a-worked-example, for stations of 13 dBk and 75 m on level ground.
import {
  actOnLicense,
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
import { TestRegistry } from '../../support/registry';

let registry: TestRegistry;
beforeEach(async () => (registry = await new TestRegistry().start()));
afterEach(() => registry.stop());

const CHECKS = 'interference { direction relation protectionRatioDb marginDb isProtected neighbor { id } }';

async function settled(id: string, selection: string) {
  await registry.idle();
  return read(registry.officer, 'station', id, selection);
}

async function addStation(channel: number, distanceKm: number, license = {}) {
  const licenseId = await newLicense(registry.officer, { channel, ...license });
  return { licenseId, id: await newStation(registry.officer, licenseId, { location: eastOf(SANTA_CRUZ, distanceKm) }) };
}

const rulesOf = async (id: string) => (await settled(id, 'findings { rule }')).findings.map(({ rule }) => rule);

test('a recorded station gets both contours, and says what they came from', async () => {
  const { id } = await addStation(30, 0);
  const contour =
    '{ fieldDbuVm timePercent areaKm2 geometry radials { azimuthDeg distanceKm effectiveHeightM erpDbk } }';
  const { studyStatus, study, findings } = await settled(
    id,
    `studyStatus findings { rule severity article }
     study { stationRevision computedAt terrain methodVersion parameters protectedContour ${contour} interferingContour ${contour} }`,
  );
  expect(studyStatus).toBe('CURRENT');
  expect(study).toMatchObject({
    stationRevision: 1,
    computedAt: '2026-06-15T14:00:00.000Z',
    terrain: 'LEVEL_GROUND',
    parameters: { protectedFieldDbuVm: 60 },
    protectedContour: { fieldDbuVm: 60, timePercent: 90, areaKm2: expect.closeTo(Math.PI * 25.53 ** 2, -1) },
    interferingContour: { fieldDbuVm: 41, timePercent: 10 },
  });
  expect(study.protectedContour.radials).toHaveLength(360);
  expect(study.protectedContour.radials[90]).toEqual({
    azimuthDeg: 90,
    distanceKm: expect.closeTo(25.53, 1),
    effectiveHeightM: 75,
    erpDbk: 13,
  });
  expect(study.interferingContour.radials[0].distanceKm).toBeCloseTo(64.94, 1);
  expect(study.protectedContour.geometry.coordinates[0]).toHaveLength(361);
  expect(findings.filter(({ severity }) => severity !== 'NOT_ASSESSED')).toEqual([
    { rule: 'MISSING_TERRAIN', severity: 'WARNING', article: null },
  ]);
});

test('a conflict shows on both stations, and in the national list, worst first', async () => {
  const [victim, adjacent, cochannel] = [await addStation(30, 0), await addStation(31, 10), await addStation(30, -91)];
  const suffered = (await settled(victim.id, CHECKS)).interference.filter(({ direction }) => direction === 'SUFFERED');
  expect(suffered).toMatchObject([
    {
      neighbor: { id: adjacent.id },
      relation: 'UPPER_ADJACENT',
      protectionRatioDb: -24,
      marginDb: expect.closeTo(-11.64, 1),
      isProtected: false,
    },
    {
      neighbor: { id: cochannel.id },
      relation: 'CO_CHANNEL',
      protectionRatioDb: 19,
      marginDb: expect.closeTo(0.17, 1),
      isProtected: true,
    },
  ]);
  expect((await settled(adjacent.id, CHECKS)).interference).toContainEqual({
    ...suffered[0],
    direction: 'CAUSED',
    neighbor: { id: victim.id },
  });
  expect(await rulesOf(victim.id)).toContain('ADJACENT_CHANNEL_SITING');

  const margins: number[] = [];
  for (let after = null, hasNextPage = true; hasNextPage;) {
    const query =
      'query ($after: String) { interferenceCases(first: 1, after: $after) { nodes { marginDb } pageInfo { endCursor hasNextPage } } }';
    const page = await registry.officer.get(query, { after });
    margins.push(page.nodes[0].marginDb);
    ({ endCursor: after, hasNextPage } = page.pageInfo);
  }
  expect(margins.map(Math.round)).toEqual([-12, -12, 0, 0]);
  const count = async (filter: string) =>
    (await registry.officer.get(`{ interferenceCases(filter: { ${filter} }) { totalCount } }`)).totalCount;
  expect([
    await count('isProtected: false'),
    await count('channel: 31, isProtected: true'),
    await count('department: BENI'),
  ]).toEqual([2, 0, 0]);
});

type Ids = { id: string; licenseId: string };

test.each<[string, (station: Ids) => Promise<unknown>]>([
  ['moves away', ({ id }) => update(registry.officer, 'Station', id, { location: eastOf(SANTA_CRUZ, 400) })],
  ['ceases', ({ id }) => update(registry.officer, 'Station', id, { status: 'CEASED' })],
  ['changes channel', ({ licenseId }) => update(registry.officer, 'License', licenseId, { channel: 40 })],
  ['has its licence revoked', ({ licenseId }) => actOnLicense(registry.officer, 'revoke', licenseId)],
  ["outlives its licence's last day", async () => registry.clock.set('2027-01-01T12:00:00Z')],
])('when a neighbour %s, its checks and findings vanish on both sides', async (_, change) => {
  const [stays, leaves] = [await addStation(30, 0), await addStation(31, 10, { expiresOn: '2026-12-31' })];
  expect((await settled(stays.id, CHECKS)).interference).toHaveLength(2);
  await change(leaves);
  for (const { id } of [stays, leaves]) {
    expect(await settled(id, CHECKS)).toEqual({ interference: [] });
    expect(await rulesOf(id)).not.toContain('ADJACENT_CHANNEL_SITING');
  }
});

test('a suspended licence stays in the checks, and a renewed one comes back', async () => {
  const [suspended, expired] = [await addStation(30, 0), await addStation(30, 60, { expiresOn: '2026-01-01' })];
  await actOnLicense(registry.officer, 'suspend', suspended.licenseId);
  expect((await settled(suspended.id, CHECKS)).interference).toEqual([]);
  await actOnLicense(registry.officer, 'renew', expired.licenseId);
  expect((await settled(suspended.id, CHECKS)).interference[0].marginDb).toBeCloseTo(-14.21, 1);
});

test("a licence's own stations do not interfere, and a repeater is held against the main station's latest power", async () => {
  const main = await addStation(30, 0);
  const repeater = await newStation(registry.officer, main.licenseId, {
    role: 'REPEATER',
    power: { erpDbk: 10 },
    location: eastOf(SANTA_CRUZ, 20),
  });
  expect(await settled(repeater, CHECKS)).toEqual({ interference: [] });
  expect(await rulesOf(repeater)).not.toContain('REPEATER_POWER');
  await update(registry.officer, 'Station', main.id, { power: { erpDbk: 9 } });
  const { findings } = await settled(repeater, 'findings { rule article severity value limit }');
  expect(findings[0]).toEqual({ rule: 'REPEATER_POWER', article: 2, severity: 'VIOLATION', value: 10, limit: 9 });
});

test('a new boundary, or another service area, has Art. 8 judged again', async () => {
  const serviceAreaId = await newArea(registry.officer);
  const { id, licenseId } = await addStation(30, 0, { serviceAreaId });
  expect(await rulesOf(id)).not.toContain('BOUNDARY_FIELD');
  await update(registry.officer, 'ServiceArea', serviceAreaId, { boundary: square(SANTA_CRUZ, 0.1) });
  expect(await rulesOf(id)).toContain('BOUNDARY_FIELD');
  await update(registry.officer, 'License', licenseId, { serviceAreaId: await newArea(registry.officer) });
  expect(await rulesOf(id)).not.toContain('BOUNDARY_FIELD');
});

test('a preview stores nothing, and equals the study of the same station once recorded', async () => {
  await addStation(30, 0);
  const licenseId = await newLicense(registry.officer, { channel: 31 });
  const given = { location: eastOf(SANTA_CRUZ, 25) };
  const [contours, lists] = [
    'terrain protectedContour { geometry } interferingContour { areaKm2 }',
    `${CHECKS} findings { rule message }`,
  ];
  await registry.idle();
  const counts = () =>
    registry.sql(
      ['studies', 'history', 'events', 'interference_cases']
        .map((table) => `SELECT count(*) FROM ${table}`)
        .join(' UNION ALL '),
    );
  const before = await counts();
  const preview = await registry.officer.get(
    `query ($input: StationInput!) { previewStation(input: $input) { ${contours} ${lists} } }`,
    {
      input: stationInput(licenseId, given),
    },
  );
  expect(await counts()).toEqual(before);
  expect(preview.interference.find(({ direction }) => direction === 'CAUSED').marginDb).toBeCloseTo(-28.64, 1);

  const id = await newStation(registry.officer, licenseId, given);
  const { study, ...recorded } = await settled(id, `study { ${contours} } ${lists}`);
  expect({ ...study, ...recorded }).toEqual(preview);
  const quieter = await registry.officer.get(
    `{ previewStationChanges(id: ${id}, changes: { power: { erpDbk: 3 } }) { ${CHECKS} } }`,
  );
  expect(quieter.interference.find(({ direction }) => direction === 'CAUSED').marginDb).toBeCloseTo(-18.64, 1);
});

test("fieldStrength gives Table 3's type A its 60 dBµV/m with 9.80 dBk, and names what is out of range", async () => {
  const query = (args: string) => `{ fieldStrength(effectiveHeightM: 75, ${args}) }`;
  expect(await registry.officer.get(query('frequencyMhz: 600, timePercent: 90, distanceKm: 22'))).toBeCloseTo(
    60 - 9.8,
    2,
  );
  const refusal = await registry.officer.refusal(query('frequencyMhz: 5, timePercent: 70, distanceKm: 0'));
  expect(refusal.paths).toEqual(['frequencyMhz', 'timePercent', 'distanceKm']);
});
