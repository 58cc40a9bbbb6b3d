// One PostgreSQL for the whole run: the embedded one, or the server that TEST_DATABASE_URL names.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

module.exports = async () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'tdt-test-'));
  // Under root, PostgreSQL's user must be able to pass through.
  fs.chmodSync(folder, 0o711);
  const { leaseEmbeddedPostgres } = require('../../dist/src/platform/database/embedded/lease');
  const lease = process.env.TEST_DATABASE_URL
    ? null
    : await leaseEmbeddedPostgres(path.join(folder, 'shared'), process.env.POSTGRES_BIN_DIR);
  process.env.TEST_DATABASE_URL ??= lease.url;
  process.env.TEST_FOLDER = folder;
  globalThis.testRun = { folder, lease };
};
