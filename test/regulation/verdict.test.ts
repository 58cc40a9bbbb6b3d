// Compliant is earned: no rule can be forgotten, or fail to run, and leave its article compliant.
import fs from 'node:fs';
import { ARTICLES } from '../../src/regulation/articles';
import { ObligationKind } from '../../src/regulation/obligations';
import { PARAMETERS as parameters } from '../../src/regulation/parameters';
import { applyRules, joinResults, keyOf, requireComplete, RULEBOOK } from '../../src/regulation/rulebook';
import { verdictOf } from '../../src/regulation/verdict';
import { projectPath } from '../support/paths';
import { licenseResults, OPERATOR, SOUND_STATION, stationResults, TERM, TRANSMISSION } from './support';

const delivery = { interface: 'ASI', isMpeg2TransportStream: true, packetBytes: 188 };
const services = [
  { name: 'Uno', format: 'HD', bitRateMbps: 8, layer: 'B', providerLicenseId: null, delivery },
  { name: 'Móvil', format: 'ONE_SEG', bitRateMbps: 0.3, layer: 'A', providerLicenseId: null, delivery },
];

function soundStation(changes: object) {
  const pair = { ...SOUND_STATION, neighbor: { ...SOUND_STATION, channel: 31 }, separationKm: 0, parameters };
  return { ...SOUND_STATION, ...changes, ...joinResults(stationResults(changes), applyRules('pair', pair)) };
}

/** A licence that meets every rule, with a main station and a repeater. */
function soundLicense(kind: string): any {
  const profile = { ...OPERATOR, kind, stationCount: 2 };
  const timed = { name: 'S', transmission: TRANSMISSION, sfnDelayUs: 0 };
  const met = Object.values(ObligationKind).map((obligationKind): any => ({
    ...TERM,
    ...profile,
    obligationKind,
    status: 'FULFILLED',
  }));
  const { outcomes } = joinResults(
    licenseResults('network', { ...profile, stations: [timed, timed], timingConflicts: [] }),
    licenseResults('multiplex', {
      ...profile,
      plan: { planningModel: 3, services },
      services,
      transmission: TRANSMISSION,
    }),
    licenseResults('coverage', { ...profile, coveredPercent: 100, weakestOnRadius: { fieldDbuVm: 60 } }),
    licenseResults('grant', { ...profile, host: { number: 'L', isLive: true, servesArea: true } }),
    applyRules('obligation', ...met),
  );
  const stations = [soundStation({}), soundStation({ role: 'REPEATER', mainPower: SOUND_STATION })];
  return { ...profile, outcomes, stations: kind === 'VALUE_ADDED' ? [] : stations };
}

function verdictUnder(number: number, license: any) {
  const obligationStatus: any = [10, 20, 21, 22, 23].includes(number) ? 'FULFILLED' : null;
  return verdictOf(ARTICLES[number - 1], license, {
    findings: [],
    obligationStatus,
    hasInterference: false,
    hasUnsettledChecks: false,
  });
}

const LEGAL_RULES = RULEBOOK.filter(({ article }) => article !== null).map((rule) => [keyOf(rule), rule] as const);

test.each(LEGAL_RULES)('without %s having run, its article is not assessed', (key, { article }) => {
  const license = soundLicense(article === 19 ? 'VALUE_ADDED' : 'DIGITAL_BROADCASTING');
  expect(verdictUnder(article!, license)).toBe('COMPLIANT');
  for (const { outcomes } of [license, ...license.stations]) delete outcomes[key];
  expect(verdictUnder(article!, license)).toBe('NOT_ASSESSED');
});

test.each(LEGAL_RULES)('a rulebook that leaves out %s is refused', (key, left) => {
  expect(() => requireComplete(RULEBOOK.filter((rule) => rule !== left))).toThrow(`lacks the rule ${key}.`);
});

test('an article whose whole file of rules was left out is not assessed', () => {
  const license = soundLicense('DIGITAL_BROADCASTING');
  const all = RULEBOOK.splice(0, Infinity, ...RULEBOOK.filter(({ article }) => article !== 17));
  try {
    expect(verdictUnder(17, license)).toBe('NOT_ASSESSED');
  } finally {
    RULEBOOK.splice(0, Infinity, ...all);
  }
});

test('every rule in the folder is in the rulebook, once', async () => {
  for (const file of fs.readdirSync(projectPath('src/regulation/rules')))
    await import(`../../src/regulation/rules/${file}`);
  expect(new Set(requireComplete(RULEBOOK).map(keyOf)).size).toBe(RULEBOOK.length);
});

test("a repeater's passes do not stand in for a missing main station", () => {
  const license = soundLicense('DIGITAL_BROADCASTING');
  license.stations.shift();
  expect([5, 17, 31].map((number) => verdictUnder(number, license))).toEqual([
    'NOT_ASSESSED',
    'COMPLIANT',
    'NOT_ASSESSED',
  ]);
});

test('a finding that was recorded as an outcome, and is not stored, is no pass', () => {
  const license = soundLicense('DIGITAL_BROADCASTING');
  license.stations[1] = soundStation({ role: 'REPEATER', emissionMask: 'SUBCRITICAL' });
  expect(verdictUnder(17, license)).toBe('NOT_ASSESSED');
});
