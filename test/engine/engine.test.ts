import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type SharedInputs, Engine } from '../../src/engine/engine';
import type { Emitter } from '../../src/engine/stations/emitter';
import { studyPair } from '../../src/engine/studies/pair-study';
import type { SiteInputs } from '../../src/engine/studies/site-study';
import { circle } from '../../src/radio/geo/polygon';
import { inspectFiles } from '../../src/radio/terrain/folder';
import { Terrain } from '../../src/radio/terrain/terrain';
import { Technology } from '../../src/regulation/channels';
import { PARAMETERS } from '../../src/regulation/parameters';
import { plainTile } from '../plain/ground';
import { PlainStation } from '../plain/station';
import { emitter, largestGap, model, PANEL, SITE, siteAt } from '../radio/propagation/stations';
import { SOUND_STATION } from '../regulation/support';
import { hgtBytes, mountains } from '../support/terrain-files';

const folder = mkdtempSync(join(tmpdir(), 'tdt-engine-'));
const tile = hgtBytes(mountains);
const terrain = new Terrain(folder, 1e8);
const LEVEL: SharedInputs = { parameters: PARAMETERS, terrainFiles: [] };
let sharedInputs: SharedInputs;

beforeAll(async () => {
  writeFileSync(join(folder, 'S17W069.hgt'), tile);
  sharedInputs = { parameters: PARAMETERS, terrainFiles: await inspectFiles(join(folder, 'S17W069.hgt')) };
});
afterAll(() => rmSync(folder, { recursive: true }));

function siteInputs(
  station: Partial<Emitter> = {},
  { boundary = circle(SITE, 150), ...recorded }: any = {},
): SiteInputs {
  const { channel, technology, erpDbk } = emitter(station);
  return {
    emitter: emitter(station),
    station: { ...SOUND_STATION, channel, technology, erpDbk, ...recorded },
    serviceAreaBoundary: boundary,
  };
}

const codes = ({ findings }: { findings: { rule: string }[] }) => findings.map(({ rule }) => rule);

describe("a station's own study", () => {
  test('agrees with the plain implementation in mountains', async () => {
    const station = { erpDbk: 0, pattern: PANEL, patternRotationDeg: 200 };
    const result = await new Engine(terrain).studySite(siteInputs(station), sharedInputs);
    const plain = new PlainStation(emitter(station), plainTile(tile, -17, -69));
    const { distancesKm, effectiveHeightsM } = result.interferingContour;
    expect(result).toMatchObject({ terrain: 'FULL', siteElevationM: Math.round(mountains(600, 600)), findings: [] });
    expect(largestGap(result.protectedContour.distancesKm, plain.protectedContourKm())).toBeLessThan(0.02);
    expect(largestGap(distancesKm, plain.interferingContourKm())).toBeLessThan(0.02);
    const expectedM = distancesKm.map((distanceKm, radial) => plain.h1(radial, distanceKm));
    expect(largestGap(effectiveHeightsM, expectedM)).toBeLessThan(0.5);
  });

  test.each([
    ['PARTIAL', -68.05],
    ['LEVEL_GROUND', -67.95],
  ])('is %s, with a warning, at longitude %d', async (expected, longitude) => {
    const result = await new Engine(terrain).studySite(
      siteInputs({ site: { ...SITE, longitude }, erpDbk: -10 }),
      sharedInputs,
    );
    expect([result.terrain, codes(result)]).toEqual([expected, ['MISSING_TERRAIN']]);
  });

  const OUT_OF_LINE = {
    role: 'REPEATER',
    mainPower: { erpDbk: 0, transmitter: null },
    declaredElevationM: 400,
    boundary: circle(SITE, 2),
  };

  test.each([
    ['a digital', {}, true, ['REPEATER_POWER', 'BOUNDARY_FIELD', 'DIGITAL_CHANNEL', 'DECLARED_ELEVATION']],
    ['an analog', { technology: Technology.ANALOG }, true, ['DECLARED_ELEVATION']],
    ['a ceased', {}, false, []],
  ])('applies the rules that hold for %s station', async (_, station, isActive, expected) => {
    const breaching = siteInputs({ ...station, channel: 37 }, { ...OUT_OF_LINE, isActive });
    expect(codes(await new Engine(terrain).studySite(breaching, sharedInputs))).toEqual(expected);
  });

  test('is the same from a cache that holds stations differing in one input', async () => {
    const warm = new Engine(terrain);
    const base = { pattern: PANEL, erpDbk: 0 };
    const stricter = { ...sharedInputs, parameters: { ...PARAMETERS, protectedFieldDbuVm: 65 } };
    const changes: [Partial<Emitter>, SharedInputs?][] = [
      [{}],
      [{ site: { ...SITE, latitude: -16.51 } }],
      [{ site: { ...SITE, longitude: -68.51 } }],
      [{ channel: 31 }],
      [{ technology: Technology.ANALOG }],
      [{ antennaHeightM: 76 }],
      [{ erpDbk: 1 }],
      [{ pattern: PANEL.slice(1) }],
      [{ patternRotationDeg: 1 }],
      [{}, LEVEL],
      [{}, stricter],
      [{}],
    ];
    for (const [change, each = sharedInputs] of changes) {
      const station = siteInputs({ ...base, ...change });
      expect(await warm.studySite(station, each)).toEqual(await new Engine(terrain).studySite(station, each));
    }
  });
});

describe('the study of a pair', () => {
  const network = [
    { erpDbk: 5 },
    { channel: 31, erpDbk: -5, site: siteAt(40, 6), pattern: PANEL, patternRotationDeg: 200 },
    { technology: Technology.ANALOG, erpDbk: 0, site: siteAt(200, 20) },
    { channel: 31, erpDbk: -10, antennaHeightM: 20, pattern: PANEL },
    { erpDbk: -8, site: siteAt(100, 45) },
    { site: siteAt(90, 330) },
  ].map(emitter);
  const unknown = (each: Emitter) => ({ emitter: each, peakHeightM: null });

  test('is the exact mirror of the study from the other side', async () => {
    const engine = new Engine(terrain);
    const rows = [];
    for (const station of network) rows.push(await engine.studyPairs(station, network.map(unknown), sharedInputs));
    const pairs = rows.flatMap((row, a) => row.slice(0, a).map((result, b) => [result, rows[b][a]]));
    for (const [{ caused, suffered, findings }, mirror] of pairs) {
      expect(mirror).toEqual({ caused: suffered, suffered: caused, findings });
    }
    expect(pairs.filter(([{ caused }]) => caused).length).toBeGreaterThan(3);
    expect(pairs.filter(([{ caused }]) => !caused).length).toBeGreaterThan(3);
  });

  test("is bit for bit the same whether cached or not, and whether the neighbour's peak height is known", async () => {
    const warm = new Engine(terrain);
    const known = [];
    for (const each of network) {
      known.push({ emitter: each, peakHeightM: (await warm.studySite(siteInputs(each), sharedInputs)).peakHeightM });
    }
    for (const station of network.slice(0, 2)) {
      const cold = await new Engine(new Terrain(folder, 1)).studyPairs(station, network.map(unknown), sharedInputs);
      expect(await warm.studyPairs(station, known, sharedInputs)).toEqual(cold);
      expect((await warm.studyPairs(station, known.toReversed(), sharedInputs)).toReversed()).toEqual(cold);
    }
  });

  test('keeps the last check before the 10 dB limit, whether the peak height is known or not', async () => {
    const plain = new PlainStation(emitter(), () => null);
    const limitKm = plain.farthestKm(90, 60, 0) + plain.farthestKm(10, 60 - 19 - 10, 0);
    const neighbors = [limitKm - 0.1, limitKm + 0.1].flatMap((distanceKm) =>
      [75, null].map((peakHeightM) => ({ emitter: emitter({ site: siteAt(90, distanceKm) }), peakHeightM })),
    );
    const [near, nearUnknown, ...far] = await new Engine(terrain).studyPairs(emitter(), neighbors, LEVEL);
    expect(near.caused!.marginDb).toBeCloseTo(10, 1);
    expect(nearUnknown).toEqual(near);
    expect(far).toEqual(Array(2).fill({ caused: null, suffered: null, findings: [] }));
  });

  test.each([
    [2, []],
    [2.01, ['ADJACENT_CHANNEL_SITING']],
    [25.4, ['ADJACENT_CHANNEL_SITING']],
    [25.7, []],
  ])('with a weak adjacent station %d km into a contour of 25.53 km finds %j from both sides', (km, expected) => {
    const [strong, weak] = [model(), model({ channel: 31, erpDbk: -20, site: siteAt(359.5, km) })];
    expect(codes(studyPair(strong, weak, PARAMETERS))).toEqual(expected);
    expect(codes(studyPair(weak, strong, PARAMETERS))).toEqual(expected);
  });

  test('names the relation and the ratio from the side of each victim', () => {
    const analog = model({ channel: 31, technology: Technology.ANALOG, site: siteAt(0, 10) });
    expect(studyPair(model(), analog, PARAMETERS)).toMatchObject({
      caused: { relation: 'LOWER_ADJACENT', protectionRatioDb: -11 },
      suffered: { relation: 'UPPER_ADJACENT', protectionRatioDb: -26 },
    });
  });
});
