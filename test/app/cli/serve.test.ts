// The embedded database, and the life of the server's process.
import fs from 'node:fs';
import path from 'node:path';
import { openRegistry } from '../../../src/app/registry/open-registry';
import { readConfig } from '../../../src/platform/config';
import { Client } from '../../support/client';
import { run, useServers } from '../../support/processes';
import { newLicense, newLicensee, newStation, read } from '../../support/records';
import { eventually, freePort, newDatabase, newFolder, sql } from '../../support/servers';

const start = useServers();

const pidFile = (dataDir: string) => path.join(dataDir, 'postgres/18/postmaster.pid');

async function officerOf(url: string, env: Record<string, string>) {
  const { stdout } = await run(['token', '--role', 'officer'], env);
  expect(stdout).toMatch(/^[\w-]+\.[\w-]+\.[\w-]+\n$/);
  return new Client(url, () => stdout.trim());
}

const becomesCurrent = (client: Client, id: string) =>
  eventually(async () => (await read(client, 'station', id, 'studyStatus')).studyStatus === 'CURRENT');

test('it starts from nothing, refuses a twin, survives kill -9, and stops everything on Ctrl-C', async () => {
  const env = { DATA_DIR: path.join(newFolder(), 'datos de año') };
  const first = await start(['serve'], env);
  expect(first.output.stdout).toContain('token --role officer');
  const officer = await officerOf(first.url, env);
  const id = await newStation(officer, await newLicense(officer), { name: 'Ñuflo' });
  expect(fs.statSync(path.join(env.DATA_DIR, 'jwt-secret')).mode & 0o777).toBe(0o600);
  expect(await run(['serve'], env)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Another server is already running/),
  });

  await first.stop('SIGKILL');
  const second = await start(['serve'], env);
  const again = new Client(second.url, officer.token);
  await becomesCurrent(again, id);
  expect(await again.get('{ stations(filter: { search: "nuflo" }) { totalCount } }')).toEqual({ totalCount: 1 });

  expect((await second.stop()).code).toBe(0);
  expect(fs.existsSync(pidFile(env.DATA_DIR))).toBe(false);
  expect(await run(['verify'], env)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('every stored result agrees'),
  });
  expect(fs.existsSync(pidFile(env.DATA_DIR))).toBe(false);
});

test('the embedded database comes back when it crashes, and stops when the server is killed', async () => {
  const env = { DATA_DIR: newFolder() };
  fs.chmodSync(env.DATA_DIR, 0o700);
  const server = await start(['serve'], env);
  const officer = await officerOf(server.url, env);
  await newLicensee(officer);
  process.kill(parseInt(fs.readFileSync(pidFile(env.DATA_DIR), 'utf8')), 'SIGQUIT');
  await eventually(
    () => fs.readFileSync(path.join(env.DATA_DIR, 'postgres.log'), 'utf8').split('ready to accept').length > 2,
  );
  await eventually(async () => (await officer.fetch('/readyz')).ok);
  await becomesCurrent(officer, await newStation(officer, await newLicense(officer)));
  expect(await officer.get('{ licensees { totalCount } }')).toEqual({ totalCount: 2 });
  await server.stop('SIGKILL');
  await eventually(() => !fs.existsSync(pidFile(env.DATA_DIR)));
});

test('the API and the workers run apart, on a database of their own', async () => {
  const env = { DATA_DIR: newFolder(), DATABASE_URL: await newDatabase() };
  const [api] = await Promise.all([start(['serve', '--no-workers'], env), start(['serve', '--no-workers'], env)]);
  const officer = await officerOf(api.url, env);
  const id = await newStation(officer, await newLicense(officer));
  expect(await run(['verify'], env)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('its study is PENDING'),
  });
  await start(['worker'], env);
  await becomesCurrent(officer, id);
  expect((await run(['verify'], env)).code).toBe(0);
  expect(fs.readdirSync(env.DATA_DIR)).toEqual(['jwt-secret']);

  await sql(env.DATABASE_URL, `INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Future9999999999999')`);
  expect(await run(['verify'], env)).toMatchObject({ code: 1, stderr: expect.stringContaining('newer tdt-registry') });
});

test.each([
  [['serve'], { PORT: 'eighty' }, /^Bad setting PORT/],
  [['serve'], { JWT_SECRET: 'short' }, /^Bad setting JWT_SECRET/],
  [['serve'], { REDIS_URL: 'localhost' }, /^Bad setting REDIS_URL/],
  [['worker'], { DATA_DIR: __filename }, /^Bad setting DATA_DIR/],
  [['serve'], { DATABASE_URL: '', POSTGRES_BIN_DIR: __dirname }, /POSTGRES_BIN_DIR must hold postgres.* version 18/],
  [['token', '--role', 'king'], {}, /Allowed choices/],
  [['token', '--role', 'operator'], {}, /^--licensee: is required/],
  [['token', '--role', 'operator', '--licensee', '7'], {}, /^--licensee: there is no licensee/],
])('%j with %j fails with a clear message', async (args, given, message) => {
  const env = { DATA_DIR: newFolder(), DATABASE_URL: await newDatabase(), ...given };
  expect(await run(args, env)).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(message) });
});

test.each<[string, (url: URL) => unknown]>([
  ['has no server', async (url) => (url.host = `127.0.0.1:${await freePort()}`)],
  ['has a wrong user and password', (url) => Object.assign(url, { username: 'nobody', password: 'mistyped' })],
  ['is read-only', (url) => url.searchParams.set('options', '-c default_transaction_read_only=on')],
])('a DATABASE_URL that %s is refused by name, without its password', async (_, spoil) => {
  const url = new URL(await newDatabase());
  await spoil(url);
  const { message } = await openRegistry(readConfig({ DATABASE_URL: url.href })).catch((error) => error);
  expect(message).toContain('DATABASE_URL');
  expect(message).not.toContain(`:${url.password}@`);
});
