import fc from 'fast-check';
import { interferingReachKm, mayHarm, mayInteract, protectedReachKm } from '../../src/engine/stations/reach';
import { Curve } from '../../src/radio/propagation/curve';
import { RIPPLE_DB } from '../../src/radio/propagation/field';
import { carrierMhz, Technology } from '../../src/regulation/channels';
import { PARAMETERS } from '../../src/regulation/parameters';
import { protectionOf } from '../../src/regulation/protection';
import { NO_TERRAIN } from '../plain/ground';
import { PlainStation } from '../plain/station';
import { emitter, model, siteAt } from '../radio/propagation/stations';

const { DIGITAL, ANALOG } = Technology;

describe("a field's ceiling", () => {
  const heightsM = [-2000, -50, 0, 5, 10, 30, 75, 200, 600, 1200, 1500, 1900, 2300, 2600, 2800, 2950, 3000];
  const inwardKm = Array.from({ length: 1150 }, (_, step) => 1000 * 0.99 ** step);

  /** The most by which a lower antenna, or a farther point, passes a bound. */
  function greatestExcessDb(curve: Curve, boundAt: (height: number, distanceKm: number) => number): number {
    const strongest = heightsM.map(() => -Infinity);
    let excessDb = -Infinity;
    for (const distanceKm of inwardKm) {
      heightsM.forEach((heightM, height) => {
        strongest[height] = Math.max(
          strongest[height],
          strongest[height - 1] ?? -Infinity,
          curve.at(heightM, distanceKm),
        );
        excessDb = Math.max(excessDb, strongest[height] - boundAt(height, distanceKm));
      });
    }
    return excessDb;
  }

  test.each([2, 13, 36, 69])(
    'on channel %d is above the field of any lower antenna at any farther point',
    (channel) => {
      const stations = heightsM.map((antennaHeightM) => model({ channel, antennaHeightM, erpDbk: 0 }));
      for (const side of ['wanted', 'unwanted'] as const) {
        const ceiling = (height: number, distanceKm: number) => stations[height][side].ceilingDbuVm(distanceKm);
        expect(greatestExcessDb(stations[0][side].curve, ceiling)).toBeLessThan(0);
      }
    },
  );

  test('leaves RIPPLE_DB of room for E(50,90), which needs over 1 dB', () => {
    const curve = Curve.of(carrierMhz(2, DIGITAL), 90);
    const rippleDb = greatestExcessDb(curve, (height, distanceKm) => curve.at(heightsM[height], distanceKm));
    expect(rippleDb).toBeGreaterThan(1);
    expect(rippleDb).toBeLessThan(RIPPLE_DB);
  });
});

describe("a station's reach", () => {
  const stations = fc.record({
    technology: fc.constantFrom(DIGITAL, ANALOG),
    erpDbk: fc.integer({ min: -25, max: 30 }),
    antennaHeightM: fc.oneof(fc.integer({ min: -300, max: 300 }), fc.integer({ min: 300, max: 3200 })),
  });
  const peaks = fc.option(fc.oneof(fc.constant(0), fc.nat(1000)));
  const channels = fc.constantFrom(3, 8, 15, 30, 50, 68);

  test('takes in the farthest pair that has a check, whether its peak heights are known or not', () => {
    const offsets = fc.constantFrom(-1, 0, 1);
    const holds = fc.property(
      stations,
      stations,
      channels,
      offsets,
      peaks,
      peaks,
      (v, u, channel, offset, ...rises) => {
        const [victim, interferer] = [emitter({ ...v, channel }), emitter({ ...u, channel: channel + offset })];
        const protection = protectionOf(victim, interferer, PARAMETERS);
        fc.pre(protection !== null);
        const [wanted, unwanted] = [victim, interferer].map((each) => new PlainStation(each, NO_TERRAIN));
        const contourKm = wanted.farthestKm(wanted.protectedTime, wanted.protectedLevel, 0, 0.5);
        const harmKm = unwanted.farthestKm(10, wanted.protectedLevel - protection!.protectionRatioDb - 10, 0, 2);
        const [a, b] = [victim, { ...interferer, site: siteAt(70, contourKm + harmKm) }].map((each, index) => ({
          emitter: each,
          peakHeightM: rises[index] === null ? null : each.antennaHeightM + rises[index],
        }));

        expect(protectedReachKm(a, PARAMETERS)).toBeGreaterThanOrEqual(contourKm);
        expect(interferingReachKm(b, PARAMETERS)).toBeGreaterThanOrEqual(harmKm);
        expect(mayHarm(b, a, contourKm + harmKm, PARAMETERS)).toBe(true);
        expect([mayInteract(a, b, PARAMETERS), mayInteract(b, a, PARAMETERS)]).toEqual([true, true]);
      },
    );
    fc.assert(holds, { seed: 16, numRuns: 200 });
  });

  test.each([
    ['co-channel stations 200 km apart', { site: siteAt(0, 200) }, {}],
    ['channels two apart', { channel: 32 }, {}],
    ['two analog stations', { technology: ANALOG }, { technology: ANALOG }],
  ])('leaves out %s', (_, a, b) => {
    expect(mayInteract(model(a), model(b), PARAMETERS)).toBe(false);
  });
});
