import { randomUUID } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { link, open, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { messageOf, SetupError } from '../errors';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

export function refuseExisting(file: string): void {
  if (existsSync(file)) throw new SetupError(`${file} exists already, and a backup never replaces a file.`);
}

/** Makes a new name outlast a power cut, on the systems that allow it. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => null);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** A new file that only its owner can read. It appears whole or not at all. */
export async function writePrivate(file: string, content: AsyncIterable<Buffer>): Promise<void> {
  const partial = path.join(path.dirname(file), `.${randomUUID()}.partial`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(partial, { force: true });
    process.off(signal, abandon).kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, abandon);
  try {
    await writeFile(partial, content, { flag: 'wx', mode: 0o600, flush: true });
    // Unlike renaming, linking cannot replace a file. Some removable and network drives have no links.
    await link(partial, file).catch(() => {
      refuseExisting(file);
      return rename(partial, file);
    });
    await syncFolder(path.dirname(file));
  } catch (error) {
    const { syscall, code } = error as NodeJS.ErrnoException;
    if (syscall === undefined || code === 'ECONNRESET') throw error;
    throw new SetupError(`Cannot write ${file}: ${messageOf(error).split(',')[0]}.`);
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
    for (const signal of STOP_SIGNALS) process.off(signal, abandon);
  }
}
