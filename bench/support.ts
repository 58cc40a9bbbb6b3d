import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { readConfig } from '../src/platform/config';
import type { Runtime } from '../src/platform/runtime';
import { openRegistry } from '../src/registry/open-registry';

/** An empty registry on an embedded database of its own, with the clock stopped. */
export async function withScratchRegistry<T>(
  env: Record<string, string>,
  work: (runtime: Runtime) => Promise<T>,
): Promise<T> {
  const DATA_DIR = fs.mkdtempSync(path.join(os.tmpdir(), 'tdt-bench-'));
  const runtime = await openRegistry(readConfig({ DATA_DIR, LOG_LEVEL: 'error', ...env }), {
    now: () => new Date('2026-06-15T14:00:00Z'),
  });
  try {
    return await work(runtime);
  } finally {
    await runtime.close();
    fs.rmSync(DATA_DIR, { recursive: true, force: true });
  }
}

export async function timeMs(work: () => unknown): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

/** Prints a ratio beside its target, and fails the run when it is missed. */
export function judge(text: string, ratio: number, bound: 'at most' | 'at least', target: number): void {
  const isMet = bound === 'at most' ? ratio <= target : ratio >= target;
  console.log(`${text}: ${ratio.toFixed(2)}× (target ${bound} ${target}×: ${isMet ? 'met' : 'MISSED'})`);
  if (!isMet) process.exitCode = 1;
}

/** A path inside the reference data, such as `terrain/S17W069.hgt`. */
export function referencePath(relativePath: string): string {
  const given = process.env.REFERENCE_DATA ?? '';
  const found = [path.resolve(given, 'data', relativePath), path.resolve(given, relativePath)].find(fs.existsSync);
  if (!found)
    throw new Error(`This benchmark needs ${relativePath}: set REFERENCE_DATA to the reference data's folder.`);
  return found;
}
