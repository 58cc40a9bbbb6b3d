// A plain at 1,000 m with one ridge, so that geometry gives the expected values.
import fs from 'node:fs';
import path from 'node:path';
import { examplesOf } from '../../support/examples';
import { newOperator } from '../../support/filings';
import { eastOf, newLicense, newStation, read, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { newFolder } from '../../support/servers';
import { geoTiffBytes, hgtBytes, VOID_M } from '../../support/terrain-files';
import { record } from '../measurements/support';

const { atan, hypot, log10, PI, sqrt } = Math;

const registry = useRegistry(() => {
  const TERRAIN_DIR = newFolder();
  // The ridge's top begins 9.0 km east of the site, and the void lies from 5 to 7 km west.
  const heightAt = (_: number, column: number) =>
    column >= 702 && column <= 705 ? 1400 : column > 520 && column < 545 ? VOID_M : 1000;
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W064.hgt'), hgtBytes(heightAt));
  const coarse = { west: -63.52, north: -17, cellDeg: 0.02, columns: 40, rows: 50 };
  fs.writeFileSync(
    path.join(TERRAIN_DIR, 'coarse.tif'),
    geoTiffBytes(() => 1000, coarse),
  );
  return { workers: false, env: { TERRAIN_DIR } };
});

const site = { latitude: -17.5, longitude: -63.5 };
const BASIS = 'basis { model terrain terrainSources { name } isTerrainCoarse notes }';
const FIELD = `query ($input: TerrainFieldInput!) { terrainField(input: $input) {
  fieldDbuVm timePercent receiverHeightM distanceKm elevationDeg erpDbk horizontalAttenuationDb verticalAttenuationDb
  isObstructed transmitterHorizon { distanceKm elevationDeg } receiverHorizon { distanceKm elevationDeg } basicLossDb
  loss { timePercent freeSpaceDb diffractionDb } profile { distanceKm elevationM } ${BASIS} } }`;

let licenseId: string;
let stationId: string;

const inputAt = (km: number, given = {}) => ({ input: { stationId, location: eastOf(site, km), ...given } });
const fieldAt = (km: number, given = {}) => registry.officer.get(FIELD, inputAt(km, given));
const repeater = (given: object) =>
  newStation(registry.officer, licenseId, { role: 'REPEATER', location: site, ...given });
const saying = (text: string) => expect.stringContaining(text);
const near = (value: number, digits = 1) => expect.closeTo(value, digits);

/** 13 dBk from 75 m, by P.1812's equations 8 and 70. */
const freeSpaceDbuVm = (km: number, receiverM = 10) =>
  13 + 199.36 - 92.4 - 20 * log10(hypot(km, (75 - receiverM) / 1000));
/** Over an Earth of 6371 · 157 / (157 − 50) km. */
const angleDeg = (riseM: number, km: number) => (atan(riseM / 1000 / km - km / 2 / 9348) * 180) / PI;

beforeAll(async () => {
  licenseId = await newLicense(registry.officer);
  stationId = await newStation(registry.officer, licenseId, { location: site });
});

test('a short clear path has the field of free space, and names only the file that gave its heights', async () => {
  const field = await fieldAt(1, { timePercent: 50 });
  expect(field).toMatchObject({
    fieldDbuVm: near(freeSpaceDbuVm(1)),
    isObstructed: false,
    elevationDeg: near(angleDeg(-65, 1), 2),
    loss: { diffractionDb: 0 },
    basis: { model: 'P1812', terrain: 'FULL', terrainSources: [{ name: 'S18W064.hgt' }], isTerrainCoarse: false },
  });
  expect(field.basis.notes).toEqual([saying('No vertical pattern')]);
  expect(field.profile).toEqual(
    Array.from({ length: 11 }, (_, step) => ({ distanceKm: near(step / 10, 4), elevationM: 1000 })),
  );
});

test('behind the ridge both ends see its top, and it takes more than a knife edge would', async () => {
  const field = await fieldAt(14, { timePercent: 50 });
  expect(field).toMatchObject({
    isObstructed: true,
    elevationDeg: near(angleDeg(325, 9.1), 2),
    transmitterHorizon: { distanceKm: near(9.1), elevationDeg: near(angleDeg(325, 9.1), 2) },
    receiverHorizon: { distanceKm: near(4.8), elevationDeg: near(angleDeg(390, 4.8), 2) },
  });
  // The top stands 367 m over the ray, and the wavelength is 0.527 m.
  const knifeEdgeDb = 13 + 20 * log10(367 * sqrt((2 / 0.527) * (1 / 9150 + 1 / 4850)));
  expect(field.loss.diffractionDb - knifeEdgeDb).toBeGreaterThan(9);
  expect(field.loss.diffractionDb - knifeEdgeDb).toBeLessThan(12);
  expect(field.fieldDbuVm).toBeCloseTo(freeSpaceDbuVm(14) - field.loss.diffractionDb, 1);
});

test("the time is the protected contour's unless given, and 90 % is Art. 12's", async () => {
  const [usual, median, rare] = await Promise.all([null, 50, 10].map((timePercent) => fieldAt(40, { timePercent })));
  expect(rare.fieldDbuVm).toBeGreaterThan(median.fieldDbuVm + 0.5);
  expect(usual).toMatchObject({
    timePercent: 90,
    fieldDbuVm: near(2 * median.fieldDbuVm - rare.fieldDbuVm, 6),
    loss: median.loss,
  });
});

describe('patterns', () => {
  const cut = (attenuationDb: number) =>
    [0, 90, 180, 270].map((azimuthDeg) => ({ azimuthDeg, attenuationDb: attenuationDb + azimuthDeg / 30 }));
  // Tilted down by 1°, and falling by 2 dB a degree on each side.
  const verticalPattern = [-11, -1, 9].map((elevationDeg) => ({
    elevationDeg,
    attenuationDb: 2 * Math.abs(elevationDeg + 1),
  }));

  test.each([
    [1, -angleDeg(-65, 1) - 1],
    [14, angleDeg(325, 9.1) + 1],
  ])('at %d km both are taken from the ERP, the vertical one along the ray', async (km, offBeamDeg) => {
    const field = await fieldAt(km, { stationId: await repeater({ pattern: cut(0), verticalPattern, tiltDeg: 1 }) });
    expect(field).toMatchObject({
      horizontalAttenuationDb: near(3),
      verticalAttenuationDb: near(2 * offBeamDeg),
      erpDbk: near(10 - 2 * offBeamDeg),
      fieldDbuVm: near((await fieldAt(km)).fieldDbuVm - 3 - 2 * offBeamDeg),
      basis: { notes: [] },
    });
  });

  test.each([
    [{ tiltDeg: 2 }, 'A tilt is declared but no vertical pattern'],
    [{ tiltDeg: 3, verticalPattern }, "Only the pattern's counts"],
    [{ pattern: cut(2), verticalPattern }, 'counts twice'],
  ])('a doubtful declaration gets a note (%#)', async (given, note) => {
    expect((await fieldAt(1, { stationId: await repeater(given) })).basis.notes).toEqual([saying(note)]);
  });
});

test.each([0, 0.2])('at %d km the field is that of free space, and says so', async (km) => {
  expect(await fieldAt(km)).toMatchObject({
    fieldDbuVm: near(freeSpaceDbuVm(km)),
    loss: null,
    transmitterHorizon: null,
    basis: { notes: expect.arrayContaining([saying('Within 250 m')]) },
  });
});

test.each([
  [-10, { terrain: 'FULL', isTerrainCoarse: false }, ['across a void']],
  [60, { terrain: 'FULL', isTerrainCoarse: true }, ['coarser than 3″']],
  [100, { terrain: 'PARTIAL', isTerrainCoarse: true }, ['terrain is missing', 'coarser than 3″']],
])('a path of %d km says what its terrain lacked', async (km, basis, notes) => {
  expect((await fieldAt(km)).basis).toMatchObject({ ...basis, notes: [...notes, 'No vertical'].map(saying) });
});

test("a neighbouring country's station is open to operators, and with no terrain stands on level ground", async () => {
  const { id } = await registry.officer.get(`mutation { createForeignStation(input: {
    country: PY, name: "Asunción", channel: 50, technology: ANALOG, status: OPERATING, antennaHeightM: 75,
    location: { latitude: -25.3, longitude: -57.6 }, power: { erpDbk: 13 } }) { id } }`);
  const input = { stationId: id, location: eastOf({ latitude: -25.3, longitude: -57.6 }, 1) };
  const { portal } = await newOperator(registry, { channel: 44 });
  expect(await portal.speaking('es').get(FIELD, { input })).toMatchObject({
    fieldDbuVm: near(freeSpaceDbuVm(1)),
    timePercent: 50,
    basis: { terrain: 'LEVEL_GROUND', terrainSources: [], notes: [saying('suelo plano'), saying('vertical')] },
  });
});

test.each([
  [151, {}, 'LIMIT_EXCEEDED', 'location'],
  [5, { timePercent: 70 }, 'BAD_USER_INPUT', 'timePercent'],
  [5, { timePercent: 0.5 }, 'BAD_USER_INPUT', 'timePercent'],
  [5, { receiverHeightM: 0 }, 'BAD_USER_INPUT', 'receiverHeightM'],
])('%d km with %j is refused', async (km, given, code, field) => {
  expect(await registry.officer.refusal(FIELD, inputAt(km, given))).toMatchObject({ code, paths: [`input.${field}`] });
});

test("an operator asks of its own stations, and not of another's", async () => {
  const { portal, licenseId: ownId } = await newOperator(registry, { channel: 40 });
  const own = await newStation(registry.officer, ownId, { location: site });
  expect((await portal.get(FIELD, inputAt(1, { stationId: own }))).distanceKm).toBeCloseTo(1, 3);
  expect((await portal.refusal(FIELD, inputAt(1))).code).toBe('NOT_FOUND');
});

test('measurements are compared with both models, at their own height and with the station as it stood', async () => {
  const id = await repeater({});
  const measuredAt = registry.clock.now().toISOString();
  const measure = (km: number, given: object) =>
    record(registry.officer, id, { location: eastOf(site, km), measuredAt, ...given });
  const first = await measure(0.1, { receiverHeightM: 75, fieldDbuVm: freeSpaceDbuVm(0.1, 75) - 1 });
  await measure(1, { fieldDbuVm: freeSpaceDbuVm(1) - 7 });
  const far = await measure(160, {});
  registry.clock.set(new Date(Date.parse(measuredAt) + 60_000).toISOString());
  await update(registry.officer, 'Station', id, { power: { erpDbk: 3 } });

  const selection = 'receiverHeightM terrainPrediction { stationRevision receiverHeightM errorDb }';
  expect(await read(registry.officer, 'measurement', first, selection)).toEqual({
    receiverHeightM: 75,
    terrainPrediction: { stationRevision: 1, receiverHeightM: 75, errorDb: near(-1) },
  });
  expect((await read(registry.officer, 'measurement', far, selection)).terrainPrediction).toBeNull();
  const summary = 'measurementCount meanErrorDb standardDeviationDb rmsErrorDb';
  const { fieldComparison } = await read(
    registry.officer,
    'station',
    id,
    `fieldComparison { ${summary} overTerrain { ${summary} ${BASIS} } }`,
  );
  expect(fieldComparison).toMatchObject({
    measurementCount: 3,
    overTerrain: {
      measurementCount: 2,
      meanErrorDb: near(-4),
      standardDeviationDb: near(sqrt(18)),
      rmsErrorDb: near(5),
      basis: { model: 'P1812', terrain: 'FULL', notes: [saying('Within 250 m'), saying('No vertical')] },
    },
  });
});

test("the manual's example runs", async () => {
  const [query] = examplesOf('docs/reception.md', 'graphql');
  const id = await repeater({ location: { latitude: -16.489, longitude: -68.169 } });
  expect((await registry.officer.get(query, { stationId: id })).basis.model).toBe('P1812');
});

test('a parameter of reception changes the field, and redoes no legal study', async () => {
  const change = (key: string, revision: number) =>
    registry.as('admin').get(`mutation { changeParameters(expectedRevision: ${revision}, reason: "Resolution 9",
      changes: [{ key: "${key}", value: 75 }]) { version } }`);
  const statuses = () =>
    registry.sql('SELECT study_status FROM stations UNION SELECT study_status FROM license_studies');
  // With no workers here, a failed study stands for one that is not pending.
  for (const table of ['stations', 'license_studies'])
    await registry.sql(`UPDATE ${table} SET study_status = 'FAILED', study_failure = 'No terrain'`);

  await change('reception.receiverHeightM', 1);
  expect(await fieldAt(0.1)).toMatchObject({ receiverHeightM: 75, fieldDbuVm: near(freeSpaceDbuVm(0.1, 75)) });
  expect(await statuses()).toEqual([{ study_status: 'FAILED' }]);
  await change('protectedFieldDbuVm', 2);
  expect(await statuses()).toEqual([{ study_status: 'PENDING' }]);
});
