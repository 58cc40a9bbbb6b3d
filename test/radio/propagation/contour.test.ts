import { strongestOnBoundary } from '../../../src/radio/propagation/boundary-peak';
import { LevelCrossings } from '../../../src/radio/propagation/contour';
import { plainCurve } from '../../plain/curve';
import { NO_TERRAIN } from '../../plain/ground';
import { plainPath, PlainStation } from '../../plain/station';
import { emitter, expectWithin, largestGap, model, PANEL, SITE, siteAt } from './stations';

describe('a contour', () => {
  test('lies at the farthest crossing when the field comes back behind a ridge', () => {
    const ridgeLatitude = siteAt(0, 2).latitude;
    const heightM = (latitude: number) => (latitude < ridgeLatitude ? 4000 + (latitude - SITE.latitude) * 9000 : 3400);
    const station = { antennaHeightM: 30, erpDbk: -10 };
    const plain = new PlainStation(emitter(station), heightM);
    const ours = model(station, { heightM, covers: () => true });
    const expectedKm = plain.protectedContourKm();

    expect(plain.field(90, 0, 1.9)).toBeLessThan(60);
    expect(expectedKm[0]).toBeGreaterThan(10);
    expect(new LevelCrossings(ours.wanted, 60).onRadialKm(0)).toHaveLength(3);
    expect(largestGap(ours.protectedContour().distancesKm, expectedKm)).toBeLessThan(0.02);
  });

  test.each([
    [2610, 77.75],
    [2975, 82],
  ])('includes the last rise of E(50,90) from a height of %d m', (antennaHeightM, crestKm) => {
    const station = { channel: 35, antennaHeightM, erpDbk: 60.2 - plainCurve(599.143, 90, antennaHeightM, crestKm) };
    const expectedKm = new PlainStation(emitter(station), NO_TERRAIN).farthestKm(90, 60, 0);
    expect(expectedKm).toBeGreaterThan(crestKm);
    expectWithin(model(station).protectedContour().distancesKm[0], expectedKm, 0.002);
  });

  test('stays a ring around the mast of the weakest station', () => {
    expect(model({ erpDbk: -120 }).protectedContour().distancesKm).toEqual(Array(360).fill(0.001));
  });
});

describe('the strongest field on a boundary', () => {
  const [west, south, east, north] = [-68.8, -16.7, -68.3, -16.4];
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const boundary = { type: 'Polygon' as const, coordinates: [corners] };

  test('is found between vertices, at the nearest point for an omnidirectional antenna', () => {
    const nearest = { latitude: north, longitude: SITE.longitude };
    const { fieldDbuVm, location } = strongestOnBoundary(model().wanted, boundary);
    expectWithin(fieldDbuVm, 13 + plainCurve(569.143, 90, 75, plainPath(SITE, nearest).distanceKm), 0.01);
    expect(plainPath(location, nearest).distanceKm).toBeLessThan(0.1);
  });

  test('is on a farther edge when the antenna faces it', () => {
    const station = { pattern: PANEL, patternRotationDeg: 180 };
    const { fieldDbuVm, location } = strongestOnBoundary(model(station).wanted, boundary);
    const { distanceKm } = plainPath(SITE, { latitude: south, longitude: SITE.longitude });
    expect(location.latitude).toBe(south);
    expectWithin(fieldDbuVm, 13 + plainCurve(569.143, 90, 75, distanceKm), 0.01);
  });

  test('is finite for a mast on the boundary', () => {
    const { wanted } = model({ site: { latitude: south, longitude: west } });
    expectWithin(strongestOnBoundary(wanted, boundary).fieldDbuVm, 13 + 106.9 + 40, 0.01);
  });
});
