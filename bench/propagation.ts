// Times the propagation code against the plain implementation of the tests, in one run, and fails on a missed target.
import { cpus } from 'node:os';
import type { Emitter } from '../src/engine/stations/emitter';
import { StationModel } from '../src/engine/stations/station-model';
import { studyPair } from '../src/engine/studies/pair-study';
import { Curve } from '../src/radio/propagation/curve';
import type { LayeredGround } from '../src/radio/terrain/grid';
import { Technology } from '../src/regulation/channels';
import { PARAMETERS } from '../src/regulation/parameters';
import { plainCurve } from '../test/plain/curve';
import { plainTile } from '../test/plain/ground';
import { PlainStation } from '../test/plain/station';
import { laPazGround, laPazTileBytes } from './support';

const FIELD_TARGET = 10;
const STUDY_TARGET = 25;
const ROUNDS = 5;

/** Invented stations, on the El Alto rim and in the La Paz canyon. */
const STATIONS = [
  { site: { latitude: -16.489, longitude: -68.169 }, channel: 30 },
  { site: { latitude: -16.4957, longitude: -68.1336 }, channel: 31 },
].map((station): Emitter => ({
  ...station,
  technology: Technology.DIGITAL,
  antennaHeightM: 60,
  erpDbk: 10,
  pattern: null,
  patternRotationDeg: 0,
}));

/** Each job's least time in ms, and its result. The jobs take turns, so that a busy machine slows them alike. */
function race<T>(...jobs: (() => T)[]): { ms: number; result: T }[] {
  const bests = jobs.map((job) => ({ ms: Infinity, result: job() }));
  for (let round = 0; round < ROUNDS; round++) {
    jobs.forEach((job, index) => {
      const start = performance.now();
      job();
      bests[index].ms = Math.min(bests[index].ms, performance.now() - start);
    });
  }
  return bests;
}

function report(name: string, ours: string, plain: string, ratio: number, target: number, agreement: string): void {
  const verdict = ratio >= target ? 'met' : 'MISSED';
  console.log(`${name}: ${ours}; plain ${plain}; ${ratio.toFixed(1)}× (target ${target}×: ${verdict}); ${agreement}`);
  if (ratio < target) process.exitCode = 1;
}

function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Array.from(a).reduce((gap, value, index) => Math.max(gap, Math.abs(value - b[index])), 0);
}

/** Half E(50,90) and half E(50,10), as in a study, for h1 from −300 to 1500 m and distances from 0.1 to 200 km. */
function benchField(): void {
  const COUNT = 200_000;
  const FREQUENCY_MHZ = 569 + 1 / 7;
  const heightsM = Float64Array.from({ length: COUNT }, (_, index) => -300 + 1800 * ((index * Math.SQRT2) % 1));
  const distancesKm = Float64Array.from({ length: COUNT }, (_, index) => 0.1 * 2000 ** ((index * Math.PI) % 1));
  const curves = [Curve.of(FREQUENCY_MHZ, 90), Curve.of(FREQUENCY_MHZ, 10)];
  const [ours, plain] = race(
    () => heightsM.map((heightM, index) => curves[index % 2].at(heightM, distancesKm[index])),
    () => heightsM.map((heightM, index) => plainCurve(FREQUENCY_MHZ, index % 2 ? 10 : 90, heightM, distancesKm[index])),
  );
  const rate = (ms: number) => `${(COUNT / ms / 1000).toFixed(2)} million/s`;
  const agreement = `within ${largestGap(ours.result, plain.result).toExponential(0)} dB`;
  report('Field', rate(ours.ms), rate(plain.ms), plain.ms / ours.ms, FIELD_TARGET, agreement);
}

/** From a tile in memory to both contours; nothing is kept from one study to the next. */
function benchStudy(ground: LayeredGround, bytes: Buffer): void {
  const plainGround = plainTile(bytes, -17, -69);
  const [ours, plain] = race(
    () =>
      STATIONS.flatMap((emitter) => {
        const model = new StationModel(emitter, ground, PARAMETERS);
        return [...model.protectedContour().distancesKm, ...model.interferingContour().distancesKm];
      }),
    () =>
      STATIONS.flatMap((emitter) => {
        const station = new PlainStation(emitter, plainGround);
        return [...station.protectedContourKm(), ...station.interferingContourKm()];
      }),
  );
  const each = (ms: number) => `${(ms / STATIONS.length).toFixed(1)} ms`;
  const agreement = `within ${largestGap(ours.result, plain.result).toFixed(3)} km`;
  report('Study', each(ours.ms), each(plain.ms), plain.ms / ours.ms, STUDY_TARGET, agreement);
}

function benchPair(ground: LayeredGround): void {
  const [a, b] = STATIONS.map((emitter) => new StationModel(emitter, ground, PARAMETERS));
  const [{ ms }] = race(() => studyPair(a, b, PARAMETERS));
  console.log(`Pair: ${ms.toFixed(1)} ms for both directions, with both stations cached (no target)`);
}

async function main(): Promise<void> {
  const bytes = laPazTileBytes();
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}; best of ${ROUNDS} rounds`);
  const ground = await laPazGround(bytes);
  benchField();
  benchStudy(ground, bytes);
  benchPair(ground);
}

void main();
