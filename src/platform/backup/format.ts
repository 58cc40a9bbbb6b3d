// The backup file, which docs/operation.md#the-backup-file describes. Every later release must go on reading it.
import { createHash } from 'node:crypto';
import { pipeline, Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { z } from 'zod';

export const FORMAT_VERSION = 1;
export const SIGNATURE = 'tdt-registry backup ';
/** COPY doubles every backslash in a value, so no row can look like this. */
export const END_OF_TABLE = '\\.\n';

export const checksumLine = (sha256: string): string => `\nsha256 ${sha256}\n`;

export const MANIFEST = z.object({
  release: z.string(),
  takenAt: z.iso.datetime(),
  migrations: z.array(z.string()).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), lastValue: z.string().regex(/^-?\d+$/), isCalled: z.boolean() })),
});

export type Manifest = z.infer<typeof MANIFEST>;
export type Table = Manifest['tables'][number];
export type Sequence = Manifest['sequences'][number];

/** A table's rows in COPY's text format, in pieces of any size. */
export type RowsOf = (table: Table) => AsyncIterable<Buffer>;

/** The file's bytes. */
export async function* encodeBackup(manifest: Manifest, rowsOf: RowsOf): AsyncGenerator<Buffer> {
  async function* body(): AsyncGenerator<Buffer> {
    yield Buffer.from(`${JSON.stringify(manifest)}\n`);
    for (const table of manifest.tables) {
      yield* rowsOf(table);
      yield Buffer.from(END_OF_TABLE);
    }
  }
  const firstLine = Buffer.from(`${SIGNATURE}${FORMAT_VERSION}\n`);
  const hash = createHash('sha256').update(firstLine);
  yield firstLine;
  // The fastest level: harder ones gain little on documents, which are most of the bytes. A failure reaches the loop.
  const compressed = pipeline(Readable.from(body()), createGzip({ level: 1 }), () => undefined);
  for await (const chunk of compressed as AsyncIterable<Buffer>) {
    hash.update(chunk);
    yield chunk;
  }
  yield Buffer.from(checksumLine(hash.digest('hex')));
}
