import { bestRotationDeg } from '../../../src/engine/planning/best-rotation';
import { buildablePattern, envelopeOf } from '../../../src/engine/planning/envelope';
import { measureCoverage } from '../../../src/engine/coverage/covered-area';
import { StationModel } from '../../../src/engine/stations/station-model';
import { checkInterference } from '../../../src/engine/studies/pair-study';
import { type Area, circle, radialPolygon } from '../../../src/radio/geo/polygon';
import { AntennaPattern } from '../../../src/radio/propagation/antenna-pattern';
import { strongestOnBoundary } from '../../../src/radio/propagation/boundary-peak';
import { Field } from '../../../src/radio/propagation/field';
import { Technology } from '../../../src/regulation/channels';
import { PARAMETERS } from '../../../src/regulation/parameters';
import { plainDestination } from '../../plain/station';
import { NO_GROUND } from '../../radio/propagation/stations';
import { seededRandom } from '../../support/random';
import { EL_ALTO } from '../../support/records';
import { mountains } from '../../support/terrain-files';

const BOUNDARY_DBUVM = PARAMETERS.protectedFieldDbuVm + PARAMETERS.boundaryToleranceDb;
const CAP_DBK = 20;
/** This much over the envelope, for a degree to each side, must fail. */
const TIGHT_DB = 0.5;
const DEGREES = Array.from({ length: 360 }, (_, degree) => degree);
const OMNI = { site: EL_ALTO, channel: 30, technology: Technology.DIGITAL, antennaHeightM: 75, erpDbk: 0 };

const modelOf = (given: object, ground: any = NO_GROUND) =>
  new StationModel({ ...OMNI, pattern: null, patternRotationDeg: 0, ...given }, ground, PARAMETERS);
const siteOf = ({ emitter, antenna }: StationModel) => ({
  ...emitter,
  location: emitter.site,
  heights: antenna.heights,
});

function mount(model: StationModel, erpDbk: number, points: any[], rotationDeg = 0): StationModel {
  const antenna = { ...model.antenna, erpDbk, pattern: new AntennaPattern(points, rotationDeg) };
  return Object.assign(Object.create(model), {
    emitter: { ...model.emitter, erpDbk },
    wanted: new Field(antenna, model.wanted.curve),
    unwanted: new Field(antenna, model.unwanted.curve),
  });
}

function radiating(model: StationModel, erpsDbk: number[]) {
  const erpDbk = Math.max(...erpsDbk);
  return mount(
    model,
    erpDbk,
    erpsDbk.map((dbk, azimuthDeg) => ({ azimuthDeg, attenuationDb: erpDbk - dbk })),
  );
}

const boundaryMarginDb = (station: StationModel, boundary: Area) =>
  BOUNDARY_DBUVM - strongestOnBoundary(station.wanted, boundary).fieldDbuVm;
const causedMarginDb = (station: StationModel, victim: StationModel) =>
  checkInterference(victim, station, PARAMETERS)?.marginDb ?? Infinity;

/** A jagged area with an enclave, over hills of its own, among co-channel, adjacent and analog neighbours. */
function worldOf(seed: number) {
  const random = seededRandom(seed);
  const between = (least: number, most: number) => least + random() * (most - least);
  const around = (least: number, most: number) => plainDestination(EL_ALTO, between(0, 360), between(least, most));
  const [relief, row, column] = [seed % 4 === 0 ? 0 : between(0.2, 1.2), between(0, 999), between(0, 999)];
  const ground = {
    covers: () => true,
    heightM: (latitude: number, longitude: number) =>
      relief * mountains(row - (16 + latitude) * 1200, column + (longitude + 69) * 1200),
  };
  const shell = radialPolygon(
    EL_ALTO,
    Array.from({ length: 5 + (seed % 5) * 9 }, () => between(9, 45)),
  );
  const enclave = radialPolygon(around(5, 6), [0.3, 0.9, 0.2, 0.6]);
  const boundary: Area = {
    type: 'Polygon',
    coordinates: [...shell.coordinates, ...(seed % 2 ? enclave.coordinates : [])],
  };
  const neighbors = [
    { channel: 30, site: around(35, 90) },
    { channel: 31, site: around(0, 12) },
    { channel: 29, site: around(8, 35), technology: seed % 3 ? Technology.DIGITAL : Technology.ANALOG },
  ].map((given) => {
    const pattern = [0, 100, 230].map((azimuthDeg) => ({ azimuthDeg, attenuationDb: between(0, 15) }));
    return modelOf({ ...given, pattern, erpDbk: between(-12, 8), antennaHeightM: between(15, 120) }, ground);
  });
  return { boundary, neighbors, model: modelOf({ site: around(0, 4), antennaHeightM: between(10, 90) }, ground) };
}

describe('on generated terrain', () => {
  const limiters = new Set<unknown>();

  test.each(Array.from({ length: 12 }, (_, seed) => seed))(
    'world %i: the envelope and its pattern pass the checks, and a little more fails them',
    (seed) => {
      const { boundary, neighbors, model } = worldOf(seed);
      const { limitsDbk, limitedBy } = envelopeOf(siteOf(model), boundary, neighbors, PARAMETERS, CAP_DBK);
      const { erpDbk, pattern } = buildablePattern(limitsDbk, { maxErpDbk: CAP_DBK });
      for (const station of [radiating(model, limitsDbk), mount(model, erpDbk, pattern)]) {
        expect(boundaryMarginDb(station, boundary)).toBeGreaterThanOrEqual(0);
        for (const neighbor of neighbors) expect(causedMarginDb(station, neighbor)).toBeGreaterThan(0);
      }

      for (const limiter of new Set(limitedBy)) {
        if (limiter === 'CAP') continue;
        limiters.add(limiter);
        const degrees = DEGREES.filter((degree) => limitedBy[degree] === limiter);
        const at = degrees[Math.floor(degrees.length / 2)];
        const isRaised = (degree: number) => (degree - at + 361) % 360 <= 2;
        const station = radiating(
          model,
          DEGREES.map((degree) => (isRaised(degree) ? limitsDbk[at] + TIGHT_DB : limitsDbk[degree])),
        );
        expect(
          typeof limiter === 'number'
            ? causedMarginDb(station, neighbors[limiter])
            : boundaryMarginDb(station, boundary),
        ).toBeLessThan(0);
      }
    },
  );

  test('the boundary and each kind of neighbour limited some sector', () => {
    expect(limiters).toEqual(new Set(['BOUNDARY', 0, 1, 2]));
  });
});

test('a mast outside its area may radiate nothing, unless it is analog', () => {
  const boundary = circle(plainDestination(EL_ALTO, 0, 30), 10);
  const { limitsDbk, limitedBy } = envelopeOf(siteOf(modelOf({})), boundary, [], PARAMETERS);
  expect(new Set(limitedBy)).toEqual(new Set(['OUTSIDE']));
  expect(buildablePattern(limitsDbk, { maxErpDbk: 0 })).toEqual({ erpDbk: -Infinity, pattern: [] });
  const analog = siteOf(modelOf({ technology: Technology.ANALOG }));
  expect(envelopeOf(analog, boundary, [], PARAMETERS, 7).limitsDbk).toEqual(DEGREES.map(() => 7));
});

describe('a buildable pattern', () => {
  test('with one null too deep has its ERP lowered, and climbs out of it at the slope, past north', () => {
    const limitsDbk = DEGREES.map((degree) => (degree === 10 ? -25 : 10));
    expect(buildablePattern(limitsDbk, { maxErpDbk: 40, maxSlopeDbPerDeg: 0.5 })).toEqual({
      erpDbk: -5,
      pattern: [
        { azimuthDeg: 10, attenuationDb: 20 },
        { azimuthDeg: 50, attenuationDb: 0 },
        { azimuthDeg: 330, attenuationDb: 0 },
      ],
    });
  });

  test.each([1, 2, 3, 4, 5])('keeps its limits, and is within 0.5 dB of the highest that does (seed %i)', (seed) => {
    const random = seededRandom(seed);
    const limitsDbk = DEGREES.map(
      (degree) => 4 * seed * Math.sin(((degree * seed) / 180) * Math.PI) - (random() < 0.02 ? 9 : 0),
    );
    const { erpDbk, pattern } = buildablePattern(limitsDbk, { maxErpDbk: 3 });
    const mounted = new AntennaPattern(pattern, 0);
    const apartDeg = (a: number, b: number) => Math.min(Math.abs(a - b), 360 - Math.abs(a - b));
    for (const degree of DEGREES) {
      const highestDbk = Math.min(3, ...limitsDbk.map((dbk, other) => dbk + Math.min(20, apartDeg(degree, other) / 3)));
      const attenuationDb = mounted.attenuationDb(degree);
      expect(erpDbk - attenuationDb).toBeLessThanOrEqual(highestDbk + 1e-9);
      expect(erpDbk - attenuationDb).toBeGreaterThan(highestDbk - 0.5);
      expect(attenuationDb).toBeLessThanOrEqual(20);
      expect(Math.abs(attenuationDb - mounted.attenuationDb(degree + 1))).toBeLessThanOrEqual(1 / 3);
    }
    expect(pattern.length).toBeLessThan(40);
  });
});

test('no other rotation, at the power that Art. 8 then allows, covers more than the best one', () => {
  const { boundary, model } = worldOf(1);
  const pattern = [0, 60, 150.5, 270].map((azimuthDeg, index) => ({ azimuthDeg, attenuationDb: [0, 5, 22, 9][index] }));
  const { limitsDbk } = envelopeOf(siteOf(model), boundary, [], PARAMETERS, 40);
  const coveredKm2 = (rotationDeg: number) => {
    const erpDbk = boundaryMarginDb(mount(model, 0, pattern, rotationDeg), boundary);
    const { center, distancesKm } = mount(model, erpDbk, pattern, rotationDeg).protectedContour();
    return measureCoverage([radialPolygon(center, distancesKm)], boundary).coveredAreaKm2;
  };
  const antenna = { pattern, patternRotationDeg: 0 };
  const bestKm2 = coveredKm2(
    bestRotationDeg(model.wanted, PARAMETERS.protectedFieldDbuVm, boundary, limitsDbk, 40, antenna),
  );
  const othersKm2 = DEGREES.filter((degree) => degree % 20 === 0).map(coveredKm2);
  expect(bestKm2).toBeGreaterThan(0.99 * Math.max(...othersKm2));
  expect(bestKm2).toBeGreaterThan(1.5 * Math.min(...othersKm2));
});
