// The first release, built from this repository's history with its own locked dependencies, to measure beside.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { projectPath } from '../test/support/paths';

export const RELEASE_COMMIT = 'cebf39d';

/** Its command line, for `launch`. The first call installs and builds it, in a cache outside the project. */
export function releaseBin(): string {
  const cache = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'tdt-registry-bench');
  const folder = path.join(cache, RELEASE_COMMIT);
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(cache, { recursive: true });
    // It takes its name only when whole, so an interrupted run leaves nothing that would pass for it.
    const unpacked = fs.mkdtempSync(`${folder}-`);
    const input = execFileSync('git', ['archive', RELEASE_COMMIT], { cwd: projectPath(), maxBuffer: Infinity });
    execFileSync('tar', ['-x', '-C', unpacked], { input });
    fs.renameSync(unpacked, folder);
  }
  execFileSync(process.execPath, ['bin/ensure-built.js'], { cwd: folder, stdio: 'inherit' });
  return path.join(folder, 'bin/tdt-registry.js');
}
