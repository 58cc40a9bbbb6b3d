import { TerrainBasis } from '../../src/radio/propagation/ground';
import { Technology } from '../../src/regulation/channels';
import { PARAMETERS as parameters } from '../../src/regulation/parameters';
import { applyRules } from '../../src/regulation/rulebook';
import { findingsUnder, stationResults } from './support';

const digital = (channel: number) => ({ channel, technology: Technology.DIGITAL });
const analog = (channel: number) => ({ channel, technology: Technology.ANALOG });
const saying = (es: string, en: string) => ({ es: expect.stringContaining(es), en: expect.stringContaining(en) });

describe("Art. 2, a repeater's power", () => {
  const power = (erpDbk: number, powerW?: number) => ({ erpDbk, transmitter: powerW ? { powerW } : null });
  const findings = (own: any, mainPower: any, role = 'REPEATER') =>
    findingsUnder('REPEATER_POWER', stationResults({ role, ...own, mainPower }));

  test.each([
    ['a smaller transmitter, whatever the ERP', power(15, 500), power(10, 1000)],
    ['an equal transmitter', power(10, 1000), power(10, 1000)],
    ['an equal ERP, but for rounding', power(0.1 + 0.2), power(0.3)],
    ["a lower ERP, when the main station's transmitter is not known", power(5, 5000), power(10)],
  ])('passes with %s', (_, own, main) => {
    expect(findings(own, main)).toEqual([]);
  });

  test('is violated by a larger transmitter, whatever the ERP', () => {
    expect(findings(power(0, 1000.5), power(10, 1000))).toEqual([
      {
        rule: 'REPEATER_POWER',
        article: 2,
        severity: 'VIOLATION',
        message: saying('1000,5 W', '1000.5 W'),
        value: 1000.5,
        limit: 1000,
        unit: 'W',
      },
    ]);
  });

  test('is violated by a higher ERP when a transmitter is not known', () => {
    expect(findings(power(10.01), power(10, 1000))).toMatchObject([{ value: 10.01, limit: 10, unit: 'dBk' }]);
  });

  test('is not assessed without a main station', () => {
    expect(findings(power(0), null)).toMatchObject([{ severity: 'NOT_ASSESSED', value: null }]);
  });

  test('leaves other stations alone', () => {
    expect(findings(power(20), power(10), 'GAP_FILLER')).toEqual([]);
  });
});

describe('Art. 6, the siting of adjacent channels', () => {
  const findings = (changes: object) =>
    applyRules('pair', {
      ...digital(31),
      neighbor: digital(30),
      separationKm: 2.01,
      isEitherInsideOthersContour: true,
      parameters,
      ...changes,
    }).findings;

  test('warns past 2 km', () => {
    const message = saying('30 y 31 están a 2,01 km', '30 and 31 are 2.01 km');
    expect(findings({})).toMatchObject([
      { rule: 'ADJACENT_CHANNEL_SITING', article: 6, severity: 'WARNING', message, value: 2.01, limit: 2 },
    ]);
  });

  test.each<[string, object]>([
    ['on one mast', { separationKm: 0 }],
    ['at 2 km exactly', { separationKm: 2 }],
    ["outside each other's contours", { isEitherInsideOthersContour: false }],
    ['on one channel', { ...digital(30), neighbor: digital(30) }],
    ['on channels 13 and 14', { ...digital(13), neighbor: digital(14) }],
    ['with an analog station', { ...digital(30), neighbor: analog(31) }],
  ])('passes %s', (_, changes) => {
    expect(findings(changes)).toEqual([]);
  });
});

describe("Art. 8, the field on the service area's boundary", () => {
  const location = { latitude: -16.5, longitude: -68.25 };
  const findings = (fieldDbuVm: number | null) =>
    stationResults({ boundaryPeak: fieldDbuVm === null ? null : { fieldDbuVm, location } }).findings;

  test.each([40, 63])('passes at %j dBµV/m', (fieldDbuVm) => {
    expect(findings(fieldDbuVm)).toEqual([]);
  });

  test('is not assessed if it was not computed', () => {
    expect(findings(null)).toMatchObject([{ rule: 'BOUNDARY_FIELD', severity: 'NOT_ASSESSED' }]);
  });

  test('is violated above 63 dBµV/m, and says where', () => {
    const message = saying('(-16.5000, -68.2500)', '(-16.5000, -68.2500)');
    expect(findings(63.01)).toMatchObject([
      { rule: 'BOUNDARY_FIELD', article: 8, severity: 'VIOLATION', message, value: 63.01, limit: 63 },
    ]);
  });
});

describe('the digital channel', () => {
  const findings = (signal: any) => stationResults(signal).findings;

  test.each([digital(14), digital(36), digital(51), analog(2), analog(37)])('passes on %j', (signal) => {
    expect(findings(signal)).toEqual([]);
  });

  test.each([
    [13, saying('14 a 51', '14 to 51')],
    [52, saying('14 a 51', '14 to 51')],
    [37, saying('radioastronomía', 'radio astronomy')],
  ])('warns on %d', (value, message) => {
    expect(findings(digital(value))).toMatchObject([{ rule: 'DIGITAL_CHANNEL', severity: 'WARNING', message, value }]);
  });
});

describe('missing terrain', () => {
  test.each([
    [TerrainBasis.FULL, []],
    [TerrainBasis.PARTIAL, [saying('última altura', 'last known height')]],
    [TerrainBasis.LEVEL_GROUND, [saying('terreno llano', 'level ground')]],
  ])('warns unless it is FULL: %s', (terrain, messages) => {
    const expected = messages.map((message) => ({ rule: 'MISSING_TERRAIN', severity: 'WARNING', message }));
    expect(stationResults({ terrain }).findings).toMatchObject(expected);
  });
});

describe('the declared elevation', () => {
  const findings = (declaredElevationM: number | null, siteElevationM: number | null) =>
    stationResults({ declaredElevationM, siteElevationM }).findings;

  test.each([
    [4010, 4000],
    [4096.1, 4046.1],
    [3950, 4000],
    [null, 4000],
    [4000, null],
  ])('draws no warning at %j m on ground of %j m', (declaredM, groundM) => {
    expect(findings(declaredM, groundM)).toEqual([]);
  });

  test.each([4050.5, 3949.5])('warns at %d m on ground of 4000 m', (declaredM) => {
    expect(findings(declaredM, 4000)).toMatchObject([
      { rule: 'DECLARED_ELEVATION', article: null, severity: 'WARNING', value: 50.5, limit: 50, unit: 'm' },
    ]);
  });
});
