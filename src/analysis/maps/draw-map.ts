// Draws one map. Only the first run to end stores anything, so a job may run twice.
import { IsNull, LessThan } from 'typeorm';
import { blocksOf, cellCount, gridOver, keepStrongest } from '../../engine/maps/map-grid';
import { SYSTEM } from '../../platform/actor';
import { emit, EventType } from '../../platform/events/event.entity';
import type { JobRequest } from '../../platform/jobs/outbox';
import type { Runtime, Transaction } from '../../platform/runtime';
import { ComputationError } from '../../platform/threads';
import { boundsAround } from '../../radio/geo/location';
import { TerrainBasis } from '../../radio/propagation/ground';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import { License } from '../../register/licenses/license.entity';
import { countPopulation } from '../../register/population/count';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { readSharedInputs } from '../studies/shared-inputs';
import { CoverageMap, MapStatus } from './coverage-map.entity';
import { readBoundaryHashes, terrainSourcesOf } from './is-current';

/** A block of this many cells a side is a task of about a tenth of a second. */
const BLOCK_SIDE = 350;

/** The fields' share of the progress; the rest is for the zones and the files. */
const FIELDS_PERCENT = 90;
const PROGRESS_STEP_PERCENT = 10;

async function reportProgress(runtime: Runtime, id: number, progressPercent: number): Promise<void> {
  const behind = { id, finishedAt: IsNull(), progressPercent: LessThan(progressPercent) };
  await runtime.write(SYSTEM, (tx) =>
    tx.manager.update(CoverageMap, behind, { status: MapStatus.RUNNING, progressPercent }),
  );
}

async function computeFields(
  runtime: Runtime,
  { id, grid, sources, radiusKm, receiverHeightM, clutter, timePercent }: CoverageMap,
  files: TerrainFile[],
): Promise<{ fields: Float32Array; terrain: TerrainBasis }> {
  const receiver = { receiverHeightM, clutter, timePercent };
  const parts = sources.flatMap(({ emitter }) => {
    const square = gridOver(boundsAround(emitter.site, radiusKm), grid.cellArcsec);
    return blocksOf(square, BLOCK_SIDE).map((block) => ({ emitter, block }));
  });
  const fields = new Float32Array(cellCount(grid)).fill(NaN);
  const bases = new Set<TerrainBasis>();
  let reported = 1;
  await reportProgress(runtime, id, reported);
  for (const [index, { emitter, block }] of parts.entries()) {
    const result = await runtime.threads.run('drawMapBlock', emitter, block, radiusKm, receiver, files);
    keepStrongest(grid, fields, block, result.fieldsDbuVm);
    bases.add(result.terrain);
    const percent = Math.floor((FIELDS_PERCENT * (index + 1)) / parts.length);
    if (percent >= reported + PROGRESS_STEP_PERCENT) await reportProgress(runtime, id, (reported = percent));
  }
  return { fields, terrain: bases.size === 1 ? [...bases][0] : TerrainBasis.PARTIAL };
}

/** False when another run has already ended the map. */
async function end(tx: Transaction, map: CoverageMap, outcome: Partial<CoverageMap>): Promise<boolean> {
  const { id, licenseId, stationId } = map;
  const values = { ...outcome, finishedAt: tx.now };
  const { affected } = await tx.manager.update(CoverageMap, { id, finishedAt: IsNull() }, values);
  if (!affected) return false;
  const data = {
    coverageMapId: String(id),
    licenseId: String(licenseId),
    stationId: stationId === null ? null : String(stationId),
    status: outcome.status!,
  };
  // The licence may have been transferred while the map was drawn.
  const { licenseeId } = await tx.manager.findOneByOrFail(License, { id: licenseId });
  await emit(tx, [{ type: EventType.COVERAGE_MAP_FINISHED, data, licenseeIds: [licenseeId] }]);
  return true;
}

async function draw(runtime: Runtime, map: CoverageMap): Promise<void> {
  const { id, grid, licenseId, thresholdDbuVm } = map;
  const { boundary, boundaryHash, terrainFiles } = await runtime.database.snapshot(async (manager) => {
    const { serviceAreaId } = await manager.findOneByOrFail(License, { id: licenseId });
    return {
      boundary: (await manager.findOneByOrFail(ServiceArea, { id: serviceAreaId })).boundary,
      boundaryHash: (await readBoundaryHashes(manager, [licenseId])).get(licenseId),
      terrainFiles: (await readSharedInputs(manager)).terrainFiles,
    };
  });
  const { fields, terrain } = await computeFields(runtime, map, terrainFiles);
  const { zones, ...areas } = await runtime.threads.run('findShadows', grid, fields, thresholdDbuVm, boundary);
  const png = await runtime.threads.run('encodeMapPng', grid, fields, thresholdDbuVm);
  const geoTiff = await runtime.threads.run('encodeMapGeoTiff', grid, fields);
  const count = await countPopulation(
    runtime,
    boundary,
    zones.map((zone) => zone.boundary),
  );
  const zoneRows = JSON.stringify(
    zones.map((zone, rank) => ({ ...zone, rank, people: count.basis.countsParts ? count.partPeople[rank] : null })),
  );

  const outcome = {
    ...areas,
    status: MapStatus.FINISHED,
    progressPercent: 100,
    boundaryHash,
    terrain,
    terrainSources: terrainSourcesOf(map, terrainFiles),
    populationSourceName: count.basis.sourceName,
  };
  await runtime.write(SYSTEM, async (tx) => {
    if (!(await end(tx, map, outcome))) return;
    await tx.manager.query('INSERT INTO coverage_map_files VALUES ($1, $2, $3)', [id, png, geoTiff]);
    await tx.manager.query(
      `INSERT INTO shadow_zones (map_id, geometry, area_km2, people)
       SELECT $1, boundary, "areaKm2", round(people)
       FROM jsonb_to_recordset($2) AS zone (rank int, boundary jsonb, "areaKm2" float8, people float8) ORDER BY rank`,
      [id, zoneRows],
    );
  });
}

export async function drawMap(runtime: Runtime, { targetId }: JobRequest): Promise<void> {
  const map = await runtime.manager.findOneBy(CoverageMap, { id: targetId, finishedAt: IsNull() });
  if (!map) return;
  try {
    await draw(runtime, map);
  } catch (error) {
    if (!(error instanceof ComputationError)) throw error;
    await runtime.write(SYSTEM, (tx) => end(tx, map, { status: MapStatus.FAILED, failure: error.message }));
    runtime.log.error({ coverageMapId: map.id }, `A coverage map failed: ${error.message}`);
  }
}
