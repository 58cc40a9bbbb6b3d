import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addFiles } from '../../../src/radio/terrain/add-files';
import { listFolder } from '../../../src/radio/terrain/folder';
import { geoTiffBytes } from '../../support/terrain-files';
import { scratchFolder } from './scratch';

const dem = (heightM: number) =>
  geoTiffBytes(() => heightM, { west: -69, north: -16, cellDeg: 1, columns: 2, rows: 2 });

describe('adding files', () => {
  const sources = (...names: string[]) => {
    const folder = scratchFolder({
      'a.tif': dem(1),
      'b.tif': dem(2),
      'cut.tif': dem(3).subarray(0, -1),
      '.c.tif': dem(4),
    });
    return names.map((name) => join(folder, name));
  };

  test('makes the folder, copies them in and gives their hashes', async () => {
    const folder = join(scratchFolder(), 'new', 'terrain');
    const files = await addFiles(folder, sources('a.tif', 'b.tif'));
    expect(readdirSync(folder)).toEqual(['a.tif', 'b.tif']);
    expect(files[1].sha256).toBe(createHash('sha256').update(dem(2)).digest('hex'));
  });

  test('replaces a file of the same name', async () => {
    const folder = scratchFolder({ 'a.tif': dem(9) });
    await addFiles(folder, sources('a.tif'));
    expect(readFileSync(join(folder, 'a.tif'))).toEqual(dem(1));
  });

  test.each([
    ['cut.tif', /cut.tif: it is truncated/],
    ['missing.tif', /missing.tif: it does not exist$/],
    ['a.tif', /given twice/],
    ['.c.tif', /must not start with a dot/],
  ])('changes nothing when the last of them is %s', async (name, message) => {
    const folder = scratchFolder({ 'a.tif': dem(9) });
    await expect(addFiles(folder, sources('a.tif', 'b.tif', name))).rejects.toThrow(message);
    expect(readdirSync(folder)).toEqual(['a.tif']);
    expect(readFileSync(join(folder, 'a.tif'))).toEqual(dem(9));
  });

  test('refuses a folder given as a file', async () => {
    const source = join(scratchFolder(), 'S17W069.hgt');
    mkdirSync(source);
    await expect(addFiles(scratchFolder(), [source])).rejects.toThrow('S17W069.hgt: it cannot be read (EISDIR)');
  });
});

describe('listing the folder', () => {
  test('gives terrain files by name, and leaves out hidden, partial and other files', async () => {
    const folder = scratchFolder({
      'b.TIF': 'xx',
      'S17W069.hgt.gz': 'x',
      '._b.tif': '',
      '.a.hgt.part': '',
      'a.txt': '',
    });
    expect(await listFolder(folder)).toMatchObject([
      { name: 'S17W069.hgt.gz', sizeBytes: 1 },
      { name: 'b.TIF', sizeBytes: 2 },
    ]);
  });

  test('takes a missing folder as empty', async () => {
    expect(await listFolder(join(scratchFolder(), 'none'))).toEqual([]);
  });
});
