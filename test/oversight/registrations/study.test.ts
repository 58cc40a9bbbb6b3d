// The stations, their contours and their margins are those of docs/method.md#a-worked-example.
import { newOperator, stepOf, submit, upload } from '../../support/filings';
import { eastOf, newArea, newLicense, newStation, read, SANTA_CRUZ, stationInput, update } from '../../support/records';
import { TestRegistry } from '../../support/registry';

let registry: TestRegistry;
beforeEach(async () => (registry = await new TestRegistry().start()));
afterEach(() => registry.stop());

async function studyOf(id: string, selection: string, client = registry.officer) {
  await registry.idle();
  return (await read(client, 'registration', id, `study { ${selection} }`)).study;
}

async function fileAt(distanceKm: number, license = {}) {
  const operator = await newOperator(registry, license);
  const { licenseId, portal } = operator;
  const { id: studyId } = await upload(
    portal,
    { licenseId, fileName: 'Estudio.pdf', kind: 'TECHNICAL_STUDY' },
    'study',
  );
  const station = stationInput(licenseId, { location: eastOf(SANTA_CRUZ, distanceKm) });
  return { ...operator, id: await submit(portal, { station, documentIds: [studyId] }) };
}

const margins = (...values: number[]) => values.map((value) => ({ marginDb: expect.closeTo(value, 1) }));

test("it follows the neighbours until the decision, changes nobody's results, and is then kept for good", async () => {
  const neighbor = await newStation(registry.officer, await newLicense(registry.officer));
  const { id } = await fileAt(60);
  const first = await studyOf(id, 'id interference { marginDb } newInterference { marginDb }');
  expect(first).toMatchObject({ interference: margins(-14.21, -14.21), newInterference: margins(-14.21, -14.21) });
  expect(await read(registry.officer, 'station', neighbor, 'interference { marginDb }')).toEqual({ interference: [] });
  const unjustified = await registry.officer.refusal(stepOf('approve', id));
  expect(unjustified).toMatchObject({
    code: 'RULE_VIOLATION',
    problems: Array(2).fill({ path: ['justification'], article: 16 }),
  });

  await update(registry.officer, 'Station', neighbor, { name: 'Only renamed' });
  expect(await studyOf(id, 'id')).toEqual({ id: first.id });
  await update(registry.officer, 'Station', neighbor, { location: eastOf(SANTA_CRUZ, -35) });
  expect((await registry.officer.refusal(stepOf('approve', id, `expectedStudyId: ${first.id}`))).code).toBe('CONFLICT');
  const second = await studyOf(id, 'id interference { marginDb } needsJustification');
  expect(second).toMatchObject({ interference: margins(1.42, 1.42), needsJustification: false });

  await registry.officer.get(stepOf('approve', id, `expectedStudyId: ${second.id}`));
  await update(registry.officer, 'Station', neighbor, { status: 'CEASED' });
  expect(await studyOf(id, 'id interference { marginDb } needsJustification')).toEqual(second);
});

test("it follows its licence's channel, which the approved station takes", async () => {
  await newStation(registry.officer, await newLicense(registry.officer));
  const { id, licenseId } = await fileAt(60);
  await update(registry.officer, 'License', licenseId, { channel: 40 });
  expect(await studyOf(id, 'interference { marginDb }')).toEqual({ interference: [] });
  const { station } = await registry.officer.get(stepOf('approve', id));
  expect(await read(registry.officer, 'station', station.id, 'channel')).toEqual({ channel: 40 });
});

test('a change that eases an old conflict needs no justification, and one that deepens it does', async () => {
  await newStation(registry.officer, await newLicense(registry.officer));
  const { licenseId, portal } = await newOperator(registry);
  const stationId = await newStation(registry.officer, licenseId, { location: eastOf(SANTA_CRUZ, 60) });
  const moveTo = (distanceKm: number) =>
    submit(portal, { change: { stationId, changes: { location: eastOf(SANTA_CRUZ, distanceKm) } } });
  expect(await studyOf(await moveTo(85), 'needsJustification interference { marginDb }')).toEqual({
    needsJustification: false,
    interference: margins(-1.91, -1.91),
  });
  expect(await studyOf(await moveTo(55), 'needsJustification')).toEqual({ needsJustification: true });
});

test('a violation needs a justification, which is kept', async () => {
  const { id } = await fileAt(0, {
    serviceAreaId: await newArea(registry.officer, { center: SANTA_CRUZ, coverageType: 'C' }),
  });
  expect((await registry.officer.refusal(stepOf('approve', id, 'justification: " "'))).problems).toMatchObject([
    { article: 8 },
  ]);
  await registry.officer.get(stepOf('approve', id, 'justification: "Serves the road too"'));
  expect(await read(registry.officer, 'registration', id, 'decisionReason')).toEqual({
    decisionReason: 'Serves the road too',
  });
});

test('coverage before and after is the overlap of circles', async () => {
  const { id, portal } = await fileAt(20, {
    serviceAreaId: await newArea(registry.officer, { center: SANTA_CRUZ, coverageType: 'A' }),
  });
  const [r, R, d] = [22, 25.53, 20];
  const lensKm2 =
    r * r * Math.acos((d * d + r * r - R * R) / (2 * d * r)) +
    R * R * Math.acos((d * d + R * R - r * r) / (2 * d * R)) -
    Math.sqrt((-d + r + R) * (d + r - R) * (d - r + R) * (d + r + R)) / 2;
  const covered = { stationCount: 1, coveredPercent: expect.closeTo((100 * lensKm2) / (Math.PI * r * r), 1) };
  const selection = 'coverageBefore { stationCount coveredPercent } coverageAfter { stationCount coveredPercent }';
  const nothing = { stationCount: 0, coveredPercent: 0 };
  expect(await studyOf(id, selection)).toEqual({ coverageBefore: nothing, coverageAfter: covered });

  const stationId = (await registry.officer.get(stepOf('approve', id, 'justification: "x"'))).station.id;
  expect(await studyOf(await submit(portal, { cessation: { stationId } }), selection)).toEqual({
    coverageBefore: covered,
    coverageAfter: nothing,
  });
  const centered = await submit(portal, { change: { stationId, changes: { location: SANTA_CRUZ } } });
  expect((await studyOf(centered, selection)).coverageAfter.coveredPercent).toBe(100);
});

test('pending filings in conflict show it to ATT alone, until one is decided', async () => {
  const [first, second] = [await fileAt(0), await fileAt(60)];
  const selection = 'pendingConflicts { marginDb registration { id } } newInterference { marginDb }';
  const conflict = { marginDb: expect.closeTo(-14.21, 1), registration: { id: second.id } };
  expect(await studyOf(first.id, selection)).toEqual({ pendingConflicts: [conflict, conflict], newInterference: [] });
  expect(await studyOf(first.id, selection, first.portal)).toEqual({ pendingConflicts: [], newInterference: [] });
  await registry.officer.get(stepOf('approve', second.id));
  expect((await registry.officer.refusal(stepOf('approve', first.id))).code).toBe('RULE_VIOLATION');
  expect(await studyOf(first.id, selection)).toEqual({
    pendingConflicts: [],
    newInterference: margins(-14.21, -14.21),
  });
});
