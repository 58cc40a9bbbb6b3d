// Brings a checkout's node_modules and dist up to date. All output goes to stderr, so that commands can be piped.
const { spawnSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
const STAMP = path.join(ROOT, 'dist/.sources');
const SOURCE_FOLDERS = ['src', 'workers', 'migrations'];

function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(fs.readFileSync(path.join(ROOT, file)));
  return hash.digest('hex');
}

function filesUnder(folder) {
  return fs
    .readdirSync(path.join(ROOT, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : `${folder}/${entry.name}`))
    .sort();
}

function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (status === 0) return;
  console.error(`Failed: ${command} ${args.join(' ')}${error ? ` (${error.message})` : ''}`);
  process.exit(1);
}

function readIfThere(file) {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** True when npm's own record of node_modules has every package of the lockfile that this machine needs. */
function isInstalled() {
  const packagesOf = (file) => JSON.parse(fs.readFileSync(path.join(ROOT, file), 'utf8')).packages;
  if (!fs.existsSync(path.join(ROOT, 'node_modules/.package-lock.json'))) return false;
  const installed = packagesOf('node_modules/.package-lock.json');
  return Object.entries(packagesOf('package-lock.json')).every(
    ([name, wanted]) =>
      name === '' || wanted.optional || wanted.devOptional || installed[name]?.version === wanted.version,
  );
}

function isRunning(pid) {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return error.code === 'EPERM';
  }
}

/** Two commands started together in a fresh clone would delete each other's work. */
function inTurn(step) {
  const lock = path.join(ROOT, '.building');
  for (;;) {
    try {
      fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
    if (!isRunning(Number(readIfThere(lock)))) fs.rmSync(lock, { force: true });
  }
  try {
    step();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function install() {
  console.error('Installing dependencies…');
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  // When npm packs or installs this package, its own settings would otherwise reach this command.
  args.push('--global=false', '--location=project', '--dry-run=false');
  run('npm', args, { shell: process.platform === 'win32' });
}

function build(sources) {
  console.error('Building…');
  fs.rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
  run(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck']);
  run(process.execPath, ['bin/build-console.js']);
  fs.writeFileSync(STAMP, sources);
}

function ensureBuilt() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`tdt-registry needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  // An installed package has no sources, and comes built.
  if (!fs.existsSync(path.join(ROOT, 'tsconfig.json'))) return;

  const sources = fingerprint(['package-lock.json', 'tsconfig.json', ...SOURCE_FOLDERS.flatMap(filesUnder)]);
  const isBuilt = () => readIfThere(STAMP) === sources;
  if (isInstalled() && isBuilt()) return;
  inTurn(() => {
    if (!isInstalled()) install();
    if (!isBuilt()) build(sources);
  });
}

module.exports = { ensureBuilt };
if (require.main === module) ensureBuilt();
