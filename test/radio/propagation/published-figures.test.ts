import { checkInterference } from '../../../src/engine/studies/pair-study';
import { LevelCrossings } from '../../../src/radio/propagation/contour';
import { Curve } from '../../../src/radio/propagation/curve';
import { Field } from '../../../src/radio/propagation/field';
import { CoverageType, TABLE_3 } from '../../../src/regulation/coverage-types';
import { PARAMETERS } from '../../../src/regulation/parameters';
import { kilowattsToDbk } from '../../../src/regulation/power';
import { NO_TERRAIN } from '../../plain/ground';
import { plainMarginDb } from '../../plain/margin';
import { plainPath, PlainStation } from '../../plain/station';
import { emitter, expectWithin, largestGap, model, SITE, siteAt } from './stations';

describe("Anatel's distances at 150 m", () => {
  test.each([
    [14, 51, 80, 58.0],
    [14, 51, 8, 42.5],
    [14, 51, 0.8, 29.1],
    [14, 51, 0.08, 18.1],
    [7, 43, 16, 65.6],
    [7, 43, 1.6, 47.9],
    [7, 43, 0.16, 32.3],
    [7, 43, 0.016, 20.2],
  ])('channel %d reaches %d dBµV/m with %d kW at %d km', (channel, level, erpKw, distanceKm) => {
    const { wanted } = model({ channel, antennaHeightM: 150, erpDbk: kilowattsToDbk(erpKw) });
    expectWithin(new LevelCrossings(wanted, level).onRadialKm(0)[0], distanceKm, 0.1);
  });
});

describe.each([
  [CoverageType.A, 22, 75, 13, 9.8, 25.44],
  [CoverageType.B, 13, 37.5, 10.27, 5.96, 15.99],
  [CoverageType.C, 9, 37.5, 4.35, -1.4, 12.02],
  [CoverageType.D, 6, 20, -0.65, -3.81, 7.01],
  [CoverageType.E, 4.5, 20, -7.45, -9.44, 4.99],
])("Table 3's type %s, at 600 MHz on level ground", (type, radiusKm, heightM, tableDbk, neededDbk, reachKm) => {
  test('is recorded as the regulation prints it', () => {
    expect(TABLE_3[type]).toEqual({ radiusKm, recommendedHeightM: heightM, recommendedErpDbk: tableDbk });
  });

  test(`needs ${neededDbk} dBk under Art. 12`, () => {
    expect(60 - Curve.of(600, 90).at(heightM, radiusKm)).toBeCloseTo(neededDbk, 2);
  });

  test(`reaches ${reachKm} km with the recommended ERP`, () => {
    const field = new Field(model({ antennaHeightM: heightM, erpDbk: tableDbk }).antenna, Curve.of(600, 90));
    expect(new LevelCrossings(field, 60).onRadialKm(0)[0]).toBeCloseTo(reachKm, 2);
  });
});

describe('two stations of 13 dBk and 75 m on level ground', () => {
  const victim = model();

  test('have contours of 25.53 and 64.94 km on channel 30', () => {
    expect(largestGap(victim.protectedContour().distancesKm, Array(360).fill(25.53))).toBeLessThan(0.006);
    expect(largestGap(victim.interferingContour().distancesKm, Array(360).fill(64.94))).toBeLessThan(0.006);
    expectWithin(victim.protectedContour().areaKm2, Math.PI * 25.53 ** 2, 1);
  });

  test.each([
    [31, 2, 8.6],
    [31, 4, 1.12],
    [31, 5, -1.66],
    [31, 10, -11.64],
    [31, 25, -28.64],
    [31, 30, -8.7],
    [30, 60, -14.21],
    [30, 85, -1.91],
    [30, 90, -0.16],
    [30, 91, 0.17],
    [30, 95, 1.42],
  ])('with the interferer on channel %d, %d km away, leave %d dB', (channel, distanceKm, marginDb) => {
    for (const azimuthDeg of [90, 217.4]) {
      const interferer = model({ channel, site: siteAt(azimuthDeg, distanceKm) });
      expectWithin(checkInterference(victim, interferer, PARAMETERS)!.marginDb, marginDb, 0.02);
    }
  });

  test('leave the same margin by plain brute force', () => {
    const [wanted, unwanted] = [emitter(), emitter({ channel: 31, site: siteAt(90, 5) })].map(
      (each) => new PlainStation(each, NO_TERRAIN),
    );
    expectWithin(plainMarginDb(wanted, unwanted, -24, 15), -1.66, 0.02);
  });

  test.each([
    ['1 km behind an adjacent mast', 31, 10, 11],
    ['on the contour, facing a co-channel mast', 30, 60, 25.53],
  ])('do worst %s', (_, channel, distanceKm, worstKm) => {
    const { worstPoint } = checkInterference(victim, model({ channel, site: siteAt(90, distanceKm) }), PARAMETERS)!;
    expectWithin(plainPath(SITE, worstPoint).distanceKm, worstKm, 0.02);
    expectWithin(plainPath(SITE, worstPoint).azimuthDeg, 90, 0.5);
  });

  test.each([
    ['adjacent channels share a mast', 31, 0],
    ['co-channel stations are 150 km apart', 30, 150],
    ['the channels are two apart', 32, 10],
  ])('keep no check when %s', (_, channel, distanceKm) => {
    expect(checkInterference(victim, model({ channel, site: siteAt(90, distanceKm) }), PARAMETERS)).toBeNull();
  });
});
