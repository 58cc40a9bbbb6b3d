// Designs are recorded through the API, and the registry's own studies judge them. Each case has channels of its own.
import fs from 'node:fs';
import path from 'node:path';
import { readDesignInputs } from '../../../src/analysis/designs/read-design-inputs';
import { searchNetwork } from '../../../src/analysis/designs/search-network';
import { syncTerrain } from '../../../src/analysis/studies/terrain-catalog';
import { chooseDelays } from '../../../src/engine/design/choose-delays';
import { DESIGN_DEFAULTS, type DesignRequest, type DesignResult, SiteKind } from '../../../src/engine/design/design';
import { destination } from '../../../src/radio/geo/geodesy';
import { type Location, roundLocation } from '../../../src/radio/geo/location';
import { describeWithReferenceData, referencePath } from '../../support/needs';
import { readPollingPlaces } from '../../support/polling-places';
import { seededRandom } from '../../support/random';
import { actOnLicense, newArea, newLicense, newStation, read, SANTA_CRUZ, square } from '../../support/records';
import { useRegistry } from '../../support/registry';
import { newFolder } from '../../support/servers';
import { hgtBytes, mountains } from '../../support/terrain-files';

const TERRAIN_DIR = newFolder();
const HILLS = { latitude: -18.5, longitude: -65.5 };
/** Its guard interval is 15.75 µs, which a signal takes to go 4.7 km. */
const TRANSMISSION = {
  mode: 1,
  guardInterval: 'G1_16',
  layers: [{ segments: 13, modulation: 'QPSK', codeRate: 'R1_2' }],
};

const registry = useRegistry(() => {
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S19W066.hgt'), hgtBytes(mountains));
  return { env: { TERRAIN_DIR } };
});

const loadPopulation = (name: string, points: object[]) =>
  registry
    .as('admin')
    .get('mutation ($input: PopulationInput!) { loadPopulation(input: $input) { id } }', { input: { name, points } });

const licenseOver = async (area: object, channel: number) =>
  newLicense(registry.officer, { channel, serviceAreaId: await newArea(registry.officer, area) });

async function addNeighbor(location: Location, channel: number, erpDbk: number, name = `On ${channel}`) {
  const license = await licenseOver({ boundary: square(location, 0.5) }, channel);
  return Number(await newStation(registry.officer, license, { name, location, antennaHeightM: 40, power: { erpDbk } }));
}

const siteAt = (location: Location, name: string | null = null) => ({ location, name, antennaHeightM: null });
const only = (locations: Location[]) => ({
  candidateKinds: [SiteKind.GIVEN],
  sites: locations.map((each) => siteAt(each)),
});

async function design(licenseId: string, changes: Partial<DesignRequest> = {}, hooks = {}) {
  const request = { ...DESIGN_DEFAULTS, licenseId: Number(licenseId), maxStations: 4, ...changes };
  return searchNetwork(registry.runtime, await readDesignInputs(registry.runtime.manager, request), hooks);
}

/** Returns the licence as the registry then shows it. */
async function recordAndCheck(licenseId: string, { stations }: DesignResult, declared = {}) {
  const ids: string[] = [];
  for (const { role, location, antennaHeightM, erpDbk, pattern, sfnDelayUs } of stations) {
    const facts = { role, location, antennaHeightM, power: { erpDbk }, pattern, sfnDelayUs, ...declared };
    ids.push(await newStation(registry.officer, licenseId, facts));
  }
  await registry.idle();
  for (const id of ids) {
    const station = await read(
      registry.officer,
      'station',
      id,
      'studyStatus findings { article severity } interference { marginDb }',
    );
    expect(station.studyStatus).toBe('CURRENT');
    expect(station.findings.filter(({ article }: any) => article === 2 || article === 8)).toEqual([]);
    expect(station.interference.filter(({ marginDb }: any) => marginDb <= 0)).toEqual([]);
  }
  const license = await read(
    registry.officer,
    'license',
    licenseId,
    `coverage(stations: OPERATING_AND_AUTHORIZED) { coveredPercent coveredAreaKm2 }
     audience { serviceAreaPeople reachedPeople servedPeople } study { timingConflicts { differenceUs } }`,
  );
  expect(stations.at(-1)!.figures).toMatchObject({ ...license.coverage, ...license.audience });
  return license;
}

describe('on level ground, with no population', () => {
  const AREA = { center: SANTA_CRUZ, coverageType: 'C' };
  const east = (distanceKm: number) => roundLocation(destination(SANTA_CRUZ, 90, distanceKm));

  test('one central station covers a circle, and the design says that it aimed at the ground', async () => {
    const progress: number[] = [];
    const licenseId = await licenseOver(AREA, 14);
    const result = await design(licenseId, only([east(6), SANTA_CRUZ]), {
      onProgress: (share: number) => progress.push(share),
    });
    expect(result.stations).toMatchObject([{ role: 'MAIN', location: SANTA_CRUZ, elevationM: null }]);
    expect(result.stations[0].figures).toMatchObject({
      coveredPercent: 100,
      servedPeople: null,
      servedGroundPercent: 100,
    });
    expect(result).toMatchObject({ stopReason: 'COMPLETE', uncovered: { areaKm2: 0, causes: [] }, blockers: [] });
    expect(result.notes.map(({ en }) => en).join(' ')).toMatch(/land are not judged.*the most ground/);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
  });

  test('kept sites come first, the first caps the rest, and one outside the area is refused', async () => {
    const keptSites = [siteAt(east(10), 'Outside'), siteAt(east(8.5), 'Edge'), siteAt(SANTA_CRUZ, 'Centre')];
    const result = await design(await licenseOver(AREA, 14), { ...only([]), keptSites, maxDepthDb: 0 });
    expect(result.refusedSites).toMatchObject([
      { name: 'Outside', reason: { en: expect.stringContaining('outside') } },
    ]);
    expect(result.stations).toMatchObject([
      { name: 'Edge', role: 'MAIN', isKept: true, pattern: null },
      { name: 'Centre', role: 'REPEATER', erpDbk: result.stations[0].erpDbk },
    ]);
    expect(result.blockers.map(({ obstacle }) => obstacle)).toEqual(
      expect.arrayContaining(['MAIN_POWER', 'NO_CANDIDATE']),
    );
    const causedKm2 = result.uncovered.causes.reduce((sum, { areaKm2 }) => sum + areaKm2, 0);
    expect(causedKm2).toBeCloseTo(result.uncovered.areaKm2, 2);
  });

  test('a new main station is no weaker than a recorded repeater', async () => {
    const licenseId = await licenseOver(AREA, 17);
    await newStation(registry.officer, licenseId, {
      role: 'REPEATER',
      location: east(7),
      antennaHeightM: 10,
      power: { erpDbk: -5 },
    });
    const result = await design(licenseId, { ...only([SANTA_CRUZ]), maxErpDbk: -6 });
    expect(result).toMatchObject({ stations: [], stopReason: 'BLOCKED', blockers: [{ obstacle: 'MAIN_POWER' }] });
  });

  test("a weak repeater waits for the main station's signal to reach it", async () => {
    const licenseId = await licenseOver(AREA, 27);
    const main = { antennaHeightM: 30, power: { erpDbk: 0 }, sfnDelayUs: 0, transmission: TRANSMISSION };
    await newStation(registry.officer, licenseId, main);
    const result = await design(licenseId, { ...only([]), keptSites: [siteAt(east(6))], maxErpDbk: -30 });
    // Behind the repeater the main's signal is 6 km, or 20 µs, late.
    expect(result.stations[0].sfnDelayUs).toBeGreaterThanOrEqual(20 - 15.75);
    expect(result.timingConflicts).toEqual([]);
  });

  test('a station on the same channel blocks every site, and is named', async () => {
    const stationId = await addNeighbor(east(12), 20, 10, 'Rival');
    const result = await design(await licenseOver(AREA, 20), only([SANTA_CRUZ, east(-5)]));
    expect(result).toMatchObject({
      stations: [],
      stopReason: 'BLOCKED',
      blockers: [{ obstacle: 'NEIGHBOR', stationId }],
    });
    expect(result.refusedSites.map(({ reason }) => reason.es)).toEqual([
      expect.stringContaining('Rival'),
      expect.stringContaining('Rival'),
    ]);
  });

  test('a search ends when it is told to', async () => {
    let tasks = 0;
    const beforeTask = async () => {
      if (++tasks === 5) throw new Error('Cancelled');
    };
    await expect(design(await licenseOver(AREA, 14), {}, { beforeTask })).rejects.toThrow('Cancelled');
  });
});

describe('on generated mountains', () => {
  const somewhere = (random: () => number, fromKm: number, toKm: number) =>
    roundLocation(destination(HILLS, 360 * random(), fromKm + (toKm - fromKm) * Math.sqrt(random())));

  beforeAll(() => {
    const random = seededRandom(16);
    return loadPopulation(
      'Hamlets',
      Array.from({ length: 120 }, () => ({ ...somewhere(random, 0, 14), people: 1 + Math.floor(900 * random()) })),
    );
  });

  test.each([1, 2, 3])(
    "the design of seed %d passes the registry's checks, which find its figures and timing",
    async (seed) => {
      const random = seededRandom(seed);
      const channel = 36 + 4 * seed;
      const licenseId = await licenseOver({ boundary: square(HILLS, 0.1 + 0.04 * random()) }, channel);
      await addNeighbor(somewhere(random, 2, 12), channel - 1, -10 * random());
      await addNeighbor(somewhere(random, 2, 12), channel + 1, -10 * random());
      await addNeighbor(somewhere(random, 35, 45), channel, -20);
      const main = { location: somewhere(random, 0, 6), antennaHeightM: 20, power: { erpDbk: -8 }, sfnDelayUs: 40 };
      await newStation(registry.officer, licenseId, { ...main, transmission: TRANSMISSION });
      const request = only(Array.from({ length: 12 }, () => somewhere(random, 0, 10)));

      const result = await design(licenseId, request);
      expect(result.stations.length).toBeGreaterThan(0);
      expect(result.guardIntervalUs).toBe(15.75);
      if (seed === 1) expect(await design(licenseId, request)).toEqual(result);
      const { study } = await recordAndCheck(licenseId, result, { transmission: TRANSMISSION });
      const differences = (conflicts: { differenceUs: number }[]) =>
        conflicts.map(({ differenceUs }) => differenceUs).sort();
      expect(differences(result.timingConflicts)).toEqual(differences(study.timingConflicts));
      const { causes, unservedPeople } = result.uncovered;
      expect(causes.reduce((sum, { people }) => sum + people!, 0)).toBe(unservedPeople);
    },
  );

  test("its own sites keep under the cap on elevation, and off ground beyond the terrain's edge", async () => {
    const atEdge = { center: { latitude: -18.5, longitude: -65.03 }, coverageType: 'D' };
    const result = await design(await licenseOver(atEdge, 24), { maxElevationM: 4000, maxStations: 2 });
    expect(result.stations.length).toBeGreaterThan(0);
    for (const { elevationM } of result.stations) expect(elevationM ?? Infinity).toBeLessThanOrEqual(4000);
    expect(result.notes.map(({ en }) => en).join(' ')).toContain('left out for having no terrain');
  });
});

test('delays keep every window that can be kept together, and give up the one that cannot', () => {
  const windows = [
    { first: 1, second: 0, idealUs: 30, slackUs: 5 },
    { first: 2, second: 1, idealUs: 30, slackUs: 5 },
    { first: 2, second: 0, idealUs: 72, slackUs: 4 },
    { first: 3, second: 0, idealUs: -20, slackUs: -3 },
  ];
  const delaysUs = [100, ...chooseDelays([100], 3, windows)];
  const offsets = windows.map(({ first, second, idealUs }) => Math.abs(delaysUs[first] - delaysUs[second] - idealUs));
  expect(windows.map(({ slackUs }, index) => offsets[index] <= slackUs)).toEqual([true, true, true, false]);
  expect(delaysUs[3]).toBe(80);
});

describeWithReferenceData('La Paz, with its polling places', () => {
  beforeAll(async () => {
    fs.copyFileSync(referencePath('terrain/S17W069.hgt'), path.join(TERRAIN_DIR, 'S17W069.hgt'));
    await syncTerrain(registry.runtime);
    const places = readPollingPlaces(referencePath('population/recintos-2025.csv'));
    await loadPopulation(
      'Voters',
      places.filter(({ latitude, longitude }) => Math.hypot(latitude + 16.5, longitude + 68.15) < 0.4),
    );
  });

  test.each([
    ['the defaults', {}],
    ['30 m masts of at most 0 dBk', { antennaHeightM: 30, maxErpDbk: 0 }],
  ])('with %s, four lawful stations cover 99.5 %% of the area and reach 98 %% of the voters', async (_, changes) => {
    const licenseId = await licenseOver({ center: { latitude: -16.5, longitude: -68.15 }, coverageType: 'A' }, 30);
    const result = await design(licenseId, changes);
    expect(result.stations.length).toBeLessThanOrEqual(4);
    expect(result.stations.map(({ elevationM }) => elevationM)).not.toContain(null);
    const { coverage, audience } = await recordAndCheck(licenseId, result);
    expect(coverage.coveredPercent).toBeGreaterThanOrEqual(99.5);
    expect(audience.reachedPeople / audience.serviceAreaPeople).toBeGreaterThanOrEqual(0.98);
    // The next case needs the channel.
    await actOnLicense(registry.officer, 'void', licenseId);
  });
});
