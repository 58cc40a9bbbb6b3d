import fc from 'fast-check';
import { readDate } from '../../../../src/language/read-date';
import { readNumber } from '../../../../src/language/read-number';
import { ValueError } from '../../../../src/language/typed-text';
import { RegistryError } from '../../../../src/platform/errors';
import { decodeCursor, encodeCursor } from '../../../../src/platform/graphql/connection';
import { Problems } from '../../../../src/platform/problems';
import { readAngle } from '../../../../src/radio/geo/read-angle';
import { readLocation, readUtmMetres, readUtmZone } from '../../../../src/radio/geo/read-location';
import { damaged, longRuns, readOrRefuse, runs, unlessHung } from './support';

const attempt = <T>(read: () => T) => readOrRefuse(ValueError, read);
const check = (property: any, count = 1000) => unlessHung(() => fc.assert(property, runs(count)));
const oddCells = fc.oneof(fc.double(), fc.constantFrom(NaN, Infinity, null, undefined, true), fc.date());

describe('numbers', () => {
  const MARKS = { 'en-US': '.', 'de-CH': '.', 'es-BO': ',', 'fr-FR': ',', 'sv-SE': ',' } as const;
  const formats = Object.entries(MARKS).flatMap(([locale, mark]) =>
    [true, false].map((useGrouping) => ({
      mark,
      format: new Intl.NumberFormat(locale, { useGrouping, maximumFractionDigits: 6 }).format,
    })),
  );
  const written = fc
    .tuple(fc.oneof(fc.integer(), fc.integer({ min: -999_999, max: 999_999 })), fc.nat(6), fc.constantFrom(...formats))
    .map(([whole, decimals, { mark, format }]) => ({
      value: whole / 10 ** decimals,
      text: format(whole / 10 ** decimals),
      mark,
    }));

  test("as five countries write them, are read right, or refused if they need the column's mark", () =>
    check(
      fc.property(written, ({ value, text, mark }) => {
        expect(readNumber(text, mark)).toBe(value);
        expect(attempt(() => readNumber(text))).toBe(/^\D?[1-9]\d{0,2}[.,]\d{3}$/.test(text) ? undefined : value);
      }),
    ));

  test('anything else is finite or refused', () =>
    check(
      fc.property(fc.oneof(damaged(written.map(({ text }) => text)), oddCells), (value) =>
        Number.isFinite(attempt(() => readNumber(value)) ?? 0),
      ),
    ));
});

describe('dates', () => {
  const formats = ['es-BO', 'en-GB'].flatMap((locale) =>
    (['short', 'medium', 'long', 'full'] as const).map(
      (dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }).format,
    ),
  );
  const asSerial = (date: Date) => String(date.getTime() / 86_400_000 + 25_569);
  const written = fc
    .tuple(
      fc.integer({ min: -3000, max: 29_000 }),
      fc.constantFrom(...formats, asSerial, (date: Date) => date.toISOString()),
    )
    .map(([days, format]) => ({
      iso: new Date(days * 86_400_000).toISOString().slice(0, 10),
      text: format(new Date(days * 86_400_000)),
    }));

  test('as Bolivia, Britain and spreadsheets write them, are read right', () =>
    check(fc.property(written, ({ iso, text }) => readDate(text) === iso)));

  test('however they are padded, are read whole or refused', () =>
    check(
      fc.property(written, fc.nat(90), ({ iso, text }, padding) => {
        expect(attempt(() => readDate(' '.repeat(padding) + text)) ?? iso).toBe(iso);
        expect(attempt(() => readDate(`${text}${' '.repeat(padding)}or later`))).toBeUndefined();
      }),
    ));

  test('anything else is a day that exists or is refused', () =>
    check(
      fc.property(fc.oneof(damaged(written.map(({ text }) => text)), oddCells), (value) => {
        const date = attempt(() => readDate(value));
        if (date) expect(new Date(date).toISOString().slice(0, 10)).toBe(date);
      }),
    ));

  test('only a year of two digits is given a century', () => {
    expect(attempt(() => readDate('19/07/0017'))).toBe('0017-07-19');
  });
});

describe('coordinates', () => {
  /** From whole hundredths of an arc second, so that nothing rounds. */
  const split = (size: number) => [Math.floor(size / 360_000), Math.floor(size / 6000) % 60, (size % 6000) / 100];
  const STYLES: ((size: number, letter: string) => string)[] = [
    (size) => `-${(size / 360_000).toFixed(8)}`,
    (size) => (size / 360_000).toFixed(8).replace('.', ','),
    (size) => `-${split(size).join(':')}`,
    (size, letter) => `${split(size).join(' ')} ${letter}`,
    (size, letter) => `${letter}${split(size).join('-')}`,
    (size, letter) =>
      `${split(size)
        .map((part, at) => `${part}`.replace('.', ',') + 'º\'"'[at])
        .join('')}${letter}`,
    (size, letter) => `${letter} ${split(size)[0]}° ${((size % 360_000) / 6000).toFixed(6)}'`,
  ];
  // A box that lies wholly in Bolivia, with round values among the rest.
  const size = (from: number, to: number) =>
    fc
      .tuple(fc.integer({ min: from * 360_000, max: to * 360_000 }), fc.constantFrom(1, 100, 6000, 360_000))
      .map(([any, step]) => any - (any % step));
  const written = fc
    .tuple(size(15, 19), size(62, 68), fc.constantFrom(...STYLES), fc.constantFrom(' ', ', ', ';', '\t', ' / '))
    .map(([south, west, style, between]) => ({ south, west, text: style(south, 'S') + between + style(west, 'O') }));

  test('are read right in every style', () =>
    check(
      fc.property(written, ({ south, west, text }) => {
        expect(readLocation(text)).toEqual({
          latitude: expect.closeTo(-south / 360_000, 7),
          longitude: expect.closeTo(-west / 360_000, 7),
        });
      }),
    ));

  test('anything else is on the globe or refused', () =>
    check(
      fc.property(
        fc.oneof(damaged(written.map(({ text }) => text)), damaged(fc.constant('20K 480690 8033790')), oddCells),
        (value) => {
          const { latitude = 0, longitude = 0 } = attempt(() => readLocation(value)) ?? {};
          const { degrees = 0 } = attempt(() => readAngle(value, 'latitude')) ?? {};
          return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && Math.abs(degrees) <= 90;
        },
      ),
    ));
});

test.each([
  ['a number', readNumber],
  ['a date', readDate],
  ['a point', readLocation],
  ['an angle', (text: string) => readAngle(text, 'latitude')],
  ['a UTM zone', readUtmZone],
  ['an easting', (text: string) => readUtmMetres(text, 'easting')],
])('a long run of one sign is not %s', (_, read: (text: string) => unknown) => {
  for (const text of [...longRuns(190), ...longRuns(100_000)])
    expect(unlessHung(() => attempt(() => read(text)))).toBeUndefined();
});

describe('cursors', () => {
  const keys = fc.tuple(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((key) => key + 0),
    fc.maxSafeNat(),
  );
  const decode = (cursor: string) =>
    readOrRefuse(RegistryError, () => decodeCursor(cursor, 'case', 2, new Problems(['after'])));
  const wrap = (text: string) => Buffer.from(text).toString('base64url');

  test('give back their keys, and only to their own list', () =>
    check(
      fc.property(keys, (given) => {
        expect(decode(encodeCursor('case', given))).toEqual(given);
        expect(decode(encodeCursor('event', given))).toBeUndefined();
      }),
      500,
    ));

  test('once damaged, are refused or hold keys that PostgreSQL takes', () => {
    const texts = keys.map(([key, id]) => `case:${key}:${id}`);
    check(
      fc.property(fc.oneof(damaged(texts).map(wrap), damaged(texts.map(wrap))), (cursor) => {
        const [key, id, ...more] = decode(cursor) ?? [0, 0];
        return Number.isFinite(key) && Number.isSafeInteger(id) && more.length === 0;
      }),
    );
  });
});
