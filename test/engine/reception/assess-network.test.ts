import fc from 'fast-check';
import { pointsInArea } from '../../../src/engine/reception/area-points';
import { assessNetwork } from '../../../src/engine/reception/assess-network';
import { circleAround, corridorOf } from '../../../src/engine/reception/corridor';
import { countAudience } from '../../../src/engine/reception/count-audience';
import { strongestFieldDbuVm } from '../../../src/engine/reception/field-ceiling';
import { solveFields } from '../../../src/engine/reception/point-fields';
import { Reception } from '../../../src/engine/reception/reception';
import { TerrainStation } from '../../../src/engine/reception/terrain-station';
import { destination, pathBetween } from '../../../src/radio/geo/geodesy';
import { packPoints } from '../../../src/radio/geo/weighted-points';
import { PARAMETERS } from '../../../src/regulation/parameters';
import { plainEmitter, plainOutcomes, plainRatioDb, type PlainStation } from '../../plain/audience';
import { seededRandom } from '../../support/random';
import { square } from '../../support/records';

const CENTER = { latitude: -16.5, longitude: -66 };
const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: min * 100, max: max * 100 })).map((value) => value / 100);
const groundOf = (heightM: (latitude: number, longitude: number) => number) => ({ heightM, covers: () => true });
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

const MAIN: PlainStation = {
  name: 'Main',
  location: CENTER,
  channel: 30,
  technology: 'DIGITAL',
  antennaHeightM: 60,
  erpDbk: 3,
};

function scatter(count: number, halfDeg: number, peopleAt: (draw: number) => number = () => 1) {
  const random = seededRandom(15);
  const around = (middle: number) => middle + halfDeg * (2 * random() - 1);
  const places = Array.from({ length: count }, () => ({
    latitude: around(CENTER.latitude),
    longitude: around(CENTER.longitude),
  }));
  return packPoints(places, () => peopleAt(random()));
}

describe("the ceiling on an interferer's field", () => {
  /** The share of the relief at a share of the way. Most put both ends on peaks, which is what the bound must survive. */
  const SHAPES: ((along: number, width: number) => number)[] = [
    () => 0,
    (along, width) => Math.max(0, 1 - Math.min(along, 1 - along) / width),
    (along, width) => (Math.min(along, 1 - along) < width ? 1 : 0),
    (along, width) => (Math.min(along, 1 - along) < width / 300 ? 1 : 0),
    (along) => (2 * along - 1) ** 2,
    (along) => 1 - along,
    (along, width) => (along < 0.001 || along > width + 1 / 3 ? 1 : 0),
    (along, width) => (1 + Math.cos((along * 20) / width)) / 2,
  ];

  test('is never exceeded by the model, over any ground of that relief and at any greater distance', () => {
    const cases = fc.record({
      shape: fc.noBias(fc.constantFrom(...SHAPES)),
      width: between(0.01, 0.5),
      reliefM: fc.oneof(between(0, 30), between(0, 800), between(0, 7000)),
      distanceKm: fc.oneof(between(0.05, 150), between(150, 900), between(900, 2200)),
      nearestShare: fc.oneof(fc.constant(1), between(0.3, 1)),
      channel: fc.noBias(fc.integer({ min: 2, max: 69 })),
      antennaHeightM: fc.oneof(between(1, 20), between(20, 600)),
      isVerticallyPolarized: fc.boolean(),
      refractivityLapse: between(10, 100),
      surfaceRefractivity: between(250, 450),
      clutterHeightM: fc.constantFrom(0, 0, 15),
      receiverHeightM: between(1, 30),
    });
    let [leastSlackDb, tighterThanFreeSpace] = [Infinity, 0];
    const property = fc.property(cases, (given) => {
      const { shape, width, reliefM, distanceKm, nearestShare, channel, antennaHeightM, isVerticallyPolarized } = given;
      const site = { latitude: -9, longitude: -66 };
      const end = destination(site, 180, distanceKm);
      const alongAt = (latitude: number) => Math.min(1, (latitude - site.latitude) / (end.latitude - site.latitude));
      const ground = groundOf((latitude) => 200 + reliefM * shape(alongAt(latitude), width));
      const emitter = { ...plainEmitter({ ...MAIN, location: site, channel, antennaHeightM }), isVerticallyPolarized };
      const parameters = { ...PARAMETERS, reception: { ...PARAMETERS.reception, ...given } };
      const station = new TerrainStation(emitter, ground, parameters);
      station.reach(end.latitude, end.longitude);
      const ceilingOver = (heightsM: number) =>
        strongestFieldDbuVm(emitter, nearestShare * distanceKm, heightsM, parameters);
      const slackDb = ceilingOver(reliefM) - station.fieldDbuVm(10);
      leastSlackDb = Math.min(leastSlackDb, slackDb);
      if (ceilingOver(reliefM) < ceilingOver(Infinity) - 20) tighterThanFreeSpace++;
      return slackDb >= 0;
    });
    fc.assert(property, { seed: 1812, numRuns: 500 });
    expect(leastSlackDb).toBeLessThan(0.5);
    expect(tighterThanFreeSpace).toBeGreaterThan(100);
  });

  test('rests on a corridor that holds every path into the circle', () => {
    const cases = fc.tuple(between(0, 2500), between(0, 360), between(0, 400), between(0, 360), between(0, 1));
    const property = fc.property(cases, ([distanceKm, azimuthDeg, radiusKm, sideDeg, along]) => {
      const site = destination(CENTER, azimuthDeg, distanceKm);
      const path = pathBetween(site, destination(CENTER, sideDeg, radiusKm));
      const { latitude, longitude } = destination(site, path.azimuthDeg, along * path.distanceKm);
      return corridorOf(site, { center: CENTER, radiusKm }).some(
        ({ west, south, east, north }) =>
          latitude >= south && latitude <= north && longitude >= west && longitude <= east,
      );
    });
    fc.assert(property, { seed: 1812, numRuns: 300 });
  });
});

test('solving only the paths that can matter gives every point the outcome that all paths give', async () => {
  const ground = groundOf((latitude, longitude) => 400 + 120 * Math.sin(latitude * 31) * Math.cos(longitude * 23));
  const points = scatter(120, 0.2);
  const distancesKm = [15, 40, 45, 60, 70, 90, 130, 200, 300, 450, 1400, 1600];
  const others = distancesKm.map((distanceKm, index) => ({
    ...MAIN,
    name: `${distanceKm} km`,
    location: destination(CENTER, 77 * index, distanceKm),
    channel: index % 3 === 0 ? 31 : 30,
    erpDbk: 10,
  }));
  const network = {
    signal: plainEmitter(MAIN),
    own: [{ stationId: 0, emitter: plainEmitter(MAIN), timing: null }],
    interferers: others.map((other, index) => ({
      stationId: index + 1,
      licenseId: null,
      emitter: plainEmitter(other),
      protectionRatioDb: plainRatioDb(MAIN, other)!,
    })),
  };
  let pathCount = 0;
  const source = {
    pointCount: 120,
    circle: circleAround(points),
    reliefM: async () => 240,
    async fieldsAt(emitter: any, asked: Int32Array) {
      pathCount += asked.length;
      return solveFields(emitter, { ...ground, coarsestArcsec: 0 }, points, PARAMETERS);
    },
  };
  const reception = await assessNetwork(network, source, PARAMETERS);
  const outcomes = Array.from(points.weights, (_, point) => {
    if (!reception.isReached(point)) return 'unreached';
    return reception.isServed(point) ? 'served' : others[reception.worstStations[point] - 1].name;
  });
  const places = Array.from(points.latitudes, (latitude, point) => ({ latitude, longitude: points.longitudes[point] }));
  expect(outcomes).toEqual(plainOutcomes([MAIN], others, ground, places));
  expect(new Set(outcomes).size).toBeGreaterThan(3);
  const reachedCount = outcomes.filter((outcome) => outcome !== 'unreached').length;
  expect(pathCount - 120).toBeLessThan(0.75 * reachedCount * others.length);
});

test('too many points are gathered at populated ones, and nobody is lost', () => {
  const set = scatter(3000, 0.1, (draw) => Math.ceil(90 * draw));
  const area = square(CENTER, 0.2) as any;
  expect(pointsInArea(area, set, 3000)).toMatchObject({ gatheredCellArcsec: null, weights: set.weights });
  // The points span 720″, which is 16 cells of 48″ at most and 30 cells of 24″ at least.
  const gathered = pointsInArea(area, set, 500);
  expect(gathered).toMatchObject({ gatheredCellArcsec: 48, tally: { pointCount: 3000 } });
  expect(sum([...gathered.weights])).toBe(sum([...set.weights]));
  expect([...gathered.latitudes].filter((latitude) => !set.latitudes.includes(latitude))).toEqual([]);
});

test('with fractions of people, the losses and their places still add up', () => {
  const points = scatter(900, 0.1, (draw) => 3 * draw);
  const emitter = plainEmitter(MAIN);
  const interferers = [1, 2].map((stationId) => ({ stationId, licenseId: null, emitter, protectionRatioDb: 19 }));
  const network = { signal: emitter, own: [{ stationId: 9, emitter, timing: null }], interferers };
  const reception = new Reception(network, PARAMETERS, 900);
  const exact = [0, 0, 0, 0];
  points.weights.forEach((people, point) => {
    const outcome = point % 4;
    exact[outcome] += people;
    reception.offer(0, point, outcome === 3 ? 59.9 : 60, 0, 1);
    if (outcome === 1 || outcome === 2) reception.disturb(outcome, point, 41, 0, 1);
  });
  const { serviceAreaPeople, reachedPeople, servedPeople, losses, unreached } = countAudience(points, reception);
  expect([servedPeople, reachedPeople, serviceAreaPeople]).toEqual(
    [1, 3, 4].map((count) => Math.round(sum(exact.slice(0, count)))),
  );
  expect(sum(losses.map(({ people }) => people))).toBe(reachedPeople - servedPeople);
  expect(unreached.people).toBe(serviceAreaPeople - reachedPeople);
  for (const { stationId, people, places, placeCellArcsec } of losses) {
    expect(Math.abs(people - exact[stationId!])).toBeLessThan(1);
    expect(sum(places.map((place) => place.people))).toBe(people);
    expect(places.length).toBeLessThanOrEqual(100);
    expect(placeCellArcsec).toBe(96);
  }
});
