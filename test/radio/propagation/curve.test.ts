import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { Curve } from '../../../src/radio/propagation/curve';
import { plainCurve } from '../../plain/curve';
import { projectPath } from '../../support/paths';
import { largestGap } from './stations';

const VECTORS = readFileSync(projectPath('test/fixtures/curve-vectors.csv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

/** Evenly spread, where fc.double would crowd around zero. */
const between = (min: number, max: number) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);

describe('the curve field', () => {
  test.each([
    ['the registry', (f: number, t: number, h1: number, d: number) => Curve.of(f, t).at(h1, d)],
    ['the plain implementation', plainCurve],
  ])("of %s is within 0.001 dB of ITU-R's software on 600 vectors", (_, field) => {
    expect(VECTORS).toHaveLength(600);
    const found = VECTORS.map(([f, t, h1, d]) => field(f, t, h1, d));
    const expected = VECTORS.map((vector) => vector[4]);
    expect(largestGap(found, expected)).toBeLessThan(0.001);
  });

  describe.each([
    ['90 %', fc.constant(90)],
    ['1 to 50 %', fc.oneof(fc.constantFrom(1, 10, 50), between(1, 50))],
  ])('for %s of the time', (_, times) => {
    const frequencies = fc.oneof(between(30, 810), between(30, 4000), fc.constantFrom(100, 600, 2000));
    const distances = fc.oneof(between(0.001, 1), between(1, 100), between(100, 1000), fc.constantFrom(0.04, 1, 1000));

    test.each([
      ['negative heights', between(-3000, 0)],
      ['heights under 10 m', between(0, 10)],
      ["the tables' heights", fc.oneof(between(10, 1200), fc.constantFrom(10, 37.5, 1200))],
      ['heights above 1200 m', between(1200, 4000)],
    ])('agrees with the plain implementation at %s, from 1 m to 1000 km', (_, heights) => {
      const points = fc.array(fc.tuple(heights, distances), { minLength: 25, maxLength: 25 });
      const agrees = fc.property(frequencies, times, points, (f, t, tuples) => {
        const found = tuples.map(([h1, d]) => Curve.of(f, t).at(h1, d));
        const expected = tuples.map(([h1, d]) => plainCurve(f, t, h1, d));
        expect(largestGap(found, expected)).toBeLessThan(0.001);
      });
      fc.assert(agrees, { seed: 1546, numRuns: 80 });
    });
  });

  test.each([-100, 5, 75, 2000])('is infinite at the mast for a height of %d m', (heightM) => {
    expect(Curve.of(569, 90).at(heightM, 0)).toBe(Infinity);
  });
});
