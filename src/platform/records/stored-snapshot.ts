// A filing, a study or a history entry keeps the JSON that it was written with, for good. Once its class has gained a
// field, a cast would give `undefined` there, which no rule expects: it passes a test for null, and reads as a wrong
// value. So all such JSON is read here, against what its class declares today.
import { Column, getMetadataArgsStorage } from 'typeorm';
import type { EntityClass } from '../database/database';
import { propertiesOf } from '../graphql/decorators';

interface Member {
  /** What a snapshot from before the member has in its place. Undefined when nothing can stand for it. */
  fallback?: unknown;
  isColumn?: boolean;
  isInstant?: boolean;
  /** Its type in the API, which may be a class with members of its own. */
  type?: unknown;
}

const membersByClass = new Map<unknown, Map<string, Member>>();

function findMembers(type: EntityClass): Map<string, Member> {
  const members = new Map<string, Member>();
  const lineage: EntityClass[] = [];
  for (let each = type; each.prototype; each = Object.getPrototypeOf(each) as EntityClass) lineage.unshift(each);
  for (const { name, typeOf, isNullable } of lineage.flatMap(propertiesOf))
    members.set(name, { type: [typeOf()].flat()[0], fallback: isNullable ? null : undefined });
  for (const { propertyName, options } of getMetadataArgsStorage().filterColumns(lineage)) {
    // A default that is a function is SQL, and says nothing of the past.
    const given: unknown = typeof options.default === 'function' ? undefined : options.default;
    members.set(propertyName, {
      type: members.get(propertyName)?.type,
      fallback: given ?? (options.nullable ? null : undefined),
      isColumn: true,
      isInstant: options.type === 'timestamptz',
    });
  }
  return members;
}

function complete(type: unknown, value: unknown, omitted: readonly string[] = []): void {
  if (typeof type !== 'function' || typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) return value.forEach((item) => complete(type, item));
  if (!membersByClass.has(type)) membersByClass.set(type, findMembers(type as EntityClass));
  const snapshot = value as Record<string, unknown>;
  for (const [name, member] of membersByClass.get(type)!) {
    const stored = snapshot[name];
    if (member.isInstant && typeof stored === 'string') snapshot[name] = new Date(stored);
    else if (stored !== undefined) complete(member.type, stored);
    else if (omitted.includes(name)) continue;
    else if (member.fallback !== undefined) snapshot[name] = structuredClone(member.fallback);
    else if (member.isColumn)
      throw new Error(`A stored ${type.name} has no ${name}: make that column nullable, or give it a default`);
  }
}

/**
 * Brings freshly read JSON up to date, in place and at every depth. A field that it lacks takes its column's default,
 * or else null. `omitted` are the fields that such a snapshot never has.
 */
export function readSnapshot<T extends object>(type: EntityClass<T>, stored: unknown, omitted?: readonly string[]): T {
  complete(type, stored, omitted);
  return stored as T;
}

/** A JSON column that holds an instance of a class, or a list of them. */
export function SnapshotColumn(type: () => EntityClass, options: { nullable?: boolean } = {}): PropertyDecorator {
  const transformer = { to: (value: unknown) => value, from: (stored: unknown) => readSnapshot(type(), stored) };
  return Column('jsonb', { ...options, transformer });
}
