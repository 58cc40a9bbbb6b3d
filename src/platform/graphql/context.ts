import DataLoader from 'dataloader';
import { Any, type EntityManager, type FindManyOptions, type FindOptionsOrder } from 'typeorm';
import type { Language } from '../../language/text';
import type { CalendarDate } from '../../regulation/calendar';
import { type Actor, ifOwn } from '../actor';
import type { EntityClass } from '../database/database';
import type { Logger } from '../logger';
import type { ReadContext, Runtime, Transaction } from '../runtime';

/** Answers for many ids at once, in their order. */
export type Batch<T> = (manager: EntityManager, ids: readonly number[]) => Promise<T[]>;

export function groupByIds<T>(ids: readonly number[], rows: readonly T[], idsOf: (row: T) => unknown[]): T[][] {
  const groups = new Map<unknown, T[]>(ids.map((id) => [id, []]));
  for (const row of rows) for (const id of idsOf(row)) groups.get(id)?.push(row);
  return ids.map((id) => groups.get(id)!);
}

/** The rows whose column holds each id. */
export function rowsBy<T extends object>(
  entity: EntityClass<T>,
  column: keyof T & string,
  order: FindOptionsOrder<T>,
): Batch<T[]> {
  return async (manager, ids) => {
    const rows = await manager.find(entity, {
      where: { [column]: Any([...new Set(ids)]) },
      order,
    } as FindManyOptions<T>);
    return groupByIds(ids, rows, (row) => [row[column]]);
  };
}

/** What every resolver gets. */
export class Context implements ReadContext {
  private readonly loaders = new Map<unknown, DataLoader<number, unknown>>();

  /** `caller` is the reason, when there is none. */
  constructor(
    readonly runtime: Runtime,
    private readonly caller: Actor | Error,
    readonly language: Language,
    private readonly requestId?: string,
  ) {}

  /** Made on demand, as few requests log more than their own line. */
  get log(): Logger {
    return this.runtime.log.child({ requestId: this.requestId });
  }

  get actor(): Actor {
    if (this.caller instanceof Error) throw this.caller;
    return this.caller;
  }

  get manager(): EntityManager {
    return this.runtime.manager;
  }

  get today(): CalendarDate {
    return this.runtime.today;
  }

  write<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return this.runtime.write(this.actor, work);
  }

  /** For a query that computes in threads: it waits its turn behind the same caller's others. */
  heavy<T>(work: () => Promise<T>): Promise<T> {
    return this.runtime.fairShare.run(this.actor, work);
  }

  /** Joins the loads of one tick into one statement. */
  load<T>(batch: Batch<T>, id: number, key: unknown = batch): Promise<T> {
    let loader = this.loaders.get(key);
    if (!loader) {
      // A cache would give old rows to the second mutation of a request, and to a subscription.
      loader = new DataLoader((ids) => batch(this.manager, ids), { cache: false });
      this.loaders.set(key, loader);
    }
    return loader.load(id) as Promise<T>;
  }

  /** Follows a foreign key. */
  async row<T extends { id: number }>(entity: EntityClass<T>, id: number): Promise<T> {
    return (await this.load(rowsBy(entity, 'id', {}), id, entity))[0];
  }

  optionalRow<T extends { id: number }>(entity: EntityClass<T>, id: number | null | undefined): Promise<T> | null {
    return id === null || id === undefined ? null : this.row(entity, id);
  }

  /** Follows a reference that may outlast a transfer: null for an operator whose record it no longer is. */
  async ownRow<T extends { id: number; licenseeId: number | null }>(
    entity: EntityClass<T>,
    id: number | null | undefined,
  ): Promise<T | null> {
    return ifOwn(this.actor, await this.optionalRow(entity, id));
  }
}
