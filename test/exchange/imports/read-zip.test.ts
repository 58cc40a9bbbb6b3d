import { zipSync } from 'fflate';
import { FileError } from '../../../src/exchange/imports/importer';
import { readZip, type ZipLimits } from '../../../src/exchange/imports/read-zip';

const LIMITS: ZipLimits = {
  wanted: /\.txt$/,
  maxEntries: 3,
  maxUnzippedBytes: 1000,
  refusal: (passed) => new FileError({ es: passed, en: passed }),
};

function archiveOf(sizes: Record<string, number>, level: 0 | 6 = 6) {
  const files = Object.entries(sizes).map(([name, size]) => [name, new Uint8Array(size)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level }));
}

/** In the directory, an entry's unzipped size lies 22 bytes before its name. */
function statingTenBytes(archive: Buffer) {
  archive.writeUInt32LE(10, archive.lastIndexOf('a.txt') - 22);
  return archive;
}

describe('an archive', () => {
  const sizesIn = async (archive: Buffer) =>
    Object.fromEntries([...(await readZip(archive, LIMITS))].map(([name, bytes]) => [name, bytes.length]));

  test('unpacks only the wanted entries, right up to the limits', async () => {
    const archive = archiveOf({ 'a.txt': 600, 'b.txt': 400, 'c.png': 5000 });
    expect(await sizesIn(archive)).toEqual({ 'a.txt': 600, 'b.txt': 400 });
  });

  test('refuses one byte or one entry more', async () => {
    await expect(sizesIn(archiveOf({ 'a.txt': 600, 'b.txt': 401 }))).rejects.toThrow('maxUnzippedBytes');
    await expect(sizesIn(archiveOf({ a: 1, b: 1, c: 1, d: 1 }))).rejects.toThrow('maxEntries');
  });

  test.each([0, 6] as const)('at level %i, an understated size is neither trusted nor cut to fit', async (level) => {
    await expect(sizesIn(statingTenBytes(archiveOf({ 'a.txt': 5000 }, level)))).rejects.toThrow(
      /size mismatch|too many/,
    );
  });

  test('a changed byte is found by the checksum', async () => {
    const archive = archiveOf({ 'a.txt': 100 }, 0);
    archive[archive.indexOf('a.txt') + 50] = 1;
    await expect(sizesIn(archive)).rejects.toThrow('checksum');
  });

  test('text after its end does no harm', async () => {
    expect(await sizesIn(Buffer.concat([archiveOf({ 'a.txt': 5 }), Buffer.from('</html>')]))).toEqual({ 'a.txt': 5 });
  });
});
