import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { verifyAudiences } from '../../../src/analysis/reception/audience-study';
import { verifyStudies } from '../../../src/analysis/studies/verify';
import { verifyLicenses } from '../../../src/oversight/compliance/license-study';
import { checkDeadlines } from '../../../src/oversight/deadlines/daily-check';
import { SYSTEM } from '../../../src/platform/actor';
import { crawl } from '../../support/crawl';
import { newOperator, stepOf, submit, SUBMIT, upload } from '../../support/filings';
import { describeWithOtherPostgres } from '../../support/needs';
import {
  eastOf,
  newArea,
  newLicense,
  newLicensee,
  newStation,
  read,
  SANTA_CRUZ,
  square,
  stationInput,
  update,
} from '../../support/records';
import { TestRegistry, withRegistry } from '../../support/registry';
import { newDatabase, newFolder, sql } from '../../support/servers';
import { hgtBytes } from '../../support/terrain-files';
import { startOtherPostgres } from './other-postgres';
import { backUp, contentsOf, NOTHING, restore } from './support';

/** What COPY must escape, with its own end mark on a line alone. */
const AWKWARD = 'Ñandú\t"a" \\N \\\r\n\\.\n\u2028 📡 end';
/** Seeded noise, which gzip cannot shrink and which spans many reads. */
const DOCUMENT = createHash('shake256', { outputLength: 600_000 }).update('document').digest();

const GIVEN = { ID: ['1', '2'], DateTime: [new Date('2026-06-15T14:00:00Z')], year: [2026], version: [1] };
/** With no sample, a query that computes from an input of its own is left out: it tells nothing more of what is stored. */
const SAMPLES = new Proxy(GIVEN, {
  get: (given, name: string) => given[name] ?? (/^[A-Z]/.test(name) && !name.endsWith('Filter') ? [] : undefined),
});

const terrainDir = newFolder();
let original: { url: string; file: string; contents: object; answers: string[]; token: string };
let ids: Record<'license' | 'station' | 'document', string>;

beforeAll(async () => {
  fs.writeFileSync(
    path.join(terrainDir, 'S18W064.hgt'),
    hgtBytes((row, column) => 400 + ((row + column) % 97)),
  );
  const registry = await new TestRegistry().start({ env: { TERRAIN_DIR: terrainDir } });
  try {
    const { officer } = registry;
    const { licenseId, licenseeId, portal } = await newOperator(registry, { grantedOn: '2023-07-19' });
    const station = await newStation(officer, licenseId, { antennaHeightM: 75 + 1 / 3 });
    await update(officer, 'Station', station, { name: 'Piraí' });
    await newStation(officer, (await newOperator(registry)).licenseId, { location: eastOf(SANTA_CRUZ, 60) });
    const document = await upload(portal, { licenseId, fileName: 'estudio.pdf' }, DOCUMENT);
    const proposal = stationInput(licenseId, { role: 'REPEATER', location: eastOf(SANTA_CRUZ, -30) });
    const filing = await submit(portal, { station: proposal, documentIds: [document.id] });
    await registry.idle();
    await officer.get(stepOf('approve', filing, 'justification: "Resolution 1"'));
    await officer.get(`mutation { requestCoverageMap(input: { stationId: ${station}, radiusKm: 2 }) { id } }`);
    const serviceAreaId = await newArea(officer, { boundary: square(SANTA_CRUZ, 0.03) });
    const designed = await newLicense(officer, { licenseeId, serviceAreaId, channel: 40 });
    await portal.get('mutation ($input: NetworkDesignInput!) { requestNetworkDesign(input: $input) { id } }', {
      input: { licenseId: designed, maxStations: 1, sites: [{ location: SANTA_CRUZ }], candidateKinds: ['GIVEN'] },
    });
    await registry.sql('UPDATE licensees SET address = $1', [AWKWARD]);
    await checkDeadlines(registry.runtime);
    await registry.idle();
    ids = { license: licenseId, station, document: document.id };

    const [url, token] = [registry.env.DATABASE_URL, (await officer.token())!];
    const file = await backUp(url);
    original = { url, file, token, contents: await contentsOf(url), answers: await answersOf(registry) };
  } finally {
    await registry.stop();
  }
});

const answersOf = async ({ runtime }: TestRegistry) => (await crawl(runtime, SYSTEM, SAMPLES)).lines.sort();

test('the restored registry holds the same rows, answers alike, and goes on from where the other was', async () => {
  const DATABASE_URL = await newDatabase();
  await restore(original.file, DATABASE_URL, { terrainDir });
  const contents = await contentsOf(DATABASE_URL);
  expect(contents).toEqual(original.contents);
  for (const table of [
    'studies',
    'registration_studies',
    'interference_cases',
    'coverage_map_files',
    'network_designs',
    'events',
  ]) {
    expect(contents[table]).not.toEqual([]);
  }

  await withRegistry({ workers: false, env: { DATABASE_URL, TERRAIN_DIR: terrainDir } }, async (registry) => {
    expect(await answersOf(registry)).toEqual(original.answers);
    expect(original.answers).toContain(`Licensee.address: ${JSON.stringify(AWKWARD)}`);
    const officer = registry.withToken(original.token);
    const download = await officer.fetch(`/documents/${ids.document}`);
    expect(DOCUMENT.equals(Buffer.from(await download.arrayBuffer()))).toBe(true);

    await registry.addWorker();
    expect(await newLicensee(officer)).toBe('3');
    const repeater = stationInput(ids.license, { role: 'REPEATER', location: eastOf(SANTA_CRUZ, 20) });
    expect((await officer.get(SUBMIT, { input: { station: repeater } })).filingNumber).toBe('2026-000002');
    await update(officer, 'Station', ids.station, { antennaHeightM: 90 });
    await registry.idle();
    expect(await read(officer, 'station', ids.station, 'revision studyStatus')).toEqual({
      revision: 3,
      studyStatus: 'CURRENT',
    });
    expect((await verifyStudies(registry.runtime, verifyLicenses, verifyAudiences)).differences).toEqual([]);
    await expect(registry.sql('DELETE FROM history')).rejects.toThrow('keeps these rows for good');
  });
});

test('terrain that is missing or different stops a restore, unless it is told to go on', async () => {
  const [url, otherTerrain] = [await newDatabase(), newFolder()];
  fs.writeFileSync(path.join(otherTerrain, 'S18W064.hgt'), 'other heights');
  await expect(restore(original.file, url, { terrainDir: otherTerrain })).rejects.toThrow(
    /S18W064.hgt.*level ground.*--without-terrain/s,
  );
  expect(await contentsOf(url)).toEqual(NOTHING);
  expect((await restore(original.file, url, { withoutTerrain: true })).missingTerrain).toEqual(['S18W064.hgt']);
});

describeWithOtherPostgres('across PostgreSQL versions', () => {
  let server: Awaited<ReturnType<typeof startOtherPostgres>>;
  beforeAll(async () => (server = await startOtherPostgres()));
  afterAll(() => server.stop());

  test("there and back changes nothing, without a superuser and whatever the server's defaults", async () => {
    const admin = server.urlOf('admin', 'postgres');
    await sql(admin, 'CREATE ROLE plain LOGIN');
    await sql(admin, 'CREATE DATABASE registry OWNER plain');
    const defaults = [`DateStyle = 'SQL, DMY'`, 'extra_float_digits = -5', `timezone = 'Asia/Kolkata'`];
    for (const setting of defaults) await sql(admin, `ALTER ROLE plain SET ${setting}`);
    const [there, back] = [server.urlOf('plain', 'registry'), await newDatabase()];

    await restore(original.file, there, { terrainDir });
    expect(await contentsOf(there)).toEqual(original.contents);
    await restore(await backUp(there), back, { terrainDir });
    expect(await contentsOf(back)).toEqual(original.contents);
  });
});
