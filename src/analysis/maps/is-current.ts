// Whether a map still shows what is on record.
import { Any, type EntityManager, IsNull } from 'typeorm';
import { outerBounds } from '../../engine/maps/map-grid';
import { PATH_MARGIN_KM } from '../../engine/stations/ground-between';
import type { Batch } from '../../platform/graphql/context';
import { isSameValue } from '../../platform/records/save';
import { expandBounds } from '../../radio/geo/location';
import { filesOver } from '../../radio/terrain/terrain';
import type { TerrainFile } from '../../radio/terrain/terrain-file';
import { STANDING_STATUSES } from '../../register/stations/station-facts';
import { Station } from '../../register/stations/station.entity';
import { readSharedInputs } from '../studies/shared-inputs';
import { type TerrainSource, terrainSourceOf } from '../studies/study.entity';
import { CoverageMap } from './coverage-map.entity';
import { digestOf, radiationOf, readMapNetwork } from './map-network';

export function terrainSourcesOf({ grid }: CoverageMap, files: TerrainFile[]): TerrainSource[] {
  return filesOver(files, expandBounds(outerBounds(grid), PATH_MARGIN_KM)).map(terrainSourceOf);
}

/** By the licence's id. A hash, because a boundary can run to megabytes. */
export async function readBoundaryHashes(manager: EntityManager, licenseIds: number[]): Promise<Map<number, string>> {
  const rows = await manager.query<{ id: number; hash: string }[]>(
    `SELECT license.id, encode(sha256(convert_to(area.boundary::text, 'UTF8')), 'hex') AS hash
     FROM licenses license JOIN service_areas area ON area.id = license.service_area_id WHERE license.id = ANY($1)`,
    [licenseIds],
  );
  return new Map(rows.map(({ id, hash }) => [id, hash]));
}

export const areMapsCurrent: Batch<boolean> = async (manager, ids) => {
  const maps = await manager.findBy(CoverageMap, { id: Any([...ids]) });
  const licenseIds = [...new Set(maps.map(({ licenseId }) => licenseId))];
  const stations = await manager.find(Station, {
    where: { licenseId: Any(licenseIds), voidedAt: IsNull() },
    order: { id: 'ASC' },
  });
  const hashes = await readBoundaryHashes(manager, licenseIds);
  const inputs = await readSharedInputs(manager);
  const showsItsOwn = (map: CoverageMap): boolean => {
    const shown = stations.filter(({ id, licenseId, status }) =>
      map.stationId === null ? licenseId === map.licenseId && STANDING_STATUSES.includes(status) : id === map.stationId,
    );
    return (
      map.boundaryHash === hashes.get(map.licenseId) &&
      isSameValue(map.terrainSources, terrainSourcesOf(map, inputs.terrainFiles)) &&
      isSameValue(
        map.sources.map(({ emitter, timing }) => ({ emitter, timing })),
        shown.map((station) => radiationOf(station, map)),
      )
    );
  };
  const currentIds = new Set<number>();
  for (const map of maps.filter(showsItsOwn)) {
    const digest = map.receptionDigest && digestOf(map, await readMapNetwork(manager, map, inputs), inputs);
    if (digest === map.receptionDigest) currentIds.add(map.id);
  }
  return ids.map((id) => currentIds.has(id));
};
