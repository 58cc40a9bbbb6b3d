// Unpacks zip, tar and gzip files within limits. An entry's name is only a label: it never becomes a path.
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { crc32, createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import { fromBufferPromise, openPromise } from 'yauzl';
import type { Content } from './raster';

export const ARCHIVE_NAME = /\.(zip|tar|tgz|gz)$/i;

const MAX_ENTRIES = 10_000;

type Chunks = AsyncIterable<Buffer>;
type Visit = (name: string, chunks: Chunks) => Promise<void>;

/** Where unpacked entries go. */
export interface Store {
  maxBytes: number;
  /** What to do with an archive that holds more. */
  remedy: string;
  keep(chunks: Chunks): Promise<Content>;
}

class LimitError extends Error {}

const streamOf = (content: Content): Readable =>
  typeof content === 'string' ? createReadStream(content) : Readable.from([content]);

const asciiOf = (name: Buffer): string => name.toString('latin1').replace(/[^ -~]|[\\/]/g, '');

async function visitZip(content: Content, visit: Visit): Promise<void> {
  const zip = await (typeof content === 'string' ? openPromise(content) : fromBufferPromise(content));
  for await (const entry of zip.eachEntry()) {
    const checked = async function* (): Chunks {
      if (entry.isEncrypted()) throw new LimitError('it has a password; unpack it, and add its files');
      if (!entry.canDecodeFileData()) throw new LimitError('it is not in Deflate; unpack it, and add its files');
      // No checksum covers the name, which places a tile, so its two copies must agree.
      const { fileName } = await zip.readLocalFileHeaderPromise(entry);
      if (asciiOf(fileName) !== asciiOf(entry.fileNameRaw)) throw new Error(`${entry.fileName} has two names`);
      let checksum = 0;
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as Chunks) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.crc32) throw new Error(`${entry.fileName} does not match its checksum`);
    };
    await visit(entry.fileName, checked());
  }
}

async function visitTar(bytes: Chunks, visit: Visit): Promise<void> {
  const entries = extract();
  const visitAll = async (): Promise<void> => {
    for await (const entry of entries) {
      if (entry.header.type === 'file') await visit(entry.header.name.replace(/^(\.?\/)+/, ''), entry as Chunks);
      entry.resume();
    }
  };
  await Promise.all([visitAll(), pipeline(bytes, entries as unknown as NodeJS.WritableStream)]);
}

/** The wanted entries by their paths. `maxBytesOf` gives 0 for one that is not wanted. */
export async function unpack(
  { name, content }: { name: string; content: Content },
  maxBytesOf: (entryName: string) => number,
  store: Store,
): Promise<Map<string, Content>> {
  const entries = new Map<string, Content>();
  const tooLarge = `it unpacks to more than ${store.maxBytes / 2 ** 20} MB; ${store.remedy}`;
  const limited = async function* (chunks: Chunks, budget: { bytes: number }, excess: string): Chunks {
    for await (const chunk of chunks) {
      if ((budget.bytes -= chunk.length) < 0) throw new LimitError(excess);
      yield chunk;
    }
  };
  const total = { bytes: store.maxBytes };
  let entryCount = 0;
  const visit: Visit = async (entryName, chunks) => {
    if (++entryCount > MAX_ENTRIES) throw new LimitError(`it has more than ${MAX_ENTRIES} entries`);
    const bytes = maxBytesOf(entryName);
    if (bytes === 0) return;
    if (entries.has(entryName)) throw new Error(`it holds ${entryName} twice`);
    const own = limited(chunks, { bytes }, `it holds ${entryName}, which is larger than ${bytes} bytes`);
    entries.set(entryName, await store.keep(limited(own, total, tooLarge)));
  };
  const unzipped = async function* (): Chunks {
    const [input, output] = [streamOf(content), createGunzip()];
    try {
      yield* input.on('error', (error) => output.destroy(error)).pipe(output);
    } finally {
      input.destroy();
    }
  };
  try {
    if (/\.zip$/i.test(name)) await visitZip(content, visit);
    else if (/\.(tar|tgz|tar\.gz)$/i.test(name)) {
      const bytes = /\.tar$/i.test(name) ? streamOf(content) : unzipped();
      await visitTar(limited(bytes, { bytes: store.maxBytes }, tooLarge), visit);
    } else await visit(name.replace(/^.*\/|\.gz$/gi, ''), unzipped());
  } catch (cause) {
    if (cause instanceof LimitError || (cause as NodeJS.ErrnoException).syscall) throw cause;
    throw new Error(`the archive is truncated, damaged or of another kind (${(cause as Error).message})`, { cause });
  }
  return entries;
}
