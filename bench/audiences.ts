// The audiences of six invented networks around La Paz, through the worker's job on one thread, for sets of growing size.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { audienceJob } from '../src/analysis/reception/audience-study';
import { syncTerrain } from '../src/analysis/studies/terrain-catalog';
import { SYSTEM } from '../src/platform/actor';
import type { Runtime } from '../src/platform/runtime';
import { destination } from '../src/radio/geo/geodesy';
import { createLicensee } from '../src/register/licensees/licensee.service';
import { grantLicense } from '../src/register/licenses/license.service';
import { loadPopulation } from '../src/register/population/population.service';
import { createServiceArea } from '../src/register/service-areas/service-area.service';
import { createStation, updateStation } from '../src/register/stations/station.service';
import { seededRandom } from '../test/support/random';
import { judge, LA_PAZ_TILE, laPazTileBytes, median, peakMemoryMb, timeMs, withScratchRegistry } from './support';

const CENTER = { latitude: -16.5, longitude: -68.3 };
const CHANNELS = [29, 30, 30, 31, 31, 32];
const [FEW, MANY, MOST] = [5000, 50_000, 200_000];
const ROUNDS = 3;

// No legal study runs here, so there is none to wait for.
const job = audienceJob([]);
const random = seededRandom(15);
const somewhere = (radiusKm: number) => destination(CENTER, 360 * random(), radiusKm * Math.sqrt(random()));

/** Returns the last station. */
function recordNetworks(runtime: Runtime) {
  return runtime.write(SYSTEM, async (tx) => {
    const licensee = await createLicensee(tx, { name: 'Invented', nit: '1000', sector: 'COMMERCIAL' } as any);
    const area = await createServiceArea(tx, { name: 'Invented', center: CENTER, coverageType: 'A' } as any);
    const layers = [{ segments: 13, modulation: 'QPSK', codeRate: '1/2' }];
    const timing = { sfnDelayUs: 0, transmission: { mode: 3, guardInterval: '1/16', layers } };
    const stations = [];
    for (const [index, channel] of CHANNELS.entries()) {
      const terms = { number: `L-${index}`, kind: 'DIGITAL_BROADCASTING', channel, grantedOn: '2025-03-10' };
      const license = await grantLicense(tx, { ...terms, licenseeId: licensee.id, serviceAreaId: area.id } as any);
      for (const role of ['MAIN', 'REPEATER']) {
        const facts = { role, name: `${role} ${index}`, location: somewhere(20), antennaHeightM: 60, ...timing };
        stations.push(await createStation(tx, { ...facts, licenseId: license.id, power: { erpDbk: 5 } } as any));
      }
    }
    return stations.at(-1)!;
  });
}

async function timeAudiences(runtime: Runtime): Promise<number> {
  const ms = await timeMs(async () => {
    for (const request of await job.findDue(runtime)) await job.run(runtime, request);
  });
  const served = await runtime.manager.query(
    `SELECT FROM audiences WHERE study_status = 'CURRENT' AND (figures ->> 'servedPeople')::int > 0`,
  );
  if (served.length !== CHANNELS.length) throw new Error(`Only ${served.length} audiences serve anybody.`);
  return ms;
}

/** Each set is new, so none of its fields is cached. */
async function timeSet(runtime: Runtime, count: number): Promise<number> {
  const points = Array.from({ length: count }, () => ({ ...somewhere(24), people: 1 + Math.floor(99 * random()) }));
  await runtime.write(SYSTEM, (tx) => loadPopulation(tx, { name: `Set ${random()}`, points } as any));
  return timeAudiences(runtime);
}

async function main(folder: string): Promise<void> {
  fs.writeFileSync(path.join(folder, LA_PAZ_TILE), laPazTileBytes());
  await withScratchRegistry({ TERRAIN_DIR: folder, WORKER_THREADS: '1' }, async (runtime) => {
    const report = (text: string, ms: number) => console.log(`${text}: ${(ms / 1000).toFixed(2)} s`);
    await syncTerrain(runtime);
    const { id, revision } = await recordNetworks(runtime);
    await timeSet(runtime, FEW);
    const [fewMs, manyMs]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      fewMs.push(await timeSet(runtime, FEW));
      manyMs.push(await timeSet(runtime, MANY));
    }
    report(`${CHANNELS.length} audiences of ${FEW} points`, median(fewMs));
    report(`${CHANNELS.length} audiences of ${MANY} points`, median(manyMs));
    await runtime.write(SYSTEM, (tx) => updateStation(tx, id, revision, { antennaHeightM: 70 }));
    report("Those again after one station's edit", await timeAudiences(runtime));
    report(`${CHANNELS.length} audiences of ${MOST} points, gathered`, await timeSet(runtime, MOST));
    judge('Ten times the points', median(manyMs) / median(fewMs), 'at most', 12);
    const peakMb = peakMemoryMb(process.pid);
    judge(`Peak memory, ${peakMb.toFixed(0)} MB, against 1 GB`, peakMb / 1024, 'at most', 1);
  });
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tdt-audiences-'));
void main(folder).finally(() => fs.rmSync(folder, { recursive: true }));
