// Reads and writes any number of an entity's rows in one statement. They travel as one JSON parameter, since TypeORM
// spends longer on building a statement with a parameter for each value than PostgreSQL does on running it.
import type { EntityManager, EntityMetadata } from 'typeorm';
import type { EntityClass } from './database';

/** By column name. */
type Row = Record<string, unknown>;

const listOf = (columns: Iterable<string>): string => [...columns].map((name) => `"${name}"`).join(', ');

function rowOf({ columns }: EntityMetadata, values: object): Row {
  const row: Row = {};
  for (const column of columns) {
    const value: unknown = column.getEntityValue(values, true);
    // JSON would make it null, and a number would be lost in silence.
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${column.propertyPath} is ${value}`);
    // Half of a surrogate pair is refused in JSON, and becomes U+FFFD in any other parameter.
    if (value !== undefined)
      row[column.databaseName] = typeof value === 'string' ? value.replace(/\p{Cs}/gu, '\uFFFD') : value;
  }
  return row;
}

async function queryEntities<T extends object>(
  manager: EntityManager,
  metadata: EntityMetadata,
  rowsSql: string,
  values: unknown[],
): Promise<T[]> {
  const { columns, dataSource } = metadata;
  const selected = listOf(columns.map(({ databaseName }) => databaseName));
  const rows = await manager.query<Row[]>(
    `WITH found AS (${rowsSql}) SELECT ${selected} FROM found ORDER BY id`,
    values,
  );
  return rows.map((row) => {
    const entity = metadata.create() as T;
    for (const column of columns)
      column.setEntityValue(entity, dataSource.driver.prepareHydratedValue(row[column.databaseName], column));
    return entity;
  });
}

/** By id. One that does not exist is left out. */
export async function findRows<T extends { id: number }>(
  manager: EntityManager,
  entity: EntityClass<T>,
  ids: readonly number[],
): Promise<Map<number, T>> {
  if (ids.length === 0) return new Map();
  const metadata = manager.dataSource.getMetadata(entity);
  const sql = `SELECT * FROM ${metadata.tableName} WHERE id = ANY($1)`;
  const found = await queryEntities<T>(manager, metadata, sql, [[...new Set(ids)]]);
  return new Map(found.map((each) => [each.id, each]));
}

/** A column that a row leaves out takes its default, so only neighbours that give the same ones share a statement. */
function insertions(metadata: EntityMetadata, list: readonly object[]): [sql: string, values: unknown[]][] {
  const runs: { columns: string; rows: Row[] }[] = [];
  for (const values of list) {
    const row = rowOf(metadata, values);
    const columns = listOf(Object.keys(row));
    if (runs.at(-1)?.columns !== columns) runs.push({ columns, rows: [] });
    runs.at(-1)!.rows.push(row);
  }
  const table = metadata.tableName;
  return runs.map(({ columns, rows }) => [
    `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM jsonb_populate_recordset(NULL::${table}, $1)`,
    [JSON.stringify(rows)],
  ]);
}

/** Their ids grow in the order given. */
export async function appendRows<T extends object>(
  manager: EntityManager,
  entity: EntityClass<T>,
  list: readonly Partial<T>[],
): Promise<void> {
  for (const [sql, values] of insertions(manager.dataSource.getMetadata(entity), list))
    await manager.query(sql, values);
}

/** As `appendRows`, and returns them as they were stored, in the same order. */
export async function insertRows<T extends { id: number }>(
  manager: EntityManager,
  entity: EntityClass<T>,
  list: readonly object[],
): Promise<T[]> {
  const metadata = manager.dataSource.getMetadata(entity);
  const inserted: T[][] = [];
  for (const [sql, values] of insertions(metadata, list))
    inserted.push(await queryEntities(manager, metadata, `${sql} RETURNING *`, values));
  return inserted.flat();
}

/** Gives rows their next revision, with the values that each names. Returns, by id, those that were at the one before. */
export async function reviseRows<T extends { id: number; revision: number }>(
  manager: EntityManager,
  entity: EntityClass<T>,
  list: readonly Pick<T, 'id' | 'revision'>[],
): Promise<Map<number, T>> {
  if (list.length === 0) return new Map();
  const metadata = manager.dataSource.getMetadata(entity);
  const rows = list.map((values) => rowOf(metadata, values));
  const columns = listOf(new Set(rows.flatMap(Object.keys).filter((name) => name !== 'id')));
  const revised = await queryEntities<T>(
    manager,
    metadata,
    `UPDATE ${metadata.tableName} stored SET (${columns}) = (SELECT ${columns} FROM jsonb_populate_record(stored, given.changes))
     FROM ROWS FROM (unnest($1::int[]), jsonb_array_elements($2)) AS given (id, changes)
     WHERE stored.id = ANY($1) AND stored.id = given.id AND stored.revision + 1 = (given.changes ->> 'revision')::int
     RETURNING stored.*`,
    [list.map(({ id }) => id), JSON.stringify(rows)],
  );
  return new Map(revised.map((each) => [each.id, each]));
}
