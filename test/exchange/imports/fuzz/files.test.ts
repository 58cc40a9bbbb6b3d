import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { FileError } from '../../../../src/exchange/imports/importer';
import { PatternUnit } from '../../../../src/exchange/imports/places/patterns/pattern';
import { readPattern } from '../../../../src/exchange/imports/places/patterns/read-pattern';
import { readTile } from '../../../../src/radio/terrain/hgt';
import { opened, sourcesIn } from '../../../../src/radio/terrain/sources';
import { newFolder } from '../../../support/servers';
import { hgtBytes, zipBytes } from '../../../support/terrain-files';
import { damaged, longRuns, readOrRefuse, runs, unlessHung } from './support';

describe('antenna files', () => {
  const rows = (values: number[], row: (azimuth: number, db: number) => string) =>
    values.map((db, at) => row((360 * at) / values.length, db));
  const comma = (value: number) => String(value).replace('.', ',');
  const WRITERS: ((values: number[]) => string[])[] = [
    (values) => [
      'NAME Panel',
      'GAIN 11.5 dBd',
      `HORIZONTAL ${values.length}`,
      ...rows(values, (az, db) => `${az} ${db}`),
      'VERTICAL 1',
      '0 0',
    ],
    (values) => ['azimuth,dB', ...rows(values, (az, db) => `${az},${-db}`)],
    (values) => ['Acimut;Atenuación (dB)', ...rows(values, (az, db) => `${comma(az)}°;${comma(db)}`)],
    (values) => ['Acimut\tE/Emax', ...rows(values, (az, db) => `${az}\t${(10 ** (-db / 20)).toFixed(9)}`)],
    (values) => ['"dBi","Angle"', ...rows(values, (az, db) => `"${(14 - db).toFixed(2)}","${az}"`)],
  ];
  const attenuations = (count: number) =>
    fc
      .array(fc.nat(4000), { minLength: count - 1, maxLength: count - 1 })
      .map((rest) => [0, ...rest.map((each) => each / 100)]);
  const written = fc
    .tuple(
      fc.oneof(
        { weight: 9, arbitrary: fc.tuple(fc.constantFrom(4, 16, 36).chain(attenuations), fc.constantFrom(...WRITERS)) },
        fc.tuple(
          attenuations(360),
          fc.constantFrom(
            (values: number[]) => values.map((db) => String(-db)),
            (values: number[]) => values.map((db) => comma(-db)),
          ),
        ),
      ),
      fc.constantFrom('\n', '\r\n', '\r'),
    )
    .map(([[values, write], end]) => ({ values, text: write(values).join(end) }));

  test('are read back in every format', () =>
    fc.assert(
      fc.property(written, ({ values, text }) => {
        const expected = values.map((db, at) => ({
          azimuthDeg: (360 * at) / values.length,
          attenuationDb: expect.closeTo(db, 3),
        }));
        expect(readPattern(text).points).toEqual(expected);
      }),
      runs(150),
    ));

  function expectSoundOrRefused(text: string, unit?: PatternUnit) {
    const { points = [], gainDbd } = readOrRefuse(FileError, () => readPattern(text, { unit })) ?? {};
    const isSound = ({ azimuthDeg, attenuationDb }: (typeof points)[0], at: number) =>
      azimuthDeg >= 0 &&
      azimuthDeg > (points[at - 1]?.azimuthDeg ?? -1) &&
      azimuthDeg < 360 &&
      attenuationDb >= 0 &&
      attenuationDb <= 100;
    expect([points.every(isSound), Number.isFinite(gainDbd ?? 0)]).toEqual([true, true]);
  }

  test('once damaged, give a pattern that a station takes, or are refused', () => {
    const unit = fc.constantFrom(undefined, ...Object.values(PatternUnit));
    const examples: [string, undefined][] = [['GAIN 1e308 dBd\nHORIZONTAL 4\n0 0\n90 1\n180 2\n270 1', undefined]];
    unlessHung(() =>
      fc.assert(fc.property(damaged(written.map(({ text }) => text)), unit, expectSoundOrRefused), {
        ...runs(600),
        examples,
      }),
    );
  });

  test('of long runs of one sign do not hang the reader', () => {
    for (const text of [...longRuns(990).map((line) => `${line}\n`.repeat(100)), ...longRuns(990_000)])
      unlessHung(() => expectSoundOrRefused(text));
  });
});

describe('.hgt files', () => {
  const heightAt = (row: number, column: number) => 3 * (row >> 4) - (column >> 7);
  const tile = hgtBytes(heightAt);
  const expected = Buffer.from(
    Int16Array.from({ length: 1201 ** 2 }, (_, at) => heightAt(Math.floor(at / 1201), at % 1201)).buffer,
  );
  const packed = { zip: zipBytes({ 'S17W069.hgt': tile }), gz: gzipSync(tile) };
  const file = path.join(newFolder(), 'tile');

  /** Undefined for a refusal in words of the reader's own. */
  async function read(bytes: Buffer, name: string) {
    fs.writeFileSync(file, bytes);
    return sourcesIn(file, name)
      .then(async ([source]) => readTile(await opened(source)))
      .catch(
        (error) => void expect(error.reason ?? error.message).toMatch(/^(the archive|it|its name) (is|has|must) /),
      );
  }

  test.each(['zip', 'gz'] as const)('a damaged %s gives the very same heights, or is refused', async (kind) => {
    const { length } = packed[kind];
    expect(Buffer.from((await read(packed[kind], `S17W069.hgt.${kind}`))!.heightsM.buffer).equals(expected)).toBe(true);
    const place = fc.oneof(
      fc.nat(60),
      fc.nat(length - 1),
      fc.nat(90).map((back) => length - 1 - back),
    );
    const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(edits, fc.option(place, { freq: 2, nil: length }), async (changes, end) => {
        const bytes = Buffer.from(packed[kind]);
        for (const [at, value] of changes) bytes[at] = value;
        const grid = await read(end % 2 ? bytes : bytes.subarray(0, end), `S17W069.hgt.${kind}`);
        return (
          !grid ||
          (Buffer.from(grid.heightsM.buffer).equals(expected) && grid.bounds.south === -17 && grid.bounds.west === -69)
        );
      }),
      runs(60),
    );
  });

  test('a zip whose directory names another tile than its entry is refused', async () => {
    const bytes = Buffer.from(packed.zip);
    bytes.write('S18', bytes.lastIndexOf('S17W069'));
    expect((await read(bytes, 'S17W069.hgt.zip'))?.bounds).toBeUndefined();
  });

  test('a zip that holds more than it says is not unpacked to the end', async () => {
    const bytes = zipBytes({ 'S17W069.hgt': Buffer.alloc(26_000_000) });
    bytes.writeUInt32LE(tile.length, bytes.lastIndexOf('PK\x01\x02') + 24);
    fs.writeFileSync(file, bytes);
    await expect(sourcesIn(file, 'S17W069.zip')).rejects.toThrow(/too many bytes/);
  });

  test('a file of any other length is refused', () =>
    fc.assert(
      fc.asyncProperty(
        fc.nat(tile.length - 1),
        async (length) => !(await read(tile.subarray(0, length), 'S17W069.hgt')),
      ),
      runs(10),
    ));

  test.each(['N90W069', 'S17E180', 'S91W069', 'S17W181'])('%s is off the globe', async (name) => {
    expect((await read(tile, `${name}.hgt`))?.bounds).toBeUndefined();
  });
});
