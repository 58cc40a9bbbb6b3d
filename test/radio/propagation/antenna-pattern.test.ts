import fc from 'fast-check';
import { AntennaPattern } from '../../../src/radio/propagation/antenna-pattern';
import { VerticalPattern } from '../../../src/radio/propagation/vertical-pattern';
import { NO_TERRAIN } from '../../plain/ground';
import { PlainStation } from '../../plain/station';
import { emitter, expectWithin, model, PANEL } from './stations';

const points = (...pairs: number[][]) => pairs.map(([azimuthDeg, attenuationDb]) => ({ azimuthDeg, attenuationDb }));

describe('an antenna pattern', () => {
  test.each([[null], [[]]])('is omnidirectional when its points are %j', (none) => {
    const pattern = new AntennaPattern(none, 40);
    expect([0, 40, 123.4, 360].map((azimuthDeg) => pattern.attenuationDb(azimuthDeg))).toEqual([0, 0, 0, 0]);
  });

  test('is linear in dB between its points, across north too, in whatever order they come', () => {
    const pattern = new AntennaPattern(points([350, 4], [10, 0], [110, 20]), 0);
    const found = [0, 5, 10, 35, 230, 355, 360].map((azimuthDeg) => pattern.attenuationDb(azimuthDeg));
    expect(found).toEqual([2, 1, 0, 5, 12, 3, 2]);
  });

  test('may list both 0° and 360°', () => {
    const pattern = new AntennaPattern(points([0, 2], [180, 10], [360, 2]), 0);
    expect([0, 90, 270, 360].map((azimuthDeg) => pattern.attenuationDb(azimuthDeg))).toEqual([2, 6, 6, 2]);
  });

  test.each([90, 450, -270])('turns clockwise by a rotation of %d°', (rotationDeg) => {
    const pattern = new AntennaPattern(points([0, 0], [90, 5], [180, 20], [270, 9]), rotationDeg);
    expect([90, 180, 270, 0].map((azimuthDeg) => pattern.attenuationDb(azimuthDeg))).toEqual([0, 5, 20, 9]);
  });

  test('agrees with the plain implementation for any points and rotation', () => {
    const degrees = fc.integer({ min: 0, max: 3599 }).map((tenths) => tenths / 10);
    const patterns = fc.uniqueArray(fc.record({ azimuthDeg: degrees, attenuationDb: fc.nat(40) }), {
      minLength: 1,
      maxLength: 80,
      size: 'max',
      selector: ({ azimuthDeg }) => azimuthDeg,
    });
    const agrees = fc.property(patterns, degrees, degrees, (pattern, patternRotationDeg, azimuthDeg) => {
      const expected = new PlainStation(emitter({ pattern, patternRotationDeg }), NO_TERRAIN).attenuationDb(azimuthDeg);
      expect(new AntennaPattern(pattern, patternRotationDeg).attenuationDb(azimuthDeg)).toBeCloseTo(expected, 6);
    });
    fc.assert(agrees, { seed: 7, numRuns: 200 });
  });

  test('shapes the contour by the ERP toward each radial', () => {
    const { distancesKm, erpsDbk } = model({ pattern: PANEL, patternRotationDeg: 100 }).protectedContour();
    const backKm = new PlainStation(emitter({ erpDbk: -12 }), NO_TERRAIN).farthestKm(90, 60, 0);
    expect([erpsDbk[100], erpsDbk[190], erpsDbk[280]]).toEqual([13, 3, -12]);
    expectWithin(distancesKm[100], 25.53, 0.006);
    expectWithin(distancesKm[280], backKm, 0.002);
  });
});

describe('a vertical pattern', () => {
  test('is linear in dB between its points, and keeps its end values beyond them', () => {
    const pairs = [
      [10, 21],
      [-0.5, 0],
      [-0.25, 1],
      [-20.5, 10],
    ];
    const pattern = new VerticalPattern(
      pairs.map(([elevationDeg, attenuationDb]) => ({ elevationDeg, attenuationDb })),
    );
    expect([-90, -20.5, -10.5, -0.5, -0.375, 4.875, 10, 90].map((at) => pattern.attenuationDb(at))).toEqual([
      10, 10, 5, 0, 0.5, 11, 21, 21,
    ]);
  });

  test('attenuates nothing where none is declared', () => {
    expect([-90, 0.3, 90].map((at) => new VerticalPattern(null).attenuationDb(at))).toEqual([0, 0, 0]);
  });
});
