import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import proj4 from 'proj4';
import { boundsAround } from '../../../src/radio/geo/location';
import { inspectFiles } from '../../../src/radio/terrain/folder';
import { Terrain } from '../../../src/radio/terrain/terrain';
import { describeWithReferenceData, referencePath } from '../../support/needs';
import { geoTiffBytes } from '../../support/terrain-files';
import { scratchFolder } from './scratch';

// Four parts. A slope of 1 m a cell each way makes a height tell the position.
const GRID = { west: 400_000, north: 8_000_000, cellDeg: 30, columns: 1200, rows: 1200 };
const slope = (row: number, column: number) => 2000 + row - column;
const ZONE_20 = proj4('+proj=utm +zone=20 +south +datum=WGS84');

function locationOfCell(row: number, column: number) {
  const [longitude, latitude] = ZONE_20.inverse([400_015 + 30 * column, 7_999_985 - 30 * row]);
  return { latitude, longitude };
}

async function open(contents: Record<string, Uint8Array>) {
  const folder = scratchFolder(contents);
  const files = (await Promise.all(Object.keys(contents).map((name) => inspectFiles(join(folder, name))))).flat();
  const terrain = new Terrain(folder, 1e8);
  return async (location: { latitude: number; longitude: number }) => {
    const ground = await terrain.groundOver(files, boundsAround(location, 0));
    const { latitude, longitude } = location;
    return { heightM: ground.heightM(latitude, longitude), isCovered: ground.covers(latitude, longitude) };
  };
}

describe('a GeoTIFF in UTM', () => {
  const bytes = geoTiffBytes(slope, { ...GRID, epsg: 32720 });

  test('gives the height of the projected point, in its corners and across the seams of its parts', async () => {
    const at = await open({ 'utm.tif': bytes });
    const cells = [0, 0.5, 333.3, 1015, 1020, 1023.7, 1024, 1028, 1035, 1199];
    for (const row of cells) {
      for (const column of cells)
        expect((await at(locationOfCell(row, column))).heightM).toBeCloseTo(slope(row, column), 2);
    }
  });

  test('leaves the slivers between its cells and its bounds to a coarser file', async () => {
    const beside = locationOfCell(0, -2);
    expect(await (await open({ 'utm.tif': bytes }))(beside)).toEqual({ heightM: NaN, isCovered: false });
    const coarse = geoTiffBytes(() => 500, { west: -65, north: -17, cellDeg: 0.5, columns: 6, rows: 6 });
    const at = await open({ 'utm.tif': bytes, 'coarse.tif': coarse });
    expect((await at(beside)).heightM).toBe(500);
    expect((await at(locationOfCell(7, 7))).heightM).toBeCloseTo(2000, 2);
  });

  test.each([
    [32719, -6],
    [32721, 6],
  ])('takes its zone from EPSG code %d', async (epsg, shiftDeg) => {
    const at = await open({ 'utm.tif': geoTiffBytes(slope, { ...GRID, columns: 50, rows: 50, epsg }) });
    const { latitude, longitude } = locationOfCell(30, 10);
    expect((await at({ latitude, longitude: longitude + shiftDeg })).heightM).toBeCloseTo(2020, 2);
  });
});

describeWithReferenceData('NASADEM around Samaipata, in UTM 20S', () => {
  // From gdallocationinfo, at cell centres placed by gdaltransform.
  test.each([
    [-18.1529104692652, -63.9124758435844, 1784],
    [-18.1807415121678, -63.8746115213338, 1637],
    [-18.2088391167004, -63.8361689582079, 1953],
  ])('agrees with GDAL at %d, %d', async (latitude, longitude, heightM) => {
    const at = await open({ 'dem.tif': readFileSync(referencePath('terrain-utm/samaipata-30m-utm20s.tif')) });
    expect((await at({ latitude, longitude })).heightM).toBeCloseTo(heightM, 1);
  });
});
