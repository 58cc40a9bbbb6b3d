// Once the queues are idle, every stored result equals a computation from scratch, whatever the order of edits and workers.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { verifyAudiences } from '../../../src/analysis/reception/audience-study';
import { verifyStudies } from '../../../src/analysis/studies/verify';
import { terrainBoundsOf } from '../../../src/engine/stations/emitter';
import { StationModel } from '../../../src/engine/stations/station-model';
import { studyPair } from '../../../src/engine/studies/pair-study';
import { verifyLicenses } from '../../../src/oversight/compliance/license-study';
import { verifyFilingImpacts } from '../../../src/oversight/registrations/study/filing-impact';
import { inspectFiles } from '../../../src/radio/terrain/folder';
import { Terrain } from '../../../src/radio/terrain/terrain';
import { PARAMETERS } from '../../../src/regulation/parameters';
import { submit } from '../../support/filings';
import { describeWithRedis } from '../../support/needs';
import {
  actOnLicense,
  newArea,
  newLicense,
  newStation,
  read,
  SANTA_CRUZ,
  square,
  stationInput,
  update,
} from '../../support/records';
import { type TestRegistry, withRegistry } from '../../support/registry';
import { newFolder, startRedis } from '../../support/servers';
import { hgtBytes } from '../../support/terrain-files';

const LICENSES = 6;
const EDITORS = 4;
const SFN = {
  coding: { data: 'OTHER' },
  sfnDelayUs: 0,
  transmission: { mode: 1, guardInterval: 'G1_32', layers: [{ segments: 13, modulation: 'QPSK', codeRate: 'R1_2' }] },
};

const between = (min: number, max: number) =>
  fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((value) => value / 1000);
const site = fc.oneof(
  { weight: 5, arbitrary: fc.record({ latitude: between(-17.8, -17.2), longitude: between(-63.8, -63.2) }) },
  { weight: 1, arbitrary: fc.record({ latitude: between(-19, -14), longitude: between(-68, -63) }) },
);
const pick = fc.noBias(fc.nat(1000));
const edit = fc.oneof(
  { weight: 4, arbitrary: fc.record({ kind: fc.constant('create'), pick, location: site, erpDbk: between(-10, 13) }) },
  { weight: 5, arbitrary: fc.record({ kind: fc.constant('move'), pick, location: site }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('power'), pick, erpDbk: between(-10, 13) }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('channel'), pick, channel: fc.constantFrom(29, 30, 31, 33) }) },
  {
    weight: 2,
    arbitrary: fc.record({
      kind: fc.constant('status'),
      pick,
      status: fc.constantFrom('CEASED', 'CEASED', 'OPERATING'),
    }),
  },
);
const script = fc.array(fc.tuple(edit, fc.nat(60)), { minLength: 18, maxLength: 18 });

/** What one licence's findings read of another record. */
const legalEdit = fc.record({
  kind: fc.noBias(fc.constantFrom('boundary', 'area', 'switchOff', 'grant', 'expiry', 'suspension', 'host')),
  pick,
  location: site,
});
const legalScript = fc.array(fc.tuple(legalEdit, fc.nat(60)), { minLength: 21, maxLength: 21 });

interface Records {
  areas: string[];
  licenses: string[];
  stations: string[];
  provider: string;
}

/** One of a few values, by another digit of the pick than chose the record. */
const oneOf = <T>(values: T[], { pick }: any): T => values[Math.floor(pick / 10) % values.length];

async function perform({ officer }: TestRegistry, { areas, licenses, stations, provider }: Records, step: any) {
  const [licenseId, stationId] = [licenses[step.pick % licenses.length], stations[step.pick % stations.length]];
  const { location, erpDbk, channel, status } = step;
  const areaId = areas[step.pick % areas.length];
  const change = {
    create: async () =>
      stations.push(await newStation(officer, licenseId, { role: 'REPEATER', location, power: { erpDbk }, ...SFN })),
    move: () => update(officer, 'Station', stationId, { location }),
    power: () => update(officer, 'Station', stationId, { power: { erpDbk } }),
    status: () => update(officer, 'Station', stationId, { status }),
    channel: () => update(officer, 'License', licenseId, { channel }),
    boundary: () => update(officer, 'ServiceArea', areaId, { boundary: square(location, 0.3) }),
    switchOff: () =>
      update(officer, 'ServiceArea', areaId, { analogSwitchOffOn: oneOf(['2026-05-30', '2026-06-15', null], step) }),
    area: () => update(officer, 'License', licenseId, { serviceAreaId: oneOf(areas, step) }),
    grant: () =>
      update(officer, 'License', licenseId, { grantedOn: oneOf(['2022-01-10', '2024-06-15', '2025-03-10'], step) }),
    expiry: () => update(officer, 'License', oneOf([licenseId, provider], step), { expiresOn: '2026-06-15' }),
    suspension: async () =>
      actOnLicense(
        officer,
        (await read(officer, 'license', licenseId, 'status')).status === 'SUSPENDED' ? 'reinstate' : 'suspend',
        licenseId,
      ),
    host: () => update(officer, 'License', provider, { hostLicenseId: oneOf(licenses.slice(1, 3), step) }),
  }[step.kind as string]!;
  // Two editors may race for one record, and one of them must lose.
  await change().catch((error) => expect(error.message).toContain('"CONFLICT"'));
}

/** Every pair of stations, with no index, outbox or stored state in between. */
async function expectedChecks(stations: any[], folder: string) {
  const [terrain, files] = [new Terrain(folder, 2 ** 26), await inspectFiles(path.join(folder, 'S18W064.hgt'))];
  const active = stations.filter(({ status, license }) => status !== 'CEASED' && license.status !== 'REVOKED');
  const models: StationModel[] = [];
  for (const { location, channel, technology, antennaHeightM, erpDbk } of active) {
    const emitter = {
      site: location,
      channel,
      technology,
      antennaHeightM,
      erpDbk,
      pattern: null,
      patternRotationDeg: 0,
    };
    models.push(new StationModel(emitter, await terrain.groundOver(files, terrainBoundsOf(location)), PARAMETERS));
  }
  return active.flatMap((a, first) =>
    active.flatMap((b, second) => {
      if (second <= first || a.license.id === b.license.id) return [];
      const { caused, suffered } = studyPair(models[first], models[second], PARAMETERS);
      return [
        caused && `${a.id} into ${b.id}: ${caused.marginDb}`,
        suffered && `${b.id} into ${a.id}: ${suffered.marginDb}`,
      ].filter(Boolean);
    }),
  );
}

async function checkInvariant(seed: number, env: Record<string, string>) {
  const TERRAIN_DIR = newFolder();
  const hills = hgtBytes((row, column) => Math.round(900 + 350 * Math.sin(row / 37) * Math.cos(column / 53)));
  fs.writeFileSync(path.join(TERRAIN_DIR, 'S18W064.hgt'), hills);
  await withRegistry({ env: { ...env, TERRAIN_DIR } }, async (registry) => {
    await registry.addWorker();
    const [areas, licenses, stations]: string[][] = [[], [], []];
    for (const halfDeg of [2, 0.7, 0.4])
      areas.push(await newArea(registry.officer, { boundary: square(SANTA_CRUZ, halfDeg) }));
    for (const [index, location] of fc.sample(site, { seed, numRuns: LICENSES }).entries()) {
      const kind = index === 0 ? 'ANALOG_BROADCASTING' : 'DIGITAL_BROADCASTING';
      licenses.push(
        await newLicense(registry.officer, {
          kind,
          channel: 30 + (index % 2),
          serviceAreaId: areas[index % areas.length],
        }),
      );
      stations.push(await newStation(registry.officer, licenses[index], { location, ...SFN }));
    }
    const provider = await newLicense(registry.officer, {
      kind: 'VALUE_ADDED',
      channel: null,
      serviceAreaId: areas[0],
      hostLicenseId: licenses[2],
    });
    const services = `[{ name: "Uno", format: SD, providerLicenseId: ${provider} }]`;
    await registry.officer.get(
      `mutation { setMultiplex(expectedRevision: 0, input: { licenseId: ${licenses[2]}, planningModel: 5, services: ${services} }) { id } }`,
    );
    const points = fc.sample(site, { seed: seed + 7, numRuns: 25 }).map((place) => ({ ...place, people: 100 }));
    await registry
      .as('admin')
      .get(
        'mutation ($points: [PopulationPointInput!]!) { loadPopulation(input: { name: "Blocks", points: $points }) { id } }',
        { points },
      );
    await submit(registry.officer, {
      station: stationInput(licenses[4], { role: 'REPEATER', location: { latitude: -17.5, longitude: -63.5 } }),
    });
    await Promise.all(
      [...fc.sample(script, { seed, numRuns: EDITORS }), ...fc.sample(legalScript, { seed, numRuns: 1 })].map(
        async (steps) => {
          for (const [step, pauseMs] of steps) {
            await perform(registry, { areas, licenses, stations, provider }, step);
            await sleep(pauseMs);
          }
        },
      ),
    );
    await actOnLicense(registry.officer, 'revoke', licenses[1]);
    await registry.idle();

    const { nodes } = await registry.officer.get(`{ stations(first: 500) { nodes {
      id revision status studyStatus channel technology antennaHeightM erpDbk location { latitude longitude }
      license { id status } study { stationRevision } interference { direction marginDb neighbor { id } } } } }`);
    expect(
      nodes.filter((each) => each.studyStatus !== 'CURRENT' || each.study.stationRevision !== each.revision),
    ).toEqual([]);
    const expected = (await expectedChecks(nodes, TERRAIN_DIR)).sort();
    const stored = (side: string) =>
      nodes.flatMap(({ id, interference }) =>
        interference
          .filter(({ direction }) => direction === side)
          .map(
            ({ neighbor, marginDb }) =>
              `${side === 'CAUSED' ? `${id} into ${neighbor.id}` : `${neighbor.id} into ${id}`}: ${marginDb}`,
          ),
      );
    // The editors race, so the number of checks that remain varies from run to run.
    expect(expected.length).toBeGreaterThan(5);
    expect(stored('CAUSED').sort()).toEqual(expected);
    expect(stored('SUFFERED').sort()).toEqual(expected);
    const verify = async () =>
      (await verifyStudies(registry.runtime, verifyLicenses, verifyAudiences, verifyFilingImpacts)).differences;
    expect(await verify()).toEqual([]);
    expect(await registry.sql(`SELECT FROM audiences WHERE figures -> 'losses' <> '[]'`)).not.toEqual([]);
    expect(await registry.sql(`SELECT FROM filing_impacts WHERE study_status = 'CURRENT'`)).toHaveLength(1);

    // Overnight some licences expire, and a switch-off and Ginga's term may pass.
    registry.clock.set('2026-06-16T12:00:00-04:00');
    await registry.idle();
    expect(await verify()).toEqual([]);
  });
}

const SEEDS = process.env.INVARIANT_SEEDS?.split(',').map(Number) ?? [584];

test.each(SEEDS)("the invariant holds on PostgreSQL's queue, seed %d", (seed) => checkInvariant(seed, {}));

describeWithRedis("on Redis's queue", () => {
  test.each(SEEDS)('the invariant holds, seed %d', async (seed) => {
    const redis = await startRedis();
    await checkInvariant(seed + 1, { REDIS_URL: redis.url }).finally(() => redis.stop());
  });
});
