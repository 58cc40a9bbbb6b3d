import { readFileSync } from 'node:fs';
import { terrainFieldsOverBlock } from '../../../src/engine/reception/terrain-block';
import { TerrainStation } from '../../../src/engine/reception/terrain-station';
import { gridOver, latitudeOf, longitudeOf } from '../../../src/engine/maps/map-grid';
import { boundsAround, type Location } from '../../../src/radio/geo/location';
import type { Ground } from '../../../src/radio/propagation/ground';
import { Clutter, PathModel } from '../../../src/radio/propagation/path-field';
import { Curve } from '../../../src/radio/propagation/curve';
import { geometryOf } from '../../../src/radio/propagation/path-geometry';
import { PARAMETERS } from '../../../src/regulation/parameters';
import { type PlainPath, plainLossesDb } from '../../plain/p1812';
import { describeWithReferenceData, referencePath } from '../../support/needs';
import { seededRandom } from '../../support/random';
import { expectWithin, laPazGrounds, largestGap } from './stations';
import { solved, terrainEmitter } from './terrain-paths';

const LINK = { txAglM: 60, rxAglM: 10, f: 0.6, isVertical: false, middleLatitude: -16.5, dN: 50, N0: 354 };

function evenPath(distanceKm: number, heightsM: number[], changes: Partial<PlainPath> = {}): PlainPath {
  const h = Float64Array.from(heightsM);
  const x = h.map((_, i) => (distanceKm * i) / (h.length - 1));
  return { x, h, clutter: new Float64Array(h.length), ...LINK, ...changes };
}

test('a path far above the ground loses what free space does', () => {
  const path = evenPath(10, [1000, 0, 0, 0, 1050]);
  expectWithin(solved(path).basicLossDb(50), 32.4 + 20 * Math.log10(600 * 10), 0.001);
});

test('a knife edge that grazes the ray costs 6 dB and Bullington’s correction, and a higher one costs more', () => {
  const bulgeM = (500 * 5 * 5) / ((6371 * 157) / 107);
  const lossOver = (riseM: number) => {
    const heightsM = Array.from({ length: 101 }, (_, i) => (i === 50 ? 500 - bulgeM + riseM : 0));
    return solved(evenPath(10, heightsM, { txAglM: 500, rxAglM: 500 })).parts(50).diffractionDb;
  };
  const corrected = (edgeDb: number) => edgeDb + (1 - Math.exp(-edgeDb / 6)) * 10.2;
  expectWithin(lossOver(0), corrected(6.02), 0.05);
  // One Fresnel radius is ν = √2, where Fresnel's integral gives 16.3 dB.
  expectWithin(lossOver(Math.sqrt(0.5 * 2500)), corrected(16.3), 0.1);
});

test('a time beyond the method is refused', () => {
  expect(() => solved(evenPath(10, [0, 0, 0, 0, 0])).basicLossDb(90)).toThrow('1 to 50');
});

test('3,000 seeded paths agree with the plain version within 0.0001 dB', () => {
  const random = seededRandom(1812);
  const between = (least: number, most: number) => least * (most / least) ** random();
  const bumps = Array.from({ length: 4096 }, () => random() - 0.5);
  const percents = [50, 10, 1, 33.3, 20];
  let [gapDb, obstructed] = [0, 0];
  for (let count = 0; count < 3000; count++) {
    const [length, reliefM, start] = [Math.round(between(5, 300)), between(0.01, 150), Math.floor(random() * 3000)];
    let heightM = 2000;
    const heightsM = Array.from({ length }, (_, i) => (heightM += reliefM * bumps[start + i]));
    const path = evenPath(between(0.25, 1000), heightsM, {
      txAglM: between(1, 1000),
      rxAglM: between(1, 100),
      f: between(0.03, 3),
      isVertical: random() < 0.5,
      middleLatitude: -60 * random(),
      dN: between(30, 80),
    });
    const stepKm = path.x[1];
    for (let i = 1; i < length - 1; i++) {
      if (count % 2 === 0) path.x[i] += 0.9 * stepKm * bumps[start + 300 + i];
      if (count % 3 === 0) path.clutter[i] = 10 + 20 * bumps[start + 600 + i];
    }
    const model = solved(path);
    const lossesDb = percents.map((percent) => model.basicLossDb(percent));
    gapDb = Math.max(gapDb, largestGap(lossesDb, plainLossesDb(path, percents)));
    obstructed += Number(model.shape.isObstructed);
  }
  expect(gapDb).toBeLessThan(0.0001);
  expectWithin(obstructed, 1500, 700);
});

describeWithReferenceData('ITU-R P.1812 against its reference figures', () => {
  const linesOf = (name: string) =>
    readFileSync(referencePath(`../p1812/${name}.jsonl`), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const placeOf = ([latitude, longitude]: number[]): Location => ({ latitude, longitude });
  let ground: Ground;
  beforeAll(async () => {
    ({ ground } = await laPazGrounds());
  });

  /** The reference goes half of the profile's length toward the receiver, on a sphere. */
  function middleLatitude(tx: number[], rx: number[], distanceKm: number): number {
    const { asin, atan2, cos, PI, sin } = Math;
    const [from, to, turn] = [tx[0], rx[0], rx[1] - tx[1]].map((degrees) => (degrees * PI) / 180);
    const bearing = atan2(cos(to) * sin(turn), cos(from) * sin(to) - sin(from) * cos(to) * cos(turn));
    const arc = distanceKm / 12742;
    return (asin(sin(from) * cos(arc) + cos(from) * sin(arc) * cos(bearing)) * 180) / PI;
  }

  function pathOf(line: any): PlainPath {
    const { txAglM, rxAglM, dN, N0 } = line;
    const path = evenPath(line.dKm, line.h, {
      txAglM,
      rxAglM,
      dN,
      N0,
      f: line.fMHz / 1000,
      isVertical: line.pol === 'V',
    });
    if (line.x) path.x.set(line.x);
    if (line.clutterM) path.clutter.set(line.clutterM);
    return { ...path, middleLatitude: middleLatitude(line.tx, line.rx, path.x.at(-1)!) };
  }

  test.each(['paths-open', 'paths-open-variants'])('the 200 %s agree within 0.001 dB, part by part', (name) => {
    const lines = linesOf(name);
    expect(lines).toHaveLength(200);
    for (const line of lines) {
      const model = solved(pathOf(line), line.pL && { percent: line.pL, spreadDb: line.sigmaL });
      const { shape } = model;
      const { los, sT, sR, eT, eR, rough } = line.mid;
      expect(shape.isObstructed).toBe(!los);
      const horizons = [shape.transmitterHorizonKm, shape.receiverHorizonKm, shape.transmitterMrad, shape.receiverMrad];
      expect(largestGap([...horizons, shape.roughnessM], [sT, sR, eT, eR, rough])).toBeLessThan(0.001);
      for (const { p, Lb, E, Llos, Ddif, Lscat, Lduct, Lmix } of line.expect) {
        const { basicLossDb, lineOfSightDb, diffractionDb, troposcatterDb, ductingDb, blendedDb } = model.parts(p);
        const found = [basicLossDb, model.losslessDbuVm - basicLossDb, lineOfSightDb, diffractionDb];
        const expected = [Lb, E, Llos, Ddif, Lscat, Lduct, Lmix];
        expect(largestGap([...found, troposcatterDb, ductingDb, blendedDb], expected)).toBeLessThan(0.001);
      }
    }
  });

  test('Study Group 3’s 51 land cases agree within 0.001 dB, as the plain version does', () => {
    const lines = linesOf('sg3/land-cases');
    expect(lines).toHaveLength(51);
    const expected = lines.map((line) => line.Lb);
    expect(
      largestGap(
        lines.map((line) => solved(pathOf(line)).basicLossDb(line.p)),
        expected,
      ),
    ).toBeLessThan(0.001);
    expect(
      largestGap(
        lines.map((line) => plainLossesDb(pathOf(line), [line.p])[0]),
        expected,
      ),
    ).toBeLessThan(0.001);
  });

  test('from coordinates, the median is within 0.05 dB and 95 % are within 1 dB', () => {
    const gapsDb = linesOf('paths-open').flatMap((line): number[] => {
      const changes = {
        channel: line.channel,
        antennaHeightM: line.txAglM,
        isVerticallyPolarized: line.pol === 'V',
        erpDbk: 0,
      };
      const reception = { ...PARAMETERS.reception, refractivityLapse: line.dN, surfaceRefractivity: line.N0 };
      const station = new TerrainStation(terrainEmitter(placeOf(line.tx), changes), ground, { reception }, line.rxAglM);
      station.reach(line.rx[0], line.rx[1]);
      return line.expect.map(({ p, E }: { p: number; E: number }) => Math.abs(station.fieldDbuVm(p) - E));
    });
    gapsDb.sort((a, b) => a - b);
    expect(gapsDb).toHaveLength(600);
    expect(gapsDb[300]).toBeLessThan(0.05);
    expect(gapsDb[570]).toBeLessThan(1);
  });

  const overClutter = (clutterM: number) => (path: PlainPath) =>
    solved({ ...path, clutter: path.clutter.fill(clutterM) }).basicLossDb(50);
  const lossOf = (fieldDbuVm: number, { f }: PlainPath) => 199.3 + 20 * Math.log10(f) - fieldDbuVm;

  function byCurves(path: PlainPath): number {
    const { effectiveHeightM, distanceKm } = geometryOf(
      { distancesKm: path.x, heightsM: path.h },
      path.txAglM,
      path.rxAglM,
    );
    return lossOf(Curve.of(1000 * path.f, 50).at(effectiveHeightM, distanceKm), path);
  }

  function byCorrectedCurves(path: PlainPath): number {
    const heights = {
      transmitterHeightM: path.txAglM,
      transmitterClutterM: 0,
      receiverHeightM: path.rxAglM,
      receiverClutterM: 10,
    };
    const model = new PathModel({ frequencyMhz: 1000 * path.f, timePercent: 50, clutter: Clutter.RURAL, ...heights });
    return lossOf(model.over({ distancesKm: path.x, heightsM: path.h }).fieldDbuVm, path);
  }

  test.each([
    ['P.1812 on bare ground', -8.2, 13.7, overClutter(0)],
    ['P.1812 with 10 m of clutter', 2.9, 9.0, overClutter(10)],
    ['the curves', -8.4, 20.1, byCurves],
    ['the curves with their corrections', 5.5, 18.8, byCorrectedCurves],
  ])('in Colorado, the error of %s has a mean of %d dB and an RMS of %d', (_, meanDb, rmsDb, lossDb) => {
    const errorsDb: number[] = linesOf('measured/its-colorado-mountains').flatMap((line) =>
      line.measured.map((reading: any) => lossDb(pathOf({ ...line, ...reading, dN: 45, N0: 321 })) - reading.Lb),
    );
    expect(errorsDb).toHaveLength(54);
    expectWithin(errorsDb.reduce((sum, error) => sum + error) / 54, meanDb, 0.05);
    expectWithin(Math.hypot(...errorsDb) / Math.sqrt(54), rmsDb, 0.05);
  });

  const RIM = terrainEmitter({ latitude: -16.489, longitude: -68.169 });
  const CANYON = terrainEmitter({ latitude: -16.54, longitude: -68.085 }, { antennaHeightM: 30 });

  test.each([
    ['under the rim', 1_327_643, RIM],
    ['on the canyon floor', 541_356, CANYON],
  ])('a station %s reaches %d voters, within one in a hundred', (_, expected, emitter) => {
    const station = new TerrainStation(emitter, ground, PARAMETERS);
    let voters = 0;
    for (const row of readFileSync(referencePath('population/recintos-2025.csv'), 'utf8').trim().split('\n').slice(1)) {
      const [latitude, longitude, count] = row.split(',').slice(-3).map(Number);
      if (!ground.covers(latitude, longitude)) continue;
      station.reach(latitude, longitude);
      if (station.distanceKm >= 0.25 && station.fieldDbuVm(90) >= 60) voters += count;
    }
    expectWithin(voters, expected, expected / 100);
  });

  test.each([
    ['the rim', RIM],
    ['the plateau', terrainEmitter({ latitude: -16.5, longitude: -68.29 })],
  ])('of a 30 km map from %s, 19 cells in 20 are within 1 dB of their own paths', (_, emitter) => {
    const grid = gridOver(boundsAround(emitter.site, 30), 15);
    const percents = [90, 10];
    const { fieldsDbuVm } = terrainFieldsOverBlock(emitter, ground, grid, 30, 10, percents, PARAMETERS);
    const station = new TerrainStation(emitter, ground, PARAMETERS);
    percents.forEach((percent, time) => {
      const gapsDb = Array.from(fieldsDbuVm[time]).flatMap((fieldDbuVm, cell) => {
        if (cell % 3 > 0 || Number.isNaN(fieldDbuVm)) return [];
        station.reach(latitudeOf(grid, Math.floor(cell / grid.columns)), longitudeOf(grid, cell % grid.columns));
        return Math.abs(fieldDbuVm - station.fieldDbuVm(percent));
      });
      expect(gapsDb.length).toBeGreaterThan(3500);
      expect(gapsDb.filter((gapDb) => gapDb <= 1).length / gapsDb.length).toBeGreaterThan(0.95);
    });
  });
});
