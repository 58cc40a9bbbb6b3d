import fs from 'node:fs';
import path from 'node:path';
import { Geodesic } from 'geographiclib-geodesic';
import { fromArrayBuffer } from 'geotiff';
import { PNG } from 'pngjs';
import { MapPaths } from '../../../src/analysis/maps/block-fields';
import { CoverageMap } from '../../../src/analysis/maps/coverage-map.entity';
import { drawMap } from '../../../src/analysis/maps/draw-map';
import { cellsOverTerrain } from '../../../src/analysis/maps/map-cells';
import { readMapNetwork } from '../../../src/analysis/maps/map-network';
import { pruneMaps } from '../../../src/analysis/maps/prune-maps';
import { readSharedInputs } from '../../../src/analysis/studies/shared-inputs';
import { sightsOver } from '../../../src/engine/maps/cell-sights';
import { gridOver } from '../../../src/engine/maps/map-grid';
import { newArea, newLicense, newLicensee, newStation, read, SANTA_CRUZ, square, update } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { newFolder } from '../../support/servers';
import { hgtBytes } from '../../support/terrain-files';

const REQUEST = `mutation ($input: CoverageMapInput!, $key: String) {
  requestCoverageMap(input: $input, idempotencyKey: $key) { id } }`;
const LAYER = 'pngPath geoTiffPath areaKm2 legend { rank color areaKm2 station { id } }';
const MAP = `id status failure model isCurrent receiverHeightM assessedAreaKm2 shadowAreaKm2 geoTiffPath shadowPngPath
  basis { terrain isTerrainCoarse terrainSources { name } notes } bestServer { ${LAYER} } interference { ${LAYER} }`;

/** A plain at 4,000 m, with a ridge 400 m high whose crest runs from north to south at 68.47° W, 3 km east of the site. */
const SITE = { latitude: -16.5, longitude: -68.5 };
const CREST_LONGITUDE = -68.47;
const FILLER = { latitude: -16.5, longitude: -68.455 };
const RIVAL = { latitude: -16.3, longitude: -68.7 };

const registry = useRegistry(() => {
  const TERRAIN_DIR = newFolder();
  const tile = hgtBytes((_, column) => 4000 + Math.max(0, 400 - 100 * Math.abs(column - 636)));
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S17W069.hgt'), tile);
  return { workers: false, env: { TERRAIN_DIR, MAP_RETENTION_DAYS: '30' } };
});

let [licenseeId, licenseId, mainId, fillerId, rivalId] = ['', '', '', '', ''];
const operator = () => registry.as('operator', licenseeId);

async function draw(input: object, key?: string) {
  const { id } = await operator().get(REQUEST, { input: { model: 'P1812', radiusKm: 7, ...input }, key });
  await drawMap(registry.runtime, { targetId: Number(id), serial: 0 });
  return read(operator(), 'coverageMap', id, MAP);
}

const isCurrent = async ({ id }) => (await read(registry.officer, 'coverageMap', id, 'isCurrent')).isCurrent;
const download = async (route: string) => (await operator().fetch(route)).arrayBuffer();
const readPng = async (route: string) => PNG.sync.read(Buffer.from(await download(route))).data;

/** The cells that have a value. */
async function readCells({ geoTiffPath }) {
  const image = await (await fromArrayBuffer(await download(geoTiffPath))).getImage();
  const [values] = (await image.readRasters()) as unknown as Float32Array[];
  const [[west, north], [cellDeg], width] = [image.getOrigin(), image.getResolution(), image.getWidth()];
  return Array.from(values, (value, index) => ({
    index,
    value,
    latitude: north - (Math.floor(index / width) + 0.5) * cellDeg,
    longitude: west + ((index % width) + 0.5) * cellDeg,
  })).filter(({ value }) => value !== -9999);
}

beforeAll(async () => {
  const { officer } = registry;
  licenseeId = await newLicensee(officer);
  const serviceAreaId = await newArea(officer, { boundary: square(SITE, 0.0504) });
  licenseId = await newLicense(officer, { licenseeId, serviceAreaId });
  mainId = await newStation(officer, licenseId, { location: SITE, power: { erpDbk: 0 } });
  fillerId = await newStation(officer, licenseId, { role: 'GAP_FILLER', location: FILLER, power: { erpDbk: -15 } });
  const rivalAreaId = await newArea(officer, { boundary: square(RIVAL, 0.05) });
  const rivalLicenseId = await newLicense(officer, { serviceAreaId: rivalAreaId });
  rivalId = await newStation(officer, rivalLicenseId, { location: RIVAL, power: { erpDbk: 10 } });
});

test('a ridge casts its shadow on its far side only', async () => {
  const map = await draw({ stationId: mainId });
  expect(map).toMatchObject({ model: 'P1812', isCurrent: true, bestServer: null, interference: null });
  expect(map.basis).toMatchObject({
    terrain: 'FULL',
    isTerrainCoarse: false,
    terrainSources: [{ name: 'S17W069.hgt' }],
  });
  const [cells, pixels] = [await readCells(map), await readPng(map.shadowPngPath)];
  const shadowed = cells.filter(({ index }) => pixels[4 * index + 3] > 0);
  expect(cells.filter(({ longitude, value }) => longitude < CREST_LONGITUDE && value < 60)).toEqual([]);
  const behind = cells.filter(
    ({ latitude, longitude }) => Math.abs(latitude + 16.5) < 0.02 && Math.abs(longitude + 68.46) < 0.005,
  );
  expect(behind.length).toBeGreaterThan(500);
  expect(behind.filter((cell) => !shadowed.includes(cell))).toEqual([]);
  // A 3″ cell here is 92.2 m by 89.0 m.
  expect(map.shadowAreaKm2 / shadowed.length).toBeCloseTo(0.0922 * 0.089, 4);
  expect((await operator().fetch(`/coverage-maps/${map.id}/best-server.png`)).status).toBe(404);
});

test('the default model stays, and P.1812 refuses a class of clutter', async () => {
  expect(await draw({ licenseId, model: null, radiusKm: 1 })).toMatchObject({
    model: 'P1546',
    basis: null,
    bestServer: null,
  });
  const input = { stationId: mainId, model: 'P1812', clutter: 'URBAN' };
  expect((await operator().refusal(REQUEST, { input })).paths).toEqual(['input.clutter']);
});

test('a vertical pattern counts, and outdates only the maps that read it', async () => {
  const input = { stationId: fillerId, radiusKm: 1 };
  const [before, byCurves] = [await draw(input), await draw({ ...input, model: 'P1546' })];
  const verticalPattern = [-90, -1, 60, 90].map((elevationDeg) => ({
    elevationDeg,
    attenuationDb: elevationDeg < 0 ? 10 : 0,
  }));
  await update(registry.officer, 'Station', fillerId, { verticalPattern });
  expect([await isCurrent(before), await isCurrent(byCurves)]).toEqual([false, true]);
  const [plain, shaped] = [await readCells(before), await readCells(await draw(input))];
  expect(plain[0].value - shaped[0].value).toBeCloseTo(10, 0);
  await update(registry.officer, 'Station', fillerId, { verticalPattern: null });
});

describe("a network's map", () => {
  let map: any;
  beforeAll(async () => void (map = await draw({ licenseId })));

  test('its cells have the server and the loss that their own paths give', async () => {
    const stationsAt = async (layer) =>
      new Map((await readCells(layer)).map(({ index, value }) => [index, layer.legend[value - 1].station.id]));
    const [servers, losses] = [await stationsAt(map.bestServer), await stationsAt(map.interference)];
    const outcomes = new Set<string>();
    for (const { index, latitude, longitude } of (await readCells(map)).filter((_, at) => at % 911 === 0)) {
      const field = (stationId: string, timePercent: number) =>
        `terrainField(input: { stationId: ${stationId}, timePercent: ${timePercent},
          location: { latitude: ${latitude}, longitude: ${longitude} } }) { fieldDbuVm }`;
      const [main, filler, rival] = await Promise.all(
        [field(mainId, 90), field(fillerId, 90), field(rivalId, 10)].map(
          async (query) => (await registry.officer.get(`{ ${query} }`)).fieldDbuVm,
        ),
      );
      const [wanted, serverId, serverSite] = main > filler ? [main, mainId, SITE] : [filler, fillerId, FILLER];
      const bearing = (to) => Geodesic.WGS84.Inverse(latitude, longitude, to.latitude, to.longitude).azi1!;
      const offDeg = Math.abs(((bearing(RIVAL) - bearing(serverSite) + 540) % 360) - 180);
      const nuisance = rival + 19 - Math.min(16, Math.max(0, 0.4 * (offDeg - 20)));
      // A cell shares its radial's profile, so a near thing may go either way.
      if ([main - filler, wanted - 60, wanted - nuisance].some((marginDb) => Math.abs(marginDb) < 1.5)) continue;
      const expected = wanted < 60 ? [undefined, undefined] : [serverId, wanted > nuisance ? undefined : rivalId];
      expect([servers.get(index), losses.get(index)]).toEqual(expected);
      outcomes.add(String(expected));
    }
    expect([...outcomes]).toEqual(expect.arrayContaining([`${mainId},`, `${mainId},${rivalId}`, `${fillerId},`]));
  });

  test("its pictures have their legends' colours, and the servers share what is not in shadow", async () => {
    for (const layer of [map.bestServer, map.interference]) {
      const [cells, pixels] = [await readCells(layer), await readPng(layer.pngPath)];
      const colorAt = (index: number) => `#${pixels.toString('hex', 4 * index, 4 * index + 3)}`;
      expect(cells.find(({ index, value }) => colorAt(index) !== layer.legend[value - 1].color)).toBeUndefined();
    }
    expect(map.bestServer.areaKm2).toBeCloseTo(map.assessedAreaKm2 - map.shadowAreaKm2, 2);
    const inArea = (await readCells(map.interference)).filter(
      ({ latitude, longitude }) => Math.max(Math.abs(latitude + 16.5), Math.abs(longitude + 68.5)) < 0.0504,
    );
    expect(map.interference.legend[0].areaKm2 / inArea.length).toBeCloseTo(0.0922 * 0.089, 4);
    const other = registry.as('operator', await newLicensee(registry.officer));
    expect((await other.fetch(map.interference.pngPath)).status).toBe(404);
  });

  test('past the limit on work it fails, and leaves no interferer out', async () => {
    const { manager, threads } = registry.runtime;
    const [stored, inputs] = [
      await manager.findOneByOrFail(CoverageMap, { id: map.id }),
      await readSharedInputs(manager),
    ];
    const paths = new MapPaths(threads, inputs, await readMapNetwork(manager, stored, inputs), stored.grid, 1000);
    await expect(cellsOverTerrain(paths, stored, async () => {})).rejects.toThrow('Too many stations may interfere');
  });

  test('an interferer outdates it when it changes, appears or goes, and one that has gone is hidden from the holder', async () => {
    const { officer } = registry;
    const redraw = () => draw({ licenseId, radiusKm: 1 });
    const alone = await draw({ stationId: mainId, radiusKm: 1 });
    await update(officer, 'Station', rivalId, { name: 'Renamed' });
    await newStation(officer, await newLicense(officer, { channel: 40 }));
    expect(await isCurrent(map)).toBe(true);
    await update(officer, 'Station', rivalId, { antennaHeightM: 90 });
    expect(await isCurrent(map)).toBe(false);

    const second = await redraw();
    await newStation(officer, await newLicense(officer, { channel: 30 }), { location: SANTA_CRUZ });
    expect([second.isCurrent, await isCurrent(second)]).toEqual([true, false]);

    const third = await redraw();
    await officer.get(`mutation { voidStation(id: ${rivalId}, expectedRevision: 3, reason: "A mistake") { id } }`);
    expect([third.isCurrent, await isCurrent(third), await isCurrent(alone)]).toEqual([true, false, true]);
    const seenBy = async (client) => (await read(client, 'coverageMap', map.id, MAP)).interference.legend[0].station;
    expect([await seenBy(operator()), await seenBy(officer)]).toEqual([null, { id: rivalId }]);
  });
});

test('a reception parameter outdates a P.1812 map, and the next one takes it', async () => {
  const input = { stationId: mainId, radiusKm: 1 };
  const [before, byCurves] = [await draw(input), await draw({ ...input, model: 'P1546' })];
  await registry.as('admin').get(`mutation { changeParameters(expectedRevision: 1, reason: "Indoor antennas",
    changes: [{ key: "reception.receiverHeightM", value: 2 }]) { version } }`);
  expect([await isCurrent(before), await isCurrent(byCurves)]).toEqual([false, true]);
  expect([await draw(input), await draw({ ...input, model: 'P1546' })].map((map) => map.receiverHeightM)).toEqual([
    2, 10,
  ]);
});

test('pruning takes only old maps that are not current, and only when it is set', async () => {
  const { runtime } = registry;
  const input = { stationId: fillerId, radiusKm: 2, thresholdDbuVm: 100 };
  const outdated = await draw(input, 'once');
  const current = await draw({ stationId: mainId, radiusKm: 1 });
  const unfinished = await operator().get(REQUEST, { input });
  registry.clock.advance(2 * 86_400_000);
  const recent = await draw(input);
  await update(registry.officer, 'Station', fillerId, { antennaHeightM: 20 });
  registry.clock.advance(29 * 86_400_000);
  const areKept = () =>
    Promise.all(
      [outdated, current, unfinished, recent].map(
        async ({ id }) => (await read(operator(), 'coverageMap', id, 'id')) !== null,
      ),
    );

  await pruneMaps(Object.create(runtime, { config: { value: { ...runtime.config, MAP_RETENTION_DAYS: undefined } } }));
  expect(await areKept()).toEqual([true, true, true, true]);
  await pruneMaps(runtime);
  expect(await areKept()).toEqual([false, true, true, true]);
  expect((await operator().fetch(outdated.geoTiffPath)).status).toBe(404);
  expect((await operator().refusal(REQUEST, { input: { model: 'P1812', ...input }, key: 'once' })).code).toBe(
    'NOT_FOUND',
  );
});

test.each([
  [-16.3, -68.7, 0.001],
  [-17.8, -63.2, 0.1],
])("a cell's bearing and distance to %d, %d are the geodesic's", (latitude, longitude, tolerance) => {
  const cell = gridOver({ west: -68.5, east: -68.5, south: -16.5, north: -16.5 }, 3);
  const { bearingsDeg, distancesKm } = sightsOver(cell, { latitude, longitude });
  const { azi1, s12 } = Geodesic.WGS84.Inverse(-16.5, -68.5, latitude, longitude);
  expect(Math.abs(bearingsDeg[0] - ((azi1! + 360) % 360))).toBeLessThan(tolerance);
  expect(Math.abs(distancesKm[0] - s12! / 1000)).toBeLessThan(tolerance);
});
