const fs = require('node:fs');

module.exports = async () => {
  const { folder, lease } = globalThis.testRun;
  await lease?.release();
  fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
};
