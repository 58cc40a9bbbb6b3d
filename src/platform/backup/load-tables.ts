import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { messageOf } from '../errors';
import type { BackupFile } from './backup-file';
import { copyTarget, listSequences, listTables, quote, rowsOf } from './catalog';
import type { Sequence, Table } from './format';

export interface Loaded {
  rowCount: number;
  /** Tables that someone made beside the registry's own. No migration makes them, so they have nowhere to go. */
  skippedTables: string[];
}

/**
 * Tables refer to each other in circles, and triggers refuse changes. A table's owner may lift both, where
 * session_replication_role would need a superuser. Putting the keys back checks every reference.
 */
async function withoutGuards(client: pg.ClientBase, tables: Table[], work: () => Promise<void>): Promise<void> {
  const names = tables.map(({ name }) => quote(name));
  const keys = await rowsOf<{ owner: string; name: string; definition: string }>(
    client,
    `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[]) ORDER BY oid`,
    [names],
  );
  for (const { owner, name } of keys) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
  for (const name of names) await client.query(`ALTER TABLE ${name} DISABLE TRIGGER USER`);
  await work();
  for (const name of names) await client.query(`ALTER TABLE ${name} ENABLE TRIGGER USER`);
  for (const { owner, name, definition } of keys) {
    await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);
  }
}

async function loadTable(client: pg.ClientBase, table: Table, rows: AsyncIterable<Buffer>): Promise<number> {
  const copy = client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`));
  await pipeline(rows, copy).catch((cause: unknown) => {
    throw new Error(`table ${table.name}: ${messageOf(cause)}`, { cause });
  });
  return copy.rowCount;
}

async function setSequences(client: pg.ClientBase, saved: Sequence[]): Promise<void> {
  for (const { name } of await listSequences(client)) {
    const sequence = saved.find((each) => each.name === name);
    if (!sequence) throw new Error(`the backup lacks the sequence ${name}`);
    await client.query('SELECT setval($1, $2, $3)', [quote(name), sequence.lastValue, sequence.isCalled]);
  }
}

/** Fills tables that the backup's own migrations have just made. */
export async function loadTables(client: pg.ClientBase, backup: BackupFile): Promise<Loaded> {
  const { tables: saved, sequences } = backup.manifest;
  const tables = await listTables(client);
  for (const { name, columns } of tables) {
    const savedColumns = saved.find((each) => each.name === name)?.columns;
    const lacking = columns.find((column) => !savedColumns?.includes(column));
    if (lacking) throw new Error(`the backup lacks ${savedColumns ? `${name}.${lacking}` : `the table ${name}`}`);
  }
  const loaded: Loaded = { rowCount: 0, skippedTables: [] };
  await withoutGuards(client, tables, async () => {
    // The backup has its own copy of the rows that migrations seed.
    await client.query(`TRUNCATE ${tables.map(({ name }) => quote(name)).join(', ')}`);
    for (const table of saved) {
      if (tables.some(({ name }) => name === table.name)) {
        loaded.rowCount += await loadTable(client, table, backup.nextRows());
      } else {
        await pipeline(backup.nextRows(), new Writable({ write: (_chunk, _encoding, done) => done() }));
        loaded.skippedTables.push(table.name);
      }
    }
    await backup.requireEnd();
  });
  await setSequences(client, sequences);
  await client.query(`ANALYZE ${tables.map(({ name }) => quote(name)).join(', ')}`);
  return loaded;
}
