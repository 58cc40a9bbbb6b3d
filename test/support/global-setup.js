// One PostgreSQL for the whole run: the embedded one, or the server that TEST_DATABASE_URL names.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const pg = require('pg');

/** A run makes some 200 databases, of 5 GB in all. Memory is quicker for them, where there is plenty. */
function scratchRoot() {
  const [memory, plentyBytes] = ['/dev/shm', 12e9];
  if (process.platform !== 'linux' || process.env.TMPDIR || os.freemem() < plentyBytes) return os.tmpdir();
  // PostgreSQL's programs may be copied there.
  const mount = fs
    .readFileSync('/proc/mounts', 'utf8')
    .split('\n')
    .findLast((line) => line.includes(` ${memory} `));
  if (!mount || mount.includes('noexec')) return os.tmpdir();
  const { bavail, bsize } = fs.statfsSync(memory);
  return bavail * bsize >= plentyBytes ? memory : os.tmpdir();
}

module.exports = async () => {
  const folder = fs.mkdtempSync(path.join(scratchRoot(), 'tdt-test-'));
  // Under root, PostgreSQL's user must be able to pass through.
  fs.chmodSync(folder, 0o711);
  const { leaseEmbeddedPostgres } = require('../../dist/src/platform/database/embedded/lease');
  const lease = process.env.TEST_DATABASE_URL
    ? null
    : await leaseEmbeddedPostgres(path.join(folder, 'shared'), process.env.POSTGRES_BIN_DIR);
  process.env.TEST_DATABASE_URL ??= lease.url;
  if (lease) {
    // Nothing here outlives the run. The tests of crashes start servers of their own.
    const client = new pg.Client(lease.url);
    await client.connect();
    for (const setting of ['fsync', 'full_page_writes', 'autovacuum'])
      await client.query(`ALTER SYSTEM SET ${setting} = off`);
    await client.query('SELECT pg_reload_conf()');
    await client.end();
  }
  process.env.TEST_FOLDER = folder;
  globalThis.testRun = { folder, lease };
};
