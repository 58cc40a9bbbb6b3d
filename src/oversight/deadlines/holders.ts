import { Any, type EntityManager } from 'typeorm';
import { License } from '../../register/licenses/license.entity';

/** A notice keeps the licensee that it was made for, but belongs to whoever holds its licence now. */
export const IS_HELD_BY = 'notice.license_id IN (SELECT id FROM licenses WHERE licensee_id = ?)';

/** The present holder of each notice's licence, by the licence's id. */
export async function findHolders(
  manager: EntityManager,
  notices: readonly { licenseId: number }[],
): Promise<Map<number, number>> {
  const licenses = await manager.findBy(License, { id: Any(notices.map(({ licenseId }) => licenseId)) });
  return new Map(licenses.map(({ id, licenseeId }) => [id, licenseeId]));
}
