// The records that one batch of an export refers to.
import { Any, type FindOptionsWhere } from 'typeorm';
import type { EntityClass } from '../../platform/database/database';
import type { ReadContext } from '../../platform/runtime';
import { Licensee } from '../../register/licensees/licensee.entity';
import { License } from '../../register/licenses/license.entity';
import { Station } from '../../register/stations/station.entity';

/** What an export may be narrowed to. */
export interface ExportFilter {
  licenseId?: string;
  licenseeId?: string;
}

export async function byId<T extends { id: number }>(
  { manager }: ReadContext,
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
  ctx: ReadContext,
  licenseIds: (number | null)[],
): Promise<(licenseId: number | null) => Holder> {
  const licenses = await byId(ctx, License, licenseIds);
  const licensees = await byId(
    ctx,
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

export async function stationsWithHolders(ctx: ReadContext, ids: number[]): Promise<(id: number) => Station & Holder> {
  const stations = await byId(ctx, Station, ids);
  const holderOf = await holdersOf(
    ctx,
    [...stations.values()].map(({ licenseId }) => licenseId),
  );
  return (id) => ({ ...stations.get(id)!, ...holderOf(stations.get(id)!.licenseId) });
}
