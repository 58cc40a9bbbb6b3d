// The one way in which a record is written: with its revision, its history entry, its event and its consequences.
import { isDeepStrictEqual } from 'node:util';
import type { FindOptionsWhere, QueryDeepPartialEntity } from 'typeorm';
import { RegistryError } from '../errors';
import { emit } from '../events/event.entity';
import { givenFields } from '../problems';
import { announce, type Transaction } from '../runtime';
import { HistoryEntry, type Snapshot } from './history-entry.entity';
import type { RecordKind, RegistryRecord, Values } from './record';

const asJson = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

/** Equal once stored, whatever their classes and the order of their keys. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || isDeepStrictEqual(asJson(a ?? null), asJson(b ?? null));
}

function snapshotOf<T extends RegistryRecord>(kind: RecordKind<T>, record: T): Snapshot {
  const omitted: readonly string[] = kind.derived ?? [];
  return Object.fromEntries(Object.entries(record).filter(([field]) => !omitted.includes(field)));
}

async function finish<T extends RegistryRecord>(
  tx: Transaction,
  kind: RecordKind<T>,
  id: number,
  before: T | null,
  reason: string | null,
): Promise<T> {
  const read = (): Promise<T> => tx.manager.findOneByOrFail(kind.entity, { id } as FindOptionsWhere<T>);
  const after = await read();
  const licenseeId = kind.ownerOf(after);
  const entry: Omit<HistoryEntry, 'id'> = {
    recordType: kind.type,
    recordId: id,
    revision: after.revision,
    licenseeId,
    changedAt: tx.now,
    actorName: tx.actor.name,
    actorRole: tx.actor.role,
    credentialId: tx.actor.credentialId,
    reason: reason ?? tx.reason ?? null,
    before: before && snapshotOf(kind, before),
    after: snapshotOf(kind, after),
  };
  await tx.manager.insert(HistoryEntry, entry as QueryDeepPartialEntity<HistoryEntry>);
  const event = kind.eventOf?.(after, before);
  if (event) await emit(tx, [{ licenseeIds: [licenseeId], ...event }]);
  await announce({ ...tx, reason: entry.reason }, kind.entity, after, before);
  return kind.derived ? read() : after;
}

export async function createRecord<T extends RegistryRecord>(
  tx: Transaction,
  kind: RecordKind<T>,
  values: Partial<Values<T>>,
  reason: string | null = null,
): Promise<T> {
  const row = { ...values, revision: 1, createdAt: tx.now, updatedAt: tx.now };
  const { identifiers } = await tx.manager.insert(kind.entity, row as QueryDeepPartialEntity<T>);
  return finish(tx, kind, identifiers[0].id as number, null, reason);
}

/** Values that equal the stored ones are no change, and make no revision. */
export async function changeRecord<T extends RegistryRecord>(
  tx: Transaction,
  kind: RecordKind<T>,
  before: T,
  values: Partial<Values<T>>,
  reason: string | null = null,
): Promise<T> {
  const changed = Object.entries(givenFields(values)).filter(
    ([field, value]) => !isSameValue(value, before[field as keyof T]),
  );
  if (changed.length === 0) return before;
  const row: object = { ...Object.fromEntries(changed), revision: before.revision + 1, updatedAt: tx.now };
  const { affected } = await tx.manager.update(
    kind.entity,
    { id: before.id, revision: before.revision },
    row as QueryDeepPartialEntity<T>,
  );
  if (affected !== 1) throw new Error(`${kind.type} ${before.id} was not read in the transaction that changes it`);
  return finish(tx, kind, before.id, before, reason);
}

export function requireRevision({ revision }: Pick<RegistryRecord, 'revision'>, expectedRevision: number): void {
  if (revision === expectedRevision) return;
  throw RegistryError.of('CONFLICT', {
    path: ['expectedRevision'],
    text: {
      es: `el registro está en la revisión ${revision}, no en la ${expectedRevision}; vuelva a leerlo`,
      en: `the record is at revision ${revision}, not ${expectedRevision}; read it again`,
    },
  });
}
