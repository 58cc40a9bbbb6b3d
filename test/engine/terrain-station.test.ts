import { gridOver, latitudeOf, longitudeOf } from '../../src/engine/maps/map-grid';
import { terrainFieldsOverBlock } from '../../src/engine/reception/terrain-block';
import type { TerrainEmitter } from '../../src/engine/reception/terrain-inputs';
import { TerrainStation } from '../../src/engine/reception/terrain-station';
import { Course } from '../../src/radio/geo/course';
import { destination, pathBetween } from '../../src/radio/geo/geodesy';
import { boundsAround } from '../../src/radio/geo/location';
import type { Ground } from '../../src/radio/propagation/ground';
import { type Grid, LayeredGround, VOID } from '../../src/radio/terrain/grid';
import { PARAMETERS } from '../../src/regulation/parameters';
import { plainLossesDb } from '../plain/p1812';
import { expectWithin, largestGap, NO_GROUND, PANEL, SITE, siteAt } from '../radio/propagation/stations';
import { CHANNEL_30_GHZ, plainPathBetween, terrainEmitter } from '../radio/propagation/terrain-paths';
import { type HeightAt, mountains } from '../support/terrain-files';

const LOSSLESS_DBUVM = 199.36 + 20 * Math.log10(CHANNEL_30_GHZ) + 10;

/** 3″ cells, a quarter of a degree on a side. */
function gridAt(north: number, west: number, heightAt: HeightAt): Grid {
  return {
    heightsM: Int16Array.from({ length: 301 * 301 }, (_, cell) => heightAt(Math.floor(cell / 301), cell % 301)),
    columns: 301,
    rows: 301,
    firstLatitude: north,
    firstLongitude: west,
    columnsPerDegree: 1200,
    rowsPerDegree: 1200,
    bounds: { north, west, south: north - 0.25, east: west + 0.25 },
  };
}

/** Its middle, row 150 and column 150, is the site. */
const groundOf = (heightAt: HeightAt) => new LayeredGround([gridAt(-16.375, -68.625, heightAt)]);

function reached(ground: Ground, azimuthDeg: number, distanceKm: number, changes: Partial<TerrainEmitter> = {}) {
  const station = new TerrainStation(terrainEmitter(SITE, changes), ground, PARAMETERS);
  const { latitude, longitude } = siteAt(azimuthDeg, distanceKm);
  station.reach(latitude, longitude);
  return station;
}

test.each([
  [0.3, 0.00001],
  [100, 0.00001],
  [1000, 0.03],
])('a course of %d km stays within %d km of the geodesic', (distanceKm, toleranceKm) => {
  const course = new Course(SITE);
  for (let azimuthDeg = 5; azimuthDeg < 360; azimuthDeg += 25) {
    const end = destination(SITE, azimuthDeg, distanceKm);
    course.aim(end.latitude, end.longitude);
    expectWithin(course.distanceKm, distanceKm, 0.001);
    expectWithin(course.azimuthDeg, azimuthDeg, 0.002);
    expectWithin(course.backAzimuthDeg, pathBetween(end, SITE).azimuthDeg, 0.002);
    for (const along of [0.25, 0.5, 1]) {
      course.moveTo(along);
      expect(pathBetween(course, destination(SITE, azimuthDeg, along * distanceKm)).distanceKm).toBeLessThan(
        toleranceKm,
      );
    }
  }
});

test('one station gives the plain fields at point after point, across tiles and a finer layer with a void', () => {
  const ground = new LayeredGround([
    gridAt(-16.52, -68.48, (row, column) => (row > 30 && row < 40 ? VOID : mountains(column, row))),
    gridAt(-16.375, -68.625, mountains),
    gridAt(-16.375, -68.375, (row, column) => mountains(row, column + 300)),
  ]);
  const station = new TerrainStation(terrainEmitter(SITE), ground, PARAMETERS);
  for (const [azimuthDeg, distanceKm] of [
    [80, 35],
    [10, 0.3],
    [135, 30],
    [200, 9],
    [100, 22],
    [300, 1.24],
  ]) {
    const point = siteAt(azimuthDeg, distanceKm);
    const [median, tenth] = plainLossesDb(plainPathBetween(ground.heightM.bind(ground), SITE, point), [50, 10]);
    station.reach(point.latitude, point.longitude);
    const lossesDb = [50, 10, 90].map((percent) => LOSSLESS_DBUVM - station.fieldDbuVm(percent));
    expect(largestGap(lossesDb, [median, tenth, 2 * median - tenth])).toBeLessThan(0.02);
    expect(station.isTerrainKnown).toBe(true);
  }
});

test('within 250 m the field is that of free space, even under the mast, and past 3,000 km there is none', () => {
  for (const distanceKm of [0, 0.2]) {
    const freeSpaceDb = 92.4 + 20 * Math.log10(CHANNEL_30_GHZ * Math.hypot(distanceKm, 0.05));
    const details = reached(NO_GROUND, 0, distanceKm).details(90);
    expectWithin(details.fieldDbuVm, LOSSLESS_DBUVM - freeSpaceDb, 0.001);
    expectWithin(details.elevationDeg, (-Math.atan2(0.05, distanceKm) * 180) / Math.PI, 0.001);
    expect(details).toMatchObject({ isFreeSpace: true, parts: null, terrain: 'LEVEL_GROUND' });
  }
  expect(() => reached(NO_GROUND, 0, 3010)).toThrow('3000 km');
});

test('the patterns are read toward the receiver, or toward the ridge that hides it', () => {
  const ground = groundOf((_, column) => (column >= 184 && column <= 186 ? 4360 : 4000));
  const verticalPattern = [
    { elevationDeg: -10, attenuationDb: 10 },
    { elevationDeg: 0, attenuationDb: 0 },
    { elevationDeg: 10, attenuationDb: 20 },
  ];
  const lossToward = (azimuthDeg: number, distanceKm: number) =>
    reached(ground, azimuthDeg, distanceKm).fieldDbuVm(50) -
    reached(ground, azimuthDeg, distanceKm, { pattern: PANEL, verticalPattern }).fieldDbuVm(50);
  // 50 m down in 1 km is 2.87°, and the ridge, 300 m up at 3.1 km, is at 5.52°.
  expectWithin(lossToward(0, 1), 2.87, 0.01);
  expectWithin(lossToward(90, 10), 10 + 2 * 5.52, 0.02);
});

test('a void is bridged, and where the terrain ends its last height holds and the result says so', () => {
  const ground = groundOf((_, column) => (column > 180 && column < 200 ? VOID : 4000 + column));
  const across = reached(ground, 90, 10).details(50);
  expect(across.terrain).toBe('FULL');
  expectWithin(
    across.fieldDbuVm,
    reached(
      groundOf((_, column) => 4000 + column),
      90,
      10,
    ).fieldDbuVm(50),
    0.001,
  );
  const beyond = reached(ground, 90, 20).details(50);
  expect(beyond.terrain).toBe('PARTIAL');
  expectWithin(beyond.profile.at(-1)!.elevationM!, 4300, 1.2);
});

const hills: HeightAt = (row, column) => 4000 + 40 * Math.sin(row / 15) * Math.cos(column / 20);

test.each([
  ['hills', 'FULL', 8, 0, groundOf(hills)],
  ['hills under clutter', 'FULL', 8, 10, groundOf(hills)],
  ['a void', 'PARTIAL', 8, 0, groundOf((row, column) => (row > 170 && row < 180 ? VOID : hills(row, column)))],
  ['the terrain’s edge', 'PARTIAL', 16, 0, groundOf(hills)],
  ['no terrain', 'LEVEL_GROUND', 60, 0, NO_GROUND],
])(
  'a map over %s is %s, and its cells have the fields of their own paths',
  (_, basis, radiusKm, clutterHeightM, ground) => {
    const parameters = { reception: { ...PARAMETERS.reception, clutterHeightM } };
    const emitter = terrainEmitter(SITE, { pattern: PANEL, verticalPattern: [{ elevationDeg: 0, attenuationDb: 3 }] });
    const grid = gridOver(boundsAround(SITE, radiusKm), 1.5 * radiusKm);
    const { fieldsDbuVm, terrain } = terrainFieldsOverBlock(emitter, ground, grid, radiusKm, 6, [10, 90], parameters);
    const station = new TerrainStation(emitter, ground, parameters, 6);
    const gapsDb = Array.from(fieldsDbuVm[1]).flatMap((fieldDbuVm, cell) => {
      const [latitude, longitude] = [
        latitudeOf(grid, Math.floor(cell / grid.columns)),
        longitudeOf(grid, cell % grid.columns),
      ];
      station.reach(latitude, longitude);
      const hasField = station.distanceKm <= radiusKm && (ground === NO_GROUND || ground.covers(latitude, longitude));
      expect(Number.isFinite(fieldDbuVm)).toBe(hasField);
      return hasField
        ? [fieldDbuVm - station.fieldDbuVm(90), fieldsDbuVm[0][cell] - station.fieldDbuVm(10)].map(Math.abs)
        : [];
    });
    expect(terrain).toBe(basis);
    expect(gapsDb.filter((gapDb) => gapDb < 0.5).length / gapsDb.length).toBeGreaterThan(0.97);
  },
);
