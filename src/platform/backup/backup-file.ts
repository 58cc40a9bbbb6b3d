import { createHash } from 'node:crypto';
import { createReadStream, type ReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { text } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { messageOf, SetupError } from '../errors';
import { checksumLine, END_OF_TABLE, FORMAT_VERSION, MANIFEST, type Manifest, SIGNATURE } from './format';

const CHECKSUM_BYTES = checksumLine('0'.repeat(64)).length;
const FIRST_LINE_MAX_BYTES = 64;

const bytesOf = (file: string, start: number, end: number): ReadStream =>
  createReadStream(file, { start, end: end - 1 });

/** Regroups bytes so that each piece ends where a line does. */
async function* wholeLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  let held: Buffer[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf('\n') + 1;
    if (end > 0) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      held = [];
    }
    if (end < chunk.length) held.push(chunk.subarray(end));
  }
  if (held.length > 0) throw new Error('its last line is cut short');
}

/** Checks the first line and the checksum, and returns the compressed part between them. */
async function checkedBody(file: string): Promise<ReadStream> {
  const stats = await stat(file);
  if (!stats.isFile()) throw new Error('it is not a regular file');
  const head = await text(bytesOf(file, 0, FIRST_LINE_MAX_BYTES));
  if (!head.includes(SIGNATURE)) throw new Error('it is not a backup of tdt-registry');
  const [firstLine, version] = new RegExp(`^${SIGNATURE}(\\d+)\n`).exec(head) ?? [];
  const end = stats.size - CHECKSUM_BYTES;
  const damage = new Error('it is damaged or incomplete, as it does not match its checksum');
  if (!firstLine || end <= firstLine.length) throw damage;
  const hash = createHash('sha256');
  for await (const chunk of bytesOf(file, 0, end)) hash.update(chunk as Buffer);
  if ((await text(bytesOf(file, end, stats.size))) !== checksumLine(hash.digest('hex'))) throw damage;
  if (Number(version) !== FORMAT_VERSION) {
    throw new Error(`a newer tdt-registry made it (format ${version}); upgrade to restore it`);
  }
  return bytesOf(file, firstLine.length, end);
}

/** A backup whose checksum is right, read once from its manifest to its last table. */
export class BackupFile {
  manifest!: Manifest;
  private unread: Buffer = Buffer.alloc(0);

  private constructor(private readonly pieces: AsyncGenerator<Buffer, void>) {}

  static async open(file: string): Promise<BackupFile> {
    let backup: BackupFile | undefined;
    try {
      backup = new BackupFile(wholeLines(pipeline(await checkedBody(file), createGunzip(), () => undefined)));
      await backup.readManifest();
      return backup;
    } catch (error) {
      await backup?.close();
      const reason = (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'it does not exist' : messageOf(error);
      throw new SetupError(`Cannot restore ${file}: ${reason}.`);
    }
  }

  /** The rows of the manifest's next table. */
  async *nextRows(): AsyncGenerator<Buffer> {
    for (;;) {
      const piece = await this.nextPiece();
      if (!piece) throw new Error('the backup ends before its last table does');
      const isAtEnd = piece.toString('latin1', 0, END_OF_TABLE.length) === END_OF_TABLE;
      const end = isAtEnd ? 0 : piece.indexOf(`\n${END_OF_TABLE}`) + 1 || piece.length;
      if (end > 0) yield piece.subarray(0, end);
      if (end === piece.length) continue;
      this.unread = piece.subarray(end + END_OF_TABLE.length);
      return;
    }
  }

  /** Reading to the end also has gzip check what was read, in case the file changed meanwhile. */
  async requireEnd(): Promise<void> {
    if (await this.nextPiece()) throw new Error('the backup goes on after its last table');
  }

  async close(): Promise<void> {
    await this.pieces.return();
  }

  private async readManifest(): Promise<void> {
    const piece = (await this.nextPiece()) ?? this.unread;
    const end = piece.indexOf('\n') + 1;
    try {
      this.manifest = MANIFEST.parse(JSON.parse(piece.toString('utf8', 0, end)));
    } catch (cause) {
      throw new Error('its manifest cannot be read', { cause });
    }
    this.unread = piece.subarray(end);
  }

  private async nextPiece(): Promise<Buffer | void> {
    const piece = this.unread.length > 0 ? this.unread : (await this.pieces.next()).value;
    this.unread = Buffer.alloc(0);
    return piece;
  }
}
