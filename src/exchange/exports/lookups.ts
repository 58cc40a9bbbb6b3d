// The records that one batch of an export refers to.
import { Any, type FindOptionsWhere } from 'typeorm';
import { Licensee } from '../../register/licensees/licensee.entity';
import { License } from '../../register/licenses/license.entity';
import type { EntityClass } from '../../platform/database/database';
import type { Reading } from '../../platform/runtime';
import { Station } from '../../register/stations/station.entity';

/** What an export may be narrowed to. */
export interface ExportFilter {
  licenseId?: string;
  licenseeId?: string;
}

export async function byId<T extends { id: number }>(
  { manager }: Reading,
  entity: EntityClass<T>,
  ids: (number | null)[],
): Promise<Map<number | null, T>> {
  const rows = await manager.findBy(entity, {
    id: Any([...new Set(ids)].filter((id) => id !== null)),
  } as FindOptionsWhere<T>);
  return new Map(rows.map((row) => [row.id, row]));
}

/** Both are public, and null for a neighbouring country's station. */
export interface Holder {
  licenseNumber: string | null;
  licenseeName: string | null;
}

export async function holdersOf(
  reading: Reading,
  licenseIds: (number | null)[],
): Promise<(licenseId: number | null) => Holder> {
  const licenses = await byId(reading, License, licenseIds);
  const licensees = await byId(
    reading,
    Licensee,
    [...licenses.values()].map(({ licenseeId }) => licenseeId),
  );
  return (licenseId) => {
    const license = licenses.get(licenseId);
    return {
      licenseNumber: license?.number ?? null,
      licenseeName: license ? licensees.get(license.licenseeId)!.name : null,
    };
  };
}

export async function stationsWithHolders(reading: Reading, ids: number[]): Promise<(id: number) => Station & Holder> {
  const stations = await byId(reading, Station, ids);
  const holderOf = await holdersOf(
    reading,
    [...stations.values()].map(({ licenseId }) => licenseId),
  );
  return (id) => ({ ...stations.get(id)!, ...holderOf(stations.get(id)!.licenseId) });
}
