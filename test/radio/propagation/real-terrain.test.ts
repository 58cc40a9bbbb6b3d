import fc from 'fast-check';
import { findWorstPoint } from '../../../src/radio/propagation/worst-point';
import { plainFieldsAt, plainMarginDb } from '../../plain/margin';
import { PlainStation } from '../../plain/station';
import { describeWithReferenceData } from '../../support/needs';
import { emitter, expectWithin, laPazGrounds, largestGap, model, PANEL } from './stations';

const RIM = { site: { latitude: -16.489, longitude: -68.169 }, erpDbk: 10, antennaHeightM: 60 };
const CANYON = { site: { latitude: -16.4957, longitude: -68.1336 }, erpDbk: 10, antennaHeightM: 60 };

describeWithReferenceData('on the terrain of La Paz', () => {
  let grounds: Awaited<ReturnType<typeof laPazGrounds>>;
  beforeAll(async () => {
    grounds = await laPazGrounds();
  });

  test.each([
    ['on the El Alto rim', RIM],
    ['in the canyon', CANYON],
  ])('a station %s agrees with the plain implementation to 10 m on every radial', (_, station) => {
    const ours = model(station, grounds.ground);
    const plain = new PlainStation(emitter(station), grounds.plainGround);
    expect(largestGap(ours.protectedContour().distancesKm, plain.protectedContourKm())).toBeLessThan(0.01);
    expect(largestGap(ours.interferingContour().distancesKm, plain.interferingContourKm())).toBeLessThan(0.01);
  });

  test('the rim station reaches 3.8, 39.5, 31.8 and 24.3 km, where level ground gives 20.0', () => {
    const { distancesKm } = model(RIM, grounds.ground).protectedContour();
    const cardinalKm = [0, 90, 180, 270].map((radial) => distancesKm[radial]);
    expect(largestGap(cardinalKm, [3.8, 39.5, 31.8, 24.3])).toBeLessThan(0.1);
    expectWithin(model(RIM).protectedContour().distancesKm[0], 20, 0.1);
  });

  const stations = fc.noBias(
    fc.record({
      site: fc.record({
        latitude: fc.integer({ min: -16600, max: -16430 }).map((n) => n / 1000),
        longitude: fc.integer({ min: -68250, max: -68060 }).map((n) => n / 1000),
      }),
      erpDbk: fc.integer({ min: -10, max: 15 }),
      antennaHeightM: fc.integer({ min: 15, max: 90 }),
      patternRotationDeg: fc.nat(359),
    }),
  );
  const [a, b, c, d, e] = fc.sample(stations, { seed: 2017, numRuns: 5 });

  test.each([
    ['the rim into the canyon', CANYON, { ...RIM, channel: 31 }],
    ['co-channel stations', a, b],
    ['directional antennas on adjacent channels', { ...c, pattern: PANEL }, { ...d, channel: 29, pattern: PANEL }],
    ['two antennas on one mast', { ...e, pattern: PANEL }, { ...a, site: e.site, channel: 31 }],
  ])('the worst point for %s is a served place that brute force cannot better by 0.3 dB', (_, wanted, unwanted) => {
    const [victim, interferer] = [wanted, unwanted].map((each) => model(each, grounds.ground));
    const [plainVictim, plainInterferer] = [wanted, unwanted].map(
      (each) => new PlainStation(emitter(each), grounds.plainGround),
    );
    const worst = findWorstPoint(victim.protectedArea, interferer.unwanted, 1, 100)!;
    const there = plainFieldsAt(plainVictim, plainInterferer, worst.location);

    expect(there.wanted).toBeGreaterThan(60 - 0.1);
    expectWithin(worst.differenceDb, there.wanted - there.unwanted, 0.1);
    expect(worst.differenceDb).toBeLessThan(plainMarginDb(plainVictim, plainInterferer, 0) + 0.3);
  });
});
