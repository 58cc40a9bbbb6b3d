import type pg from 'pg';
import { type DataSource, QueryFailedError } from 'typeorm';

/** Each connection keeps its prepared statements for good. Any beyond this many are planned each time. */
const MAX_PREPARED = 200;

const names = new Map<string, string>();

/** For frequent reads outside a transaction. Each row is a list of values. */
export async function queryPrepared(source: DataSource, text: string, values: unknown[]): Promise<unknown[][]> {
  if (!names.has(text) && names.size < MAX_PREPARED) names.set(text, `read_${names.size}`);
  const pool = (source.driver as unknown as { master: pg.Pool }).master;
  try {
    return (await pool.query({ name: names.get(text), text, values, rowMode: 'array' })).rows;
  } catch (error) {
    throw new QueryFailedError(text, values, error as Error);
  }
}
