import fs from 'node:fs';
import path from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { PNG } from 'pngjs';
import { drawMap } from '../../../src/analysis/maps/draw-map';
import { syncTerrain } from '../../../src/analysis/studies/terrain-catalog';
import { contains } from '../../../src/radio/geo/polygon';
import type { Client } from '../../support/client';
import {
  eastOf,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  read,
  SANTA_CRUZ,
  square,
  update,
} from '../../support/records';
import { type TestRegistry, useRegistry } from '../../support/registry';
import { hgtBytes } from '../../support/terrain-files';

const REQUEST = 'mutation ($input: CoverageMapInput!) { requestCoverageMap(input: $input) { id status pngPath } }';
const PATH = `query ($input: PathFieldInput!) { pathField(input: $input) {
  fieldDbuVm distanceKm effectiveHeightM receiverClearanceDeg terrain profile { distanceKm elevationM } } }`;
const MAP = `id status progressPercent failure isCurrent terrain radiusKm cellArcsec thresholdDbuVm pngPath geoTiffPath
  populationSourceName bounds { west south east north } legend { fromDbuVm toDbuVm color }
  sources { stationId stationRevision } shadowZones { nodes { geometry areaKm2 people } }`;

/** A plain at 4,000 m, with a wall 400 m high that runs from north to south 3 km east of the site. */
const SITE = { latitude: -16.5, longitude: -68.2 };
const tile = (wallM: number) => hgtBytes((_, column) => 4000 + (column >= 994 && column <= 997 ? wallM : 0));
const BEHIND_WALL = { latitude: -16.5, longitude: -68.16 };
const IN_THE_OPEN = { latitude: -16.5, longitude: -68.24 };

function writeTile({ env }: TestRegistry, bytes: Buffer) {
  fs.mkdirSync(env.TERRAIN_DIR, { recursive: true });
  fs.writeFileSync(path.join(env.DATA_DIR, 'next.hgt'), bytes);
  fs.renameSync(path.join(env.DATA_DIR, 'next.hgt'), path.join(env.TERRAIN_DIR, 'S17W069.hgt'));
}

async function newNetwork({ officer }: TestRegistry, location = SITE) {
  const licenseeId = await newLicensee(officer);
  const serviceAreaId = await newArea(officer, { boundary: square(location, 0.05) });
  const licenseId = await newLicense(officer, { licenseeId, serviceAreaId });
  const stationId = await newStation(officer, licenseId, { location, power: { erpDbk: 0 } });
  return { licenseeId, serviceAreaId, licenseId, stationId };
}

const download = async (client: Client, route: string) => (await client.fetch(route)).arrayBuffer();

async function readFields(client: Client, { geoTiffPath }) {
  const image = await (await fromArrayBuffer(await download(client, geoTiffPath))).getImage();
  const [values] = (await image.readRasters()) as unknown as Float32Array[];
  const [[west, north], [cellDeg]] = [image.getOrigin(), image.getResolution()];
  const at = ({ latitude, longitude }) =>
    values[Math.floor((north - latitude) / cellDeg) * image.getWidth() + Math.floor((longitude - west) / cellDeg)];
  return { image, values, at };
}

describe('with workers', () => {
  const registry = useRegistry();
  let network: Awaited<ReturnType<typeof newNetwork>>;
  let operator: Client;
  let map: any;

  async function draw(input: object) {
    const { id } = await registry.officer.get(REQUEST, { input });
    await registry.idle();
    return read(registry.officer, 'coverageMap', id, MAP);
  }
  const isCurrent = async ({ id }) => (await read(registry.officer, 'coverageMap', id, 'isCurrent')).isCurrent;
  const isShadowed = ({ shadowZones }, point) => shadowZones.nodes.some(({ geometry }) => contains(geometry, point));
  const pathTo = (location, stationId = network.stationId) =>
    registry.officer.get(PATH, { input: { stationId, location } });

  beforeAll(async () => {
    writeTile(registry, tile(400));
    await syncTerrain(registry.runtime);
    network = await newNetwork(registry);
    operator = registry.as('operator', network.licenseeId);
    map = await draw({ stationId: network.stationId });
  });

  test('a map spans the service area, and finds the shadow behind a wall', () => {
    expect(map).toMatchObject({ status: 'FINISHED', progressPercent: 100, isCurrent: true, terrain: 'FULL' });
    expect(map).toMatchObject({ radiusKm: 8, cellArcsec: 3, thresholdDbuVm: 60 });
    expect(map.sources).toEqual([{ stationId: network.stationId, stationRevision: 1 }]);
    expect([BEHIND_WALL, IN_THE_OPEN].map((point) => isShadowed(map, point))).toEqual([true, false]);
    expect(isShadowed(map, { ...SITE, longitude: -68.14 })).toBe(false);
  });

  test('a path gives its profile, and the angle up to the wall', async () => {
    const { profile, distanceKm, receiverClearanceDeg } = await pathTo(BEHIND_WALL);
    expect(distanceKm).toBeCloseTo(4.271, 2);
    expect([profile[0], profile[31], profile.at(-1)]).toEqual([
      { distanceKm: 0, elevationM: 4000 },
      { distanceKm: 3.1, elevationM: 4400 },
      { distanceKm, elevationM: 4000 },
    ]);
    expect(receiverClearanceDeg).toBeCloseTo((Math.atan(390 / (4271 - 3200)) * 180) / Math.PI, 1);
  });

  test("the GeoTIFF holds the paths' fields at their places, and the PNG the legend's colours", async () => {
    const { image, values, at } = await readFields(operator, map);
    const { west, south, east, north } = map.bounds;
    expect(image.getBoundingBox()).toEqual([west, south, east, north].map((edge) => expect.closeTo(edge, 8)));
    for (const point of [BEHIND_WALL, IN_THE_OPEN]) expect(at(point)).toBeCloseTo((await pathTo(point)).fieldDbuVm, 0);

    const { data } = PNG.sync.read(Buffer.from(await download(operator, map.pngPath)));
    const colorOf = (field: number) =>
      field === image.getGDALNoData()
        ? '#00000000'
        : `${map.legend.findLast(({ fromDbuVm }) => field >= (fromDbuVm ?? -Infinity)).color}ff`;
    expect(
      values.findIndex((field, cell) => colorOf(field) !== `#${data.toString('hex', 4 * cell, 4 * cell + 4)}`),
    ).toBe(-1);
  });

  test('another operator finds nothing of it, and a stranger is turned away', async () => {
    const other = registry.as('operator', await newLicensee(registry.officer));
    const { stationId, licenseId } = network;
    expect(await read(other, 'coverageMap', map.id, 'id')).toBeNull();
    const counts = [operator, other].map((client) => client.get('{ coverageMaps { totalCount } }'));
    expect(await Promise.all(counts)).toEqual([{ totalCount: 1 }, { totalCount: 0 }]);
    expect((await other.fetch(map.pngPath)).status).toBe(404);
    expect((await registry.withToken(null).fetch(map.geoTiffPath)).status).toBe(401);
    expect((await other.refusal(REQUEST, { input: { stationId } })).code).toBe('NOT_FOUND');
    expect((await other.refusal(REQUEST, { input: { licenseId } })).code).toBe('NOT_FOUND');
    expect((await other.refusal(PATH, { input: { stationId, location: SITE } })).code).toBe('NOT_FOUND');
  });

  test("a gap-filler outdates the network's map but not the station's, and fills the shadow", async () => {
    const { licenseId } = network;
    const before = await draw({ licenseId });
    const filler = { role: 'GAP_FILLER', location: eastOf(BEHIND_WALL, 0.5), power: { erpDbk: -10 } };
    await newStation(registry.officer, licenseId, filler);
    expect([await isCurrent(before), await isCurrent(map)]).toEqual([false, true]);
    const after = await draw({ licenseId });
    expect([before, after].map((each) => isShadowed(each, BEHIND_WALL))).toEqual([true, false]);
    expect((await readFields(operator, after)).at(IN_THE_OPEN)).toBe(
      (await readFields(operator, before)).at(IN_THE_OPEN),
    );
  });

  test('a map outlasts a new name, but not a new mast or boundary', async () => {
    const { stationId, serviceAreaId } = await newNetwork(registry);
    const first = await draw({ stationId, radiusKm: 1 });
    await update(registry.officer, 'Station', stationId, { name: 'Renamed' });
    expect(await isCurrent(first)).toBe(true);
    await update(registry.officer, 'Station', stationId, { antennaHeightM: 90 });
    expect(await isCurrent(first)).toBe(false);
    const second = await draw({ stationId, radiusKm: 1 });
    await update(registry.officer, 'ServiceArea', serviceAreaId, { boundary: square(SITE, 0.06) });
    expect([second.isCurrent, await isCurrent(second)]).toEqual([true, false]);
  });

  test('where the terrain ends, a map is blank and a path holds its last height', async () => {
    const [edge, beyond] = [-68.02, -67.99].map((longitude) => ({ ...SITE, longitude }));
    const { stationId } = await newNetwork(registry, edge);
    const partial = await draw({ stationId, thresholdDbuVm: 100 });
    expect(partial.terrain).toBe('PARTIAL');
    expect((await readFields(registry.officer, partial)).at(beyond)).toBe(-9999);
    expect(isShadowed(partial, beyond)).toBe(false);
    const { terrain, profile } = await pathTo(beyond, stationId);
    expect([terrain, profile.at(-1).elevationM]).toEqual(['PARTIAL', 4000]);
  });

  test('with no terrain the ground is level, and the gazetteer gives no zone any people, even in a map that stored some', async () => {
    const { stationId } = await newNetwork(registry, eastOf(SANTA_CRUZ, 4));
    const level = await draw({ stationId, thresholdDbuVm: 100 });
    expect(level).toMatchObject({ terrain: 'LEVEL_GROUND', populationSourceName: expect.stringContaining('GeoNames') });
    expect(level.shadowZones.nodes[0].people).toBeNull();
    await registry.sql('UPDATE shadow_zones SET people = 0 WHERE map_id = $1', [level.id]);
    const selection = 'populationBasis { isFineGrained note } shadowZones(first: 1) { nodes { people } }';
    expect(await registry.officer.get(`{ coverageMap(id: ${level.id}) { ${selection} } }`)).toEqual({
      populationBasis: { isFineGrained: false, note: expect.stringContaining('WorldPop') },
      shadowZones: { nodes: [{ people: null }] },
    });
    expect(await pathTo(SANTA_CRUZ, stationId)).toMatchObject({ terrain: 'LEVEL_GROUND', effectiveHeightM: 75 });
  });

  test('new terrain outdates a map', async () => {
    writeTile(registry, tile(0));
    await syncTerrain(registry.runtime);
    expect(await isCurrent(map)).toBe(false);
  });
});

describe('with no workers', () => {
  const registry = useRegistry({ workers: false });
  const run = (id: string) => drawMap(registry.runtime, { targetId: Number(id), serial: 0 });
  const eventsOf = (id: string) =>
    registry.sql(`SELECT data->>'status' AS status FROM events WHERE data->>'coverageMapId' = $1`, [id]);

  test('bad input is refused all at once, and too much is refused too', async () => {
    const { stationId, licenseId } = await newNetwork(registry);
    const refusal = (input: object) => registry.officer.refusal(REQUEST, { input });
    expect((await refusal({ stationId, licenseId, receiverHeightM: 0, radiusKm: 101, cellArcsec: 1 })).paths).toEqual([
      'input',
      'input.receiverHeightM',
      'input.radiusKm',
      'input.cellArcsec',
    ]);
    expect((await refusal({ licenseId: await newLicense(registry.officer) })).paths).toEqual(['input.licenseId']);
    expect((await refusal({ stationId, radiusKm: 100, cellArcsec: 3 })).code).toBe('LIMIT_EXCEEDED');
    const far = { input: { stationId, location: eastOf(SITE, 151) } };
    expect((await registry.officer.refusal(PATH, far)).code).toBe('LIMIT_EXCEEDED');
    expect((await registry.as('reader').refusal(REQUEST, { input: { stationId } })).code).toBe('FORBIDDEN');
    expect(await registry.officer.get('{ coverageMaps { totalCount } }')).toEqual({ totalCount: 0 });
  });

  test('a fourth unfinished map must wait, and a job that runs twice stores once', async () => {
    const { stationId, licenseeId } = await newNetwork(registry);
    const operator = registry.as('operator', licenseeId);
    const input = { stationId, radiusKm: 3, thresholdDbuVm: 100 };
    const [{ id, ...first }] = await Promise.all([1, 2, 3].map(() => operator.get(REQUEST, { input })));
    expect(first).toEqual({ status: 'PENDING', pngPath: null });
    expect((await operator.fetch(`/coverage-maps/${id}/field.png`)).status).toBe(404);
    expect((await operator.refusal(REQUEST, { input })).code).toBe('LIMIT_EXCEEDED');
    await Promise.all([run(id), run(id)]);
    expect(await eventsOf(id)).toEqual([{ status: 'FINISHED' }]);
    expect((await read(operator, 'coverageMap', id, MAP)).shadowZones.nodes).toHaveLength(1);
    expect((await operator.get(REQUEST, { input })).status).toBe('PENDING');
  });

  test('a terrain file that cannot be read fails the map, which says so', async () => {
    const { stationId } = await newNetwork(registry);
    writeTile(registry, tile(0));
    await syncTerrain(registry.runtime);
    writeTile(registry, Buffer.alloc(10));
    const { id } = await registry.officer.get(REQUEST, { input: { stationId } });
    await run(id);
    const failed = await read(registry.officer, 'coverageMap', id, MAP);
    expect(failed).toMatchObject({ status: 'FAILED', failure: expect.stringContaining('S17W069.hgt'), pngPath: null });
    expect(await eventsOf(id)).toEqual([{ status: 'FAILED' }]);
  });
});
