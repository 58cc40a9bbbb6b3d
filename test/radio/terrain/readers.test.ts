import { readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { boundsAround } from '../../../src/radio/geo/location';
import { inspectFiles } from '../../../src/radio/terrain/folder';
import { Terrain } from '../../../src/radio/terrain/terrain';
import { plainTile } from '../../plain/ground';
import { describeWithReferenceData, referencePath } from '../../support/needs';
import { geoTiffBytes, hgtBytes, mountains, VOID_M, zipBytes } from '../../support/terrain-files';
import { scratchFolder } from './scratch';

const TILE_BOUNDS = { west: -69, south: -17, east: -68, north: -16 };
const EVERYWHERE = { west: -180, south: -90, east: 180, north: 90 };
const SMALL = { west: -69, north: -16, cellDeg: 0.1, columns: 10, rows: 10 };

const ramp = (row: number, column: number) => 1000 + row + column / 2 + (column % 2) / 2;
const TILE = hgtBytes(mountains);
const GZIPPED = gzipSync(TILE, { level: 1 });
const ZIPPED = zipBytes({ 'S17W069.hgt': TILE });

async function load(contents: Record<string, Uint8Array | string>, cacheBytes = 1e8) {
  const folder = scratchFolder(contents);
  const files = (await Promise.all(Object.keys(contents).map((name) => inspectFiles(join(folder, name))))).flat();
  const terrain = new Terrain(folder, cacheBytes);
  return { folder, files, terrain, ground: await terrain.groundOver(files, EVERYWHERE) };
}

function flipped(bytes: Buffer, index: number): Buffer {
  const copy = Buffer.from(bytes);
  copy[index] ^= 1;
  return copy;
}

describe('an SRTM tile', () => {
  test.each([
    ['S17W069.hgt', TILE],
    ['s17w069.HGT', TILE],
    ['S17W069.hgt.gz', GZIPPED],
    ['S17W069.SRTMGL3.hgt.zip', ZIPPED],
    ['from-a-mac.zip', zipBytes({ 'srtm/S17W069.hgt': TILE, '__MACOSX/srtm/._S17W069.hgt': Buffer.from('x') }, 0)],
  ])('named %s gives the bilinear ground, up to its corners', async (name, bytes) => {
    const { files, ground } = await load({ [name]: bytes });
    const plain = plainTile(TILE, -17, -69);
    expect(files[0]).toMatchObject({ name, bounds: TILE_BOUNDS, resolutionArcsec: 3, sizeBytes: bytes.length });
    for (const latitude of [-17, -16.73519, -16.0001, -16]) {
      for (const longitude of [-69, -68.41237, -68]) {
        expect(ground.heightM(latitude, longitude)).toBeCloseTo(plain(latitude, longitude)!, 6);
      }
    }
    expect([ground.heightM(-15.999, -68.5), ground.covers(-15.999, -68.5)]).toEqual([NaN, false]);
  });

  test('of 1″ has its first height at the north-west corner', async () => {
    const { files, ground } = await load({ 'S17W069.hgt': hgtBytes(ramp, 3601) });
    expect(files[0].resolutionArcsec).toBe(1);
    expect([ground.heightM(-16, -69), ground.heightM(-17, -69), ground.heightM(-16, -68)]).toEqual([1000, 4600, 2800]);
  });

  test('has no height in a void, which it still covers', async () => {
    const { ground } = await load({ 'S17W069.hgt': hgtBytes((row) => (row === 600 ? VOID_M : 4000)) });
    expect([ground.heightM(-16.5004, -68.5), ground.covers(-16.5004, -68.5)]).toEqual([NaN, true]);
    expect(ground.heightM(-16.502, -68.5)).toBe(4000);
  });
});

describe('a GeoTIFF', () => {
  const plane = (row: number, column: number) => 1000 + 100 * row + 10 * column;

  test.each([
    ['cell centres', {}, 1275],
    ['grid points', { isPixelPoint: true }, 1330],
    ['cell centres, in floating point', { isFloat: true }, 1275],
    ['cell centres, in SIRGAS 2000', { epsg: 4674 }, 1275],
  ])('has its heights at %s', async (_, options, expectedM) => {
    const { files, ground } = await load({ 'dem.tif': geoTiffBytes(plane, { ...SMALL, ...options }) });
    expect(files[0].resolutionArcsec).toBe(360);
    expect(ground.heightM(-16.3, -68.7)).toBeCloseTo(expectedM, 6);
  });

  test('holds its outer heights out to its edge', async () => {
    const { ground } = await load({ 'dem.tif': geoTiffBytes(plane, SMALL) });
    expect([ground.heightM(-16.01, -68.99), ground.heightM(-16.01, -69.01)]).toEqual([1000, NaN]);
  });

  test.each([-9999, NaN, -3.4028234663852886e38])('takes a no-data value of %d as a void', async (noData) => {
    const options = { ...SMALL, isFloat: true, noData };
    const { ground } = await load({ 'dem.tif': geoTiffBytes((row) => (row < 5 ? noData : 4000), options) });
    expect([ground.heightM(-16.2, -68.5), ground.heightM(-16.8, -68.5)]).toEqual([NaN, 4000]);

    const sparse = await load({ 'dem.tif': geoTiffBytes(plane, { ...options, isSparse: true }) });
    expect(sparse.ground.heightM(-16.5, -68.5)).toBeNaN();
  });

  test('is loaded only where it is needed, with no seam between its parts', async () => {
    const options = { west: -69, north: -16, cellDeg: 0.001, columns: 2100, rows: 1100, isPixelPoint: true };
    const { folder, files, ground } = await load({
      'dem.tif': geoTiffBytes((row, column) => row + 2 * column, options),
    });
    for (const row of [1023.5, 1024, 1024.5]) {
      for (const column of [1023.5, 1024, 1024.5, 2048.5]) {
        expect(ground.heightM(-16 - row / 1000, -69 + column / 1000)).toBeCloseTo(row + 2 * column, 5);
      }
    }
    const terrain = new Terrain(folder, 1e8);
    const near = await terrain.groundOver(files, boundsAround({ latitude: -16.3, longitude: -67.5 }, 15));
    expect(near.heightM(-16.3, -67.5)).toBeCloseTo(3300, 5);
    expect(terrain.cachedBytes).toBe(1025 * 1025 * 4);
  });
});

describe('an unsound file', () => {
  const tiff = geoTiffBytes(ramp, SMALL);

  test.each([
    ['a truncated tile', 'S17W069.hgt', TILE.subarray(0, 1e6), /truncated.*1000000 bytes/],
    ['an empty tile', 'S17W069.hgt', '', /truncated/],
    ['a truncated gzip', 'S17W069.hgt.gz', GZIPPED.subarray(0, 1e5), /truncated/],
    ['a truncated zip', 'S17W069.zip', ZIPPED.subarray(0, 1e5), /truncated/],
    ['a zip with one bit changed', 'S17W069.zip', flipped(zipBytes({ 'S17W069.hgt': TILE }, 0), 5000), /checksum/],
    ['a tile with no corner in its name', 'la-paz.hgt', TILE, /south-west corner/],
    ['a tile in the wrong byte order', 'S17W069.hgt', Buffer.from(TILE).swap16(), /not an elevation model/],
    ['a truncated GeoTIFF', 'dem.tif', tiff.subarray(0, -10), /truncated/],
    ['a GeoTIFF cut in its directory', 'dem.tif', tiff.subarray(0, 40), /truncated/],
    ['a polar GeoTIFF', 'dem.tif', geoTiffBytes(ramp, { ...SMALL, epsg: 32761 }), /gdalwarp -t_srs EPSG:4326/],
    ['a GeoTIFF on PSAD56', 'dem.tif', geoTiffBytes(ramp, { ...SMALL, epsg: 4248 }), /not in WGS 84/],
    ['a GeoTIFF in feet', 'dem.tif', geoTiffBytes(() => 13000, SMALL), /not an elevation model in metres/],
    ['a sparse GeoTIFF with no mark', 'dem.tif', geoTiffBytes(ramp, { ...SMALL, isSparse: true }), /no-data/],
    ['a web page', 'dem.tif', '<html>Sign in</html>', /not a TIFF/],
    ['another format', 'dem.xyz', '1 2 3', /must end in/],
  ])('is refused by name, with the reason: %s', async (_, name, bytes, reason) => {
    await expect(load({ [name]: bytes })).rejects.toMatchObject({
      fileName: name,
      reason: expect.stringMatching(reason),
    });
  });
});

describe('several files', () => {
  test('give each point the finest height there is, whatever their names and order', async () => {
    const { ground } = await load({
      'a-coarse.tif': geoTiffBytes(() => 1000, { ...SMALL, cellDeg: 0.5 }),
      'z-fine.tif': geoTiffBytes(() => 3000, { ...SMALL, cellDeg: 0.0005 }),
      'S17W069.hgt': hgtBytes((row) => (row === 600 ? VOID_M : 2000)),
    });
    const heightsM = [-16.002, -16.2, -16.5, -18, -30].map((latitude) => ground.heightM(latitude, -68.998));
    expect(heightsM).toEqual([3000, 2000, 1000, 1000, NaN]);
  });

  test('of one resolution go by name', async () => {
    const { ground } = await load({ 'b.tif': geoTiffBytes(() => 2, SMALL), 'a.tif': geoTiffBytes(() => 1, SMALL) });
    expect(ground.heightM(-16.5, -68.5)).toBe(1);
  });

  test.each([
    [2.5, 2],
    [0.5, 0],
  ])('all answer with a cache of %d tiles, which keeps %d', async (budget, kept) => {
    const tiles = { 'S17W069.hgt': TILE, 'S17W068.hgt': TILE, 'S17W067.hgt': TILE };
    const { terrain, ground } = await load(tiles, budget * TILE.length);
    expect(terrain.cachedBytes).toBe(kept * TILE.length);
    const heightsM = [-68.5, -67.5, -66.5].map((longitude) => ground.heightM(-16.5, longitude));
    expect(heightsM).toEqual(Array(3).fill(Math.round(mountains(600, 600))));
  });
});

test('a file may be touched after it is recorded, but not changed', async () => {
  const { folder, files } = await load({ 'S17W069.hgt': TILE });
  const filePath = join(folder, 'S17W069.hgt');
  utimesSync(filePath, 1000, 1000);
  expect((await new Terrain(folder, 1e8).groundOver(files, TILE_BOUNDS)).covers(-16.5, -68.5)).toBe(true);

  writeFileSync(filePath, flipped(TILE, 1));
  utimesSync(filePath, 2000, 2000);
  await expect(new Terrain(folder, 1e8).groundOver(files, TILE_BOUNDS)).rejects.toThrow(/not the file .* on record/);
});

describeWithReferenceData('real elevation files', () => {
  test.each(['S17W069.hgt', 'bolivia-15s-approximate.tif'])('%s puts Lake Titicaca near 3815 m', async (name) => {
    const { ground } = await load({ [name]: readFileSync(referencePath(`terrain/${name}`)) });
    expect(Math.abs(ground.heightM(-16.3, -68.75) - 3815)).toBeLessThan(32);
  });
});
