// Each rule's cases: met, not met, exactly on the limit, and lacking its fact. Limits are the resolution's.
import { readFileSync } from 'node:fs';
import { RULEBOOK } from '../../src/regulation/rulebook';
import { guardIntervalUs, layerCapacityMbps } from '../../src/regulation/transmission';
import { projectPath } from '../support/paths';
import { findingsUnder, licenseResults, SOUND_STATION, stationResults, TERM, TRANSMISSION } from './support';

const brief = (findings: any[]) =>
  findings
    .map(
      ({ article, rule, severity, value, limit }) =>
        `${article} ${rule} ${severity}${value === null ? '' : ` ${value}/${limit}`}`,
    )
    .join('; ');

describe("a station's declarations", () => {
  const { facilities, monitoring } = SOUND_STATION;
  const auxiliary = (powerW: number | null) => ({ auxiliaryTransmitter: { isInstalled: true, powerW } });
  const secondary = {
    role: 'GAP_FILLER',
    coding: null,
    monitoring: null,
    multiplexer: null,
    isTechnicalStudyOnFile: null,
  };
  const facilityCases = [
    '24 EQUIPMENT_ROOM',
    '25 BACKUP_POWER',
    '26 EARTHING_STANDARD',
    '27 ROOM_EARTH',
    '28 TOWER_EARTH',
  ].flatMap((rule, index): [object, string][] => [
    [{ facilities: { ...facilities, [Object.keys(facilities)[index]]: false } }, `${rule} VIOLATION`],
    [{ facilities: { ...facilities, [Object.keys(facilities)[index]]: null } }, `${rule} NOT_ASSESSED`],
  ]);

  test.each<[object, string]>([
    [{}, ''],
    [{ transmission: null }, '5 TRANSMISSION_PARAMETERS NOT_ASSESSED'],
    [{ frequencyDeviationHz: 0.999 }, ''],
    [{ frequencyDeviationHz: 1 }, '5 FREQUENCY_DEVIATION VIOLATION 1/1'],
    [{ frequencyDeviationHz: 30 }, '5 FREQUENCY_DEVIATION VIOLATION 30/1'],
    [{ frequencyDeviationHz: null }, '5 FREQUENCY_DEVIATION NOT_ASSESSED'],
    [
      { coding: { video: 'MPEG2', audio: 'AC3', data: 'OTHER' } },
      '5 VIDEO_CODING VIOLATION; 5 AUDIO_CODING VIOLATION; 5 DATA_CODING VIOLATION',
    ],
    [{ coding: null }, '5 VIDEO_CODING NOT_ASSESSED; 5 AUDIO_CODING NOT_ASSESSED; 5 DATA_CODING NOT_ASSESSED'],
    [{ isTechnicalStudyOnFile: false }, '6 TECHNICAL_STUDY VIOLATION'],
    [{ isTechnicalStudyOnFile: null }, '6 TECHNICAL_STUDY NOT_ASSESSED'],
    [{ ...secondary, isRegistrationOnFile: true }, ''],
    [{ ...secondary, isRegistrationOnFile: false }, '15 STATION_REGISTERED VIOLATION'],
    [{ ...secondary, isRegistrationOnFile: null }, '15 STATION_REGISTERED NOT_ASSESSED'],
    [{ emissionMask: 'SUBCRITICAL' }, '17 EMISSION_MASK VIOLATION'],
    [{ emissionMask: null }, '17 EMISSION_MASK NOT_ASSESSED'],
    [
      { multiplexer: { planningModels: [2, 3, 4, 5], hasRoomForProviders: false } },
      '18 MULTIPLEXER_MODELS VIOLATION 4/5; 18 PROVIDER_ROOM VIOLATION',
    ],
    [{ multiplexer: null }, '18 MULTIPLEXER_MODELS NOT_ASSESSED; 18 PROVIDER_ROOM NOT_ASSESSED'],
    ...facilityCases,
    [{ transmitter: null }, '29 TRANSMITTER_DECLARED NOT_ASSESSED; 32 ANTENNA_DECLARED NOT_ASSESSED'],
    [auxiliary(800), ''],
    [auxiliary(550), ''],
    [auxiliary(1100), ''],
    [auxiliary(539), '30 AUXILIARY_TRANSMITTER VIOLATION 49/50'],
    [auxiliary(1111), '30 AUXILIARY_TRANSMITTER VIOLATION 101/100'],
    [auxiliary(null), '30 AUXILIARY_TRANSMITTER NOT_ASSESSED'],
    [{ auxiliaryTransmitter: null }, '30 AUXILIARY_TRANSMITTER NOT_ASSESSED'],
    [{ monitoring: { ...monitoring, hasBerMonitor: false, hasMerMonitor: null } }, '31 MONITORING VIOLATION'],
    [{ monitoring: { ...monitoring, hasMerMonitor: null } }, '31 MONITORING NOT_ASSESSED'],
    [{ tiltDeg: null }, '32 ANTENNA_DECLARED NOT_ASSESSED'],
    [{ emissionMask: undefined }, '17 EMISSION_MASK NOT_ASSESSED'],
  ])('%j gives "%s"', (changes, expected) => {
    expect(brief(stationResults(changes).findings)).toBe(expected);
  });
});

describe('Table 1', () => {
  test.each<[any, any, any, number]>([
    ['DQPSK', '1/2', '1/4', 3.651],
    ['64QAM', '7/8', '1/32', 23.234],
  ])('13 segments of %s %s with guard %s carry %d Mbit/s', (modulation, codeRate, guard, mbps) => {
    expect(layerCapacityMbps({ segments: 13, modulation, codeRate }, guard)).toBe(mbps);
  });

  test('the guard interval is a share of a symbol of 252, 504 or 1008 µs', () => {
    expect([1, 2, 3].map((mode) => guardIntervalUs({ ...TRANSMISSION, mode }))).toEqual([31.5, 63, 126]);
  });
});

describe('coverage', () => {
  const past = { today: '2028-03-11' };
  const confirmed = { fulfilledOn: '2028-01-10', confirmedCoveragePercent: 92.77 };
  test.each<[number, object, string]>([
    [100, past, ''],
    [99.99, { today: '2028-03-10' }, 'WARNING 99.99/100'],
    [99.99, past, 'VIOLATION 99.99/100'],
    [0, {}, 'WARNING 0/100'],
    [0, { status: 'NOT_STARTED' }, ''],
    [99.99, { ...past, isTimelyReportPending: true }, 'WARNING 99.99/100'],
    [92.77, { ...past, ...confirmed }, 'WARNING 92.77/100'],
    [92.76, { ...past, ...confirmed }, 'VIOLATION 92.76/92.77'],
    [92.76, { ...confirmed, today: '2028-03-10' }, 'WARNING 92.76/92.77'],
    [40, { ...past, fulfilledOn: '2028-01-10' }, 'WARNING 40/100'],
  ])('%d %% with the obligation %j gives "%s"', (coveredPercent, term, expected) => {
    const results = licenseResults('coverage', { coveredPercent, obligation: { ...TERM, ...term } });
    expect(brief(findingsUnder('SERVICE_AREA_COVERAGE', results))).toBe(
      expected && `10 SERVICE_AREA_COVERAGE ${expected}`,
    );
  });

  test.each([
    [60, ''],
    [57, ''],
    [56.99, '11 COVERAGE_RADIUS WARNING 56.99/57'],
    [null, '11 COVERAGE_RADIUS NOT_ASSESSED'],
  ])('%s dBµV/m at the radius gives "%s"', (fieldDbuVm, expected) => {
    const weakestOnRadius = fieldDbuVm === null ? null : { radiusKm: 22, azimuthDeg: 0, fieldDbuVm };
    expect(brief(licenseResults('coverage', { coveredPercent: 100, weakestOnRadius }).findings)).toBe(expected);
  });
});

test.each([
  ['2027-06-15', '2026-06-15', null],
  ['2027-06-16', '2026-06-15', '2026-06-16'],
  ['2028-02-29', '2027-02-28', '2027-03-01'],
  ['2028-02-29', '2027-03-01', null],
])('a grant of %s, seen on %s, has a warning until %s', (grantedOn, today, until) => {
  const { findings, outdatedOn } = licenseResults('grant', { grantedOn, today });
  expect([brief(findings), outdatedOn]).toEqual([until ? 'null DISTANT_GRANT WARNING' : '', until]);
});

describe('a single-frequency network', () => {
  const station = (changes = {}) => ({ name: 'S', transmission: TRANSMISSION, sfnDelayUs: 0, ...changes });
  const otherwise = (changes: object) => station({ transmission: { ...TRANSMISSION, ...changes } });

  test.each<[any[], string]>([
    [[station({ transmission: null })], ''],
    [[station(), station()], ''],
    [[station(), otherwise({ mode: 2 })], '14 SFN_PARAMETERS VIOLATION'],
    [[station(), otherwise({ guardInterval: '1/4' })], '14 SFN_PARAMETERS VIOLATION'],
    [[station(), otherwise({ layers: TRANSMISSION.layers.toReversed() })], '14 SFN_PARAMETERS VIOLATION'],
    [[station(), station({ transmission: null })], '14 SFN_PARAMETERS NOT_ASSESSED; 14 SFN_TIMING NOT_ASSESSED'],
    [[station(), station({ sfnDelayUs: null })], '14 SFN_TIMING NOT_ASSESSED'],
  ])('case %#', (stations, expected) => {
    expect(
      brief(licenseResults('network', { stations, stationCount: stations.length, timingConflicts: [] }).findings),
    ).toBe(expected);
  });
});

describe('a multiplex', () => {
  const service = (format: string, bitRateMbps: number | null, changes = {}): any => ({
    name: `${format} ${bitRateMbps}`,
    format,
    bitRateMbps,
    layer: 'B',
    providerLicenseId: null,
    ...changes,
  });
  const oneSeg = (changes = {}) => service('ONE_SEG', 0.4, { layer: 'A', ...changes });
  const findings = (planningModel: number, services: any[], transmission = TRANSMISSION) =>
    brief(licenseResults('multiplex', { plan: { planningModel, services }, services, transmission }).findings);

  // By the formula of docs/articles.md, layer A carries 0.416 Mbit/s and layer B 16.851.
  test.each<[number, any[], string]>([
    [1, [service('FULL_HD_PROGRESSIVE', 15), oneSeg()], ''],
    [2, [service('FULL_HD_INTERLACED', 10), service('HD', 6)], ''],
    [3, [service('HD', 9), service('HD', 7.851, { providerLicenseId: 1 })], ''],
    [4, [service('SD', 4.5), service('HD', 9), service('SD', 3)], ''],
    [5, [service('SD', 3)], ''],
    [1, [service('FULL_HD_PROGRESSIVE', 15, { providerLicenseId: 1 })], '33 PLANNING_MODEL VIOLATION'],
    [3, [service('HD', 6), service('SD', 3)], '33 PLANNING_MODEL VIOLATION'],
    [5, Array(5).fill(service('SD', 3)), '33 PLANNING_MODEL VIOLATION'],
    [
      4,
      [service('SD', 2.99), service('SD', 4.51)],
      '34 SERVICE_BIT_RATE VIOLATION 2.99/3; 34 SERVICE_BIT_RATE VIOLATION 4.51/4.5',
    ],
    [
      3,
      [service('HD', 5.99), service('HD', 9.01)],
      '34 SERVICE_BIT_RATE VIOLATION 5.99/6; 34 SERVICE_BIT_RATE VIOLATION 9.01/9',
    ],
    [2, [service('FULL_HD_INTERLACED', 12)], ''],
    [2, [service('FULL_HD_INTERLACED', 12.01)], '34 SERVICE_BIT_RATE VIOLATION 12.01/12'],
    [1, [service('FULL_HD_PROGRESSIVE', 14.99)], '34 SERVICE_BIT_RATE VIOLATION 14.99/15'],
    [1, [service('FULL_HD_PROGRESSIVE', 16.852)], '34 LAYER_CAPACITY VIOLATION 16.852/16.851'],
    [5, [oneSeg({ bitRateMbps: 0.417 })], '34 LAYER_CAPACITY VIOLATION 0.417/0.416'],
    [5, [service('SD', 3, { layer: 'C' })], '34 LAYER_CAPACITY VIOLATION 3/0'],
    [5, [service('SD', null)], '34 SERVICE_BIT_RATE NOT_ASSESSED; 34 LAYER_CAPACITY NOT_ASSESSED'],
    [5, [oneSeg({ layer: 'B' })], '21 ONE_SEG_LAYER VIOLATION'],
    [5, [oneSeg({ layer: null })], '21 ONE_SEG_LAYER NOT_ASSESSED; 34 LAYER_CAPACITY NOT_ASSESSED'],
  ])('case %#, in model %d', (model, services, expected) => {
    expect(findings(model, services)).toBe(expected);
  });

  test('that was never declared, has no services, or whose layers were not declared, is not assessed', () => {
    expect(brief(licenseResults('multiplex', { plan: null, services: [], transmission: TRANSMISSION }).findings)).toBe(
      '33 PLANNING_MODEL NOT_ASSESSED; 34 LAYER_CAPACITY NOT_ASSESSED',
    );
    expect(findings(5, [])).toBe(
      '33 PLANNING_MODEL NOT_ASSESSED; 34 SERVICE_BIT_RATE NOT_ASSESSED; 34 LAYER_CAPACITY NOT_ASSESSED',
    );
    expect(findings(5, [service('SD', 3)], null)).toBe('34 LAYER_CAPACITY NOT_ASSESSED');
  });

  const delivery = { interface: 'ASI', isMpeg2TransportStream: true, packetBytes: 188 };
  test.each([
    [delivery, ''],
    [{ ...delivery, interface: 'IP' }, '19 PROVIDER_SIGNAL VIOLATION'],
    [{ ...delivery, isMpeg2TransportStream: false }, '19 PROVIDER_SIGNAL VIOLATION'],
    [{ ...delivery, packetBytes: 204 }, '19 PROVIDER_SIGNAL VIOLATION 204/188'],
    [null, '19 PROVIDER_SIGNAL NOT_ASSESSED'],
  ])('a provider\'s delivery %j gives "%s"', (given, expected) => {
    expect(
      brief(
        licenseResults('multiplex', { kind: 'VALUE_ADDED', services: [service('SD', 3, { delivery: given })] })
          .findings,
      ),
    ).toBe(expected);
  });
});

test('the manual has a row for each of the 34 articles, with every rule in its own', () => {
  const page = readFileSync(projectPath('docs/articles.md'), 'utf8');
  const rowsOf = (article: number | null) =>
    page
      .split('\n')
      .filter((line) => new RegExp(`^\\| ${article} +\\|`).test(line))
      .join();
  expect(Array.from({ length: 34 }, (_, index) => index + 1).filter((article) => !rowsOf(article))).toEqual([]);
  expect(RULEBOOK.filter(({ article, code }) => !(article ? rowsOf(article) : page).includes(code))).toEqual([]);
});
