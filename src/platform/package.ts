import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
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

/** A SHA-256 over the built code of some folders of src/. */
export function builtDigest(folders: string[]): string {
  const hash = createHash('sha256');
  for (const folder of folders) {
    const root = path.join(ROOT, 'dist', 'src', folder);
    const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((file) => /\.js(on)?$/.test(file));
    for (const file of files.sort()) hash.update(readFileSync(path.join(root, file)));
  }
  return hash.digest('hex');
}

export const CONSOLE_FOLDER = path.join(ROOT, 'dist', 'console');
