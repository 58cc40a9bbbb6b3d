import { EffectiveHeights } from '../../../src/radio/propagation/effective-heights';
import { type Ground, TerrainBasis } from '../../../src/radio/propagation/ground';
import { expectWithin, NO_GROUND, SITE, siteAt } from './stations';

const DEGREES_PER_KM = siteAt(0, 1).latitude - SITE.latitude;

/** Ground that depends on the distance north of the site: NaN is a void, and null is no terrain. */
function groundBy(heightAt: (northKm: number) => number | null): Ground {
  const at = (latitude: number) => heightAt((latitude - SITE.latitude) / DEGREES_PER_KM);
  return { heightM: (latitude) => at(latitude) ?? NaN, covers: (latitude) => at(latitude) !== null };
}

const slope = (northKm: number) => 4000 - 20 * northKm;
const heightsOver = (heightAt: (northKm: number) => number | null) =>
  new EffectiveHeights(groundBy(heightAt), SITE, 50);

describe('the effective height', () => {
  // On an even slope, the mean from 0.2 D to D is the ground at 0.6 D.
  test.each([
    [0, 1, 62],
    [0, 7.33, 137.96],
    [0, 15, 230],
    [0, 80, 230],
    [180, 15, -130],
    [60, 10, 110],
    [359.5, 10, 170],
  ])('on a slope of 20 m a km, toward %d° at %d km, is %d m', (azimuthDeg, distanceKm, expectedM) => {
    expectWithin(heightsOver(slope).toward(azimuthDeg, distanceKm), expectedM, 0.1);
  });

  test("reports the site's ground and the greatest height around it", () => {
    const heights = heightsOver(slope);
    expect(heights).toMatchObject({ terrain: TerrainBasis.FULL, siteElevationM: 4000 });
    expectWithin(heights.peakM, 230, 0.1);
  });

  test("is the mast's height, and LEVEL_GROUND, with no terrain at the site", () => {
    for (const ground of [NO_GROUND, groundBy((northKm) => (northKm > 1 ? 4000 : null))]) {
      const heights = new EffectiveHeights(ground, SITE, 50);
      expect(heights).toMatchObject({ terrain: TerrainBasis.LEVEL_GROUND, siteElevationM: null, peakM: 50 });
      expect(heights.toward(0, 10)).toBe(50);
    }
  });

  test.each([
    ['the terrain ends', null],
    ['a void runs past 15 km', NaN],
  ])('holds the last known ground, and is PARTIAL, where %s', (_, gap) => {
    const heights = heightsOver((northKm) => (northKm > 2.05 ? gap : slope(northKm)));
    expect(heights.terrain).toBe(TerrainBasis.PARTIAL);
    expectWithin(heights.toward(0, 15), 90, 0.1);
    expectWithin(heights.toward(180, 15), -130, 0.1);
  });

  test('holds the ground across a gap between two data sets', () => {
    const heights = heightsOver((northKm) => (northKm < 1.05 ? 4000 : northKm < 8.95 ? null : 3000));
    expect(heights.terrain).toBe(TerrainBasis.PARTIAL);
    expectWithin(heights.toward(0, 8), 50, 0.1);
  });

  test('interpolates across a void, and stays FULL', () => {
    const hasHole = (latitude: number, longitude: number) =>
      Math.hypot(latitude - siteAt(0, 6).latitude, longitude - SITE.longitude) < 0.03;
    const whole = groundBy(slope);
    const ground: Ground = { ...whole, heightM: (...point) => (hasHole(...point) ? NaN : whole.heightM(...point)) };
    const heights = new EffectiveHeights(ground, SITE, 50);
    expect(heights.terrain).toBe(TerrainBasis.FULL);
    expectWithin(heights.toward(0, 7), 134, 0.1);
    expectWithin(heights.toward(0, 15), 230, 0.1);
  });

  test('takes the ground of a site in a void from the ground around it', () => {
    const heights = heightsOver((northKm) => (northKm > -0.25 && northKm < 0.45 ? NaN : slope(northKm)));
    expectWithin(heights.siteElevationM!, 4000, 0.1);
  });

  test('is LEVEL_GROUND where the terrain is all void', () => {
    expect(heightsOver(() => NaN).terrain).toBe(TerrainBasis.LEVEL_GROUND);
  });
});
