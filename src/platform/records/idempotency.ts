// A request that got no answer can be sent again under its key, and takes effect once.
import { createHash } from 'node:crypto';
import { ArgsType } from 'type-graphql';
import { callerOf } from '../fair-share';
import type { Context } from '../graphql/context';
import { Input, OPTIONAL } from '../graphql/decorators';
import { Problems } from '../problems';
import type { Transaction } from '../runtime';
import { withOptionalReason } from './corrections';
import { getOwn } from './find';
import type { RecordKind, RegistryRecord } from './record';

@ArgsType()
export class IdempotencyArgs {
  @Input(
    () => String,
    'Any text of your own. A retry with it returns the same record; other content with it gives CONFLICT.',
    OPTIONAL,
  )
  idempotencyKey?: string | null;
}

@ArgsType()
export class CreationArgs extends IdempotencyArgs {
  @Input(() => String, 'The resolution or grounds, which the history keeps.', OPTIONAL)
  reason?: string | null;
}

/** The order of an object's fields is no part of its content. */
function fingerprintOf(request: unknown): string {
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return createHash('sha256').update(JSON.stringify(request, sorted)).digest('hex');
}

/**
 * Takes a step once for a key. The key commits with the step, so one that failed can be tried again with it. Only the
 * record's id is kept, and a retry reads it through `find`. Stored fingerprints hold `step`, so its name never changes.
 */
export async function once<T extends { id: number }, Request extends IdempotencyArgs>(
  tx: Transaction,
  step: string,
  { idempotencyKey, ...request }: Request,
  take: () => Promise<T>,
  find: (id: number) => Promise<T>,
): Promise<T> {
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
  if (earlier?.fingerprint === fingerprint) return find(earlier.id);
  if (earlier)
    problems.fail(
      { es: 'ya se usó con otro contenido', en: 'was already used with other content' },
      { code: 'CONFLICT' },
    );
  const record = await take();
  await tx.manager.query('INSERT INTO idempotency_keys VALUES ($1, $2, $3, $4)', [
    caller,
    idempotencyKey.trim(),
    fingerprint,
    record.id,
  ]);
  return record;
}

/** `request` is every argument of the mutation. */
export function createOnce<T extends RegistryRecord, Request extends CreationArgs>(
  context: Context,
  kind: RecordKind<T>,
  request: Request,
  create: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return context.write((tx) =>
    once(
      tx,
      kind.type,
      request,
      () => create(withOptionalReason(tx, request.reason)),
      (id) => getOwn(tx, kind, id),
    ),
  );
}
