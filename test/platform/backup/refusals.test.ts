import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import pg from 'pg';
import { MIGRATIONS } from '../../../migrations';
import { ForwardOnly } from '../../../migrations/forward-only';
import { openRegistry } from '../../../src/app/registry/open-registry';
import { BackupFile } from '../../../src/platform/backup/backup-file';
import { takeBackup } from '../../../src/platform/backup/take-backup';
import { writePrivate } from '../../../src/platform/backup/write-private';
import { readConfig } from '../../../src/platform/config';
import { newLicense } from '../../support/records';
import { withRegistry } from '../../support/registry';
import { eventually, newDatabase, newFolder, sql } from '../../support/servers';
import { backUp, contentsOf, newFile, NOTHING, restore, seal, TAKEN_AT, unseal } from './support';

let source: string;
let file: string;

beforeAll(() =>
  withRegistry({ workers: false }, async (registry) => {
    await newLicense(registry.officer, { number: 'TDT-1' });
    source = registry.env.DATABASE_URL;
    file = await backUp(source);
  }),
);

/** As a first `serve` and a `token` leave it. */
async function justStarted(): Promise<string> {
  const DATABASE_URL = await newDatabase();
  await withRegistry({ env: { DATABASE_URL } }, async (registry) => {
    await registry.officer.token();
    await eventually(async () => (await registry.sql('SELECT FROM deadline_checks')).length > 0);
    await expect(restore(file, DATABASE_URL)).rejects.toThrow('This database is in use');
  });
  return DATABASE_URL;
}

describe('a damaged backup', () => {
  const small = seal(
    `{"release":"0.1.0","takenAt":"2026-06-15T15:00:00Z","migrations":["A"],"tables":[],"sequences":[]}\n`,
  );

  test('is refused wherever it is cut or a bit is flipped, before any database is opened', async () => {
    const scratch = newFile(small);
    await (await BackupFile.open(scratch)).close();
    for (let at = 0; at < small.length; at++) {
      const flipped = small.map((byte, index) => (index === at ? byte ^ (1 << (at % 8)) : byte));
      for (const bytes of [flipped, small.subarray(0, at)]) {
        fs.writeFileSync(scratch, bytes);
        await expect(BackupFile.open(scratch)).rejects.toThrow(/damaged or incomplete|not a backup/);
      }
    }
  });

  test.each([
    ['a spreadsheet', () => newFile('name,nit\nA,1234\n'), 'it is not a backup of tdt-registry'],
    ["pg_dump's output", () => newFile(gzipSync('-- PostgreSQL database dump')), 'it is not a backup of tdt-registry'],
    ['two backups joined', () => newFile(Buffer.concat([small, small])), 'it is damaged'],
    ['a later format', () => newFile(seal('', 2)), 'a newer tdt-registry made it (format 2)'],
    ['one without a manifest', () => newFile(seal('{}\n')), 'its manifest cannot be read'],
    ['a folder', () => newFolder(), 'it is not a regular file'],
    ['no file', () => newFile(), 'it does not exist'],
  ])('%s is refused by name', async (_, make, reason) => {
    const given = make();
    await expect(BackupFile.open(given)).rejects.toThrow(`Cannot restore ${given}: ${reason}`);
  });

  test('with a right checksum over wrong contents leaves nothing written', async () => {
    const [url, body] = [await newDatabase(), unseal(file)];
    const cases: [string, RegExp][] = [
      [body.slice(0, -3), /ends before its last table/],
      [`${body}more\n`, /goes on after its last table/],
      [body.replace('\tCOMMERCIAL\t', '\tUNHEARD_OF\t'), /table licensees: .*check constraint/],
      [body.replace(/^1\t.*\tCOMMERCIAL\t.*\n/m, ''), /foreign key/],
      [body.replace('"name":"waivers"', '"name":"other"'), /lacks the table waivers/],
    ];
    for (const [changed, reason] of cases) await expect(restore(newFile(seal(changed)), url)).rejects.toThrow(reason);
    expect(await contentsOf(url)).toEqual(NOTHING);
  });
});

describe('the database restored into', () => {
  test("may have been started, but may not be in use, nor hold records or anyone else's objects", async () => {
    const url = await justStarted();
    await sql(url, 'CREATE FUNCTION answer() RETURNS integer RETURN 42');
    const before = await contentsOf(url);
    await expect(restore(file, url)).rejects.toThrow('not empty (function public.answer())');
    expect(await contentsOf(url)).toEqual(before);

    await sql(url, 'DROP FUNCTION answer');
    await restore(file, url);
    await expect(restore(file, url)).rejects.toThrow(/not empty \(.*licensees/);
    expect(await contentsOf(url)).toEqual(await contentsOf(source));
  });

  test("may not be another program's", async () => {
    const url = await newDatabase();
    await sql(url, 'CREATE TABLE invoices (id integer)');
    await expect(restore(file, url)).rejects.toThrow('not empty (invoices)');
    await expect(backUp(url)).rejects.toThrow('holds no registry');
  });
});

describe('between releases', () => {
  class Later1900000000000 extends ForwardOnly {
    protected readonly sql = `
      ALTER TABLE licenses RENAME number TO code;
      CREATE TABLE notes (id integer GENERATED ALWAYS AS IDENTITY, text text);
      INSERT INTO notes (text) SELECT 'About ' || code FROM licenses`;
  }
  const migrations = [...MIGRATIONS, Later1900000000000];

  test('a later one upgrades an older backup and copies its new tables, and an older one refuses both', async () => {
    const [upgraded, copy, laterFile] = [await newDatabase(), await newDatabase(), newFile()];
    await restore(file, upgraded, { migrations });
    expect(await sql(upgraded, 'SELECT * FROM notes')).toEqual([{ id: 1, text: 'About TDT-1' }]);
    await takeBackup(upgraded, laterFile, TAKEN_AT, migrations);

    const newer = /newer tdt-registry \(migration Later1900000000000\); upgrade/;
    await expect(restore(laterFile, copy)).rejects.toThrow(newer);
    await expect(restore(file, upgraded)).rejects.toThrow(newer);
    await expect(backUp(upgraded)).rejects.toThrow(newer);
    await expect(openRegistry(readConfig({ DATABASE_URL: upgraded }))).rejects.toThrow(newer);

    await restore(laterFile, copy, { migrations });
    expect(await contentsOf(copy)).toEqual(await contentsOf(upgraded));
  });

  test("a later one's backup does not upgrade the database, and a table made by hand does not spoil it", async () => {
    const [url, copy, laterFile] = [await newDatabase(), await newDatabase(), newFile()];
    await restore(file, url);
    await sql(url, 'CREATE TABLE "My report" AS SELECT number FROM licenses');
    await takeBackup(url, laterFile, TAKEN_AT, migrations);
    expect((await restore(laterFile, copy)).skippedTables).toEqual(['My report']);
    expect(await contentsOf(copy)).toEqual(await contentsOf(source));
  });
});

describe('the file', () => {
  test('is private, and never replaces another', async () => {
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    const taken = newFile('earlier');
    await expect(takeBackup(source, taken, TAKEN_AT)).rejects.toThrow('exists already');
    expect(fs.readFileSync(taken, 'utf8')).toBe('earlier');
    expect(fs.readdirSync(path.dirname(taken))).toEqual(['registry.backup']);
  });

  test('does not appear if its content fails halfway, or its folder is missing', async () => {
    const target = newFile();
    async function* failing() {
      yield Buffer.from('half');
      throw new Error('no more');
    }
    await expect(writePrivate(target, failing())).rejects.toThrow('no more');
    await expect(takeBackup(source, `${target}/inside`, TAKEN_AT)).rejects.toThrow(/^Cannot write .*inside: ENOENT/);
    expect(fs.readdirSync(path.dirname(target))).toEqual([]);
  });

  test('does not appear if the connection is lost', async () => {
    const [url, target] = [await newDatabase(), newFile()];
    await restore(file, url);
    await sql(url, 'CREATE TABLE bulk AS SELECT md5(n::text) FROM generate_series(1, 400000) n');
    const watcher = new pg.Client(url);
    await watcher.connect();
    const outcome = takeBackup(url, target, TAKEN_AT).catch((error) => error.message);
    const cut = `SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE datname = current_database() AND query LIKE 'COPY "bulk"%'`;
    await eventually(async () => (await watcher.query(cut)).rowCount).finally(() => watcher.end());
    expect(await outcome).toMatch(/^No backup was written/);
    expect(fs.readdirSync(path.dirname(target))).toEqual([]);
  });
});
