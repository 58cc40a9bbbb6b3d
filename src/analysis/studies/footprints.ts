// Each active station's latest stored study, with boxes around how far it can matter. They find its neighbours.
import type { EntityManager } from 'typeorm';
import type { Neighbor } from '../../engine/engine';
import { interferingReachKm, protectedReachKm } from '../../engine/stations/reach';
import { boxOf } from '../../platform/database/database';
import { type Bounds, boundsAround } from '../../radio/geo/location';
import { relatedChannels } from '../../regulation/channels';
import type { Parameters } from '../../regulation/parameters';

export interface Footprint extends Neighbor {
  licenseId: number | null;
  protectedBounds: Bounds;
  interferingBounds: Bounds;
}

export interface StoredNeighbor extends Neighbor {
  stationId: number;
  licenseId: number | null;
  studyId: number;
}

/** Where to look for neighbours, and on which channels. */
export interface Vicinity {
  /** Its stations are left out. With null, none are. */
  licenseId: number | null;
  /** Interference between two foreign stations is none of Bolivia's business. */
  isAbroad?: boolean;
  channels: number[];
  protectedBounds: Bounds;
  interferingBounds: Bounds;
}

export function footprintOf(licenseId: number | null, sited: Neighbor, parameters: Parameters): Footprint {
  return {
    ...sited,
    licenseId,
    protectedBounds: boundsAround(sited.emitter.site, protectedReachKm(sited, parameters)),
    interferingBounds: boundsAround(sited.emitter.site, interferingReachKm(sited, parameters)),
  };
}

export function vicinityOf({ licenseId, emitter, protectedBounds, interferingBounds }: Footprint): Vicinity {
  return {
    licenseId,
    isAbroad: licenseId === null,
    channels: relatedChannels(emitter.channel),
    protectedBounds,
    interferingBounds,
  };
}

const NEARBY = `FROM footprints
  WHERE (license_id = $1) IS NOT TRUE AND NOT ($5 AND license_id IS NULL)
    AND channel = ANY($2) AND (protected_box && $3::box OR interfering_box && $4::box) ORDER BY station_id`;

function nearbyValues({
  licenseId,
  isAbroad = false,
  channels,
  protectedBounds,
  interferingBounds,
}: Vicinity): unknown[] {
  return [licenseId, channels, boxOf(interferingBounds), boxOf(protectedBounds), isAbroad];
}

export function findNeighbors(manager: EntityManager, footprint: Footprint): Promise<StoredNeighbor[]> {
  return findStoredIn(manager, vicinityOf(footprint));
}

export function findStoredIn(manager: EntityManager, vicinity: Vicinity): Promise<StoredNeighbor[]> {
  return manager.query(
    `SELECT station_id AS "stationId", license_id AS "licenseId", study_id AS "studyId", emitter, peak_height_m AS "peakHeightM" ${NEARBY}`,
    nearbyValues(vicinity),
  );
}

export async function findNeighborStudyIds(manager: EntityManager, footprint: Footprint): Promise<number[]> {
  const rows = await manager.query<{ id: number }[]>(
    `SELECT study_id AS id ${NEARBY}`,
    nearbyValues(vicinityOf(footprint)),
  );
  return rows.map(({ id }) => id);
}

export async function removeFootprint(manager: EntityManager, stationId: number): Promise<void> {
  await manager.query('DELETE FROM footprints WHERE station_id = $1', [stationId]);
}

export async function replaceFootprint(
  manager: EntityManager,
  stationId: number,
  studyId: number,
  footprint: Footprint | null,
): Promise<void> {
  await removeFootprint(manager, stationId);
  if (!footprint) return;
  const { licenseId, emitter, peakHeightM, protectedBounds, interferingBounds } = footprint;
  await manager.query(
    `INSERT INTO footprints (station_id, study_id, license_id, channel, emitter, peak_height_m, protected_box, interfering_box)
     VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`,
    [
      stationId,
      studyId,
      licenseId,
      emitter.channel,
      emitter,
      peakHeightM,
      boxOf(protectedBounds),
      boxOf(interferingBounds),
    ],
  );
}
