import fs from 'node:fs';
import path from 'node:path';
import { plainTile } from '../../plain/ground';
import { plainDestination, PlainStation } from '../../plain/station';
import { newLicense, newStation, read, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { newFolder } from '../../support/servers';
import { hgtBytes, mountains } from '../../support/terrain-files';
import { record, voiding } from './support';

const tile = hgtBytes(mountains);
const registry = useRegistry(() => {
  const TERRAIN_DIR = newFolder();
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W064.hgt'), tile);
  return { workers: false, env: { TERRAIN_DIR } };
});

const site = { latitude: -17.5, longitude: -63.5 };
const pattern = [0, 90, 180, 270].map((azimuthDeg, index) => ({ azimuthDeg, attenuationDb: 4 * index }));
const emitter = {
  site,
  channel: 30,
  technology: 'DIGITAL',
  antennaHeightM: 75,
  erpDbk: 13,
  pattern,
  patternRotationDeg: 0,
};
const plainOf = (given = {}) => new PlainStation({ ...emitter, ...given }, plainTile(tile, -18, -64));
const plain = plainOf();
const location = plainDestination(site, 40, 25);

const PREDICTION = 'prediction { stationRevision terrain distanceKm azimuthDeg field50DbuVm field90DbuVm errorDb }';
const predictionOf = async (id: string) => (await read(registry.officer, 'measurement', id, PREDICTION)).prediction;
const comparisonOf = async (type: string, id: string, args = '') =>
  (
    await read(
      registry.officer,
      type,
      id,
      `fieldComparison${args} { measurementCount meanErrorDb standardDeviationDb }`,
    )
  ).fieldComparison;
const near = (value: number) => expect.closeTo(value, 1);

let licenseId: string;
let stationId: string;

beforeEach(async () => {
  registry.clock.set('2026-06-15T14:00:00Z');
  licenseId = await newLicense(registry.officer);
  stationId = await newStation(registry.officer, licenseId, { location: site, pattern });
});

test('the prediction follows the terrain and the pattern, at both time percentages', async () => {
  const paths = [
    [40, 25],
    [200.5, 6],
    [310, 70],
  ];
  for (const [azimuthDeg, distanceKm] of paths) {
    await record(registry.officer, stationId, { location: plainDestination(site, azimuthDeg, distanceKm) });
  }
  const { nodes } = await registry.officer.get(
    `{ measurements(filter: { stationId: ${stationId} }) { nodes { ${PREDICTION} } } }`,
  );
  expect(nodes.map(({ prediction }: any) => prediction)).toEqual(
    paths.map(([azimuthDeg, distanceKm]) => ({
      stationRevision: 1,
      terrain: 'FULL',
      azimuthDeg,
      distanceKm,
      field50DbuVm: near(plain.field(50, azimuthDeg, distanceKm)),
      field90DbuVm: near(plain.field(90, azimuthDeg, distanceKm)),
      errorDb: near(70 - plain.field(50, azimuthDeg, distanceKm)),
    })),
  );
});

test('it takes the station and its channel as they stood, or the first revision before that', async () => {
  registry.clock.set('2026-06-15T15:00:00Z');
  await update(registry.officer, 'Station', stationId, { power: { erpDbk: 3 } });
  registry.clock.set('2026-06-15T16:00:00Z');
  await update(registry.officer, 'License', licenseId, { channel: 14 });
  const cases: [string, number, PlainStation][] = [
    ['2025-01-01T00:00:00Z', 1, plain],
    ['2026-06-15T14:59:59Z', 1, plain],
    ['2026-06-15T15:00:00Z', 2, plainOf({ erpDbk: 3 })],
    ['2026-06-15T16:00:00Z', 2, plainOf({ erpDbk: 3, channel: 14 })],
  ];
  expect(cases[3][2].field(50, 40, 25)).not.toEqual(near(cases[2][2].field(50, 40, 25)));
  for (const [measuredAt, stationRevision, station] of cases) {
    const id = await record(registry.officer, stationId, { location, measuredAt });
    expect(await predictionOf(id)).toMatchObject({ stationRevision, field50DbuVm: near(station.field(50, 40, 25)) });
  }
});

test('there is none at the mast, no error without a field, and neither is compared', async () => {
  expect(await predictionOf(await record(registry.officer, stationId, { location: site }))).toBeNull();
  const id = await record(registry.officer, stationId, { location, fieldDbuVm: null, merDb: 25 });
  expect(await predictionOf(id)).toMatchObject({ distanceKm: 25, errorDb: null });
  expect(await comparisonOf('station', stationId)).toEqual({
    measurementCount: 0,
    meanErrorDb: null,
    standardDeviationDb: null,
  });
});

test('the comparison gives the mean error and the sample standard deviation, without voided ones', async () => {
  const repeater = await newStation(registry.officer, licenseId, { location: site, pattern, role: 'REPEATER' });
  const withError = (id: string, errorDb: number, given = {}) =>
    record(registry.officer, id, { location, fieldDbuVm: plain.field(50, 40, 25) + errorDb, ...given });
  for (const errorDb of [-1, 2, 5]) await withError(stationId, errorDb);
  await registry.officer.get(voiding(await withError(stationId, 30)));
  await withError(repeater, -6, { measuredAt: '2026-01-01T00:00:00Z' });

  const ofMain = { measurementCount: 3, meanErrorDb: near(2), standardDeviationDb: near(3) };
  expect(await comparisonOf('station', stationId)).toEqual(ofMain);
  expect(await comparisonOf('station', repeater)).toEqual({
    measurementCount: 1,
    meanErrorDb: near(-6),
    standardDeviationDb: null,
  });
  // The squares add up to 1 + 4 + 25 + 36.
  expect(await comparisonOf('license', licenseId)).toEqual({
    measurementCount: 4,
    meanErrorDb: near(0),
    standardDeviationDb: near(Math.sqrt(66 / 3)),
  });
  expect(await comparisonOf('license', licenseId, '(fromAt: "2026-06-01T00:00:00Z")')).toEqual(ofMain);
});

test('a comparison takes 20,000 measurements, and refuses more', async () => {
  const id = await record(registry.officer, stationId, { location });
  const columns =
    'revision, created_at, updated_at, station_id, license_id, licensee_id, measured_at, latitude, longitude, field_dbu_vm, is_self_reported';
  await registry.sql(
    `INSERT INTO measurements (${columns}) SELECT ${columns} FROM measurements, generate_series(2, 20000) WHERE id = $1`,
    [id],
  );
  expect(await comparisonOf('station', stationId)).toMatchObject({ measurementCount: 20_000, standardDeviationDb: 0 });
  await record(registry.officer, stationId, { location });
  const { code } = await registry.officer.refusal(
    `{ station(id: ${stationId}) { fieldComparison { measurementCount } } }`,
  );
  expect(code).toBe('LIMIT_EXCEEDED');
});
