import fs from 'node:fs';
import { PNG } from 'pngjs';
import { syncTerrain } from '../../../src/analysis/studies/terrain-catalog';
import { newOperator } from '../../support/filings';
import { eastOf, EL_ALTO, newArea, newLicense, newStation, SANTA_CRUZ, square } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { hgtBytes } from '../../support/terrain-files';

const registry = useRegistry();
const BOLIVIA = { west: -70, south: -23, east: -57, north: -9 };
const EAST = { ...BOLIVIA, west: -65 };
const CLUSTERS = `query ($filter: StationFilter!, $cellDeg: Float!) {
  stationClusters(filter: $filter, cellDeg: $cellDeg) {
    stationCount center { latitude longitude } bounds { west south east north } station { name }
  }
}`;
const listed = async (list: string, type: string, filter: object, field = 'name') =>
  (
    await registry.officer.get(`query ($filter: ${type}Filter) { ${list}(filter: $filter) { nodes { ${field} } } }`, {
      filter,
    })
  ).nodes;

beforeAll(async () => {
  const { officer } = registry;
  const islands = [square(EL_ALTO, 0.1).coordinates, square({ latitude: -20, longitude: -66 }, 0.1).coordinates];
  await newArea(officer, { name: 'West', boundary: { type: 'MultiPolygon', coordinates: islands } });
  const serviceAreaId = await newArea(officer, { name: 'East', boundary: square(SANTA_CRUZ, 1) });
  const first = await newLicense(officer, { serviceAreaId });
  await newStation(officer, first, { name: 'A', location: { latitude: -17.8, longitude: -63.6 } });
  await newStation(officer, first, {
    name: 'Gone',
    role: 'REPEATER',
    status: 'CEASED',
    location: eastOf(SANTA_CRUZ, 60),
  });
  await newStation(officer, await newLicense(officer, { serviceAreaId }), {
    name: 'B',
    location: { latitude: -17.6, longitude: -63.2 },
  });
  await newStation(officer, await newLicense(officer, { serviceAreaId, channel: 40 }), {
    name: 'C',
    location: EL_ALTO,
  });
  await registry.idle();
});

test('bounds narrow the stations, the service areas and the conflicts', async () => {
  expect(await listed('stations', 'Station', { bounds: EAST, isActive: true })).toEqual([{ name: 'A' }, { name: 'B' }]);
  expect(await listed('stations', 'Station', { bounds: EAST, isActive: false })).toEqual([{ name: 'Gone' }]);
  expect(await listed('serviceAreas', 'ServiceArea', { bounds: EAST })).toEqual([{ name: 'East' }]);
  const secondIsland = { west: -65.95, south: -21, east: -65, north: -20.05 };
  expect(await listed('serviceAreas', 'ServiceArea', { bounds: secondIsland })).toEqual([{ name: 'West' }]);
  expect(await listed('interferenceCases', 'InterferenceCase', { bounds: EAST }, 'relation')).toHaveLength(2);
  expect(
    await listed('interferenceCases', 'InterferenceCase', { bounds: { ...BOLIVIA, east: -65 } }, 'relation'),
  ).toEqual([]);
});

test('clusters count the stations of each cell, and name one that is alone', async () => {
  expect(await registry.officer.get(CLUSTERS, { filter: { bounds: BOLIVIA, isActive: true }, cellDeg: 1 })).toEqual([
    {
      stationCount: 2,
      center: { latitude: expect.closeTo(-17.7), longitude: expect.closeTo(-63.4) },
      bounds: { west: -63.6, south: -17.8, east: -63.2, north: -17.6 },
      station: null,
    },
    expect.objectContaining({ stationCount: 1, center: EL_ALTO, station: { name: 'C' } }),
  ]);
});

test("an operator's clusters do not count others' ceased stations", async () => {
  const { portal } = await newOperator(registry);
  const counts = async (client, isActive?: boolean) =>
    (await client.get(CLUSTERS, { filter: { bounds: BOLIVIA, isActive }, cellDeg: 90 })).map(
      (each) => each.stationCount,
    );
  expect([await counts(registry.officer), await counts(portal), await counts(portal, false)]).toEqual([[4], [3], []]);
});

test.each([
  [{}, 1, 'BAD_USER_INPUT', 'filter.bounds'],
  [{ bounds: { ...BOLIVIA, east: -80 } }, 1, 'BAD_USER_INPUT', 'filter.bounds.east'],
  [{ bounds: BOLIVIA }, 0, 'BAD_USER_INPUT', 'cellDeg'],
  [{ bounds: BOLIVIA }, 0.01, 'LIMIT_EXCEEDED', 'cellDeg'],
])('clusters of %j in cells of %d° are refused', async (filter, cellDeg, code, path) => {
  expect(await registry.officer.refusal(CLUSTERS, { filter, cellDeg })).toMatchObject({ code, paths: [path] });
});

describe('relief', () => {
  const BASE = '{ baseMap { towns { name } tileUrl relief { tilePath maxZoom bounds { west south east north } } } }';

  /** The grey and the opacity at a place, by the usual slippy-map formulas. */
  async function pixelAt(tilePath: string, zoom: number, latitude: number, longitude: number) {
    const x = ((longitude + 180) / 360) * 2 ** zoom;
    const y = ((1 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / Math.PI) / 2) * 2 ** zoom;
    const response = await registry.officer.fetch(tilePath.replace('{z}/{x}/{y}', `${zoom}/${x | 0}/${y | 0}`));
    const { data } = PNG.sync.read(Buffer.from(await response.arrayBuffer()));
    const at = 4 * (256 * Math.floor((y % 1) * 256) + Math.floor((x % 1) * 256));
    return { grey: data[at], alpha: data[at + 3] };
  }

  test('follows the loaded terrain: lit to the west of a ridge, dark to its east, and clear beyond', async () => {
    const before = await registry.officer.get(BASE);
    expect(before).toMatchObject({ relief: null, tileUrl: null });
    expect(before.towns[0].name).toBe('Santa Cruz de la Sierra');

    fs.mkdirSync(registry.env.TERRAIN_DIR, { recursive: true });
    const ridge = hgtBytes((_row, column) => 1000 + Math.max(0, 3000 - 20 * Math.abs(column - 600)));
    fs.writeFileSync(`${registry.env.TERRAIN_DIR}/S20W067.hgt`, ridge);
    await syncTerrain(registry.runtime);
    const { relief } = await registry.officer.get(BASE);
    expect(relief).toMatchObject({ maxZoom: 11, bounds: { west: -67, south: -20, east: -66, north: -19 } });
    for (const zoom of [6, 11]) {
      const [level, west, east, beyond] = await Promise.all(
        [-66.85, -66.56, -66.44, -65.9].map((longitude) => pixelAt(relief.tilePath, zoom, -19.5, longitude)),
      );
      expect(west.grey).toBeGreaterThan(level.grey);
      expect(east.grey).toBeLessThan(level.grey);
      expect([level.alpha, beyond.alpha]).toEqual([255, 0]);
    }
  });

  test('needs a token, and a tile that exists', async () => {
    expect((await registry.withToken(null).fetch('/relief/5/9/17.png')).status).toBe(401);
    const { errors }: any = await (await registry.officer.fetch('/relief/5/32/17.png')).json();
    expect(errors[0].extensions.problems).toMatchObject([
      { path: ['x'], message: 'must be a whole number from 0 to 31' },
    ]);
  });
});
