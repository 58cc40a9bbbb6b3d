// Whether a design would come out the same from what is on record now.
import { createHash } from 'node:crypto';
import { Any, type EntityManager } from 'typeorm';
import { DESIGN_DEFAULTS, type DesignRequest } from '../../engine/design/design';
import { isLiveOn, License } from '../../register/licenses/license.entity';
import type { CalendarDate } from '../../regulation/calendar';
import { DesignStatus, NetworkDesign } from './network-design.entity';
import { type DesignInputs, readDesignInputs } from './read-design-inputs';

/** Without the request, which never changes. A digest, because the neighbours' facts are not the holder's to keep. */
export const digestOf = (inputs: DesignInputs): string =>
  createHash('sha256')
    .update(JSON.stringify({ ...inputs, request: null }))
    .digest('hex');

/** Only these parts of a request decide which records are read, so a licence's designs mostly share one reading. */
function readingOf({ licenseId, maxErpDbk, candidateKinds }: DesignRequest): DesignRequest {
  return { ...DESIGN_DEFAULTS, maxStations: 1, licenseId, maxErpDbk, candidateKinds };
}

export async function areDesignsCurrent(
  manager: EntityManager,
  ids: readonly number[],
  today: CalendarDate,
): Promise<boolean[]> {
  const designs = await manager.find(NetworkDesign, {
    select: { id: true, licenseId: true, licenseeId: true, request: true, inputsDigest: true },
    where: { id: Any([...ids]), status: DesignStatus.FINISHED },
  });
  const digests = new Map<string, string>();
  const currentIds = new Set<number>();
  for (const license of await manager.findBy(License, { id: Any(designs.map(({ licenseId }) => licenseId)) })) {
    if (!isLiveOn(license, today)) continue;
    // A seller learns nothing of what the buyer changes.
    const held = designs.filter(
      ({ licenseId, licenseeId }) => licenseId === license.id && licenseeId === license.licenseeId,
    );
    for (const { id, request, inputsDigest } of held) {
      const reading = readingOf({ ...request, licenseId: license.id });
      const key = JSON.stringify(reading);
      if (!digests.has(key)) digests.set(key, digestOf(await readDesignInputs(manager, reading)));
      if (digests.get(key) === inputsDigest) currentIds.add(id);
    }
  }
  return ids.map((id) => currentIds.has(id));
}
