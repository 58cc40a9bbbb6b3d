// A hold keeps a licence's flags, reminders and mail back while its past is brought in. It changes no status or finding.
import { Any, type EntityManager, IsNull, Not } from 'typeorm';
import { withReason } from '../../platform/records/corrections';
import { saveRecords } from '../../platform/records/save';
import type { Transaction } from '../../platform/runtime';
import { LICENSE, License } from '../../register/licenses/license.entity';
import { RETRY_PERIOD_MS } from './mail';

/** SQL for a `notice` whose mail must wait. */
export const IS_MAIL_HELD = 'notice.license_id IN (SELECT id FROM licenses WHERE flags_held_at IS NOT NULL)';

export async function findHeldNoticeIds(manager: EntityManager, ids: number[]): Promise<Set<number>> {
  const rows = await manager.query<{ id: number }[]>(
    `SELECT id FROM deadline_notices notice WHERE id = ANY($1) AND ${IS_MAIL_HELD}`,
    [ids],
  );
  return new Set(rows.map(({ id }) => id));
}

/** Returns the licences that were not held already. */
export async function holdFlags(given: Transaction, licenseIds: number[], reason: string): Promise<License[]> {
  const tx = withReason(given, reason);
  const where = { id: Any(licenseIds), flagsHeldAt: IsNull(), voidedAt: IsNull() };
  const licenses = await tx.manager.find(License, { where, order: { id: 'ASC' } });
  const values = { flagsHeldAt: tx.now, flagHoldReason: tx.reason };
  return saveRecords(
    tx,
    LICENSE,
    licenses.map((before) => ({ before, values })),
  );
}

/** A digest that was still news when the hold began gets its week of tries anew. One that is locked is being sent. */
async function resumeDigests({ manager, now }: Transaction, licenseIds: number[]): Promise<void> {
  await manager.query(
    `UPDATE deadline_digests SET queued_at = $2 WHERE id IN (
       SELECT id FROM deadline_digests digest WHERE next_attempt_at IS NOT NULL AND EXISTS (
         SELECT FROM deadline_notices notice JOIN licenses license ON license.id = notice.license_id
         WHERE notice.id = ANY(digest.notice_ids) AND license.id = ANY($1)
           AND digest.queued_at > license.flags_held_at - make_interval(secs => $3))
       FOR UPDATE SKIP LOCKED)`,
    [licenseIds, now, RETRY_PERIOD_MS / 1000],
  );
}

/** Returns how many of them were held. */
export async function releaseFlags(given: Transaction, licenseIds: number[] | 'all', reason: string): Promise<number> {
  const tx = withReason(given, reason);
  const where = { flagsHeldAt: Not(IsNull()), ...(licenseIds !== 'all' && { id: Any(licenseIds) }) };
  const held = await tx.manager.find(License, { where, order: { id: 'ASC' } });
  await resumeDigests(
    tx,
    held.map(({ id }) => id),
  );
  const values = { flagsHeldAt: null, flagHoldReason: null };
  await saveRecords(
    tx,
    LICENSE,
    held.map((before) => ({ before, values })),
  );
  return held.length;
}
