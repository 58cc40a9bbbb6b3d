import fc from 'fast-check';
import { IN_DBD, IN_DBK, IN_METRES, IN_WATTS, readQuantity } from '../../../../src/exchange/imports/tables/units';
import { readDate } from '../../../../src/language/read-date';
import { decimalMarkOf, readNumber } from '../../../../src/language/read-number';
import { readAngle } from '../../../../src/radio/geo/read-angle';
import { readLocation } from '../../../../src/radio/geo/read-location';

const near = (latitude: number, longitude: number, digits = 6) => ({
  latitude: expect.closeTo(latitude, digits),
  longitude: expect.closeTo(longitude, digits),
});

test.each([
  ['1.234,5', 1234.5],
  ['1,234.5', 1234.5],
  ['1\u00a0234,5', 1234.5],
  ['1.234.567', 1234567],
  ['−0,650', -0.65],
  ['1234,567', 1234.567],
  ['1,5E-3', 0.0015],
])('%s is the number %d', (text, number) => expect(readNumber(text)).toBe(number));

test.each(['', '-', '1,2,3', '12.34.5', '0x10', 'Infinity', '1e999', '1 2'])('%j is no number', (text) =>
  expect(() => readNumber(text)).toThrow(/not a number/),
);

test('1.500 is read only with something to go by', () => {
  expect(() => readNumber('1.500')).toThrow(/could be 1500 or 1.5/);
  expect(readNumber('1.500', decimalMarkOf(['1.500', '2,5']))).toBe(1500);
  expect(readNumber('1.500', decimalMarkOf(['1.500', '2.5']))).toBe(1.5);
  expect(decimalMarkOf(['2,5', '2.5'])).toBeUndefined();
});

test("units are converted, and the cell's comes before the column's", () => {
  expect(readQuantity('100 W', IN_DBK, 'kw')).toBeCloseTo(-10, 9);
  expect(['13 dBk', '43dBW', '73 dBm'].map((cell) => readQuantity(cell, IN_DBK))).toEqual([13, 13, 13]);
  expect(['1,5 kW', '1.5e3 W', '30 dBW'].map((cell) => readQuantity(cell, IN_WATTS))).toEqual([1500, 1500, 1000]);
  expect(readQuantity(12.15, IN_DBD, 'dbi')).toBe(10);
  expect(readQuantity('3640 m.s.n.m.', IN_METRES)).toBe(3640);
  expect(() => readQuantity(500, IN_DBK)).toThrow(/no unit/);
  expect(() => readQuantity('10 dB', IN_DBD)).toThrow(/dBd, dBi/);
  expect(() => readQuantity('0 kW', IN_DBK)).toThrow(/above zero/);
});

test.each([
  '19/07/2017',
  '19-7-17',
  '19.07.2017 00:00:00',
  '2017-07-19T00:00:00Z',
  'miércoles, 19 de Julio del 2017',
  '19-jul.-2017',
  'July 19, 2017',
  42935,
  new Date('2017-07-19'),
])('%s is 19 July 2017', (value) => expect(readDate(value)).toBe('2017-07-19'));

test.each(['07/19/2017', '29/02/2017', '2017', '19 ma 2017'])('%s is no date', (value) =>
  expect(() => readDate(value)).toThrow(/not a date/),
);

test.each([
  '-17.7825, -63.175',
  '−17,7825 −63,175',
  '-17,7825,-63,175',
  '(17.7825; 63.175)',
  '17°46′57″ S 63°10′30″ O',
  "17º46´57´´S, 63º10'30''W",
  '17° 46’ 57” Sur 63° 10’ 30” Oeste',
  'S17 46.95 W63 10.5',
  '63°10\'30"W 17°46\'57"S',
  '17 46 57 63 10 30',
  '-17:46:57 -63:10:30',
  '17d46m57sS 63d10m30sW',
  'Lat: -17.7825 Long: -63.175',
  '17 grados 46 minutos 57 segundos sur, 63 grados 10 minutos 30 segundos oeste',
])('%s is the same point', (text) => expect(readLocation(text)).toEqual(near(-17.7825, -63.175)));

test.each(['17,63', '-17.5', '17°61′ S 63° O', '17 S 63 S', '-17 N 63 W', '18K 500000 8000000', 'Sucre', ''])(
  '%j is no point',
  (text) => expect(() => readLocation(text)).toThrow(/is not/),
);

test('an angle may be in scientific notation', () => {
  expect(readAngle('-1,96025E+01', 'latitude').degrees).toBe(-19.6025);
});

test('an unsigned pair stays as it is unless south and west put it in Bolivia', () => {
  expect(readLocation('48.85 2.35')).toEqual(near(48.85, 2.35));
});

// On a central meridian the northing is 10,000 km less 0.9996 of the meridian's arc, which is 1,990,856 m to 18°.
test.each([
  ['19K 500000 8009814', -69],
  ['UTM zona 20 sur 500.000 E 8.009.814 N', -63],
  ['500000, 8009814, 21S', -57],
])('%s lies on its central meridian', (text, longitude) => expect(readLocation(text)).toEqual(near(-18, longitude, 2)));

test('coordinates survive being written in any style, with seconds that round to 60 left uncarried', () => {
  const angle = (max: number) =>
    fc.oneof(
      fc.double({ min: -max, max, noNaN: true }),
      fc.integer({ min: 1, max }).map((whole) => 1e-9 - whole),
      fc.double({ min: -1, max: 0, noNaN: true }),
    );
  const style = fc.record({
    parts: fc.constantFrom(1, 2, 3),
    marks: fc.constantFrom(['°', '′', '″'], ['º ', "' ", '"'], ['˚', '´', '´´'], ['° ', '’', '”']),
    comma: fc.boolean(),
    sign: fc.constantFrom('-', '−', 'before', 'after'),
    west: fc.constantFrom('W', 'O', 'Oeste'),
    between: fc.constantFrom(' ', ', ', '; ', ' / '),
  });
  fc.assert(
    fc.property(angle(89), angle(179), style, (latitude, longitude, { parts, marks, comma, sign, west, between }) => {
      const write = (value: number, plus: string, minus: string) => {
        const size = Math.abs(value);
        const numbers = [size, (size % 1) * 60, (((size % 1) * 60) % 1) * 60].slice(0, parts);
        const text = numbers
          .map((each, at) => (at < parts - 1 ? Math.floor(each) : each.toFixed(9 - 2 * parts)) + marks[at])
          .join('')
          .replace('.', comma ? ',' : '.');
        const letter = value < 0 ? minus : plus;
        if (sign === 'before') return `${letter} ${text}`;
        return sign === 'after' ? `${text} ${letter}` : (value < 0 ? sign : '+') + text;
      };
      const text = write(latitude, 'N', 'S') + between + write(longitude, 'E', west);
      expect(readLocation(text)).toEqual(near(latitude, longitude));
    }),
    { numRuns: 2000 },
  );
  expect(readAngle('-17°59′60″', 'latitude').degrees).toBeCloseTo(-18, 12);
  expect(readAngle('-0°30′', 'latitude').degrees).toBe(-0.5);
});
