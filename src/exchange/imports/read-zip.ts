// Unpacks an uploaded zip archive within limits: a workbook, a KMZ or a zipped shapefile.
import { promisify } from 'node:util';
import { unzip, type UnzipOptions, type Unzipped, unzipSync } from 'fflate';
import type { FileError } from './importer';

export interface ZipLimits {
  /** The names of the entries to unpack. */
  wanted: RegExp;
  /** Wanted or not. */
  maxEntries: number;
  /** Of the wanted entries together. */
  maxUnzippedBytes: number;
  refusal: (passed: 'maxEntries' | 'maxUnzippedBytes') => FileError;
}

export type ZipEntries = Map<string, Buffer<ArrayBuffer>>;

/**
 * Reads only the directory, so that nothing is unpacked from an archive that is too large. A directory that understates
 * a size gains nothing: fflate cuts a compressed entry at its stated size, and a stored one counts as the bytes it takes.
 */
function requireWithin(archive: Uint8Array, { wanted, maxEntries, maxUnzippedBytes, refusal }: ZipLimits): void {
  let [entryCount, unzippedBytes] = [0, 0];
  unzipSync(archive, {
    filter({ name, size, originalSize }) {
      if (++entryCount > maxEntries) throw refusal('maxEntries');
      if (wanted.test(name)) unzippedBytes += Math.max(size, originalSize);
      if (unzippedBytes > maxUnzippedBytes) throw refusal('maxUnzippedBytes');
      return false;
    },
  });
}

const onlyWanted = ({ wanted }: ZipLimits): UnzipOptions => ({ filter: ({ name }) => wanted.test(name) });

const entriesOf = (files: Unzipped): ZipEntries =>
  new Map(
    Object.entries(files).map(([name, { buffer, byteOffset, length }]) => [
      name,
      Buffer.from(buffer, byteOffset, length),
    ]),
  );

/** Unpacks large entries off the event loop, and gives the entries in no set order. */
export async function readZip(archive: Uint8Array, limits: ZipLimits): Promise<ZipEntries> {
  requireWithin(archive, limits);
  return entriesOf(await promisify<Uint8Array, UnzipOptions, Unzipped>(unzip)(archive, onlyWanted(limits)));
}

/** For a caller with a thread of its own. Keeps the archive's order. */
export function readZipSync(archive: Uint8Array, limits: ZipLimits): ZipEntries {
  requireWithin(archive, limits);
  return entriesOf(unzipSync(archive, onlyWanted(limits)));
}
