import fs from 'node:fs';
import path from 'node:path';
import { runStudy } from '../../../src/analysis/studies/run-study';
import { STATION_STUDY } from '../../../src/analysis/studies/station-study';
import { STATION_STUDIES } from '../../../src/analysis/studies/study-queue';
import { syncTerrain } from '../../../src/analysis/studies/terrain-catalog';
import { addFiles } from '../../../src/radio/terrain/add-files';
import { EL_ALTO, newLicense, newStation, read } from '../../support/records';
import { useRegistry } from '../../support/registry';

const CASES = path.join(__dirname, '../../fixtures/office-files');
const registry = useRegistry({ workers: false });
let stationId: string;

beforeAll(async () => {
  const licenseId = await newLicense(registry.officer, { channel: 30 });
  const station = { location: EL_ALTO, antennaHeightM: 60, power: { erpDbk: 10 } };
  stationId = await newStation(registry.officer, licenseId, station);
});

async function studied() {
  const { runtime, officer } = registry;
  await syncTerrain(runtime);
  for (const request of await STATION_STUDIES.findPending(runtime.manager))
    await runStudy(runtime, STATION_STUDY, request);
  return (await read(officer, 'station', stationId, 'study { terrain protectedContour { radials { distanceKm } } }'))
    .study;
}

async function useOnly(name: string) {
  fs.rmSync(registry.env.TERRAIN_DIR, { recursive: true, force: true });
  await addFiles(registry.env.TERRAIN_DIR, [path.join(CASES, name)]);
  return studied();
}

// The counts are GDAL's, or follow from its mean heights.
test.each([
  ['t0-control-declared.tif', 120, 0],
  ['t1a-void-9999-undeclared.tif', 120, 120],
  ['t2a-internal-mask.tif', 120, 0],
  ['t3a-zipped-geotiff.zip', 120, 0],
  ['t3b-grid.asc', 2, 0],
])(
  '%s gives the contour of level ground, and its voids are counted',
  async (name, voidCellCount, impossibleCellCount) => {
    const { protectedContour } = await useOnly(name);
    expect(protectedContour.radials).toEqual(Array(360).fill({ distanceKm: expect.closeTo(20.018, 3) }));
    expect(await registry.officer.get('{ terrainSources { voidCellCount impossibleCellCount } }')).toEqual([
      { voidCellCount, impossibleCellCount },
    ]);
  },
);

test('a file that was recorded before voids were counted has its studies redone at the next start', async () => {
  await useOnly('t1a-void-9999-undeclared.tif');
  await registry.sql(
    'UPDATE terrain_files SET sidecar_stamp = NULL, void_cell_count = NULL, impossible_cell_count = NULL',
  );
  // A runtime that has not yet seen the folder, as after a start.
  await syncTerrain(Object.create(registry.runtime));
  expect(await read(registry.officer, 'station', stationId, 'studyStatus')).toEqual({ studyStatus: 'PENDING' });
  expect(await registry.officer.get('{ terrainSources { voidCellCount } }')).toEqual([{ voidCellCount: 120 }]);
});

test('studies follow a sidecar that is added, changed and removed', async () => {
  expect((await useOnly('t0-control-declared.tif')).terrain).toBe('FULL');
  const sidecar = path.join(registry.env.TERRAIN_DIR, 't0-control-declared.tif.aux.xml');
  const elevationWith = async (band?: string) => {
    if (band) fs.writeFileSync(sidecar, `<PAMDataset><PAMRasterBand band="1">${band}</PAMRasterBand></PAMDataset>`);
    else fs.rmSync(sidecar);
    await studied();
    return (await read(registry.officer, 'station', stationId, 'study { siteElevationM }')).study.siteElevationM;
  };
  expect(await elevationWith('<Offset>50</Offset>')).toBe(3950);
  expect(await elevationWith('<NoDataValue>3900</NoDataValue>')).toBeNull();
  expect(await elevationWith()).toBe(3900);
});
