import { randomUUID } from 'node:crypto';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { messageOf, SetupError } from '../../platform/errors';

/** Renamed into place, so that the file appears whole or not at all. */
export async function writeWhole(
  file: string,
  content: AsyncIterable<string | Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  const existing = await stat(file).catch(() => null);
  if (existing && !existing.isFile()) throw new SetupError(`Cannot write ${file}: it is not a regular file.`);
  const partial = path.join(path.dirname(file), `.${randomUUID()}.partial`);
  try {
    await writeFile(partial, content, { flag: 'wx', flush: true });
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
    // Node's message goes on to name the temporary file.
    throw new SetupError(`Cannot write ${file}: ${messageOf(error).split(',')[0]}.`);
  }
}
