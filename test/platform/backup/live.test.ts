import fs from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { Client } from '../../support/client';
import { run, useServers } from '../../support/processes';
import { newLicensee } from '../../support/records';
import { JWT_SECRET, useRegistry } from '../../support/registry';
import { eventually, newDatabase, newFolder, sql } from '../../support/servers';
import { backUp, newFile, restore } from './support';

const registry = useRegistry({ workers: false, now: new Date().toISOString() });
const start = useServers();

test('a backup holds one instant, and writes go on while it is taken', async () => {
  const before = [await newLicensee(registry.officer), await newLicensee(registry.officer)];
  // This lock stops the backup just after it has taken its snapshot, and before it has copied a row.
  const blocker = new pg.Client(registry.env.DATABASE_URL);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK waivers');
  const taking = backUp(registry.env.DATABASE_URL);
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'`;
  await eventually(async () => (await registry.sql(waiting)).length > 0);
  await newLicensee(registry.officer);
  await blocker.end();
  let isTaken = false;
  void taking.finally(() => (isTaken = true));
  while (!isTaken) await newLicensee(registry.officer);

  const url = await newDatabase();
  await restore(await taking, url);
  const idsOf = async (text: string) => (await sql(url, `${text} ORDER BY 1`)).map(({ id }) => String(id));
  expect(await idsOf('SELECT id FROM licensees')).toEqual(before);
  expect(await idsOf(`SELECT record_id AS id FROM history WHERE record_type = 'LICENSEE'`)).toEqual(before);
});

test('the commands move a registry from an external database to the embedded one, and back', async () => {
  await newLicensee(registry.officer, { name: 'Illimani' });
  const [outward, homeward, embedded] = [newFile(), newFile(), { DATA_DIR: newFolder(), JWT_SECRET }];
  expect(await run(['backup', homeward], embedded)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^There is no registry in/),
  });
  expect(await run(['backup', outward], registry.env)).toMatchObject({ code: 0, stderr: '' });
  expect(await run(['restore', outward], embedded)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Restored \d+ rows.*JWT_SECRET/s),
  });

  const officer = new Client((await start(['serve', '--no-workers'], embedded)).url, registry.officer.token);
  await newLicensee(officer, { name: 'Sajama' });
  expect((await run(['backup', homeward], embedded)).code).toBe(0);
  expect(fs.readdirSync(path.dirname(homeward))).toEqual(['registry.backup']);
  const url = await newDatabase();
  await restore(homeward, url);
  expect(await sql(url, 'SELECT name FROM licensees ORDER BY id DESC LIMIT 2')).toEqual([
    { name: 'Sajama' },
    { name: 'Illimani' },
  ]);
});
