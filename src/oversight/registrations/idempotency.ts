import { createHash } from 'node:crypto';
import { callerOf } from '../../platform/fair-share';
import { Problems } from '../../platform/problems';
import { getOwn } from '../../platform/records/find';
import type { Transaction } from '../../platform/runtime';
import { type Registration, REGISTRATION } from './registration.entity';

/** The order of an object's fields is no part of its content. */
function fingerprintOf(request: unknown): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return createHash('sha256').update(JSON.stringify(request, sorted)).digest('hex');
}

/** Takes a step once for a key. The key commits with the step, so one that failed can be tried again with it. */
export async function once(
  tx: Transaction,
  step: string,
  { idempotencyKey, ...request }: { idempotencyKey?: string | null },
  take: () => Promise<Registration>,
): Promise<Registration> {
  if (idempotencyKey === null || idempotencyKey === undefined) return take();
  const problems = new Problems(['idempotencyKey']);
  problems.text(idempotencyKey);
  problems.throwIfAny();
  // A portal may retry with a newer token, and nobody may learn of another's keys.
  const caller = callerOf(tx.actor);
  const fingerprint = fingerprintOf([step, request]);
  const [earlier] = await tx.manager.query<({ fingerprint: string; id: number } | undefined)[]>(
    'SELECT fingerprint, record_id AS id FROM idempotency_keys WHERE caller = $1 AND key = $2',
    [caller, idempotencyKey.trim()],
  );
  if (earlier?.fingerprint === fingerprint) return getOwn(tx, REGISTRATION, earlier.id);
  if (earlier)
    problems.fail(
      { es: 'ya se usó con otro contenido', en: 'was already used with other content' },
      { code: 'CONFLICT' },
    );
  const registration = await take();
  await tx.manager.query('INSERT INTO idempotency_keys VALUES ($1, $2, $3, $4)', [
    caller,
    idempotencyKey.trim(),
    fingerprint,
    registration.id,
  ]);
  return registration;
}
