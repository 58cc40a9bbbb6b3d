// Runs the benchmarks named on the command line, or all, each in a process of its own.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const ALL = [
  'propagation',
  'terrain-model',
  'deadlines',
  'coverage-map',
  'audiences',
  'channel-ranking',
  'design',
  'import',
  'reads',
  'national',
];

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ALL) {
  console.log(`\n== ${name}`);
  const { status } = spawnSync(process.execPath, [...process.execArgv, path.join(__dirname, `${name}.ts`)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
