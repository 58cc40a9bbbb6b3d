import fc from 'fast-check';
import { fieldAtPoint, fieldsOverBlock } from '../../../src/engine/maps/cell-fields';
import { gridOver } from '../../../src/engine/maps/map-grid';
import { findShadows } from '../../../src/engine/maps/shadow-zones';
import { boundsAround } from '../../../src/radio/geo/location';
import { areaKm2, contains } from '../../../src/radio/geo/polygon';
import type { Ground } from '../../../src/radio/propagation/ground';
import { Clutter, PathModel } from '../../../src/radio/propagation/path-field';
import { geometryOf } from '../../../src/radio/propagation/path-geometry';
import { Radial } from '../../../src/radio/propagation/radial';
import { emitter, PANEL } from '../../radio/propagation/stations';
import { square } from '../../support/records';
import { mountains } from '../../support/terrain-files';

const site = { latitude: -16.5, longitude: -68.5 };
const receiver = { receiverHeightM: 10, clutter: Clutter.RURAL, timePercent: 90 };
const centerOf = (grid, cell: number) => ({
  latitude: ((grid.northIndex - Math.floor(cell / grid.columns)) * grid.cellArcsec) / 3600,
  longitude: ((grid.westIndex + (cell % grid.columns)) * grid.cellArcsec) / 3600,
});

describe('the path field', () => {
  const link = {
    ...receiver,
    frequencyMhz: 600,
    transmitterHeightM: 75,
    transmitterClutterM: 0,
    receiverClutterM: 10,
  };
  const distancesKm = Float64Array.from({ length: 21 }, (_, km) => km);
  const fieldOf = (given: object) =>
    new PathModel({ ...link, ...given }).over({ distancesKm, heightsM: new Float64Array(21) }).fieldDbuVm;

  test('at 90 % of the time is 2 · E(50,50) − E(50,10), as Art. 12 has it', () => {
    expect(fieldOf({})).toBeCloseTo(2 * fieldOf({ timePercent: 50 }) - fieldOf({ timePercent: 10 }), 9);
  });

  test('at 95 % of locations is 1.645 standard deviations lower', () => {
    const deviationDb = (0.52 + 0.024 * 0.6) * 500 ** 0.28;
    expect(fieldOf({}) - fieldOf({ locations: { percent: 95, cellWidthM: 500 } })).toBeCloseTo(1.645 * deviationDb, 2);
  });

  test('is finite at the transmitting antenna itself', () => {
    const ground: Ground = { heightM: () => 4000, covers: () => true };
    const { fieldDbuVm } = fieldAtPoint(emitter({ site, antennaHeightM: 10 }), ground, site, receiver);
    expect(Number.isFinite(fieldDbuVm)).toBe(true);
  });

  test('bridges a void, and still counts the terrain as full', () => {
    const ramp = (latitude: number) => 4000 + 1000 * (latitude - site.latitude);
    const ground: Ground = { heightM: (y) => (y > -16.48 && y < -16.46 ? NaN : ramp(y)), covers: () => true };
    const path = fieldAtPoint(emitter({ site }), ground, { ...site, latitude: -16.4 }, receiver);
    expect(path.terrain).toBe('FULL');
    for (const { distanceKm, elevationM } of path.profile) {
      expect(elevationM).toBeCloseTo(4000 + (100 * distanceKm) / path.distanceKm, 0);
    }
  });
});

test("in mountains, 99 % of a map's cells are within 1 dB of the field on their own path", () => {
  const ground: Ground = { heightM: (y, x) => mountains((-16 - y) * 1200, (x + 69) * 1200), covers: () => true };
  const station = emitter({ site, pattern: PANEL, patternRotationDeg: 40 });
  const grid = gridOver(boundsAround(site, 25), 15);
  const { fieldsDbuVm } = fieldsOverBlock(station, ground, grid, 25, receiver);
  const gapsDb = Array.from(fieldsDbuVm, (field, cell) => ({ field, cell }))
    .filter(({ field, cell }) => cell % 5 === 0 && !Number.isNaN(field))
    .map(({ field, cell }) =>
      Math.abs(field - fieldAtPoint(station, ground, centerOf(grid, cell), receiver).fieldDbuVm),
    );
  expect(gapsDb.length).toBeGreaterThan(1800);
  expect(gapsDb.filter((gapDb) => gapDb <= 1).length / gapsDb.length).toBeGreaterThan(0.99);
});

test('a shared radial gives the geometry that a walk over every point gives', () => {
  const heights = fc.array(fc.integer({ min: 0, max: 99 }), { minLength: 310, maxLength: 310 });
  const paths = fc.tuple(heights, fc.integer({ min: 0, max: 2999 }), fc.constantFrom(0.01, 1, 10));
  fc.assert(
    fc.property(fc.noBias(paths), ([bumps, decameters, roughness]) => {
      const distanceKm = decameters / 100 + 0.003;
      const last = Math.max(1, Math.round(distanceKm * 10));
      const firstOwn = Math.max(1, last - 7);
      const sharedM = Float64Array.from(bumps.slice(0, last + 1), (bump) => 3000 + roughness * bump);
      const heightsM = sharedM.map((heightM, point) => (point < firstOwn ? heightM : heightM + bumps[point + 1] / 9));
      const distancesKm = heightsM.map((_, point) => (point === last ? distanceKm : point / 10));
      const radial = new Radial(60, 10, 30);
      radial.load(sharedM);
      const walked = Object.entries(geometryOf({ distancesKm, heightsM }, 60, 10));
      expect(radial.geometryTo(distanceKm, firstOwn, heightsM)).toEqual(
        Object.fromEntries(walked.map(([name, value]) => [name, expect.closeTo(value, 6)])),
      );
    }),
    { seed: 1546, numRuns: 1000 },
  );
});

describe('shadow zones', () => {
  const grid = { cellArcsec: 30, westIndex: -8224, northIndex: -1976, columns: 9, rows: 9 };
  const everywhere = square(site, 1) as any;
  const signedArea = (ring: number[][]) =>
    ring.slice(1).reduce((sum, [x, y], index) => sum + (ring[index][0] - x) * (ring[index][1] + y), 0);

  test('cover exactly the weak cells, largest first, in simple rings wound as RFC 7946 asks', () => {
    const cells = fc.array(fc.constantFrom(50, 59.9, 40, 60, NaN), { minLength: 81, maxLength: 81 });
    fc.assert(
      fc.property(cells, (fields) => {
        const { zones } = findShadows(grid, Float32Array.from(fields), 60, everywhere);
        const zonesOver = (cell: number) => zones.filter(({ boundary }) => contains(boundary, centerOf(grid, cell)));
        expect(fields.map((_, cell) => zonesOver(cell).length)).toEqual(fields.map((field) => (field < 60 ? 1 : 0)));
        const areas = zones.map((zone) => zone.areaKm2);
        expect(areas).toEqual(areas.toSorted((a, b) => b - a));
        for (const zone of zones) {
          expect(zone.areaKm2).toBeCloseTo(areaKm2(zone.boundary), 1);
          zone.boundary.coordinates.forEach((ring, index) => {
            expect(ring.at(-1)).toEqual(ring[0]);
            expect(new Set(ring.map(String)).size).toBe(ring.length - 1);
            expect(signedArea(ring) > 0).toBe(index === 0);
          });
        }
      }),
      { seed: 584, numRuns: 100 },
    );
  });

  test('stop at the service area, and leave out its holes', () => {
    const rings = [0.021, 0.005].map((halfDeg) => square(site, halfDeg).coordinates[0]);
    const { zones } = findShadows(grid, new Float32Array(81), 60, { type: 'Polygon', coordinates: rings });
    // Five cells by five, less the middle one; a cell here is 922 m by 890 m.
    expect(zones.map((zone) => zone.areaKm2)).toEqual([expect.closeTo(24 * 0.922 * 0.8897, 1)]);
  });

  test('leave out a speck, which still counts in the total', () => {
    const fine = { cellArcsec: 3, westIndex: -82200, northIndex: -19800, columns: 15, rows: 1 };
    const fields = Float32Array.from('xxxxxx..xxxxxxx', (mark) => (mark === 'x' ? 50 : 70));
    const { zones, shadowAreaKm2 } = findShadows(fine, fields, 60, everywhere);
    expect(zones.map((zone) => zone.areaKm2)).toEqual([0.057]);
    expect(shadowAreaKm2).toBe(0.107);
  });
});
