// Outlines spare most pairs their search. They must never spare one that has a check.
import fc from 'fast-check';
import { checkInterference } from '../../src/engine/studies/pair-study';
import type { Ground } from '../../src/radio/propagation/ground';
import { Technology } from '../../src/regulation/channels';
import { PARAMETERS } from '../../src/regulation/parameters';
import { model, PANEL, siteAt } from '../radio/propagation/stations';

/** Ridges 1,400 m high and a few km apart. */
const RIDGES: Ground = {
  heightM: (latitude, longitude) =>
    3500 + 500 * Math.sin(90 * latitude) + 200 * Math.cos(170 * longitude + 40 * latitude),
  covers: () => true,
};

/** A lobe narrower than a sector. */
const NEEDLE = [0, 2, 358].map((azimuthDeg) => ({ azimuthDeg, attenuationDb: azimuthDeg === 0 ? 0 : 30 }));

const stations = fc.record({
  erpDbk: fc.integer({ min: -30, max: 10 }),
  antennaHeightM: fc.integer({ min: 10, max: 120 }),
  pattern: fc.constantFrom(null, PANEL, NEEDLE),
  patternRotationDeg: fc.integer({ min: 0, max: 359 }),
});

test('no point beyond the reach of its sector has the level', () => {
  const holds = fc.property(stations, fc.integer({ min: 30, max: 90 }), (station, levelDbuVm) => {
    const { wanted, unwanted } = model(station, RIDGES);
    for (const field of [wanted, unwanted]) {
      const reachesKm = field.sectorReachesKm(levelDbuVm);
      let strongest = -Infinity;
      for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 0.5) {
        for (let km = reachesKm[Math.floor(azimuthDeg / 10)]; km < 300; km *= 1.05)
          strongest = Math.max(strongest, field.at(azimuthDeg, km));
      }
      expect(strongest).toBeLessThan(levelDbuVm);
    }
  });
  fc.assert(holds, { seed: 6, numRuns: 12 });
});

test('a pair that its outlines rule out has no check and no station inside a contour, and many are ruled out', () => {
  const tally = { spared: 0, checks: 0 };
  const neighbors = fc.record({
    channel: fc.constantFrom(29, 30, 31),
    technology: fc.constantFrom(...Object.values(Technology)),
  });
  const sites = fc.tuple(fc.nat(359), fc.nat(40)).map(([azimuthDeg, step]) => siteAt(azimuthDeg, 1.12 ** step));
  const holds = fc.property(stations, stations, neighbors, sites, (one, other, signal, site) => {
    const [a, b] = [model(one, RIDGES), model({ ...other, ...signal, site }, RIDGES)];
    const { mayCause, maySuffer, mayAdjoin } = a.outline.against(b.outline);
    for (const [may, check] of [
      [mayCause, checkInterference(b, a, PARAMETERS)],
      [maySuffer, checkInterference(a, b, PARAMETERS)],
    ]) {
      if (!may) expect(check).toBeNull();
      tally.spared += Number(!may);
      tally.checks += Number(check !== null);
    }
    const isInside = a.isInsideProtectedContour(site) || b.isInsideProtectedContour(a.emitter.site);
    if (isInside && signal.channel !== 30 && signal.technology === Technology.DIGITAL) expect(mayAdjoin).toBe(true);
  });
  fc.assert(holds, { seed: 16, numRuns: 60 });
  expect(Math.min(tally.spared, tally.checks)).toBeGreaterThan(20);
});
