// Draws one map. Only the first run to end stores anything, so a job may run twice.
import { IsNull, LessThan } from 'typeorm';
import type { SharedInputs } from '../../engine/engine';
import { INTERFERER_COLORS, SERVER_COLORS } from '../../engine/maps/station-layer';
import type { Network } from '../../engine/reception/network';
import type { Text } from '../../language/text';
import { SYSTEM } from '../../platform/actor';
import { emit, EventType } from '../../platform/events/event.entity';
import type { JobRequest } from '../../platform/jobs/outbox';
import type { Runtime, Transaction } from '../../platform/runtime';
import { ComputationError } from '../../platform/threads';
import type { Area } from '../../radio/geo/polygon';
import { TerrainBasis } from '../../radio/propagation/ground';
import { License } from '../../register/licenses/license.entity';
import { countPopulation } from '../../register/population/count';
import { ServiceArea } from '../../register/service-areas/service-area.entity';
import { notesOf } from '../reception/assess-points';
import { PropagationModel, terrainModelBasisOf } from '../reception/terrain-model-basis';
import { readSharedInputs } from '../studies/shared-inputs';
import { MapPaths } from './block-fields';
import { CoverageMap, MapStatus } from './coverage-map.entity';
import { readBoundaryHashes, terrainSourcesOf } from './is-current';
import { cellsByCurves, cellsOverTerrain, type MapCells } from './map-cells';
import { MAP_FILE_NAMES, MAP_FILES, type MapFiles } from './map-files';
import { digestOf, readMapNetwork } from './map-network';

/** The fields' share of the progress; the rest is for the zones and the files. */
const FIELDS_PERCENT = 90;
const PROGRESS_STEP_PERCENT = 10;

async function reportProgress(runtime: Runtime, id: number, progressPercent: number): Promise<void> {
  const behind = { id, finishedAt: IsNull(), progressPercent: LessThan(progressPercent) };
  await runtime.write(SYSTEM, (tx) =>
    tx.manager.update(CoverageMap, behind, { status: MapStatus.RUNNING, progressPercent }),
  );
}

async function trackProgress(runtime: Runtime, id: number): Promise<(share: number) => Promise<void>> {
  let reported = 1;
  await reportProgress(runtime, id, reported);
  return async (share) => {
    const percent = Math.floor(FIELDS_PERCENT * share);
    if (percent >= reported + PROGRESS_STEP_PERCENT) await reportProgress(runtime, id, (reported = percent));
  };
}

const BLANK_BEYOND_TERRAIN: Text = {
  es: 'Donde terminan los archivos del terreno, el mapa queda en blanco.',
  en: 'Where the terrain files end, the map is blank.',
};

interface Drawing extends MapCells {
  outcome?: Partial<CoverageMap>;
  files?: MapFiles;
}

async function drawOverTerrain(
  runtime: Runtime,
  map: CoverageMap,
  network: Network,
  boundary: Area,
  inputs: SharedInputs,
): Promise<Drawing> {
  const { threads } = runtime;
  const { grid, receiverHeightM } = map;
  const parameters = { ...inputs.parameters, reception: { ...inputs.parameters.reception, receiverHeightM } };
  const paths = new MapPaths(threads, { ...inputs, parameters }, network, grid);
  const cells = await cellsOverTerrain(paths, map, await trackProgress(runtime, map.id));
  const sources = [...paths.files].sort((a, b) => a.resolutionArcsec - b.resolutionArcsec);
  const outcome = {
    basis: terrainModelBasisOf(cells.terrain, sources, [
      ...(cells.terrain === TerrainBasis.PARTIAL ? [BLANK_BEYOND_TERRAIN] : []),
      ...notesOf(network, { gatheredCellArcsec: null }),
    ]),
    receptionDigest: digestOf(map, network, inputs),
  };
  if (map.stationId !== null) return { ...cells, outcome };

  const ownIds = map.sources.map(({ stationId }) => stationId);
  const servers = await threads.run('drawStationLayer', grid, cells.serverIds, boundary, ownIds, SERVER_COLORS);
  const losses = await threads.run('drawStationLayer', grid, cells.interfererIds, boundary, [], INTERFERER_COLORS);
  return {
    ...cells,
    outcome: { ...outcome, networkLayers: { bestServer: servers.layer, interference: losses.layer } },
    files: {
      'best-server.png': servers.png,
      'best-server.tif': servers.geoTiff,
      'interference.png': losses.png,
      'interference.tif': losses.geoTiff,
    },
  };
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
  const { boundary, boundaryHash, inputs, network } = await runtime.database.snapshot(async (manager) => {
    const { serviceAreaId } = await manager.findOneByOrFail(License, { id: licenseId });
    const inputs = await readSharedInputs(manager);
    return {
      boundary: (await manager.findOneByOrFail(ServiceArea, { id: serviceAreaId })).boundary,
      boundaryHash: (await readBoundaryHashes(manager, [licenseId])).get(licenseId),
      inputs,
      network: map.model === PropagationModel.P1812 ? await readMapNetwork(manager, map, inputs) : null,
    };
  });
  const drawing: Drawing = network
    ? await drawOverTerrain(runtime, map, network, boundary, inputs)
    : await cellsByCurves(runtime.threads, map, inputs.terrainFiles, await trackProgress(runtime, id));
  const { fieldsDbuVm: fields, terrain } = drawing;
  const { zones, ...areas } = await runtime.threads.run('findShadows', grid, fields, thresholdDbuVm, boundary);
  const files: MapFiles = {
    ...drawing.files,
    'field.png': await runtime.threads.run('encodeMapPng', grid, fields, thresholdDbuVm),
    'field.tif': await runtime.threads.run('encodeMapGeoTiff', grid, fields),
    'shadows.png': await runtime.threads.run('encodeShadowPng', grid, fields, thresholdDbuVm, boundary),
  };
  const count = await countPopulation(
    runtime,
    boundary,
    zones.map((zone) => zone.boundary),
  );
  const zoneRows = JSON.stringify(
    zones.map((zone, rank) => ({ ...zone, rank, people: count.basis.isFineGrained ? count.partPeople[rank] : null })),
  );

  const outcome = {
    ...areas,
    ...drawing.outcome,
    hasShadowPicture: true,
    status: MapStatus.FINISHED,
    progressPercent: 100,
    boundaryHash,
    terrain,
    terrainSources: terrainSourcesOf(map, inputs.terrainFiles),
    populationSourceName: count.basis.sourceName,
  };
  await runtime.write(SYSTEM, async (tx) => {
    if (!(await end(tx, map, outcome))) return;
    await tx.manager.query(
      `INSERT INTO coverage_map_files (map_id, ${MAP_FILE_NAMES.map((name) => MAP_FILES[name].column).join(', ')})
       VALUES ($1, ${MAP_FILE_NAMES.map((_, index) => `$${index + 2}`).join(', ')})`,
      [id, ...MAP_FILE_NAMES.map((name) => files[name] ?? null)],
    );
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
