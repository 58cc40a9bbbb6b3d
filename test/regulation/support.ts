import { PARAMETERS as parameters } from '../../src/regulation/parameters';
import { applyRules } from '../../src/regulation/rulebook';

export const OPERATOR = { kind: 'DIGITAL_BROADCASTING', isLive: true, stationCount: 1 };

export const TRANSMISSION: any = {
  mode: 3,
  guardInterval: '1/8',
  layers: [
    { segments: 1, modulation: 'QPSK', codeRate: '2/3' },
    { segments: 12, modulation: '64QAM', codeRate: '3/4' },
  ],
};

/** A main station that has declared everything, and meets every rule. */
export const SOUND_STATION: any = {
  technology: 'DIGITAL',
  role: 'MAIN',
  isActive: true,
  isOnAir: true,
  licenseStatus: 'IN_FORCE',
  gingaLastDayOn: null,
  today: '2026-06-15',
  channel: 30,
  erpDbk: 0,
  transmitter: { powerW: 1100, antennaGainDbd: 0, lossesDb: 0 },
  mainPower: null,
  tiltDeg: 0,
  declaredElevationM: null,
  transmission: TRANSMISSION,
  frequencyDeviationHz: 0,
  coding: { video: 'H264', audio: 'AAC', data: 'GINGA' },
  emissionMask: 'CRITICAL',
  auxiliaryTransmitter: { isInstalled: false, powerW: null },
  facilities: {
    hasEquipmentRoom: true,
    hasBackupPower: true,
    isEarthedToStandard: true,
    hasSeparateRoomEarth: true,
    hasSeparateTowerEarth: true,
  },
  monitoring: { hasBitRateMonitor: true, hasResolutionMonitor: true, hasBerMonitor: true, hasMerMonitor: true },
  multiplexer: { planningModels: [1, 2, 3, 4, 5], hasRoomForProviders: true },
  isTechnicalStudyOnFile: true,
  isRegistrationOnFile: true,
};

const SITE = {
  terrain: 'FULL',
  outsideAreaKm: 0,
  siteElevationM: 4000,
  boundaryPeak: { fieldDbuVm: 60, location: { latitude: -16.5, longitude: -68.25 } },
};

export const stationResults = (changes: object = {}) =>
  applyRules('station', { ...SOUND_STATION, ...SITE, parameters, ...changes });

/** An obligation whose term is running. */
export const TERM = {
  ...OPERATOR,
  status: 'PENDING',
  today: '2026-06-15',
  bindsFromOn: '2025-03-10',
  lastDayOn: '2028-03-10',
  licenseEndsOn: '2040-03-11',
  fulfilledOn: null,
  confirmedCoveragePercent: null,
  extendedToOn: null,
  isScheduleFiled: true,
};

const GRANT = { channel: 30, grantedOn: '2025-03-10', today: '2026-06-15', rivals: [] };

export const licenseResults = (scope: any, facts: object) =>
  applyRules(scope, { ...OPERATOR, ...GRANT, obligation: TERM, lapsedServices: [], parameters, ...facts } as any);

export const findingsUnder = (code: string, { findings }: { findings: any[] }) =>
  findings.filter(({ rule }) => rule === code);
