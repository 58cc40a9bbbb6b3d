// Findings that come and go with the days. The clock only moves forward, so each test takes its own stretch of time.
import { verifyStudies } from '../../../src/analysis/studies/verify';
import { readComplianceReport } from '../../../src/oversight/compliance/compliance-report';
import { verifyLicenses } from '../../../src/oversight/compliance/license-study';
import { License } from '../../../src/register/licenses/license.entity';
import { newOperator, stepOf, submit } from '../../support/filings';
import {
  actOnLicense,
  newArea,
  newLicense,
  newStation,
  SANTA_CRUZ,
  square,
  stationInput,
  update,
} from '../../support/records';
import { useRegistry } from '../../support/registry';
import { correctObligation, extend, fileAndApprove, obligationOf, reportOf, scheduleOf } from '../deadlines/support';
import { judgedBy } from './support';

const registry = useRegistry();
const { findings, settled, severities, verdict, waive } = judgedBy(registry);

async function reach(day: string) {
  await registry.idle();
  registry.clock.set(`${day}T12:00:00-04:00`);
  await registry.idle();
}

/** The report on a day that the daily check has not reached. */
async function isCurrentOn(licenseId: string, day: string) {
  await registry.idle();
  const { manager } = registry.runtime;
  const license = await manager.findOneByOrFail(License, { id: Number(licenseId) });
  return (await readComplianceReport(manager, license, day, 'en')).isCurrent;
}

const objectionsTo = async (filing: string) =>
  (await registry.officer.refusal(stepOf('approve', filing))).problems.map(({ message }) => message).join();

const ON_AIR = { status: 'OPERATING', operationsStartedOn: '2025-06-02', power: { erpDbk: -20 } };

test('a station on air under a licence that is not in force violates Ley 164', async () => {
  const { officer } = registry;
  const licenseId = await newLicense(officer, { channel: 14, expiresOn: '2026-06-16' });
  const stationId = await newStation(officer, licenseId, ON_AIR);
  await newStation(officer, licenseId, { role: 'GAP_FILLER', power: ON_AIR.power });
  const accused = async () =>
    (await findings(licenseId, 'UNLICENSED_OPERATION', 'message')).map(
      ({ message }) => /licence (.*) \(/.exec(message)![1],
    );
  expect(await accused()).toEqual([]);
  await actOnLicense(officer, 'suspend', licenseId);
  expect(await accused()).toEqual(['is suspended']);
  await actOnLicense(officer, 'reinstate', licenseId);
  expect(await accused()).toEqual([]);
  await update(officer, 'License', licenseId, { grantedOn: '2026-06-16', expiresOn: '2026-06-17' });
  expect(await accused()).toEqual(['is not yet in force']);
  expect(await isCurrentOn(licenseId, '2026-06-16')).toBe(false);
  await reach('2026-06-18');
  expect(await accused()).toEqual(['has expired']);
  await actOnLicense(officer, 'revoke', licenseId);
  expect(await accused()).toEqual(['has been revoked']);
  const { compliance } = await settled(
    'license',
    licenseId,
    'compliance { otherFindings { severity legalBasis station { id } } }',
  );
  expect(compliance.otherFindings).toEqual([
    { severity: 'VIOLATION', legalBasis: 'Ley 164, Art. 30', station: { id: stationId } },
  ]);
  await actOnLicense(officer, 'void', licenseId);
  await registry.idle();
  expect((await officer.get(`{ findings(filter: { licenseId: ${licenseId} }) { totalCount } }`)).totalCount).toBe(0);
});

test('an analog station on air violates Decreto Supremo 5236 from the day after the switch-off', async () => {
  const { officer } = registry;
  const serviceAreaId = await newArea(officer, { boundary: square(SANTA_CRUZ, 2), analogSwitchOffOn: '2026-07-01' });
  const { licenseId, portal } = await newOperator(registry, {
    kind: 'ANALOG_BROADCASTING',
    channel: 17,
    serviceAreaId,
  });
  await newStation(officer, licenseId, ON_AIR);
  const filing = await submit(portal, { station: stationInput(licenseId, { role: 'REPEATER', power: ON_AIR.power }) });
  await reach('2026-07-01');
  expect(await severities(licenseId, 'ANALOG_SWITCH_OFF')).toEqual([]);
  expect([await isCurrentOn(licenseId, '2026-07-01'), await isCurrentOn(licenseId, '2026-07-02')]).toEqual([
    true,
    false,
  ]);
  await reach('2026-07-02');
  expect(await findings(licenseId, 'ANALOG_SWITCH_OFF', 'severity legalBasis')).toEqual([
    { severity: 'VIOLATION', legalBasis: 'Decreto Supremo 5236' },
  ]);
  expect((await settled('registration', filing, 'study { findings { rule } }')).study.findings).toContainEqual({
    rule: 'ANALOG_SWITCH_OFF',
  });
  expect(await objectionsTo(filing)).toContain('A new analog station');
  await update(officer, 'ServiceArea', serviceAreaId, { analogSwitchOffOn: '2028-05-30' });
  expect(await severities(licenseId, 'ANALOG_SWITCH_OFF')).toEqual([]);
  expect((await officer.get(stepOf('approve', filing))).status).toBe('APPROVED');
});

test('a grant over a year ahead has a warning until the year, and no accusation before its day', async () => {
  const licenseId = await newLicense(registry.officer, { channel: 20, grantedOn: '2027-07-06' });
  const warnings = async () =>
    (await settled('license', licenseId, 'findings { rule severity }')).findings
      .filter(({ severity }) => severity !== 'NOT_ASSESSED')
      .map(({ rule }) => rule);
  expect(await warnings()).toEqual(['DISTANT_GRANT']);
  expect([await verdict(licenseId, 10), await verdict(licenseId, 20)]).toEqual(['NOT_YET_DUE', 'NOT_YET_DUE']);
  await reach('2026-07-06');
  expect(await warnings()).toEqual([]);
});

test("no Ginga coding is not yet due inside Ginga's term, extensions included", async () => {
  const { officer } = registry;
  // 24 months end on Wednesday 8 July 2026.
  const { licenseId, portal } = await newOperator(registry, { channel: 23, grantedOn: '2024-07-08' });
  const stationId = await newStation(officer, licenseId, {
    coding: { video: 'H264', audio: 'AAC', data: 'OTHER' },
    frequencyDeviationHz: 0,
    transmission: { mode: 3, guardInterval: 'G1_8', layers: [{ segments: 13, modulation: 'QPSK', codeRate: 'R1_2' }] },
  });
  await reach('2026-07-08');
  expect(await verdict(licenseId, 5)).toBe('NOT_YET_DUE');
  const filing = await submit(portal, { change: { stationId, changes: { name: 'Renamed' } } });
  await reach('2026-07-09');
  expect(await verdict(licenseId, 5)).toBe('VIOLATION');
  expect(await objectionsTo(filing)).toContain('must be GINGA');
  await extend(officer, licenseId, 'GINGA', '2026-12-01');
  expect(await verdict(licenseId, 5)).toBe('NOT_YET_DUE');
  expect((await officer.get(stepOf('approve', filing))).status).toBe('APPROVED');
});

describe('a deadline', () => {
  const ownFindings = async (licenseId: string, kind: string) =>
    (await obligationOf(registry.officer, licenseId, kind, 'findings { rule severity }')).findings.map(
      ({ rule, severity }) => `${rule} ${severity}`,
    );

  test('that was missed is a finding with its dates, whose waiver lasts; met late it is a warning', async () => {
    const { officer } = registry;
    const { licenseId, portal } = await newOperator(registry, { channel: 26, grantedOn: '2024-07-15' });
    await newStation(officer, licenseId, ON_AIR);
    for (const kind of ['EWBS', 'ONE_SEG']) await fileAndApprove(officer, scheduleOf(licenseId, kind, '2026-07-15'));
    await reach('2026-07-16');
    const missed = await findings(licenseId, 'MISSED_DEADLINE', 'id article severity message');
    expect(
      missed.map(({ article, severity, message }) => `${article} ${severity} ${message.slice(-11, -1)}`).sort(),
    ).toEqual([
      '20 VIOLATION 2026-07-15',
      '21 VIOLATION 2026-07-15',
      '22 VIOLATION 2026-07-15',
      '23 VIOLATION 2025-06-02',
    ]);
    await waive(missed.find(({ article }) => article === 20).id);
    await reach('2026-07-17');
    // A report that is received after the last day clears nothing, whatever date it gives.
    await submit(portal, await reportOf(portal, licenseId, 'ONE_SEG', '2026-07-10'));
    expect([await verdict(licenseId, 20), await verdict(licenseId, 21)]).toEqual(['WAIVED', 'VIOLATION']);
    await correctObligation(officer, 'recordFulfillment', licenseId, 'EWBS', 'fulfilledOn: "2026-07-16"');
    expect([await verdict(licenseId, 20), await ownFindings(licenseId, 'EWBS')]).toEqual([
      'WARNING',
      ['MISSED_DEADLINE WARNING'],
    ]);
  });

  test('is not assessed while a timely report awaits its decision', async () => {
    const { officer } = registry;
    const { licenseId, portal } = await newOperator(registry, { channel: 29, grantedOn: '2024-07-20' });
    await fileAndApprove(officer, scheduleOf(licenseId, 'EWBS', '2026-07-20'));
    const report = await submit(portal, await reportOf(portal, licenseId, 'EWBS', '2026-07-17'));
    await reach('2026-07-21');
    await officer.get(stepOf('observe', report, 'observations: "Illegible"'));
    expect(await verdict(licenseId, 20)).toBe('NOT_ASSESSED');
    expect(await findings(licenseId, 'MISSED_DEADLINE', 'article severity')).toContainEqual({
      article: 20,
      severity: 'NOT_ASSESSED',
    });
    await officer.get(stepOf('reject', report, 'reason: "No evidence"'));
    expect(await verdict(licenseId, 20)).toBe('VIOLATION');
    expect(await findings(licenseId, 'MISSED_DEADLINE', 'article severity')).toContainEqual({
      article: 20,
      severity: 'VIOLATION',
    });
  });

  test('met with no schedule, or extended past the licence, is a warning wherever it is asked', async () => {
    const { officer } = registry;
    const licenseId = await newLicense(officer, { channel: 32, expiresOn: '2029-03-09' });
    await correctObligation(officer, 'recordFulfillment', licenseId, 'EWBS', 'fulfilledOn: "2026-01-05"');
    expect([await verdict(licenseId, 20), await ownFindings(licenseId, 'EWBS')]).toEqual([
      'WARNING',
      ['MISSING_SCHEDULE WARNING'],
    ]);
    expect(await findings(licenseId, 'MISSING_SCHEDULE', 'article')).toContainEqual({ article: 20 });
    const unscheduled = `{ obligations(filter: { licenseId: ${licenseId}, kind: EWBS, isScheduleMissing: true }) { totalCount } }`;
    expect((await officer.get(unscheduled)).totalCount).toBe(1);

    await extend(officer, licenseId, 'GINGA', '2029-03-09');
    expect(await severities(licenseId, 'EXTENSION_PAST_LICENSE')).toEqual([]);
    await extend(officer, licenseId, 'GINGA', '2029-03-10');
    expect(await severities(licenseId, 'EXTENSION_PAST_LICENSE')).toEqual(['WARNING']);
    expect(await ownFindings(licenseId, 'GINGA')).toContain('EXTENSION_PAST_LICENSE WARNING');
    await actOnLicense(officer, 'renew', licenseId);
    expect(await severities(licenseId, 'EXTENSION_PAST_LICENSE')).toEqual([]);
  });

  test('for the guide is not assessed while a start is unknown, even once it is reported', async () => {
    const { officer } = registry;
    const licenseId = await newLicense(officer, { channel: 35 });
    const stationId = await newStation(officer, licenseId, { ...ON_AIR, operationsStartedOn: undefined });
    expect(await verdict(licenseId, 23)).toBe('NOT_ASSESSED');
    await correctObligation(officer, 'recordFulfillment', licenseId, 'EPG', 'fulfilledOn: "2025-06-02"');
    expect(await verdict(licenseId, 23)).toBe('NOT_ASSESSED');
    await update(officer, 'Station', stationId, { operationsStartedOn: '2025-06-02' });
    expect(await verdict(licenseId, 23)).toBe('COMPLIANT');
  });
});

test('coverage that was confirmed short is a warning while it holds, and a violation below that share', async () => {
  const { officer } = registry;
  const serviceAreaId = await newArea(officer, { center: SANTA_CRUZ, coverageType: 'A' });
  const licenseId = await newLicense(officer, { channel: 40, serviceAreaId, grantedOn: '2022-01-10' });
  // Art. 12 needs 9.8 dBk to reach the 22 km.
  const stationId = await newStation(officer, licenseId, { ...ON_AIR, power: { erpDbk: 9 } });
  const coverage = () => severities(licenseId, 'SERVICE_AREA_COVERAGE');
  expect(await coverage()).toEqual(['VIOLATION']);
  const report = await submit(officer, await reportOf(officer, licenseId, 'COVERAGE', '2025-01-09'));
  await officer.get(stepOf('approve', report, 'justification: "The rest is uninhabited"'));
  expect([await coverage(), await verdict(licenseId, 10)]).toEqual([['WARNING'], 'WARNING']);
  await update(officer, 'Station', stationId, { power: { erpDbk: 8.9 } });
  expect(await coverage()).toEqual(['VIOLATION']);
  await update(officer, 'Station', stationId, { power: { erpDbk: 9.1 } });
  await correctObligation(officer, 'annulFulfillment', licenseId, 'COVERAGE');
  expect(await coverage()).toEqual(['VIOLATION']);
  await update(officer, 'Station', stationId, { power: { erpDbk: 8 } });
  await correctObligation(officer, 'recordFulfillment', licenseId, 'COVERAGE', 'fulfilledOn: "2025-01-09"');
  expect(await coverage()).toEqual(['WARNING']);
});

test("a shared channel is clear again on the day that the other licence's term ends", async () => {
  const licenseId = await newLicense(registry.officer, { channel: 43 });
  await newLicense(registry.officer, { channel: 43, expiresOn: '2026-07-31' });
  expect(await severities(licenseId, 'SHARED_CHANNEL')).toEqual(['VIOLATION']);
  expect(await isCurrentOn(licenseId, '2026-08-01')).toBe(false);
  await reach('2026-08-01');
  expect(await severities(licenseId, 'SHARED_CHANNEL')).toEqual([]);
  expect((await verifyStudies(registry.runtime, verifyLicenses)).differences).toEqual([]);
});
