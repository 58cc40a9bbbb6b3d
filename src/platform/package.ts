import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

function rootAbove(folder: string): string {
  return existsSync(path.join(folder, 'package.json')) ? folder : rootAbove(path.dirname(folder));
}

const ROOT = rootAbove(__dirname);

export const VERSION = (JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8')) as { version: string })
  .version;

/** Threads and child processes run built code, also when tests run this file from source. */
export function builtModule(pathInSrc: string): string {
  return path.join(ROOT, 'dist', 'src', `${pathInSrc}.js`);
}

export const CONSOLE_FOLDER = path.join(ROOT, 'dist', 'console');
